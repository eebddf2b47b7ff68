// A sparse orthonormal basis in which a few long rows become short: Haar's, for any weights.
import type { SparseBuilder } from './sparse.js';

/** So many unknowns are mixed at the finest level. */
const LEAF = 18;

/** Vectors over a run of the unknowns, with the products of the rows with each. */
interface Carried {
  /** The unknown whose place each vector takes. */
  readonly places: number[];
  readonly vectors: Float64Array[];
  readonly products: Float64Array[];
}

/** Rotates vectors `a` and `b` so that row `row` has no product with `b`. */
function rotate({ vectors, products }: Carried, a: number, b: number, row: number): void {
  if (products[b][row] === 0) return;
  const length = Math.hypot(products[a][row], products[b][row]);
  const [cos, sin] = [products[a][row] / length, products[b][row] / length];
  for (const list of [vectors, products]) {
    const [x, y] = [list[a], list[b]];
    for (let i = 0; i < x.length; i++) {
      const before = x[i];
      x[i] = cos * before + sin * y[i];
      y[i] = cos * y[i] - sin * before;
    }
  }
}

/**
 * Adds to `basis` a Q over `unknowns`, in which neighbours should lie together. `columns` has the
 * terms of the rows at each unknown. The result gives the only columns of rows · Q that are not
 * zero, as many as there are rows. Each unknown depends on O(log n) vectors.
 */
export function addHaarBasis(
  basis: SparseBuilder,
  unknowns: readonly number[],
  columns: readonly Float64Array[],
): Pick<Carried, 'places' | 'products'> {
  const rows = columns[0].length;
  const settle = ({ places, vectors }: Carried, from: number, first: number): void => {
    for (let k = first; k < places.length; k++)
      for (let i = 0; i < vectors[k].length; i++)
        basis.add(unknowns[from + i], places[k], vectors[k][i]);
  };

  function carry(from: number, to: number): Carried {
    const all: Carried = { places: [], vectors: [], products: [] };
    const take = (
      place: number,
      product: Float64Array,
      vector: ArrayLike<number>,
      at: number,
    ): void => {
      all.places.push(place);
      all.products.push(product);
      all.vectors.push(new Float64Array(to - from));
      all.vectors[all.vectors.length - 1].set(vector, at - from);
    };
    const middle = (from + to) >>> 1;
    if (to - from <= LEAF)
      for (let i = from; i < to; i++) take(unknowns[i], columns[i].slice(), [1], i);
    else
      for (const [start, end] of [
        [from, middle],
        [middle, to],
      ]) {
        const { places, vectors, products } = carry(start, end);
        places.forEach((place, k) => take(place, products[k], vectors[k], start));
      }
    for (let row = 0; row < rows; row++)
      for (let k = row + 1; k < all.places.length; k++) rotate(all, row, k, row);
    settle(all, from, rows);
    for (const list of [all.places, all.vectors, all.products]) list.splice(rows);
    return all;
  }

  const top = carry(0, unknowns.length);
  settle(top, 0, 0);
  return top;
}
