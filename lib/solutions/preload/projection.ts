import {
  forEachTerm,
  inFull,
  product,
  SparseBuilder,
  termCount,
  transpose,
  type SparseMatrix,
} from '../../linalg/sparse.js';

/**
 * Pᵀ Kd P − Kd for P = I − Z: the terms that keep a preload from working on the motions of Z.
 * The result has `size` rows, and `dofOf` gives its row for each of those of Kd.
 */
export function keptOff(
  Z: SparseMatrix,
  Kd: SparseMatrix,
  size = Kd.rows,
  dofOf = (row: number): number => row,
): SparseMatrix {
  const terms = new SparseBuilder(size, size, true);
  if (termCount(Z) === 0) return terms.build();
  const add = (i: number, j: number, term: number): void => terms.add(dofOf(i), dofOf(j), term);
  const pulls = product(inFull(Kd), Z);
  forEachTerm(pulls, (i, j, pull) => add(i, j, i === j ? -2 * pull : -pull));
  forEachTerm(product(transpose(Z), pulls), (i, j, own) => i <= j && add(i, j, own));
  return terms.build();
}
