// What the tests of solids share.
import { pick } from '../support/cards.mjs';
import { EVERY_SOLID } from '../support/mesh.mjs';

export const tensorIn = (row) => pick(row, 'xx yy zz xy yz zx');
export const isRoot = ({ u }) => u === 0;
export const isTip = ({ u }) => u === 1;
export const cornersOf = (cell) => cell.filter(({ isMidside }) => !isMidside);

/** One kind for each formulation: the defaults, and the options that change anything. */
export const DISTINCT_SOLIDS = EVERY_SOLID.filter(({ name }) =>
  /^\w+$|^(PENTA6|HEXA8) (3|2 FULL)|^(PENTA15|HEXA20) . FULL|^PYRAM5 3 FULL/.test(name),
);

/** A frustum 3 high, on a square of side 4 and under one of side 2, that leans toward x. */
export const frustum = (u, v, w) => [(4 - 2 * w) * (u - 0.5) + w, (4 - 2 * w) * (v - 0.5), 3 * w];
export const FRUSTUM = { volume: 28, centre: [11 / 28, 0, 33 / 28] };
