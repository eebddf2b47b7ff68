import type { Restraint, Structure } from '../assembly/structure.js';
import { mergeRows, plus, takeRows, zeros, type DenseMatrix } from '../linalg/dense.js';
import type { HeldFactorization } from '../linalg/semidefinite.js';
import { times, type SparseMatrix } from '../linalg/sparse.js';
import { factorStiffness } from './factor.js';
import { Reduction } from './reduction.js';
import { reduceToLSet, type Solvable } from './steps.js';
import { UNOBSERVED } from './unobserved.js';

/** Applies the constraints to a stiffness, and keeps the O-set among the unknowns. */
export const constrain = (
  structure: Structure,
  Kgg: SparseMatrix,
  restraint: Restraint,
): Solvable =>
  reduceToLSet(
    structure,
    { set: 'G', K: Kgg, P: zeros(Kgg.rows, 0) },
    { restraint, caseIds: [], condense: false },
    UNOBSERVED,
  );

/** The static response of a held structure, from the G-set to the G-set. */
export class Flexibility implements Disposable {
  readonly l: Solvable;
  readonly factor: HeldFactorization;
  private readonly mpcs: Reduction;
  private readonly unknowns: Int32Array;

  constructor(
    structure: Structure,
    readonly Kgg: SparseMatrix,
    readonly restraint: Restraint,
  ) {
    const { sets, K, dofs, Gmn } = (this.l = constrain(structure, Kgg, restraint));
    this.mpcs = new Reduction(sets.members('N'), sets.members('M'), Gmn);
    this.unknowns = sets.within('N', 'L');
    this.factor = factorStiffness(structure, 'KLL', K, dofs);
  }

  /** To loads, with every support still. */
  toLoads(Pg: DenseMatrix): DenseMatrix {
    const { mpcs, unknowns } = this;
    const ul = this.factor.solve(takeRows(mpcs.loads(Pg), unknowns));
    return mpcs.expand(mergeRows(mpcs.kept.length, [unknowns, ul]));
  }

  /** To motions of the supports, with no load. */
  toMotions(Yg: DenseMatrix): DenseMatrix {
    const imposed = this.mpcs.expand(takeRows(Yg, this.mpcs.kept));
    return plus(imposed, this.toLoads(times(this.Kgg, imposed)), -1);
  }

  [Symbol.dispose](): void {
    this.factor[Symbol.dispose]();
  }
}
