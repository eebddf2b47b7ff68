// The roots of (K + p B + p² M) u = 0 near a point, by block Arnoldi on the shifted inverse.
// A block finds repeated roots, which one vector misses. A small problem is taken whole.
import { AnalysisError, Code } from '../diagnostics.js';
import {
  addMultiple,
  complexAddon,
  distance,
  magnitude,
  powersOf,
  reciprocal,
  type Complex,
} from './complex.js';
import type { ComplexFactorization, Quadratic } from './complex-quadratic.js';
import { addScaled, dot, rescale } from './dense.js';
import { seededValues } from './random.js';
import { diagonalOf } from './sparse.js';

export interface ComplexPair {
  readonly root: Complex;
  readonly shape: Float64Array;
}

const BLOCK = 8;
/** Up to this many first-order unknowns, all the roots are found at once. */
const WHOLE = 240;
const MOST_WHOLE = 4000;
const CONVERGED = 1e-9;
/** A shift with a smaller pivot is so near a root that the other roots would lose their digits. */
const LEAST_PIVOT = 1e-8;
/** One shift resolves the roots up to this many times its scale. */
const REACH = 1e4;

const norm = (x: Float64Array): number => Math.sqrt(dot(x, x));

/** |Kii / Mii|, where neither is zero. */
function ratiosOf(q: Quadratic): Float64Array {
  const [k, , m] = q.matrices.map(({ real }) => diagonalOf(real));
  return k.map((term, i) => Math.abs(term / m[i])).filter((ratio) => ratio > 0 && ratio < Infinity);
}

/** On z = (u, p u / scale), with the eigenvalues 1 / (p − shift). */
class ShiftedInverse implements Disposable {
  readonly shift: Complex;
  /** The size of the wanted roots, which makes the two halves of z alike. */
  scale: number;
  /** How far from the shift it resolves roots. */
  readonly reach: number;
  private readonly factor: ComplexFactorization;

  constructor(
    private readonly q: Quadratic,
    wanted: Complex,
  ) {
    // A large mass must not take the shift down into the round-off of the rigid motions.
    const ratios = ratiosOf(q).sort();
    const slowest =
      ratios.length > 0 ? Math.sqrt(Math.max(ratios[0], 1e-6 * ratios[ratios.length >> 1])) : 1;
    [this.shift, this.factor] = [wanted, q.factorAt(wanted)];
    const first = 1e-3 * (magnitude(wanted) || slowest);
    for (
      let step = first;
      this.factor.smallestPivot < LEAST_PIVOT && step < 2e6 * first;
      step *= 4
    ) {
      // Only an unstable root lies to the right.
      const moved: Complex = [wanted[0] + step, wanted[1]];
      const other = q.factorAt(moved);
      const isBetter = other.smallestPivot > 3 * this.factor.smallestPivot;
      (isBetter ? this.factor : other)[Symbol.dispose]();
      if (isBetter) [this.shift, this.factor] = [moved, other];
      else if (this.factor.smallestPivot > 1e-13) break;
    }
    if (!(this.factor.smallestPivot > 1e-14)) {
      this.factor[Symbol.dispose]();
      throw new SingularEverywhere(this.factor.weakest);
    }
    let x: Float64Array = seededValues(2 * q.size);
    for (let pass = 0; pass < 3; pass++) {
      x = q.times(2, rescale(x, 1 / (norm(x) || 1)));
      this.factor.solve(x);
    }
    this.scale = Math.max(norm(x) > 0 ? norm(x) ** -0.5 : 1, magnitude(this.shift));
    const fastest = Math.sqrt(ratios.at(-1) ?? 0);
    this.reach = REACH * this.scale > 10 * fastest ? Infinity : REACH * this.scale;
  }

  /** For vectors stored one after another. */
  apply(vectors: Float64Array): Float64Array {
    const { q, shift, scale } = this;
    const half = 2 * q.size;
    const count = vectors.length / (2 * half);
    const halfOf = (z: Float64Array, k: number): Float64Array =>
      z.subarray(k * half, (k + 1) * half);
    const solved = new Float64Array(count * half);
    for (let j = 0; j < count; j++) {
      const [u, w] = [halfOf(vectors, 2 * j), halfOf(vectors, 2 * j + 1)];
      addScaled(halfOf(solved, j), q.times(1, u), -1);
      addScaled(
        halfOf(solved, j),
        q.times(2, addMultiple(rescale(w.slice(), scale), u, shift)),
        -1,
      );
    }
    this.factor.solve(solved);
    const images = new Float64Array(vectors.length);
    for (let j = 0; j < count; j++) {
      halfOf(images, 2 * j).set(halfOf(solved, j));
      const lower = halfOf(images, 2 * j + 1);
      lower.set(halfOf(vectors, 2 * j));
      rescale(addMultiple(lower, halfOf(solved, j), shift), 1 / scale);
    }
    return images;
  }

  [Symbol.dispose](): void {
    this.factor[Symbol.dispose]();
  }
}

