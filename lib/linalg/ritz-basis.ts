import {
  addScaled,
  columnRange,
  columnsOf,
  combinations,
  dot,
  fromColumns,
  innerProducts,
  rescale,
  sideBySide,
  subtractCombinations,
  symmetricEigen,
  zeros,
  type DenseMatrix,
} from './dense.js';
import { apply, times, type SparseMatrix } from './sparse.js';
import type { ChangeOfUnknowns } from './unknowns.js';

/** Columns are taken this many at a time, so that most of the work is matrix products. */
const PANEL = 16;
/** What must be left of a vector after the first pass, and after the second. */
const LEAST_LEFT = [1e-9, 0.5];
/** A shape with this little mass, against the softest one, is the round-off of one that has none. */
const MASSLESS = 1e-13;

/**
 * Vectors that are orthonormal in a positive definite K. The mass would give the same span, but
 * cannot see round-off at the freedoms that have none.
 */
export class RitzBasis {
  private readonly panels: { Q: DenseMatrix; KQ: DenseMatrix }[] = [];

  /** K is in the unknowns of `change`, if there is one. The vectors that come and go are not. */
  constructor(
    private readonly K: SparseMatrix,
    private readonly change?: ChangeOfUnknowns,
  ) {}

  /** Adds the columns that do not depend on the earlier ones, and gives them as they were added. */
  extend(given: DenseMatrix): DenseMatrix {
    if (given.columns === 0) return given;
    const block = this.change?.unknownsOf(given) ?? given;
    const added = [zeros(block.rows, 0)];
    for (let first = 0; first < block.columns; first += PANEL) {
      const panel = columnRange(block, first, Math.min(first + PANEL, block.columns));
      const Q = LEAST_LEFT.reduce((x, least) => this.orthonormalised(x, least), panel);
      if (Q.columns > 0) this.panels.push({ Q, KQ: times(this.K, Q) });
      added.push(Q);
    }
    return this.expanded(sideBySide(...added));
  }

  /** The roots of K and M within the span, ascending, with shapes of unit mass. */
  roots(M: SparseMatrix): { values: number[]; shapes: DenseMatrix } {
    const Q = this.expanded(sideBySide(zeros(M.rows, 0), ...this.panels.map((panel) => panel.Q)));
    if (Q.columns === 0) return { values: [], shapes: Q };
    const { values, vectors } = symmetricEigen(innerProducts(Q, times(M, Q)));
    const kept = columnsOf(vectors)
      .map((vector, j) => ({ vector, mass: values[j] }))
      .filter(({ mass }) => mass > MASSLESS * values[values.length - 1])
      .reverse();
    const weights = kept.map(({ vector, mass }) => rescale(vector, 1 / Math.sqrt(mass)));
    return {
      values: kept.map(({ mass }) => 1 / mass),
      shapes: combinations(Q, fromColumns(Q.columns, weights)),
    };
  }

  private expanded(y: DenseMatrix): DenseMatrix {
    return this.change && y.columns > 0 ? this.change.expand(y) : y;
  }

  private orthonormalised(given: DenseMatrix, least: number): DenseMatrix {
    const { K } = this;
    if (given.columns === 0) return given;
    const block = { ...given, data: given.data.slice() };
    const before = columnsOf(block).map((x) => dot(x, apply(K, x)));
    for (const { Q, KQ } of this.panels) subtractCombinations(block, Q, innerProducts(KQ, block));
    const kept: { x: Float64Array; Kx: Float64Array }[] = [];
    columnsOf(block).forEach((x, j) => {
      for (const earlier of kept) addScaled(x, earlier.x, -dot(earlier.Kx, x));
      const Kx = apply(K, x);
      const energy = dot(x, Kx);
      if (!(energy > least ** 2 * before[j])) return;
      kept.push({ x: rescale(x, energy ** -0.5), Kx: rescale(Kx, energy ** -0.5) });
    });
    return fromColumns(
      block.rows,
      kept.map(({ x }) => x),
    );
  }
}
