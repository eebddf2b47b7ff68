import { addScaled, columnsOf, fromColumns, rescale, type DenseMatrix } from './dense.js';

/** A⁻¹ and the sign of det A, by Gauss-Jordan elimination on columns. Undefined at a zero pivot. */
export function invert(a: DenseMatrix): { inverse: DenseMatrix; sign: number } | undefined {
  const n = a.rows;
  const columns = columnsOf(a).map((column, j): Float64Array => {
    const bordered = new Float64Array(2 * n);
    bordered.set(column);
    bordered[n + j] = 1;
    return bordered;
  });
  let sign = 1;
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let j = k; j < n; j++) if (Math.abs(columns[j][k]) > Math.abs(columns[best][k])) best = j;
    const pivot = columns[best];
    if (pivot[k] === 0) return undefined;
    sign *= Math.sign(pivot[k]) * (best === k ? 1 : -1);
    columns[best] = columns[k];
    columns[k] = rescale(pivot, 1 / pivot[k]);
    for (const other of columns)
      if (other !== pivot && other[k]) addScaled(other, pivot, -other[k]);
  }
  return {
    inverse: fromColumns(
      n,
      columns.map((column) => column.subarray(n)),
    ),
    sign,
  };
}
