// Square aluminium sheets 1 mm thick, in mm and tonnes, and fasteners between two of them.
import { range } from '../support/algebra.mjs';
import { grid, reals } from '../support/cards.mjs';
import { card, real } from '../support/deck.mjs';

export const gridAt = (i, j, layer = 0) => 10000 * layer + 100 * i + j + 1;
const places = (count) => range(count).flatMap((i) => range(count).map((j) => [i, j]));
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
const cornersOf = (i, j, layer) => CORNERS.map(([a, b]) => gridAt(i + a, j + b, layer));

export const ALUMINIUM = ['MAT1,1,7.+4,,.3,2.7-9', 'PSHELL,1,1,1.,1,,1'];

export const sheet = (n, side, layer = 0) => [
  places(n + 1).map(([i, j]) => grid(gridAt(i, j, layer), [(i * side) / n, (j * side) / n, layer])),
  places(n).map(([i, j]) => card('CQUAD4', gridAt(i, j, layer), 1, cornersOf(i, j, layer))),
];

/**
 * A bushing of stiffness `k` joins the sheets at each grid, or without one a rigid element. With a
 * `pitch` it joins the centres of every so many elements instead, through RBE3s.
 */
export function fastened({ n, k, ge = 0, pitch }) {
  const join = (id, a, b) =>
    k ? card('CBUSH', id, 9, a, b, '', '', '', 0) : card('RBE2', id, a, 123456, b);
  const atGrid = ([i, j]) => join(gridAt(i, j, 2), gridAt(i, j), gridAt(i, j, 1));
  const atCentre = ([i, j]) => [
    [0, 1].map((layer) => {
      const id = gridAt(i, j, 3 + layer);
      return [
        grid(id, [((i + 0.5) * 1e3) / n, ((j + 0.5) * 1e3) / n, layer]),
        card('RBE3', id, '', id, 123456, '1.', 123, cornersOf(i, j, layer)),
      ];
    }),
    join(gridAt(i, j, 2), gridAt(i, j, 3), gridAt(i, j, 4)),
  ];
  return [
    [ALUMINIUM, sheet(n, 1e3), sheet(n, 1e3, 1)],
    k ? card('PBUSH', 9, 'K', reals(Array(6).fill(k)), '', 'GE', real(ge)) : [],
    pitch
      ? places(n)
          .filter((place) => place.every((i) => i % pitch === 0))
          .map(atCentre)
      : places(n + 1).map(atGrid),
  ];
}

/** Along one edge of the first sheet. */
export const clamp = (n) => range(n + 1).map((j) => card('SPC1', 1, 123456, gridAt(0, j)));
