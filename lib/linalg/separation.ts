// A change of unknowns, x = T y, in which each of a few soft shapes is an unknown of its own and the
// others are measured from them. The large terms of a stiffness then no longer have to cancel.
import {
  columnOf,
  columnsOf,
  combinations,
  dot,
  innerProducts,
  plus,
  takeRows,
  symmetricPart,
  type DenseMatrix,
} from './dense.js';
import { weightedSquares } from './spans.js';
import {
  diagonalOf,
  forEachTerm,
  positionsOf,
  SparseBuilder,
  times,
  type SparseMatrix,
} from './sparse.js';
import { ChangeOfUnknowns } from './unknowns.js';

/** Of a shape's energy, against what it would be if its terms did not cancel. */
const ROUND_OFF = 1e-14;

export class Separation extends ChangeOfUnknowns {
  readonly T: SparseMatrix;
  private readonly shapeOf: Int32Array;

  constructor(
    /** The unknown that each shape stands for. It is 1 there, and 0 at the others. */
    readonly rows: Int32Array,
    private readonly shapes: DenseMatrix,
  ) {
    super();
    this.shapeOf = positionsOf(rows, shapes.rows);
    const t = new SparseBuilder(shapes.rows, shapes.rows);
    this.shapeOf.forEach((shape, i) => shape < 0 && t.add(i, i, 1));
    columnsOf(shapes).forEach((shape, j) => shape.forEach((x, i) => t.add(i, rows[j], x)));
    this.T = t.build();
  }

  /** Tᵀ A T of a symmetric A, from its products with the shapes. The `idle` shapes get no terms. */
  bordered(a: SparseMatrix, images: DenseMatrix, idle: readonly boolean[]): SparseMatrix {
    const { rows, shapeOf } = this;
    const terms = new SparseBuilder(a.rows, a.rows, true);
    forEachTerm(a, (i, j, term) => shapeOf[i] < 0 && shapeOf[j] < 0 && terms.add(i, j, term));
    const corner = symmetricPart(innerProducts(this.shapes, images));
    rows.forEach((row, j) => {
      if (idle[j]) return;
      columnOf(images, j).forEach((term, i) => shapeOf[i] < 0 && terms.add(i, row, term));
      for (let k = 0; k <= j; k++) if (!idle[k]) terms.add(rows[k], row, columnOf(corner, j)[k]);
    });
    return terms.build();
  }

  override matrix(a: SparseMatrix): SparseMatrix {
    const { shapes } = this;
    if (!a.symmetric) return super.matrix(a);
    const images = times(a, shapes);
    // On a unit diagonal, round-off would pass for a mass or a damper.
    const idle = weightedSquares(shapes, diagonalOf(a)).map((gross, j) => {
      const [shape, image] = [columnOf(shapes, j), columnOf(images, j)];
      return Math.abs(dot(shape, image)) < ROUND_OFF * gross;
    });
    return this.bordered(a, images, idle);
  }

  unknownsOf(x: DenseMatrix): DenseMatrix {
    const y = plus(x, combinations(this.shapes, takeRows(x, this.rows)), -1);
    for (let j = 0; j < x.columns; j++)
      for (const row of this.rows) columnOf(y, j)[row] = columnOf(x, j)[row];
    return y;
  }

  /** For an order of elimination: each shape is a group of its own. */
  groupFrom(group: Int32Array): Int32Array {
    return group.map((grid, row) => (this.shapeOf[row] < 0 ? grid : -1 - row));
  }
}
