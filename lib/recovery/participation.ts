import type { Structure } from '../assembly/structure.js';
import { referencePoint, rigidBodyMotions } from '../dofs/rigid-body.js';
import { asColumn, innerProducts } from '../linalg/dense.js';
import { times, type SparseMatrix } from '../linalg/sparse.js';
import { ORIGIN } from '../linalg/vec3.js';
import type { Mode } from '../solutions/eigen.js';
import { massProperties } from './mass-properties.js';

/** Six values each: along and about the axes of MEFMCORD, at the point of MEFMLOC. */
export interface Participation {
  /** For each mode, −φᵀ M r / φᵀ M φ. The sign is MYSTRAN's. */
  readonly factors: readonly Float64Array[];
  /** For each mode, (φᵀ M r)² / φᵀ M φ, in the units of the deck. */
  readonly masses: readonly Float64Array[];
  /** rᵀ M r, in the same units. */
  readonly total: Float64Array;
}

export function participationOf(
  structure: Structure,
  Mgg: SparseMatrix,
  modes: readonly Mode[],
): Participation {
  const { grids, systems, parameters } = structure.model;
  const { MEFMLOC, MEFMCORD, GRDPNT, WTMASS } = parameters;
  const centre =
    MEFMLOC.at === 'CG'
      ? massProperties(structure, ORIGIN).centre
      : referencePoint(grids, MEFMLOC.at === 'GRID' ? MEFMLOC.grid : GRDPNT);
  const motions = rigidBodyMotions(
    structure.numbering,
    centre,
    systems.get(MEFMCORD)?.axesAt(centre),
  );
  const momenta = times(Mgg, motions);
  const factors = modes.map(({ displacement, generalisedMass }) =>
    innerProducts(momenta, asColumn(displacement)).data.map((share) => -share / generalisedMass),
  );
  return {
    factors,
    masses: factors.map((row, i) =>
      row.map((factor) => (factor ** 2 * modes[i].generalisedMass) / WTMASS),
    ),
    total: innerProducts(motions, momenta)
      .data.filter((_, p) => p % 7 === 0)
      .map((mass) => mass / WTMASS),
  };
}
