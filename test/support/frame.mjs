// A small three-dimensional frame of bars, with no symmetry, for tests that need any structure.
import { aboutOrigin, plus } from './algebra.mjs';
import { grid, mat1, reals } from './cards.mjs';
import { card } from './deck.mjs';

export const JOINTS = [
  [0.5, 1, 0.2],
  [3, 0.4, 0.6],
  [3.5, 3, 1],
  [0.8, 2.5, 2],
  [2, 1.5, 4],
  [4, 4, 3],
];
export const IDS = JOINTS.map((_, i) => i + 1);
export const LOAD = [3, -2, 5, 1, 4, -6];
export const BAR_PROPERTY = [card('PBAR', 1, 1, reals(0.3, 0.02, 0.05, 0.04)), mat1()];

const MEMBERS = [
  [1, 2],
  [2, 3],
  [3, 4],
  [4, 1],
  [2, 5],
  [4, 5],
  [5, 6],
  [3, 6],
];

/** Grid 99 orients the bars, so that they do not depend on `cd`, the displacement system. */
export const frame = (cd) => [
  JOINTS.map((xyz, i) => grid(i + 1, xyz, { cd })),
  grid(99, [20, -30, 50], { ps: 123456 }),
  MEMBERS.map((ends, i) => card('CBAR', i + 1, 1, ends, 99)),
  BAR_PROPERTY,
];

export const motionsOf = ({ u }) => IDS.flatMap(u);

/** The sum about the origin of a load at each joint. */
export const resultantOf = (loadAt) =>
  plus(...IDS.map((id) => aboutOrigin(loadAt(id), JOINTS[id - 1])));
