// Numbers as Fortran prints them: exact ties round to even, and an overflow is a row of stars.

/** Whether the digits after the last one kept are exactly one half of it. */
const isHalf = (dropped: string): boolean => /^50*$/.test(dropped);
const isEven = (digit: string | undefined): boolean => Number(digit) % 2 === 0;

export const fit = (text: string, width: number): string =>
  text.length > width ? '*'.repeat(width) : text.padStart(width);

/** The ES edit descriptor, without padding. A three-digit exponent loses its E. */
export function scientific(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return String(value);
  const [exact, exactPower] = Math.abs(value)
    .toExponential(decimals + 40)
    .split('e');
  const kept = exact.slice(0, decimals + 2);
  const roundsDown = isHalf(exact.slice(decimals + 2)) && isEven(kept.replace('.', '').at(-1));
  const [mantissa, power] = roundsDown
    ? [kept, exactPower]
    : Math.abs(value).toExponential(decimals).split('e');
  const digits = power.slice(1).padStart(2, '0');
  return `${value < 0 ? '-' : ''}${mantissa}${digits.length > 2 ? '' : 'E'}${power[0]}${digits}`;
}

/** The F edit descriptor, without padding. */
export function fixed(value: number, decimals: number): string {
  // From here on, toFixed gives an exponent, which would fit a field that the number does not.
  if (Number.isFinite(value) && Math.abs(value) >= 1e21)
    return `${BigInt(value)}.${'0'.repeat(decimals)}`;
  const scaled = Math.abs(value) * 10 ** decimals;
  if (scaled % 1 !== 0.5) return value.toFixed(decimals);
  const exact = value.toFixed(decimals + 40);
  return isHalf(exact.slice(-40)) && isEven(exact.at(-41))
    ? exact.slice(0, -40)
    : value.toFixed(decimals);
}

/** The E edit descriptor with one digit, such as 0.2E+02. */
export function oneDigit(value: number): string {
  if (Math.abs(value) < 1e-99) return '0.0E+00';
  const [digit, power] = Math.abs(value).toExponential(0).split('e');
  const exponent = Number(power) + 1;
  return `${value < 0 ? '-' : ''}0.${digit}E${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** A card of integers in I8 fields, or in free field where one of them would not fit. */
export function cardImage(name: string, values: readonly number[]): string {
  const fields = values.map(String);
  return fields.some((field) => field.length > 8)
    ? [name, ...fields].join(',')
    : name.padEnd(8) + fields.map((field) => field.padStart(8)).join('');
}
