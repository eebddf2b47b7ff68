/**
 * Asserts that numbers, or lists of them, agree to `tolerance` of the largest expected magnitude.
 * Against nothing but zeros the tolerance is absolute.
 */
export function near(t, found, expected, tolerance, message) {
  const [have, want] = [found, expected].map((values) =>
    typeof values === 'number' ? [values] : [...values].flat(Infinity),
  );
  const size = want.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  const agree =
    want.length > 0 &&
    have.length === want.length &&
    want.every((value, i) => Math.abs(have[i] - value) <= tolerance * size);
  return t.ok(agree, message, agree ? {} : { found: have, wanted: want });
}
