import { asColumn, indexOfLargest } from './dense.js';
import type { Factorization } from './factorization.js';
import { forEachTerm, type SparseMatrix } from './sparse.js';

/** 1 / (‖A‖₁ ‖A⁻¹‖₁) of a symmetric matrix, with Hager's estimate of the second norm. */
export function reciprocalCondition(a: SparseMatrix, factor: Factorization): number {
  const sums = new Float64Array(a.rows);
  forEachTerm(a, (i, j, value) => {
    sums[i] += Math.abs(value);
    if (j !== i) sums[j] += Math.abs(value);
  });
  const x = new Float64Array(a.rows).fill(1 / a.rows);
  let inverseNorm = 0;
  for (let step = 0; step < 3; step++) {
    const y = factor.solve(asColumn(x)).data;
    inverseNorm = Math.max(
      inverseNorm,
      y.reduce((sum, value) => sum + Math.abs(value), 0),
    );
    x.fill(0)[indexOfLargest(factor.solve(asColumn(y.map((value) => (value < 0 ? -1 : 1)))).data)] =
      1;
  }
  return inverseNorm > 0 ? 1 / (sums[indexOfLargest(sums)] * inverseNorm) : 1;
}
