// What the benchmark's models are written with.

/** @typedef {(string | number)[]} Card A name and its fields. A number is an integer field. */

/**
 * @typedef {object} Model
 * @property {Iterable<Card>} bulk
 * @property {string[]} [requests] case control, in place of that of the analysis
 * @property {Card} [method] in place of the EIGRL of the analysis
 */

/** The ID of the one material, constraint set, load and method of a deck. */
export const ONLY = 1;
export const ALUMINIUM = { modulus: 7e10, poisson: 0.33, density: 2700 };

/** @type {(count: number) => number[]} */
export const range = (count) => Array.from({ length: count }, (_, index) => index);

/** A real of a moderate size, cut to the eight columns of a field. */
export const real = (/** @type {number} */ value) => value.toFixed(7).substring(0, 8);

/**
 * @param {Card} card
 * @returns {string} in small field
 */
export function spell([name, ...fields]) {
  const rows = range(Math.ceil(fields.length / 8)).map((row) =>
    [row === 0 ? name : '+', ...fields.slice(8 * row, 8 * row + 8)]
      .map((field) => String(field).padEnd(8))
      .join(''),
  );
  return rows.join('+\n').trimEnd();
}
