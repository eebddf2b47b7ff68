// Decks for eigenvalue tests. The method is set 1.
import { range } from './algebra.mjs';
import { grid, reals, staticsDeck } from './cards.mjs';
import { card, real } from './deck.mjs';
import { near } from './near.mjs';
import { solve } from './solve.mjs';

const withSolution = (sol, text) => text.replace('SOL 1', `SOL ${sol}`);

export const lanczos = (count, low, high) =>
  card('EIGRL', 1, ...[low, high].map((bound) => (bound === undefined ? '' : real(bound))), count);

export const modesDeck = (bulk, control = []) =>
  withSolution(3, staticsDeck(bulk, ['METHOD = 1', control]));
export const bucklingDeck = (bulk, control = []) =>
  withSolution(5, staticsDeck(bulk, [control, 'SUBCASE 1', 'SUBCASE 2', 'METHOD = 1']));

export const modes = (...bulk) => solve(modesDeck(bulk));
export const buckling = (...bulk) => solve(bucklingDeck(bulk));

/** Each root to a tolerance of its own size. */
export const nearEach = (t, found, expected, tolerance, message) =>
  near(
    t,
    found.map((value, i) => value / expected[i]),
    expected.map(() => 1),
    tolerance,
    message,
  );

/** The power of the element size with which an error falls, from a mesh to one twice as fine. */
export const orderOf = (errorAt, count) => Math.log2(Math.abs(errorAt(count) / errorAt(2 * count)));

export const BEAM = { length: 10, area: 0.3, i1: 0.02, i2: 0.5, j: 0.4 };

/** Grids 1 to count + 1 along x. `fieldsOf` gives a bar's fields from the pin flags on. */
export function beam(count, { length, area, i1, i2, j } = BEAM, fieldsOf = () => []) {
  return [
    range(count + 1).map((i) => grid(i + 1, [(length * i) / count, 0, 0])),
    range(count, 1).map((i) =>
      card('CBAR', i, 1, i, i + 1, '0.,1.,0.'.split(','), '', fieldsOf(i)),
    ),
    card('PBAR', 1, 1, reals(area, i1, i2, j)),
  ];
}

/** Equal masses in a row of equal springs, on scalar points from `first`. One end may be tied. */
export function chain(count, { k = 1, m = 1, tied = true, first = 1 } = {}) {
  const ids = range(count, first);
  return [
    card('SPOINT', first, 'THRU', first + count - 1),
    ids.map((id) => card('CMASS4', id, real(m), id)),
    ids
      .slice(tied ? 0 : 1)
      .map((id) => card('CELAS4', id, real(k), id, id === first ? '' : id - 1)),
  ];
}

export const chainRoots = (count, { k = 1, m = 1, tied = true } = {}) =>
  range(count).map(
    (i) =>
      ((4 * k) / m) *
      Math.sin((Math.PI / 2) * (tied ? (2 * i + 1) / (2 * count + 1) : i / count)) ** 2,
  );
