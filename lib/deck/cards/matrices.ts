// Elements that are given as matrices.
import { card } from '../card.js';
import {
  components,
  group,
  id,
  idOrZero,
  idRanges,
  integer,
  optional,
  remainder,
  several,
  text,
  unused,
} from '../fields.js';
import { parseInteger } from '../numbers.js';

const count = integer({ blank: 0, min: 0 });

export const CUSERIN = card('CUSERIN', 'element', {
  eid: id,
  pid: optional(id),
  ng: count,
  ns: count,
  cid0: idOrZero,
  spare: unused(3),
  points: remainder((cursor) => {
    const given = Math.min(parseInteger(cursor.entry.fields[2]) ?? 0, cursor.entry.fields.length);
    const grids = several(given, group({ g: id, c: components })).read(cursor);
    cursor.name = 's';
    return { grids, scalars: idRanges.read(cursor) };
  }),
});

export const PUSERIN = card('PUSERIN', 'property', {
  pid: id,
  in4: id,
  kname: text(),
  mname: text(''),
  rbname: text(''),
  pname: text(''),
});
