import { addon } from './addon.js';
import type { SparseMatrix } from './sparse.js';

/** An order of rows with little fill (METIS). Rows in a run of one `group` value stay together. */
export function fillReducingOrder(a: SparseMatrix, group: Int32Array): Int32Array {
  return addon().order(a, group, false);
}

/** An order of rows with a narrow band (BANDIT). */
export function bandReducingOrder(a: SparseMatrix, group: Int32Array): Int32Array {
  return addon().order(a, group, true);
}
