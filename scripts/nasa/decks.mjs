// What each deck is held to. docs/verification/nasa.md explains every allowance.

/** NASA computed its results in single precision. */
export const USUAL = 1e-4;

/**
 * @typedef {object} Case
 * @property {string} deck
 * @property {[RegExp, string]} [change]  Made to a copy of the deck, to show the cause of a difference.
 * @property {Record<string, number>} [allowed]  The tables that may differ by more than usual.
 * @property {(table: string, row: string) => boolean} [lacks]  NASA's rows that we do not print.
 */

/** @type {NonNullable<Case['lacks']>} */
const extraStep = (_, row) => row.endsWith(' at 1.014999');
/** @param {number} count @returns {NonNullable<Case['lacks']>} */
const rootsAfter = (count) => (table, row) => table === 'eigenvalues' && Number(row) > count;

/** @type {Case[]} */
export const CASES = [
  {
    deck: 'd02011a',
    allowed: { 'bar forces of subcase 1': 2e-4, 'bar stresses of subcase 1': 2e-4 },
  },
  {
    deck: 'd04011a',
    allowed: {
      'bar forces of subcase 1': 0.03,
      'bar stresses of subcase 1': 0.03,
      'displacements of subcase 2': 0.012,
      'SPC forces of subcase 2': 0.0012,
      'bar forces of subcase 2': 0.12,
      'bar stresses of subcase 2': 0.0012,
    },
  },
  { deck: 'd07011a' },
  {
    deck: 'd09011a',
    lacks: extraStep,
    allowed: { 'solution velocities': 0.01, displacements: 0.003, loads: 0.51 },
  },
  { deck: 'd09011a', lacks: extraStep, change: [/(?<=^DELAY.*)1\.0 {5}/gm, '1.000001'] },
  { deck: 'd09021a' },
  { deck: 'd11021a', lacks: rootsAfter(20) },
  { deck: 'd12011a', lacks: rootsAfter(5), allowed: { displacements: 7e-4, 'bar stresses': 0.01 } },
  { deck: 'd12011a', change: [/(?<=^EIGR.*)1500\./m, '3000.'], allowed: { 'bar stresses': 2e-3 } },
  { deck: 'd13011a', allowed: { 'bar forces of modes': 2e-3 } },
];
