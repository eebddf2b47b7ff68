export type Vec3 = readonly [number, number, number];

/** Three orthonormal unit vectors, one a row, in the basic system. */
export type Axes = Float64Array;

export const ORIGIN: Vec3 = [0, 0, 0];
export const BASIC_AXES: Axes = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);

export const vec3 = (values: ArrayLike<number>, at = 0): Vec3 => [
  values[at],
  values[at + 1],
  values[at + 2],
];
export const sum = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const difference = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, factor: number): Vec3 => [
  factor * a[0],
  factor * a[1],
  factor * a[2],
];
export const dot3 = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vec3): number => Math.sqrt(dot3(a, a));
export const unit = (a: Vec3): Vec3 => scale(a, 1 / norm(a));
export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** A basic vector's components along the axes. */
export const toLocal = (axes: Axes, v: Vec3): Vec3 => [
  axes[0] * v[0] + axes[1] * v[1] + axes[2] * v[2],
  axes[3] * v[0] + axes[4] * v[1] + axes[5] * v[2],
  axes[6] * v[0] + axes[7] * v[1] + axes[8] * v[2],
];

export const toBasic = (axes: Axes, v: Vec3): Vec3 => [
  axes[0] * v[0] + axes[3] * v[1] + axes[6] * v[2],
  axes[1] * v[0] + axes[4] * v[1] + axes[7] * v[2],
  axes[2] * v[0] + axes[5] * v[1] + axes[8] * v[2],
];

/** Of the vector that starts at `i`. */
export const lengthAt = (a: Float64Array, i: number): number =>
  Math.sqrt(a[i] * a[i] + a[i + 1] * a[i + 1] + a[i + 2] * a[i + 2]);

/** The cross product of the vectors at `i` and `j`, written to `at`. */
export function setCross(
  out: Axes,
  at: number,
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
): void {
  out[at] = a[i + 1] * b[j + 2] - a[i + 2] * b[j + 1];
  out[at + 1] = a[i + 2] * b[j] - a[i] * b[j + 2];
  out[at + 2] = a[i] * b[j + 1] - a[i + 1] * b[j];
}

/** Makes axes of a direction in x and one on the side of y. False if the two are parallel. */
export function straighten(axes: Axes): boolean {
  setCross(axes, 6, axes, 0, axes, 3);
  const along = lengthAt(axes, 0);
  const across = lengthAt(axes, 6);
  if (!(across > 1e-10 * along * lengthAt(axes, 3))) return false;
  for (let i = 0; i < 3; i++) {
    axes[i] *= 1 / along;
    axes[6 + i] *= 1 / across;
  }
  setCross(axes, 3, axes, 6, axes, 0);
  return true;
}

/** Sets x along `along` and y on the side of `towards`. False, and spoilt, if they are parallel. */
export function orient(axes: Axes, along: Vec3, towards: Vec3): boolean {
  for (let i = 0; i < 3; i++) {
    axes[i] = along[i];
    axes[3 + i] = towards[i];
  }
  return straighten(axes);
}

/** A direction across `v`, with no part along the basic axis that `v` has least of (as MYSTRAN). */
export function perpendicularTo(v: Vec3): Vec3 {
  const [least, middle, most] = [2, 1, 0].sort((a, b) => Math.abs(v[a]) - Math.abs(v[b]));
  const across: [number, number, number] = [0, 0, 0];
  [across[least], across[middle], across[most]] = [0, v[most], -v[middle]];
  return across;
}

/** The axes `a`, expressed in the axes `b` instead of the basic system. */
export function relativeAxes(a: Axes, b: Axes, out: Axes = new Float64Array(9)): Axes {
  for (let i = 0; i < 3; i++)
    for (let j = 0; j < 3; j++)
      out[3 * i + j] =
        a[3 * i] * b[3 * j] + a[3 * i + 1] * b[3 * j + 1] + a[3 * i + 2] * b[3 * j + 2];
  return out;
}

/**
 * The 6×6 matrix, by rows, that takes a rigid motion of one point (in axes `from`) to the motion
 * of the point at `arm` from it (in axes `to`).
 */
export function rigidTransfer(
  arm: Vec3,
  to: Axes = BASIC_AXES,
  from: Axes = BASIC_AXES,
): Float64Array {
  const transfer = new Float64Array(36);
  for (let j = 0; j < 3; j++) {
    const axis = vec3(from, 3 * j);
    const [along, swing] = [toLocal(to, axis), toLocal(to, cross(axis, arm))];
    for (let i = 0; i < 3; i++) {
      transfer[6 * i + j] = transfer[6 * (i + 3) + j + 3] = along[i];
      transfer[6 * i + j + 3] = swing[i];
    }
  }
  return transfer;
}
