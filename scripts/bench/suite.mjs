// The cases that the project's speed is judged by, and what each must show.

export const OURS = 'mystran-native';
export const [MYSTRAN, CALCULIX, NODE, MUMPS] = ['MYSTRAN', 'CalculiX', 'node -e 0', 'bare MUMPS'];

export const FACTOR_STAGE = 'Factoring and solving';
export const ROOTS_STAGE = 'Extracting eigenvalues';

/**
 * @typedef {object} Bar
 * @property {string} name of a case
 * @property {string} peer
 * @property {number} [faster] the least of the peer's time over ours
 * @property {number} [within] the most of our time over the peer's
 * @property {number} [leaner] the least of the peer's memory over ours
 * @property {number} [gigabytes] the most of our memory
 */

/** @type {Bar[]} */
export const BARS = [
  { name: 'strip static 10', peer: NODE, within: 2.5 },
  { name: 'block modes 16', peer: CALCULIX, faster: 3.5 },
  { name: 'barrel static 290', peer: MUMPS, within: 2, gigabytes: 7 },
  { name: 'barrel static 100', peer: MYSTRAN, faster: 15, leaner: 3 },
  { name: 'block static 20', peer: MYSTRAN, faster: 30 },
  { name: 'block static 20', peer: CALCULIX, faster: 1.6 },
  { name: 'barrel modes 60', peer: MYSTRAN, faster: 7 },
  { name: 'barrel buckling 60', peer: MYSTRAN, faster: 10 },
  // Some builds of MYSTRAN 17 abort on the barrel's RBE2 in buckling.
  { name: 'tube buckling 60', peer: MYSTRAN, faster: 10 },
  { name: 'barrel cb 24', peer: MYSTRAN, faster: 100 },
];

/** Cases whose response must take less time than their modes. */
export const RESPONSES = ['barrel frequency 60', 'barrel transient 60'];

/**
 * @typedef {object} Cliff
 * @property {string} title
 * @property {[string, string]} names a small and a large case
 * @property {number} work how much more there is to read, assemble and write in the large one
 * @property {number} factoring the same for its factorisation. Nested dissection takes n^1.5
 *   operations on a surface and n^2 in a volume
 * @property {number} [bytes] that its largest file must pass
 */

/** @type {(title: string, model: string, sizes: number[], work: number, power?: number) => Cliff} */
const cliff = (title, model, [small, large], work, power = 1) => ({
  title,
  names: [`${model} ${small}`, `${model} ${large}`],
  work,
  factoring: work ** power,
});

/** Each goes from its usual size to ten times it or, where that is not sensible, from a tenth. */
export const CLIFFS = [
  cliff('RBE2 and RBE3 spiders', 'spiders static', [900, 9000], 10, 1.5),
  cliff('Grids under one RBE3', 'hub static', [5000, 50000], 10, 1.5),
  cliff('The same on a CBUSH', 'sprung static', [5000, 50000], 10, 1.5),
  cliff('Modes with a mass on it', 'hub modes', [500, 5000], 10),
  cliff('Subcases', 'subcases static', [500, 5000], 10),
  cliff('Modes in a range', 'band modes', [30, 300], 10),
  cliff('GPFORCE and corner stresses', 'recovery static', [32, 100], (100 / 32) ** 2, 1.5),
  cliff('Last grid ID', 'ids static', [9_999_999, 99_999_999], 1),
  { ...cliff('Output past 2 GB', 'output static', [75, 750], 10), bytes: 2 ** 31 },
  cliff('CTETRA10 to a million DOF', 'tetra static', [5, 10], 8, 2),
];

/** @type {Map<string, string[]>} */
export const GROUPS = new Map([
  ['bars', [...new Set(BARS.map(({ name }) => name))]],
  ['responses', RESPONSES],
  ['cliffs', CLIFFS.flatMap(({ names }) => names)],
]);

/**
 * A case of the suite runs beside the peers that have a bar on it. Any other meets all that can run it.
 * @type {(name: string, peer: string) => boolean}
 */
export function meets(name, peer) {
  if (BARS.some((bar) => bar.name === name && bar.peer === peer)) return true;
  if (peer === MUMPS) return /^(barrel|block) static/.test(name);
  return peer !== NODE && ![...GROUPS.values()].flat().includes(name);
}
