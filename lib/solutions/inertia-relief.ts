// A free body under steady loads accelerates, and its inertia balances them:
// ar = mr⁻¹ Prᵀ P, with mr = Prᵀ M Pr, and K u = P − M Pr ar.
import type { Structure } from '../assembly/structure.js';
import { Code } from '../diagnostics.js';
import {
  asColumn,
  columnOf,
  columnsOf,
  combinations,
  denseOf,
  dot,
  indexOfLargest,
  innerProducts,
  plus,
  rescale,
  symmetricPart,
  transposed,
  type DenseMatrix,
} from '../linalg/dense.js';
import { principalDirections, weightedSquares } from '../linalg/spans.js';
import { diagonalOf, times, type SparseMatrix } from '../linalg/sparse.js';

import type { FreeBody } from './free-body.js';

/** Against the heaviest direction. A straight bar has about this much about its own axis. */
const MASSLESS = 1e-10;
/** The share of a load that may act in such a direction, as the round-off of its digits. */
const STRAY = 1e-5;

/** The acceleration of one subcase, at the freedoms that were held to solve it. */
export interface Relief {
  readonly supports: Int32Array;
  /** Prᵀ P */
  readonly resultants: Float64Array;
  readonly accelerations: Float64Array;
}

export class InertiaRelief {
  private readonly MPr: DenseMatrix;
  /** A direction that has no inertia is given no acceleration. */
  private readonly inverseMass: DenseMatrix;
  private readonly massless: Float64Array[];
  private readonly scale: number[];

  constructor(
    private readonly body: FreeBody,
    Mgg: SparseMatrix,
    /** Whether displacements are measured from the mean axes, and not from the supports. */
    private readonly isCentred: boolean,
  ) {
    const { Pr, flexibility } = body;
    this.MPr = times(Mgg, Pr);
    const gross = weightedSquares(Pr, diagonalOf(flexibility.Kgg));
    const mr = symmetricPart(innerProducts(Pr, this.MPr));
    const { values, vectors } = principalDirections(mr, gross);
    const hasMass = values.map((value) => value > MASSLESS * values[values.length - 1]);
    const divided = denseOf(mr.rows, mr.rows, (i, j) =>
      hasMass[j] ? columnOf(vectors, j)[i] / values[j] : 0,
    );
    this.inverseMass = combinations(divided, transposed(vectors));
    this.massless = columnsOf(vectors).filter((_, j) => !hasMass[j]);
    this.scale = gross.map((term) => 1 / Math.sqrt(term || 1));
  }

  /** P − M Pr ar */
  relieved(Pg: DenseMatrix): DenseMatrix {
    const ar = combinations(this.inverseMass, innerProducts(this.body.Pr, Pg));
    return plus(Pg, combinations(this.MPr, ar), -1);
  }

  /** u − Pr mr⁻¹ Prᵀ M u, if it is to be centred. */
  measured(ug: DenseMatrix): DenseMatrix {
    if (!this.isCentred) return ug;
    const drift = combinations(this.inverseMass, innerProducts(this.MPr, ug));
    return plus(ug, combinations(this.body.Pr, drift), -1);
  }

  /** Reports a load that nothing can balance. */
  of({ diagnostics, numbering }: Structure, load: Float64Array, caseId: number): Relief {
    const { Pr, supports } = this.body;
    const resultants = innerProducts(Pr, asColumn(load));
    const allowed = (): number =>
      STRAY *
      Math.max(
        ...columnsOf(Pr).map(
          (motion, j) =>
            this.scale[j] * motion.reduce((sum, x, i) => sum + Math.abs(x * load[i]), 0),
        ),
      );
    const driven = this.massless.find((each) => Math.abs(dot(each, resultants.data)) > allowed());
    if (driven) {
      const dof = supports[indexOfLargest(driven.map((x, j) => x / this.scale[j]))];
      diagnostics.error(
        Code.singular,
        `in subcase ${caseId} the load drives a rigid motion that has no inertia, that of ${numbering.describe(dof)}; give the model a mass in that direction`,
      );
    }
    const accelerations = combinations(this.inverseMass, resultants).data;
    return { supports, resultants: resultants.data, accelerations };
  }

  /** −M Pr ar */
  inertiaOf({ accelerations }: Relief): Float64Array {
    return rescale(combinations(this.MPr, asColumn(accelerations)).data, -1);
  }
}
