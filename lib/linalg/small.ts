// Element-sized matrices in plain arrays, stored by rows. Most functions allocate nothing.

type Numbers = ArrayLike<number>;

/** y = A x, where A has y.length rows. */
export function multiplyInto(y: Float64Array, a: Numbers, x: Numbers, columns = x.length): void {
  for (let i = 0; i < y.length; i++) {
    let sum = 0;
    for (let j = 0; j < columns; j++) sum += a[i * columns + j] * x[j];
    y[i] = sum;
  }
}

/** y += weight · Aᵀ x, where A has y.length columns. */
export function addTransposed(y: Float64Array, a: Numbers, x: Numbers, weight = 1): void {
  const n = y.length;
  for (let i = 0; i < x.length; i++) {
    const factor = weight * x[i];
    if (factor !== 0) for (let j = 0; j < n; j++) y[j] += factor * a[i * n + j];
  }
}

const column = new Float64Array(64);

/** K += weight · Bᵀ D B, in the upper triangle only. D is m×m, B is m×n and K is n×n. */
export function addUpperBtDB(
  k: Float64Array,
  b: Float64Array,
  d: Float64Array,
  m: number,
  n: number,
  weight: number,
): void {
  if (m === 2) return addUpperOfTwo(k, b, d, n, weight);
  if (m === 3) return addUpperOfThree(k, b, d, n, weight);
  for (let i = 0; i < n; i++) {
    for (let r = 0; r < m; r++) column[r] = 0;
    for (let s = 0; s < m; s++) {
      const term = weight * b[s * n + i];
      if (term !== 0) for (let r = 0; r < m; r++) column[r] += term * d[s * m + r];
    }
    for (let r = 0; r < m; r++) {
      const factor = column[r];
      if (factor !== 0)
        for (let j = i, p = i * n + i, q = r * n + i; j < n; j++) k[p++] += factor * b[q++];
    }
  }
}

// Shells spend most of their time in these two, which keep a column of D B in registers.
function addUpperOfTwo(
  k: Float64Array,
  b: Float64Array,
  d: Float64Array,
  n: number,
  weight: number,
): void {
  for (let i = 0; i < n; i++) {
    const x = weight * b[i],
      y = weight * b[n + i];
    const first = x * d[0] + y * d[2],
      second = x * d[1] + y * d[3];
    for (let j = i, p = i * n + i; j < n; j++, p++) k[p] = k[p] + first * b[j] + second * b[n + j];
  }
}

function addUpperOfThree(
  k: Float64Array,
  b: Float64Array,
  d: Float64Array,
  n: number,
  weight: number,
): void {
  for (let i = 0; i < n; i++) {
    const x = weight * b[i],
      y = weight * b[n + i],
      z = weight * b[2 * n + i];
    if (x === 0 && y === 0 && z === 0) continue;
    const first = x * d[0] + y * d[3] + z * d[6],
      second = x * d[1] + y * d[4] + z * d[7],
      third = x * d[2] + y * d[5] + z * d[8];
    for (let j = i, p = i * n + i; j < n; j++, p++)
      k[p] = k[p] + first * b[j] + second * b[n + j] + third * b[2 * n + j];
  }
}

export function mirrorUpper(k: Float64Array, n: number): void {
  for (let i = 1; i < n; i++) for (let j = 0; j < i; j++) k[i * n + j] = k[j * n + i];
}

/** K = Bᵀ D B */
export function setBtDB(
  k: Float64Array,
  b: Float64Array,
  d: Float64Array,
  m: number,
  n: number,
): void {
  k.fill(0);
  addUpperBtDB(k, b, d, m, n, 1);
  mirrorUpper(k, n);
}

/** Of a symmetric 2×2 matrix, as a new one. That of a singular matrix is zero. */
export function inverseOfTwo([a, b, , c]: Float64Array): Float64Array {
  const determinant = a * c - b * b;
  return Float64Array.of(c, -b, -b, a).map((term) =>
    determinant > 1e-12 * a * c ? term / determinant : 0,
  );
}

/** The whole of a symmetric matrix from its upper triangle, given by rows. */
export function fromUpper(upper: Numbers, n: number): Float64Array {
  const full = new Float64Array(n * n);
  for (let i = 0, p = 0; i < n; i++) for (let j = i; j < n; j++) full[i * n + j] = upper[p++];
  mirrorUpper(full, n);
  return full;
}

/** Eigenvalues in ascending order, and unit eigenvectors as rows, by Jacobi rotations. */
export function symmetricEigen(
  matrix: Numbers,
  n: number,
): { values: number[]; vectors: number[][] } {
  const a = Float64Array.from(matrix);
  const v = new Float64Array(n * n);
  for (let i = 0; i < n; i++) v[i * n + i] = 1;
  const turn = (m: Float64Array, p: number, q: number, c: number, s: number): void => {
    const x = m[p];
    m[p] = c * x - s * m[q];
    m[q] = s * x + c * m[q];
  };
  for (let sweep = 0, turned = true; turned && sweep < 50; sweep++) {
    turned = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        const off = a[p * n + q];
        if (!(Math.abs(off) > 1e-17 * (Math.abs(a[p * n + p]) + Math.abs(a[q * n + q])))) continue;
        turned = true;
        const cot = (a[q * n + q] - a[p * n + p]) / (2 * off);
        const tan = (cot < 0 ? -1 : 1) / (Math.abs(cot) + Math.hypot(cot, 1));
        const c = 1 / Math.hypot(tan, 1);
        for (let k = 0; k < n; k++) turn(a, k * n + p, k * n + q, c, tan * c);
        for (let k = 0; k < n; k++) turn(a, p * n + k, q * n + k, c, tan * c);
        for (let k = 0; k < n; k++) turn(v, p * n + k, q * n + k, c, tan * c);
        a[p * n + q] = a[q * n + p] = 0;
      }
    }
  }
  const order = Array.from({ length: n }, (_, i) => i).sort((i, j) => a[i * n + i] - a[j * n + j]);
  return {
    values: order.map((i) => a[i * n + i]),
    vectors: order.map((i) => [...v.subarray(i * n, i * n + n)]),
  };
}

/**
 * Makes `count` functions, sampled at `samples` points, orthonormal under the weights, in place.
 * Each keeps `stride` values: those past the samples are carried along. A function that depends
 * on the earlier ones becomes zero. This is a least-squares fit, ready to be applied.
 */
export function orthonormalise(
  functions: Float64Array,
  count: number,
  stride: number,
  weight: Numbers,
): void {
  const inner = (f: number, g: number): number => {
    let sum = 0;
    for (let p = 0; p < weight.length; p++)
      sum += weight[p] * functions[f * stride + p] * functions[g * stride + p];
    return sum;
  };
  for (let f = 0; f < count; f++) {
    const before = inner(f, f);
    for (let g = 0; g < f; g++) {
      const overlap = inner(f, g);
      for (let p = 0; p < stride; p++)
        functions[f * stride + p] -= overlap * functions[g * stride + p];
    }
    const after = inner(f, f);
    const factor = after > 1e-16 * before ? 1 / Math.sqrt(after) : 0;
    for (let p = 0; p < stride; p++) functions[f * stride + p] *= factor;
  }
}