/** Nothing at all determines an unknown. */
export class SingularEverywhere extends Error {
  constructor(readonly row: number) {
    super('the equations are singular at every shift');
  }
}

interface Ritz {
  readonly root: Complex;
  /** The size of the operator's eigenvalue. */
  readonly gain: number;
  readonly vector: Float64Array;
}

/** Those of the upper half plane, from the nearest to `centre`. A real one is made exactly so. */
function ritzPairs(
  h: Float64Array,
  size: number,
  inverse: ShiftedInverse,
  centre: Complex,
): Ritz[] {
  const found = complexAddon().complexEigen(h, size);
  const { shift, scale } = inverse;
  return Array.from({ length: size }, (_, j): Ritz => {
    const value: Complex = [found[2 * j], found[2 * j + 1]];
    const [real, imaginary] = reciprocal(value).map((part, i) => part + shift[i]);
    // A rigid motion is a double root at zero, which round-off splits by its square root.
    const isReal = Math.abs(imaginary) < 1e-7 * Math.abs(real) + 1e-6 * scale;
    const vector = found.subarray(2 * size * (j + 1), 2 * size * (j + 2));
    return { root: [real, isReal ? 0 : imaginary], gain: magnitude(value), vector };
  })
    .filter(({ root }) => root[1] >= 0 && Number.isFinite(magnitude(root)))
    .sort((a, b) => distance(a.root, centre) - distance(b.root, centre));
}

/** Round-off turns the infinite roots of massless freedoms into large ones, which do not balance. */
function balances(q: Quadratic, { root, shape }: ComplexPair, scale: number): boolean {
  const size = magnitude(root) + scale;
  // Unscaled, the round-off at a stiff joint or a large mass would outweigh every real force.
  const weights = q.scaleAt([size, 0]);
  const forces = [0, 1, 2].map((power) =>
    q.times(power, shape).map((part, p) => part * weights[p >> 1]),
  );
  const sum = powersOf(root).reduce<Float64Array>(
    (total, factor, power) => addMultiple(total, forces[power], factor),
    new Float64Array(shape.length),
  );
  const gross = forces.reduce((total, force, power) => total + size ** power * norm(force), 0);
  return magnitude(root) < 1e7 * scale && norm(sum) <= 1e-2 * gross;
}

/** A root whose inertia and damping are within the round-off of the stiffness is a rigid motion's. */
function withExactZero(q: Quadratic, pair: ComplexPair, scale: number): ComplexPair {
  const { root, shape } = pair;
  const size = magnitude(root);
  const gross = diagonalOf(q.matrices[0].real).reduce(
    (sum, k, i) => sum + Math.abs(k) * (shape[2 * i] ** 2 + shape[2 * i + 1] ** 2),
    0,
  );
  const work = (power: number): number =>
    size ** power * Math.abs(dot(shape, q.times(power, shape)));
  const isRigid = size < 1e-6 * scale || (size < 1e-2 * scale && work(1) + work(2) < 1e-13 * gross);
  return isRigid ? { root: [0, 0], shape } : pair;
}

/** Orthonormal columns, and the operator's matrix in them. */
class KrylovBasis {
  count = 0;
  /** For each column whose image is known, that image in the basis. */
  readonly images: Float64Array[] = [];
  private data = new Float64Array(0);

  constructor(private readonly rows: number) {}

  columns(first: number, last = this.count): Float64Array {
    return this.data.subarray(2 * this.rows * first, 2 * this.rows * last);
  }

  /** Adds what is new in each vector, and gives the vectors in the basis. */
  absorb(vectors: Float64Array): Float64Array[] {
    const length = 2 * this.rows;
    const [before, count] = [this.count, vectors.length / length];
    if (this.data.length < (before + count) * length) {
      const larger = new Float64Array(Math.ceil(1.5 * before + count) * length);
      larger.set(this.data);
      this.data = larger;
    }
    const each = Array.from({ length: count }, (_, j) =>
      vectors.subarray(j * length, (j + 1) * length),
    );
    const sizes = each.map(norm);
    const parts = each.map(() => new Float64Array(2 * (before + count)));
    for (let pass = 0; pass < 2; pass++) this.remove(vectors, 0, parts);
    each.forEach((x, j) => {
      const entering = norm(x);
      this.remove(x, before, [parts[j]]);
      this.remove(x, before, [parts[j]]);
      // What is left after cancellation leans on the earlier columns again.
      let left = norm(x);
      for (let last = entering; left < last / 2 && left > 1e-13 * sizes[j]; left = norm(x)) {
        last = left;
        this.remove(x, 0, [parts[j]]);
      }
      if (!(left > 1e-13 * sizes[j]) || this.count === this.rows) return;
      parts[j][2 * this.count] = left;
      this.data.set(rescale(x, 1 / left), length * this.count++);
    });
    return parts;
  }

