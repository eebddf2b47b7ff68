// A stiffened shell of about 12 size² degrees of freedom, clamped at its base.
import { ONLY, range, real } from './cards.mjs';

/** @typedef {import('./cards.mjs').Card} Card */

const [SKIN, STIFFENER] = [1, 2];
/** Elements from one stringer or frame to the next. */
const PITCH = 8;
const HEIGHT = 3;

/** The grids of a barrel, with the one at the centre of its top. */
export const barrelGrids = (/** @type {number} */ size) => 2 * size * (size + 1) + 1;

/**
 * @param {number} size the number of elements along it; twice as many go round
 * @param {string} analysis
 * @param {{ firstGrid?: number, capped?: boolean }} [variant] the cap is an RBE2 that takes the load
 * @returns {Generator<Card>}
 */
export function* barrel(size, analysis, { firstGrid = 1, capped = true } = {}) {
  const columns = range(2 * size);
  /** @type {(row: number, column: number) => number} */
  const grid = (row, column) => firstGrid + row * columns.length + (column % columns.length);
  const outward = columns.map((column) =>
    [Math.cos, Math.sin].map((f) => f((2 * Math.PI * column) / columns.length)),
  );
  const stations = range(size).flatMap((row) => columns.map((column) => [row, column]));

  yield ['PSHELL', SKIN, ONLY, '0.004', ONLY, '', ONLY];
  yield ['PBAR', STIFFENER, ONLY, '3.0-4', '4.0-8', '2.0-8', '1.0-8'];
  // A circular section would have its modes in equal pairs.
  for (const row of range(size + 1))
    for (const [column, [x, y]] of outward.entries())
      yield ['GRID', grid(row, column), '', ...[1.1 * x, y, (HEIGHT * row) / size].map(real)];
  const top = grid(size + 1, 0);
  if (capped) yield ['GRID', top, '', '0.', '0.', `${HEIGHT}.`];

  let element = 0;
  for (const [row, column] of stations) {
    const edge = [grid(row, column), grid(row, column + 1)];
    yield ['CQUAD4', ++element, SKIN, ...edge, grid(row + 1, column + 1), grid(row + 1, column)];
  }
  for (const [row, column] of stations) {
    /** @type {(end: number, orientation: string[]) => Card} */
    const bar = (end, orientation) => [
      'CBAR',
      ++element,
      STIFFENER,
      grid(row, column),
      end,
      ...orientation,
    ];
    if (column % PITCH === 0)
      yield bar(grid(row + 1, column), [...outward[column].map(real), '0.']);
    if (row % PITCH === PITCH / 2) yield bar(grid(row, column + 1), ['0.', '0.', '1.']);
  }

  const rim = columns.map((column) => grid(size, column));
  if (capped) {
    yield ['RBE2', element + 1, top, 123456, ...rim];
    yield ['CONM2', element + 2, top, '', '50.'];
  }
  if (analysis !== 'cb') yield ['SPC1', ONLY, 123456, firstGrid, 'THRU', grid(1, 0) - 1];
  else
    for (const column of columns) if (column % 4 === 0) yield ['SUPORT', grid(0, column), 123456];
  if (capped) return yield ['FORCE', ONLY, top, '', '1000.', '1.', '0.5', '-10.'];
  if (analysis !== 'cb') yield ['SPC1', ONLY, 12, ...rim];
  for (const [column, id] of rim.entries())
    yield ['FORCE', ONLY, id, '', '100.', '0.', '0.', real(outward[column][0] / 2 - 1)];
}
