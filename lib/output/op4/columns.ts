import { transpose, type SparseMatrix } from '../../linalg/sparse.js';
import type { Parts } from './read.js';
import type { Op4Column } from './write.js';

/** The terms of one row of a matrix. Complex ones are pairs of values. */
export function rowOf({ real, imaginary }: Parts, i: number): Required<Op4Column> {
  const slice = ({ rowStart, column, value }: SparseMatrix): Required<Op4Column> => ({
    rows: column.subarray(rowStart[i], rowStart[i + 1]),
    values: value.subarray(rowStart[i], rowStart[i + 1]),
  });
  if (!imaginary) return slice(real);
  const parts = [real, imaginary].map(slice);
  const rows = Int32Array.from(new Set(parts.flatMap(({ rows }) => [...rows]))).sort();
  const values = new Float64Array(2 * rows.length);
  parts.forEach((terms, part) => {
    for (let p = 0, k = 0; p < terms.rows.length; k++)
      if (rows[k] === terms.rows[p]) values[2 * k + part] = terms.values[p++];
  });
  return { rows, values };
}

/** Gives a matrix a column at a time. */
export function byColumn({ real, imaginary }: Parts): (j: number) => Required<Op4Column> {
  const transposed = { real: transpose(real), imaginary: imaginary && transpose(imaginary) };
  return (j) => rowOf(transposed, j);
}

/** Visits the terms column by column, counting from 1. A complex one has two values. */
export function forEachEntry(
  parts: Parts,
  visit: (row: number, column: number, values: number[]) => void,
): void {
  const column = byColumn(parts);
  const stride = parts.imaginary ? 2 : 1;
  for (let j = 0; j < parts.real.columns; j++) {
    const { rows, values } = column(j);
    rows.forEach((i, k) => visit(i + 1, j + 1, [...values.subarray(stride * k, stride * (k + 1))]));
  }
}
