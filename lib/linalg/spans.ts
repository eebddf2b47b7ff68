// Picking rows and directions out of a few vectors.
import {
  addScaled,
  columnsOf,
  denseOf,
  indexOfLargest,
  largestMagnitude,
  rescale,
  zeros,
  type DenseMatrix,
} from './dense.js';
import { symmetricEigen } from './small.js';

/** One column for each row, with a 1 there. */
export function unitColumns(size: number, rows: ArrayLike<number>): DenseMatrix {
  const units = zeros(size, rows.length);
  for (let j = 0; j < rows.length; j++) units.data[j * size + rows[j]] = 1;
  return units;
}

/** Rows at which the columns are furthest from dependent, as many as their rank, by full pivoting. */
export function pivotRows(a: DenseMatrix): number[] {
  const left = columnsOf(a).map((column) =>
    rescale(column.slice(), 1 / (largestMagnitude(column) || 1)),
  );
  const rows: number[] = [];
  while (left.length > 0) {
    const [pivot] = left.splice(indexOfLargest(Float64Array.from(left, largestMagnitude)), 1);
    if (largestMagnitude(pivot) < 1e-6) break;
    const row = indexOfLargest(pivot);
    rows.push(row);
    for (const other of left) addScaled(other, pivot, -other[row] / pivot[row]);
  }
  return rows;
}

/** Σ weight · x², for each column. */
export const weightedSquares = (a: DenseMatrix, weights: Float64Array): number[] =>
  columnsOf(a).map((x) => x.reduce((sum, value, i) => sum + Math.abs(weights[i]) * value ** 2, 0));

export interface Directions {
  /** Ascending. */
  readonly values: readonly number[];
  readonly vectors: DenseMatrix;
}

/** A x = value · diag(gross) x, for a small symmetric A, so that no direction depends on units. */
export function principalDirections(a: DenseMatrix, gross: readonly number[]): Directions {
  const n = a.rows;
  const scale = gross.map((term) => 1 / Math.sqrt(term || 1));
  const { values, vectors } = symmetricEigen(
    Array.from(a.data, (term, p) => term * scale[p % n] * scale[Math.floor(p / n)]),
    n,
  );
  return { values, vectors: denseOf(n, n, (i, j) => scale[i] * vectors[j][i]) };
}
