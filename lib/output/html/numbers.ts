/** To a few significant digits, with an exponent only where it is shorter to read. */
export function shortNumber(value: number, digits = 4): string {
  if (Number.isNaN(value)) return '–';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size === 0) return '0';
  if (size < 1e-3 || size >= 1e6) return rounded.toExponential(digits - 1).replace('e+', 'e');
  return size >= 10 ** digits ? String(rounded) : rounded.toPrecision(digits);
}

/** With zero for what is only round-off beside `size`, which is by default the largest of them. */
export function withoutRoundOff(
  values: readonly number[],
  size = Math.max(...values.map(Math.abs)),
): number[] {
  return values.map((value) => (Math.abs(value) < 1e-9 * size ? 0 : value));
}

export const shortNumbers = (values: readonly number[], size: number): string[] =>
  withoutRoundOff(values, size).map((value) => shortNumber(value));

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
