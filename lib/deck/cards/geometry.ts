import { card } from '../card.js';
import {
  components,
  group,
  id,
  idOrZero,
  optional,
  positive,
  repeated,
  someIdRanges,
  unused,
  vector,
} from '../fields.js';

// Blank is not zero in these three: it takes the value on GRDSET.
const cp = optional(idOrZero);
const cd = optional(idOrZero);
const ps = optional(components);

export const GRID = card('GRID', 'grid', { id, cp, x: vector, cd, ps, seid: unused() });
export const GRDSET = card('GRDSET', undefined, {
  id: unused(),
  cp,
  x: unused(3),
  cd,
  ps,
  seid: unused(),
});
export const SPOINT = card('SPOINT', 'grid', { ids: someIdRanges });
export const SEQGP = card('SEQGP', undefined, { pairs: repeated(group({ g: id, seq: positive })) });

const byGrids = { systems: repeated(group({ cid: id, g1: id, g2: id, g3: id })) };
export const CORD1R = card('CORD1R', 'system', byGrids);
export const CORD1C = card('CORD1C', 'system', byGrids);
export const CORD1S = card('CORD1S', 'system', byGrids);

/** The origin, a point on the z axis and a point in the x-z plane, all in system RID. */
const byPoints = { cid: id, rid: idOrZero, a: vector, b: vector, c: vector };
export const CORD2R = card('CORD2R', 'system', byPoints);
export const CORD2C = card('CORD2C', 'system', byPoints);
export const CORD2S = card('CORD2S', 'system', byPoints);
