// What the beam tests share. Members lie along the x axis of system 1, which is askew.
import { ASKEW, range, total } from '../support/algebra.mjs';
import { grids, mat1, reals, system } from '../support/cards.mjs';
import { card } from '../support/deck.mjs';

export const [LENGTH, A, I1, I2, J] = [4, 0.6, 0.05, 0.02, 0.03];
export const POINTS = [0.5, 0.3, -0.4, 0.3, -0.4, -0.2, 0.5, -0.2];
export const FORCES = 'moment1 moment2 shear1 shear2 axial torque';

/** `count` elements of property 1 in a row, with `rest` as their fields from PA on. */
export const members = (name, count = 1, ...rest) => [
  grids(
    range(count + 1).map((i) => [(LENGTH * i) / count, 0, 0]),
    { cp: 1, cd: 1 },
  ),
  system(1, ASKEW),
  mat1(),
  range(count, 1).map((id) =>
    card(name, id, 1, id, id + 1, /TUBE|ROD/.test(name) ? [] : [...reals(1, 1, 0), ''], ...rest),
  ),
];

const line = (values) =>
  range(8).map((i) => (typeof values[i] === 'number' ? reals(values[i])[0] : values[i]));

/** Each of `stations` is the line SO, X/XB, A, I1, I2, I12, J and NSM. */
export function pbeam({
  atA = [A, I1, I2, 0, J],
  stations = [],
  k = [0, 0],
  nsi,
  m = [],
  n = [],
} = {}) {
  const offsets = range(4)
    .map((i) => m[i])
    .concat(n);
  const lines = [['1', '1', ...atA], POINTS, ...stations, [...k, '', '', nsi], offsets];
  return card('PBEAM', ...lines.map(line));
}

export const pbar = ([k1, k2] = [0, 0]) =>
  card('PBAR', 1, 1, reals(A, I1, I2, J), '', '', reals(POINTS, k1, k2));

export const pbeaml = (type, ...fields) =>
  card(
    'PBEAML',
    1,
    1,
    '',
    type,
    ['', '', '', ''],
    fields.flat().map((field) => line([field])[0]),
  );

/** Simpson's rule over the length, of a function of s from 0 to 1. */
export function integral(f, steps = 4000) {
  const weight = (i) => (i % steps === 0 ? 1 : 2 + 2 * (i % 2));
  return (total(range(steps + 1).map((i) => weight(i) * f(i / steps))) * LENGTH) / (3 * steps);
}

export const mix = (a, b, s) => a + (b - a) * s;