  private remove(vectors: Float64Array, first: number, parts: Float64Array[]): void {
    const width = this.count - first;
    if (width === 0) return;
    const native = complexAddon();
    const shares = native.complexProduct(this.columns(first), this.rows, true, vectors);
    addScaled(vectors, native.complexProduct(this.columns(first), this.rows, false, shares), -1);
    parts.forEach((part, j) =>
      addScaled(part.subarray(2 * first), shares.subarray(2 * width * j, 2 * width * (j + 1)), 1),
    );
  }
}

function byArnoldi(
  q: Quadratic,
  inverse: ShiftedInverse,
  centre: Complex,
  count: number,
): ComplexPair[] {
  const rows = 2 * q.size;
  const basis = new KrylovBasis(rows);
  const { images } = basis;
  basis.absorb(inverse.apply(seededValues(2 * rows * BLOCK)));
  for (let goal = 4 * count + 8 * BLOCK; goal < 60 * count + 150 * BLOCK; goal *= 1.4) {
    while (images.length < Math.min(goal, basis.count))
      images.push(...basis.absorb(inverse.apply(basis.columns(images.length))));
    const size = images.length;
    if (size === 0) return [];
    const h = new Float64Array(2 * size * size);
    images.forEach((image, j) => h.set(image.subarray(0, 2 * size), 2 * size * j));
    // The operator takes a Ritz vector out of the basis only through the newest columns.
    const leak = ({ vector }: Ritz): number =>
      norm(
        images.reduce(
          (sum, image, j) =>
            addMultiple(sum, image.subarray(2 * size), [vector[2 * j], vector[2 * j + 1]]),
          new Float64Array(2 * BLOCK),
        ),
      );
    const nearest = ritzPairs(h, size, inverse, centre)
      .slice(0, count)
      .filter(({ root }) => distance(root, centre) < 2 * inverse.reach);
    const isExhausted = size === basis.count;
    if (isExhausted || nearest.every((pair) => leak(pair) < CONVERGED * pair.gain))
      return nearest.map(({ root, vector, gain }) => {
        const z = complexAddon().complexProduct(basis.columns(0, size), rows, false, vector);
        // One more step clears a near root's shape of what a stiff element would make large forces of.
        const isNear = gain * inverse.reach > 1e-2 * REACH && inverse.reach < Infinity;
        return { root, shape: (isNear ? inverse.apply(z) : z).slice(0, rows) };
      });
    // A free body's first scale is that of its rigid roots, and would breed spurious Ritz values.
    const settled = nearest.filter((pair) => leak(pair) < 1e-3 * pair.gain);
    const reach = settled.reduce((most, { root }) => Math.max(most, magnitude(root)), 0);
    if (reach > 20 * inverse.scale) {
      inverse.scale = reach / 2;
      return byArnoldi(q, inverse, centre, count);
    }
  }
  throw new AnalysisError(
    Code.solverFailed,
    'the complex roots do not converge: move the shift on the EIGC card nearer to them',
  );
}

function whole(q: Quadratic, inverse: ShiftedInverse, centre: Complex): ComplexPair[] {
  const rows = 2 * q.size;
  if (rows > MOST_WHOLE)
    throw new AnalysisError(
      Code.limitExceeded,
      `${q.size} freedoms are too many to find most of their complex roots: give the EIGC card a smaller ND0, or use SOL 110`,
    );
  const identity = new Float64Array(2 * rows * rows);
  for (let i = 0; i < rows; i++) identity[2 * i * (rows + 1)] = 1;
  return ritzPairs(inverse.apply(identity), rows, inverse, centre).map(({ root, vector }) => ({
    root,
    shape: vector.slice(0, rows),
  }));
}

/** The roots nearest to `centre`, as they are seen from a shift, and the reach of that view. */
function rootsFrom(
  q: Quadratic,
  shift: Complex,
  centre: Complex,
  count: number,
): { pairs: ComplexPair[]; reach: number } {
  using inverse = new ShiftedInverse(q, shift);
  const isWhole = 2 * q.size <= Math.max(WHOLE, 8 * count);
  const pairs = (isWhole ? whole(q, inverse, centre) : byArnoldi(q, inverse, centre, count))
    .filter((pair) => balances(q, pair, inverse.scale))
    .slice(0, count)
    .map((pair) => withExactZero(q, pair, inverse.scale));
  return { pairs, reach: inverse.reach };
}

/**
 * Up to `count` roots with no negative imaginary part. A large mass or a stiff joint spreads them
 * beyond the reach of one shift, and the further ones then come from shifts of their own size.
 */
export function complexRootsNear(q: Quadratic, centre: Complex, count: number): ComplexPair[] {
  const found: ComplexPair[] = [];
  for (let reached = 0; found.length < count && reached < Infinity;) {
    const shift: Complex = [centre[0] + reached, centre[1]];
    const { pairs, reach } = rootsFrom(q, shift, centre, count + found.length);
    const [from, to] = [reached, reach];
    found.push(
      ...pairs.filter(({ root }) => distance(root, centre) >= from && distance(root, centre) < to),
    );
    reached = to;
  }
  return found.slice(0, count);
}
