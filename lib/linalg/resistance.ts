// A matrix that is singular only in the motions that no stiffness, damping or mass resists.
import { indices } from './dense.js';
import { DisjointSets } from './disjoint-sets.js';
import { add, diagonalMatrix, diagonalOf, forEachTerm, type SparseMatrix } from './sparse.js';

/**
 * A, with each of its separate blocks scaled to the size of the diagonal `k`. That keeps its null
 * space, and lets a small mass count beside a stiff spring as much as a large one does.
 */
export function matched(a: SparseMatrix, k: Float64Array): SparseMatrix {
  const blocks = new DisjointSets(a.rows);
  forEachTerm(a, (i, j) => blocks.join(i, j));
  const [least, most] = [Infinity, 0].map((start) => new Float64Array(a.rows).fill(start));
  diagonalOf(a).forEach((term, row) => {
    if (term === 0 || k[row] === 0) return;
    const [block, ratio] = [blocks.of(row), Math.abs(k[row] / term)];
    [least[block], most[block]] = [Math.min(least[block], ratio), Math.max(most[block], ratio)];
  });
  const value = a.value.slice();
  for (const row of indices(a.rows)) {
    const block = blocks.of(row);
    const factor = most[block] > 0 ? Math.sqrt(least[block]) * Math.sqrt(most[block]) : 1;
    for (let p = a.rowStart[row]; p < a.rowStart[row + 1]; p++) value[p] *= factor;
  }
  return { ...a, value };
}

/** An unsymmetric matrix is taken to resist every freedom that it has terms at. */
export function anyResistance(K: SparseMatrix, others: readonly SparseMatrix[]): SparseMatrix {
  const tied = new Float64Array(K.rows);
  let sum = K;
  for (const a of others) {
    if (a.symmetric) sum = add(sum, matched(a, diagonalOf(sum)));
    else forEachTerm(a, (i, j) => (tied[i] = tied[j] = 1));
  }
  return add(
    sum,
    diagonalMatrix(diagonalOf(sum).map((term, i) => tied[i] * (Math.abs(term) || 1))),
  );
}
