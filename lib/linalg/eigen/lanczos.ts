// The roots next to a pencil's present shift, by ARPACK.
import { addon } from '../addon.js';
import {
  addScaled,
  asColumn,
  columnsOf,
  combinations,
  dot,
  fromColumns,
  innerProducts,
  rescale,
  type DenseMatrix,
} from '../dense.js';
import { seededValues } from '../random.js';
import { add, apply, times, type SparseMatrix } from '../sparse.js';
import type { Direction, Pencil, Root } from './pencil.js';

const TOLERANCE = 1e-11;
/** A slow iteration is better served by a new shift. */
const RESTARTS = 12;
/** ARPACK's own estimates cannot be trusted after a near breakdown, so each vector is tested. */
const ACCEPTED_RESIDUAL = 1e-7;

const normIn = (W: SparseMatrix, x: Float64Array): number =>
  Math.sqrt(Math.abs(dot(x, apply(W, x))));

/** Takes the parts along some W-orthogonal shapes out of vectors, in place. */
function projector(W: SparseMatrix, known: readonly Root[]): (x: DenseMatrix) => DenseMatrix {
  if (known.length === 0) return (x) => x;
  const shapes = fromColumns(
    W.rows,
    known.map(({ shape }) => shape),
  );
  const duals = times(W, shapes);
  columnsOf(duals).forEach((dual, j) => rescale(dual, 1 / dot(dual, known[j].shape)));
  return (x) => (addScaled(x.data, combinations(shapes, innerProducts(duals, x)).data, -1), x);
}

/** One more inverse iteration clears a vector of what W cannot see, and shows if it is a root. */
function accepted(
  pencil: Pencil,
  W: SparseMatrix,
  vectors: DenseMatrix,
  images: DenseMatrix,
): Root[] {
  const trials = columnsOf(images).map((image, j) => {
    const vector = vectors.data.subarray(j * pencil.size, (j + 1) * pencil.size);
    const weighed = apply(W, vector);
    return { vector, image, theta: dot(weighed, image) / dot(weighed, vector) };
  });
  const kept: { root: Root; dual: Float64Array }[] = [];
  for (const { vector, image, theta } of trials.sort(
    (a, b) => Math.abs(b.theta) - Math.abs(a.theta),
  )) {
    for (const { root, dual } of kept) addScaled(image, root.shape, -dot(dual, image));
    const error = image.slice();
    addScaled(error, vector, -theta);
    const size = normIn(W, image);
    const root = pencil.rootOf(pencil.shift + 1 / theta, rescale(image.slice(), 1 / size));
    const allowed = Math.min(1e-2, ACCEPTED_RESIDUAL + 10 * root.noise * Math.abs(theta));
    if (normIn(W, error) < allowed * size) kept.push({ root, dual: apply(W, root.shape) });
  }
  return kept.map(({ root }) => root);
}

export interface Search {
  readonly direction: Direction;
  readonly count: number;
  /** Roots to pass over. */
  readonly known: readonly Root[];
  readonly seed: number;
}

function iterate(
  pencil: Pencil,
  W: SparseMatrix,
  { direction, count, known, seed }: Search,
): Root[] {
  const project = projector(W, known);
  const invert = (x: Float64Array): Float64Array =>
    project(asColumn(pencil.invert(project(asColumn(x.slice())).data))).data;
  const scale = pencil.scaleAt(pencil.shift);
  const start = invert(seededValues(pencil.size, seed).map((value, i) => value * scale[i]));
  rescale(start, 1 / normIn(W, start));
  // ARPACK's test turns absolute for small eigenvalues, so the operator is brought to about 1.
  const gain = normIn(W, invert(start));
  if (!(gain > 0 && gain < Infinity)) return [];
  // With the identity added, as in ARPACK's buckling mode, a B of low rank causes no breakdown.
  const identity = W === pencil.B ? 0 : 1;
  const room = pencil.size - pencil.held.length;
  const basisSize = Math.min(
    count + Math.max(count, 20),
    identity ? room : pencil.active.length - known.length,
  );
  if (basisSize <= count) return [];
  const data = addon().lanczos({
    start,
    count,
    basisSize,
    restarts: RESTARTS,
    tolerance: TOLERANCE,
    apply(x) {
      const y = rescale(invert(x), direction / gain);
      addScaled(y, x, identity);
      return y;
    },
    weigh: (x) => apply(W, x),
  });
  const vectors = project({ rows: pencil.size, columns: data.length / pencil.size, data });
  const images = project(pencil.solve(times(pencil.B, vectors)));
  return accepted(pencil, W, vectors, images).filter(
    ({ value }) => direction * (value - pencil.shift) > 0,
  );
}

/** Some of the nearest roots on one side of the shift. Only an inertia count can show it has all. */
export function rootsNearShift(pencil: Pencil, search: Search): Root[] {
  // The mass is the cheaper and more accurate inner product, but it may have too low a rank.
  const roots = pencil.isMass ? iterate(pencil, pencil.B, search) : [];
  return roots.length > 0
    ? roots
    : iterate(pencil, add(pencil.K, pencil.B, -pencil.anchor), search);
}
