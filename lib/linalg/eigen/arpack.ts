// The shapes next to a pencil's present shift, by ARPACK: one vector at a time, with restarts.
import { addon } from '../addon.js';
import { addScaled, asColumn, rescale, zeros, type DenseMatrix } from '../dense.js';
import { seededValues } from '../random.js';
import { Deflation, normIn } from './deflation.js';
import type { Pencil, Search } from './pencil.js';
import type { Weight } from './weight.js';

const TOLERANCE = 1e-11;
/** A slow iteration is better served by a new shift. */
const RESTARTS = 12;

export function arpackVectors(
  pencil: Pencil,
  W: Weight,
  { direction, count, known, seed }: Search,
): DenseMatrix {
  const passed = new Deflation(W, known);
  const project = (x: DenseMatrix): DenseMatrix => passed.project(x);
  const invert = (x: Float64Array): Float64Array =>
    project(asColumn(pencil.invert(project(asColumn(x.slice())).data))).data;
  const scale = pencil.scaleAt(pencil.shift);
  const start = invert(seededValues(pencil.size, seed).map((value, i) => value * scale[i]));
  rescale(start, 1 / normIn(W, start));
  // ARPACK's test turns absolute for small eigenvalues, so the operator is brought to about 1.
  const gain = normIn(W, invert(start));
  if (!(gain > 0 && gain < Infinity)) return zeros(pencil.size, 0);
  // With the identity added, as in ARPACK's buckling mode, a B of low rank causes no breakdown.
  const identity = W === pencil.weight ? 0 : 1;
  const room = pencil.size - pencil.held.length;
  const basisSize = Math.min(
    count + Math.max(count, 20),
    identity ? room : pencil.mostRoots - known.length,
  );
  if (basisSize <= count) return zeros(pencil.size, 0);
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
    weigh: (x) => W.apply(x),
  });
  return project({ rows: pencil.size, columns: data.length / pencil.size, data });
}
