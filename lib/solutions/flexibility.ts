import type { Restraint, Structure } from '../assembly/structure.js';
import { plus, takeRows, zeros, type DenseMatrix } from '../linalg/dense.js';
import type { HeldFactorization } from '../linalg/semidefinite.js';
import { times, type SparseMatrix } from '../linalg/sparse.js';
import { factorStiffness } from './factor.js';
import type { Reduced } from './reduction.js';
import { reduceToLSet, type Observer, type ReductionRequest, type Solvable } from './steps.js';
import { UNOBSERVED } from './unobserved.js';

/** An L-set that nothing was condensed into, with the ways to and from it for any columns. */
export interface Constrained extends Pick<Solvable, 'sets' | 'K' | 'dofs' | 'Gmn' | 'matrix'> {
  loads(Pg: DenseMatrix): DenseMatrix;
  /** With every support still. */
  expand(ul: DenseMatrix): DenseMatrix;
  /** Motions of the supports, with those of the freedoms that depend on them. */
  imposed(Yg: DenseMatrix): DenseMatrix;
}

/** Applies the constraints to a stiffness, and keeps the O-set among the unknowns. */
export function constrain(
  structure: Structure,
  Kgg: SparseMatrix,
  request: Pick<ReductionRequest, 'restraint' | 'mayMix'>,
  observer = UNOBSERVED,
): Constrained {
  const steps: Reduced['step'][] = [];
  const reduced: Observer['reduced'] = (parent, child, held) => {
    steps.push(child.step);
    observer.reduced(parent, child, held);
  };
  const l = reduceToLSet(
    structure,
    { set: 'G', K: Kgg, P: zeros(Kgg.rows, 0) },
    { ...request, caseIds: [], condense: false },
    Object.create(observer, { reduced: { value: reduced } }) as Observer,
  );
  const { sets, K, dofs, Gmn } = l;
  return {
    ...{ sets, K, dofs, Gmn },
    matrix: (gg) => l.matrix(gg),
    loads: (Pg) => steps.reduce((P, step) => step.loads(P), Pg),
    expand: (ul) => steps.reduceRight((u, step) => step.expand(u), ul),
    imposed: (Yg) => steps[0].expand(takeRows(Yg, sets.members('N'))),
  };
}

/** The static response of a held structure, from the G-set to the G-set. */
export class Flexibility implements Disposable {
  readonly l: Constrained;
  readonly factor: HeldFactorization;

  constructor(
    structure: Structure,
    readonly Kgg: SparseMatrix,
    readonly restraint: Restraint,
  ) {
    this.l = constrain(structure, Kgg, { restraint });
    this.factor = factorStiffness(structure, 'KLL', this.l.K, this.l.dofs);
  }

  /** To loads, with every support still. */
  toLoads(Pg: DenseMatrix): DenseMatrix {
    return this.l.expand(this.factor.solve(this.l.loads(Pg)));
  }

  /** To motions of the supports, with no load. */
  toMotions(Yg: DenseMatrix): DenseMatrix {
    const imposed = this.l.imposed(Yg);
    return plus(imposed, this.toLoads(times(this.Kgg, imposed)), -1);
  }

  [Symbol.dispose](): void {
    this.factor[Symbol.dispose]();
  }
}
