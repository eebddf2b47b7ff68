// The cards that most statics tests need. Loads, constraints and temperatures are all set 1.
import { plus, transpose } from './algebra.mjs';
import { card, deck, real } from './deck.mjs';
import { solve } from './solve.mjs';

export const reals = (...values) => values.flat(Infinity).map(real);

export const grid = (id, xyz, { cp, cd, ps } = {}) => card('GRID', id, cp, reals(xyz), cd, ps);
/** Grids numbered from 1. */
export const grids = (points, options) => points.map((xyz, i) => grid(i + 1, xyz, options));
export const fix = (components, ...ids) => card('SPC1', 1, components, ...ids);

/** A force, and a moment if there are six values. */
export const load = (id, values, { sid = 1, cid } = {}) =>
  ['FORCE', 'MOMENT']
    .slice(0, values.length / 3)
    .map((name, i) => card(name, sid, id, cid, '1.', reals(values.slice(3 * i, 3 * i + 3))));

/** Moves a grid's first components by these values. */
export const enforce = (id, values) =>
  values.map((value, i) => card('SPC', 1, id, i + 1, real(value)));

/** A CORD2 system whose axes are the columns of `axes`. */
export function system(cid, axes, { kind = 'R', origin = [0, 0, 0], rid } = {}) {
  const [x, , z] = transpose(axes);
  return card(`CORD2${kind}`, cid, rid, reals(origin, plus(origin, z), plus(origin, x)));
}

export const METAL = { e: 7e4, nu: 0.25, g: 2.8e4, rho: 2.7, alpha: 2e-5, tref: 20 };

/** Material 1. `allowables` are in tension, compression and shear. */
export function mat1({ e, nu, rho = 0, alpha = 0, tref = 0, allowables = [] } = METAL) {
  return card('MAT1', 1, real(e), '', reals(nu, rho, alpha, tref, 0, allowables));
}

/** Hooke's law in plane stress. */
export const planeStress = ({ e, nu }) =>
  [
    [1, nu, 0],
    [nu, 1, 0],
    [0, 0, (1 - nu) / 2],
  ].map((row) => row.map((term) => (term * e) / (1 - nu * nu)));

export const upperTriangle = (matrix) => matrix.flatMap((row, i) => row.slice(i));

const SELECTIONS = {
  SPC: /^SPC(1|ADD)?,1,/m,
  MPC: /^MPC(ADD)?,1,/m,
  LOAD: /^(FORCE|MOMENT|GRAV|[SP]?LOAD[24]?),1,/m,
  TEMP: /^TEMP(D|P1|RB)?,1,/m,
};

/** A deck that selects set 1 of each kind that it has, ahead of `control`. */
export function staticsDeck(bulk, control = []) {
  const text = bulk.flat(Infinity).join('\n');
  const kinds = Object.keys(SELECTIONS).filter((kind) => SELECTIONS[kind].test(text));
  return deck([kinds.map((kind) => `${kind} = 1`), control], text);
}

export const statics = (...bulk) => solve(staticsDeck(bulk));

/** One subcase for each list of loads, which are given their set ID. */
export const eachLoad = (loads, ...bulk) =>
  solve(
    staticsDeck(
      [bulk, loads.map((cards, i) => cards(11 + i))],
      loads.map((_, i) => [`SUBCASE ${i + 1}`, `LOAD = ${11 + i}`]),
    ),
  ).cases;

/** The named columns of a result row. */
export const pick = (row, names) => names.split(' ').map((name) => row[name]);
