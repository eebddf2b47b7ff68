import { card } from '../card.js';
import {
  group,
  id,
  idOrZero,
  idRanges,
  ignored,
  optional,
  real,
  realOrZero,
  repeated,
  several,
  someIdRanges,
  unused,
  vector,
  word,
  type Field,
} from '../fields.js';

const atGrid = { sid: id, g: id, cid: idOrZero, f: realOrZero, n: vector };
export const FORCE = card('FORCE', 'load', atGrid);
export const MOMENT = card('MOMENT', 'load', atGrid);
export const SLOAD = card('SLOAD', 'load', {
  sid: id,
  points: repeated(group({ s: id, f: realOrZero })),
});

export const GRAV = card('GRAV', 'load', {
  sid: id,
  cid: idOrZero,
  a: realOrZero,
  n: vector,
  mb: ignored,
});

/** V and A are in revolutions per unit time, and per unit time squared. */
export const RFORCE = card('RFORCE', 'load', {
  sid: id,
  g: idOrZero,
  cid: idOrZero,
  v: realOrZero,
  n: vector,
  method: ignored,
  a: realOrZero,
});

/** Without THRU before it, Nastran takes it for a grid on the face of a solid. */
const endOfRange: Field<number | undefined> = {
  width: 1,
  read(cursor) {
    if (cursor.peek(-1) !== '') return optional(id).read(cursor);
    if (cursor.take() !== '') cursor.expected('a blank, as field 8 is not THRU');
    return undefined;
  },
};

export const PLOAD2 = card('PLOAD2', 'load', { sid: id, p: realOrZero, eid: someIdRanges });
export const PLOAD4 = card('PLOAD4', 'load', {
  sid: id,
  eid: id,
  p1: realOrZero,
  p: several(3, optional(real())), // at the other corners; blank is P1
  thru: optional(word(['THRU'])),
  eid2: endOfRange,
  direction: unused(4),
  sorl: word(['SURF'], 'SURF'),
  ldir: word(['NORM'], 'NORM'),
});

export const LOAD = card('LOAD', 'load', {
  sid: id,
  s: real(),
  members: repeated(group({ si: real(), li: id })),
});

export const TEMP = card('TEMP', 'temperature', {
  sid: id,
  points: repeated(group({ g: id, t: realOrZero })),
});
export const TEMPD = card('TEMPD', 'temperature', {
  sets: repeated(group({ sid: id, t: realOrZero })),
});
export const TEMPP1 = card('TEMPP1', 'temperature', {
  sid: id,
  eid1: id,
  tbar: realOrZero,
  tprime: realOrZero,
  spare: unused(4),
  eid: idRanges,
});
export const TEMPRB = card('TEMPRB', 'temperature', {
  sid: id,
  eid1: id,
  t: several(2, realOrZero), // at ends A and B
  tp: several(4, realOrZero), // along y at A and B, then along z at A and B
  eid: idRanges,
});
