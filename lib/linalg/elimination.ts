/**
 * A⁻¹ B for small matrices given as rows, by Gauss-Jordan elimination. The terms of A must have been
 * scaled to the order of one: a pivot below `least` makes it singular, and gives undefined.
 */
export function solveSmall(
  a: readonly (readonly number[])[],
  b: readonly (readonly number[])[],
  least = 1e-9,
): number[][] | undefined {
  const rows = a.map((row, i) => [...row, ...b[i]]);
  for (let k = 0; k < rows.length; k++) {
    let best = k;
    for (let i = k; i < rows.length; i++)
      if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    const size = rows[best][k];
    if (!(Math.abs(size) > least)) return undefined;
    const pivot = rows[best].map((term) => term / size);
    rows[best] = rows[k];
    rows[k] = pivot;
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[k];
      if (factor !== 0) for (let j = k; j < row.length; j++) row[j] -= factor * pivot[j];
    }
  }
  return rows.map((row) => row.slice(rows.length));
}
