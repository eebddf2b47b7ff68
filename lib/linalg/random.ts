/** Values in [-1, 1) that are the same on every run and machine (xorshift32). */
export function seededValues(count: number, seed = 1): Float64Array {
  const values = new Float64Array(count);
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  for (let i = 0; i < count; i++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    values[i] = state / 2 ** 31;
  }
  return values;
}
