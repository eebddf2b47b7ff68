import { card } from '../card.js';
import {
  id,
  ignored,
  notNegative,
  optional,
  positive,
  real,
  realOrZero,
  several,
} from '../fields.js';

const rho = realOrZero;
const tref = realOrZero;
const ge = realOrZero;
/** Allowable stresses in tension, compression and shear. */
const allowables = { st: realOrZero, sc: realOrZero, ss: realOrZero, mcsid: ignored };

export const MAT1 = card('MAT1', 'material', {
  mid: id,
  e: optional(notNegative),
  g: optional(notNegative),
  nu: optional(real()),
  rho,
  a: realOrZero,
  tref,
  ge,
  ...allowables,
});

export const MAT2 = card('MAT2', 'material', {
  mid: id,
  g: several(6, realOrZero), // the upper triangle, by rows
  rho,
  a: several(3, realOrZero),
  tref,
  ge,
  ...allowables,
});

export const MAT8 = card('MAT8', 'material', {
  mid: id,
  e1: positive,
  e2: positive,
  nu12: realOrZero,
  g12: notNegative,
  g1z: notNegative,
  g2z: notNegative,
  rho,
  a: several(2, realOrZero),
  tref,
  xt: realOrZero,
  xc: realOrZero,
  yt: realOrZero,
  yc: realOrZero,
  s: realOrZero,
  ge,
  f12: optional(real()),
  strn: realOrZero, // not zero: the allowables are strains
});

export const MAT9 = card('MAT9', 'material', {
  mid: id,
  g: several(21, realOrZero), // the upper triangle, by rows
  rho,
  a: several(6, realOrZero),
  tref,
  ge,
});
