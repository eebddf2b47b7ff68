// The mass of the L-set, with that of grids on large RBE3s kept as a product.
import type { Structure } from '../../assembly/structure.js';
import { denseOf, indices, symmetricEigen } from '../../linalg/dense.js';
import { Weight } from '../../linalg/eigen/weight.js';
import {
  add,
  compact,
  forEachTerm,
  principalSubmatrix,
  product,
  SparseBuilder,
  submatrix,
  toDense,
  type SparseMatrix,
} from '../../linalg/sparse.js';
import type { Solvable } from '../reduction/steps.js';

/** A freedom that follows more than this many is worth the extra rows in the factorisation. */
const MANY = 100;
/** Of a mass matrix with a unit diagonal. */
const ROUND_OFF = 1e-14;

/** The grids that follow many freedoms, and whose mass is coupled to no other grid's. */
function spreadingGrids(
  { numbering }: Structure,
  Mgg: SparseMatrix,
  { Gmn, sets }: Solvable,
): Set<number> {
  const { gridOf } = numbering;
  const grids = new Set<number>();
  sets.members('M').forEach((dof, row) => {
    if (Gmn.rowStart[row + 1] - Gmn.rowStart[row] > MANY) grids.add(gridOf[dof]);
  });
  if (grids.size === 0) return grids;
  forEachTerm(Mgg, (i, j, term) => {
    if (term === 0 || gridOf[i] === gridOf[j]) return;
    grids.delete(gridOf[i]);
    grids.delete(gridOf[j]);
  });
  return grids;
}

/** The rows of a U with Uᵀ U = M, if M is a proper mass. */
function squareRoot(M: SparseMatrix): number[][] | undefined {
  const { rows, data } = toDense(M);
  const sizes = Array.from({ length: rows }, (_, i) => Math.sqrt(data[i * rows + i]) || 1);
  const unit = denseOf(rows, rows, (i, j) => data[j * rows + i] / sizes[i] / sizes[j]);
  if (!unit.data.every(Number.isFinite) || sizes.some((_, i) => data[i * rows + i] < 0))
    return undefined;
  const { values, vectors } = symmetricEigen(unit);
  if (values[0] < -ROUND_OFF) return undefined;
  return [...values].flatMap((value, k) =>
    value > ROUND_OFF
      ? [sizes.map((size, i) => Math.sqrt(value) * size * vectors.data[k * rows + i])]
      : [],
  );
}

export function massOfLSet(structure: Structure, Mgg: SparseMatrix, l: Solvable): Weight {
  const { sets } = l;
  const { first, grids } = structure.numbering;
  const spreading =
    l.isMixed || sets.members('O').length > 0 ? [] : spreadingGrids(structure, Mgg, l);
  const rows: { dofs: Int32Array; terms: number[] }[] = [];
  const isSpread = new Uint8Array(Mgg.rows);
  for (const grid of spreading) {
    const dofs = indices(grids.components[grid]).map((component) => first[grid] + component);
    const root = squareRoot(principalSubmatrix(Mgg, dofs));
    if (!root) continue;
    rows.push(...root.map((terms) => ({ dofs, terms })));
    for (const dof of dofs) isSpread[dof] = 1;
  }
  if (rows.length === 0) return new Weight(l.matrix(Mgg));

  const value = Mgg.value.map((term, p) => (isSpread[Mgg.column[p]] ? 0 : term));
  const rest = compact({
    ...Mgg,
    rowStart: Mgg.rowStart.slice(),
    column: Mgg.column.slice(),
    value,
  });
  const builder = new SparseBuilder(rows.length, Mgg.rows);
  rows.forEach(({ dofs, terms }, row) => dofs.forEach((dof, i) => builder.add(row, dof, terms[i])));
  const [Ug, all] = [builder.build(), indices(rows.length)];
  const Gml = submatrix(l.Gmn, indices(l.Gmn.rows), sets.within('N', 'L'));
  const Ul = add(submatrix(Ug, all, l.dofs), product(submatrix(Ug, all, sets.members('M')), Gml));
  return new Weight(l.matrix(rest), Ul);
}
