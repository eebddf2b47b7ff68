// m a + b v + k u = p, stepped exactly for a load that is straight over the step.

type Square = readonly number[];

const times = (a: Square, b: Square): Square =>
  a.map((_, p) => {
    const [i, j] = [p - (p % 4), p % 4];
    return a[i] * b[j] + a[i + 1] * b[4 + j] + a[i + 2] * b[8 + j] + a[i + 3] * b[12 + j];
  });

/** exp(A) for a 4×4 matrix whose eigenvalues are no larger than `radius`. */
function exponential(a: Square, radius: number): Square {
  const halvings = Math.min(Math.max(0, Math.ceil(Math.log2(radius)) + 1), 200);
  let sum: Square = a.map(() => 0);
  for (let n = 18; n > 0; n--)
    sum = times(a, sum).map((term, p) => term / (n * 2 ** halvings) + Number(p % 5 === 0));
  for (let n = 0; n < halvings; n++) sum = times(sum, sum);
  return sum;
}

/**
 * The next u, and then the next v, as multiples of u, v, p and the next p. One matrix exponential
 * serves rigid, light, critical and heavy damping alike, without the cancellation of their formulas.
 */
export function stepCoefficients(m: number, b: number, k: number, h: number): number[] {
  if (m === 0) {
    const rate = b === 0 ? Infinity : (k * h) / b;
    const [decay, mean] = [Math.exp(-rate), -Math.expm1(-rate) / rate];
    const next = [decay, 0, (mean - decay) / k, (1 - mean) / k];
    return [...next, ...next.map((term, i) => (term - Number(i === 0)) / h)];
  }
  // The state is u, h v, h² p / m and the change of that over the step.
  const [spring, damper] = [(k * h * h) / m, (b * h) / m];
  const e = exponential(
    [0, 1, 0, 0, -spring, -damper, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0],
    Math.sqrt(Math.abs(spring)) + Math.abs(damper),
  );
  const load = (h * h) / m;
  const row = (i: number): number[] => [
    e[i],
    e[i + 1] * h,
    (e[i + 2] - e[i + 3]) * load,
    e[i + 3] * load,
  ];
  return [...row(0), ...row(4).map((term) => term / h)];
}
