import { assembleDifferentialStiffness } from '../assembly/matrices.js';
import type { Structure } from '../assembly/structure.js';
import { add, type SparseMatrix } from '../linalg/sparse.js';
import type { Preload, ResultVector } from './result.js';

export const differentialStiffnessOf = (
  structure: Structure,
  { displacement, temperature, lineLoads }: ResultVector,
): SparseMatrix => assembleDifferentialStiffness(structure, displacement, temperature, lineLoads);

/** A G-set stiffness, and the static solutions whose stresses are in it. */
export interface Stiffness {
  readonly Kgg: SparseMatrix;
  readonly preloads: readonly Preload[];
}

/** K + Kd */
export function stiffened(
  structure: Structure,
  Kgg: SparseMatrix,
  result: ResultVector | undefined,
): Stiffness {
  if (!result) return { Kgg, preloads: [] };
  return {
    Kgg: add(Kgg, differentialStiffnessOf(structure, result)),
    preloads: [{ result, factor: 1 }],
  };
}
