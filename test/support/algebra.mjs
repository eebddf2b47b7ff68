// Vectors and matrices as plain lists, so that expected values owe nothing to the code under test.

export const range = (count, first = 0) => Array.from({ length: count }, (_, i) => first + i);
export const total = (values) => values.reduce((sum, value) => sum + value, 0);
export const plus = (...vectors) => vectors[0].map((_, i) => total(vectors.map((v) => v[i])));
export const times = (v, factor) => v.map((value) => value * factor);
export const minus = (a, b) => plus(a, times(b, -1));
export const mean = (vectors) => times(plus(...vectors), 1 / vectors.length);
export const dot = (a, b) => total(a.map((value, i) => value * b[i]));
export const unit = (v) => times(v, 1 / Math.hypot(...v));
export const cross = ([a, b, c], [x, y, z]) => [b * z - c * y, c * x - a * z, a * y - b * x];
export const largest = (values) => values.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
export const radians = (degrees) => (degrees * Math.PI) / 180;
export const zeros = (count) => Array(count).fill(0);

export const identity = (n) => range(n).map((i) => zeros(n).with(i, 1));
export const transpose = (m) => m[0].map((_, j) => m.map((row) => row[j]));
export const apply = (m, v) => m.map((row) => dot(row, v));
export const product = (...matrices) =>
  matrices.reduce((a, b) => a.map((row) => apply(transpose(b), row)));
/** Applies a 3×3 matrix to the translation and the rotation, or the force and the moment. */
export const applyToBoth = (m, six) => [...apply(m, six.slice(0, 3)), ...apply(m, six.slice(3))];

/** Turns vectors about an axis. Its columns are the turned axes. */
export function rotation(axis, angle) {
  const n = unit(axis);
  const turn = (v) =>
    plus(
      times(v, Math.cos(angle)),
      times(cross(n, v), Math.sin(angle)),
      times(n, dot(n, v) * (1 - Math.cos(angle))),
    );
  return transpose(identity(3).map(turn));
}

/** A rotation that lines up with nothing. */
export const ASKEW = rotation([1, 2, 3], 0.7);

/** The motion at `point` of a rigid body that has `motion` at the origin. */
export const carried = (motion, point) => [
  ...plus(motion.slice(0, 3), cross(motion.slice(3), point)),
  ...motion.slice(3),
];

/** The force, and the moment about the origin, of a load at `point`. */
export const aboutOrigin = (load, point) => [
  ...load.slice(0, 3),
  ...plus(load.slice(3), cross(point, load.slice(0, 3))),
];

/** Solves a x = b, for a positive definite matrix. */
export function solveLinear(a, b) {
  let rows = a.map((row, i) => [...row, b[i]]);
  for (const k of range(b.length)) {
    const pivot = times(rows[k], 1 / rows[k][k]);
    rows = rows.map((row, i) => (i === k ? pivot : minus(row, times(pivot, row[k]))));
  }
  return rows.map((row) => row.at(-1));
}

/** The rank of a symmetric matrix, or NaN if any shape has negative energy. */
export function semidefiniteRank(matrix) {
  const floor = 1e-10 * largest(matrix.flat());
  for (let rank = 0, rows = matrix; ; rank++) {
    const diagonal = rows.map((row, i) => row[i]);
    const k = diagonal.indexOf(Math.max(...diagonal));
    if (diagonal[k] < floor) return largest(rows.flat()) < 10 * floor ? rank : NaN;
    const pivot = times(rows[k], 1 / diagonal[k]);
    rows = rows.map((row) => row.map((value, j) => value - row[k] * pivot[j]));
  }
}

/** Symmetric 3×3 tensors, to and from xx, yy, zz, xy, yz, zx. `shear` is 2 for a strain. */
export function tensorOf([xx, yy, zz, ...rest], shear = 1) {
  const [xy, yz, zx] = times(rest, 1 / shear);
  return [
    [xx, xy, zx],
    [xy, yy, yz],
    [zx, yz, zz],
  ];
}

/** The components of a stress or a strain along the columns of `axes`. */
export function inAxes(axes, components, shear = 1) {
  const m = product(transpose(axes), tensorOf(components, shear), axes);
  return [m[0][0], m[1][1], m[2][2], ...times([m[0][1], m[1][2], m[2][0]], shear)];
}

/** The same for xx, yy and xy, in axes turned by `angle`. */
export function inPlaneAxes(angle, [xx, yy, xy], shear = 1) {
  const turned = inAxes(rotation([0, 0, 1], angle), [xx, yy, 0, xy, 0, 0], shear);
  return [turned[0], turned[1], turned[3]];
}
