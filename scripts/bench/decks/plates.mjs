// Flat plates of CQUAD4, bare or under rigid elements.
import { ALUMINIUM, ONLY, range, real } from './cards.mjs';

/** @typedef {import('./cards.mjs').Card} Card */

const THICKNESS = 0.002;
const STEP = 0.02;

/** @type {(columns: number) => (row: number, column: number) => number} */
const numbering = (columns) => (row, column) => 1 + column + row * (columns + 1);

/**
 * @param {number} rows of elements
 * @param {number} columns
 * @returns {Generator<Card>}
 */
function* sheet(rows, columns) {
  const grid = numbering(columns);
  yield ['PSHELL', ONLY, ONLY, real(THICKNESS), ONLY, '', ONLY];
  for (const row of range(rows + 1))
    for (const column of range(columns + 1)) {
      const here = grid(row, column);
      yield ['GRID', here, '', real(STEP * column), real(STEP * row), '0.', '', 6];
      if (row === rows || column === columns) continue;
      const above = grid(row + 1, column);
      yield ['CQUAD4', here, ONLY, here, here + 1, above + 1, above];
    }
}

/** @type {(rows: number, columns: number, components: number) => Card} */
function heldEdges(rows, columns, components) {
  const grid = numbering(columns);
  const ends = range(columns + 1).flatMap((column) => [grid(0, column), grid(rows, column)]);
  const sides = range(rows - 1).flatMap((row) => [grid(row + 1, 0), grid(row + 1, columns)]);
  return ['SPC1', ONLY, components, ...ends, ...sides];
}

/**
 * A grid above the plate, with a mass and a load.
 * @param {number} id
 * @param {number} row
 * @param {number} column
 * @returns {Card[]}
 */
const fitting = (id, row, column) => [
  ['GRID', id, '', real(STEP * column), real(STEP * row), real(STEP)],
  ['CONM2', 2 * id, id, '', '0.05'],
  ['FORCE', ONLY, id, '', '1.', '0.2', '0.1', '-1.'],
];

/**
 * A cantilever of one row of elements.
 * @param {number} elements
 * @returns {Generator<Card>}
 */
export function* strip(elements) {
  yield* sheet(elements, 1);
  yield ['SPC1', ONLY, 12345, 1, 2];
  yield ['FORCE', ONLY, 2 * elements + 1, '', '1.', '0.', '0.', '1.'];
}

/**
 * A clamped plate with RBE2 and RBE3 spiders in turn, each with nine feet.
 * @param {number} count
 * @returns {Generator<Card>}
 */
export function* spiders(count) {
  const across = Math.ceil(Math.sqrt(count));
  const side = 3 * across + 1;
  const grid = numbering(side);
  yield* sheet(side, side);
  yield heldEdges(side, side, 12345);
  for (const index of range(count)) {
    const [row, column] = [2 + 3 * Math.floor(index / across), 2 + 3 * (index % across)];
    const id = grid(side, side) + 1 + index;
    const feet = [-1, 0, 1].flatMap((up) => [-1, 0, 1].map((on) => grid(row + up, column + on)));
    yield* fitting(id, row, column);
    yield index % 2 === 0
      ? ['RBE2', 2 * id + 1, id, 12345, ...feet]
      : ['RBE3', 2 * id + 1, '', id, 123456, '1.', 123, ...feet];
  }
}

/**
 * A clamped plate with one RBE3 over most of it.
 * @param {number} count the RBE3's grids
 * @param {boolean} isSprung whether a CBUSH ties its reference grid to the ground
 * @returns {Generator<Card>}
 */
export function* hub(count, isSprung) {
  const across = Math.ceil(Math.sqrt(count));
  const side = across + 1;
  const grid = numbering(side);
  const id = grid(side, side) + 1;
  const feet = range(count).map((foot) => grid(1 + Math.floor(foot / across), 1 + (foot % across)));
  yield* sheet(side, side);
  yield heldEdges(side, side, 12345);
  yield* fitting(id, side / 2, side / 2);
  yield ['RBE3', 2 * id + 1, '', id, 123456, '1.', 123, ...feet];
  if (!isSprung) return;
  yield ['PBUSH', ONLY + 1, 'K', ...Array(6).fill('1.+3')];
  yield ['CBUSH', 2 * id + 2, ONLY + 1, id, '', '', '', '', 0];
}

/**
 * A simply supported plate of 44,000 degrees of freedom, and a range that thin-plate theory says
 * has this many of its modes.
 * @param {number} modes
 * @returns {import('./cards.mjs').Model}
 */
export function band(modes) {
  const [rows, columns] = [101, 71];
  const { modulus, poisson, density } = ALUMINIUM;
  const speed = THICKNESS * Math.sqrt(modulus / (12 * (1 - poisson ** 2) * density));
  /** @type {(elements: number) => number[]} */
  const waves = (elements) => range(elements).map((half) => ((half + 1) / (elements * STEP)) ** 2);
  const frequencies = waves(rows)
    .flatMap((along) => waves(columns).map((across) => (Math.PI / 2) * speed * (along + across)))
    .sort((a, b) => a - b);
  const top = frequencies[Math.min(modes, frequencies.length - 1)];
  return {
    bulk: [...sheet(rows, columns), heldEdges(rows, columns, 123)],
    method: ['EIGRL', ONLY, '0.', real(top)],
  };
}
