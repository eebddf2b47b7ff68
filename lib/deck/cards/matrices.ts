// Elements that are given as matrices.
import { card } from '../card.js';
import {
  choice,
  component,
  components,
  group,
  id,
  idOrZero,
  idRanges,
  integer,
  optional,
  real,
  realOrZero,
  remainder,
  repeated,
  several,
  someIdRanges,
  text,
  unused,
  type Cursor,
} from '../fields.js';
import { parseInteger } from '../numbers.js';
import { readPairs, takeKeyword } from './lists.js';

const count = integer({ blank: 0, min: 0 });

/** A scalar point for what is not structure, such as a sensor or a load that follows the motion. */
export const EPOINT = card('EPOINT', 'grid', { ids: someIdRanges });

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

function termsAfter(keyword: string, cursor: Cursor): number[] | undefined {
  if (!takeKeyword(cursor, keyword)) return undefined;
  const terms = [];
  while (cursor.skipBlanks() && !/^[A-Z]/.test(cursor.peek())) terms.push(real().read(cursor));
  return terms;
}

export const GENEL = card('GENEL', 'element', {
  eid: id,
  spare: unused(),
  ui: remainder((cursor) => readPairs(cursor, component, 'i'), 'pairs of a point and a component'),
  ud: remainder(
    (cursor) => (takeKeyword(cursor, 'UD') ? readPairs(cursor, component, 'd') : []),
    'UD, a blank and more pairs; or nothing',
  ),
  k: remainder(
    (cursor) => termsAfter('K', cursor),
    'K and its lower triangle by columns, or nothing',
  ),
  z: remainder((cursor) => termsAfter('Z', cursor), 'Z and its lower triangle, in place of K'),
  s: remainder((cursor) => termsAfter('S', cursor), 'S and its terms by rows, or nothing'),
});

const MATRIX_HEADER = group({
  zero: unused(),
  ifo: choice({ '1': 'square', '6': 'symmetric', '9': 'rectangular', '2': 'by freedom' }),
  tin: integer({ blank: 1, min: 1, max: 4 }),
  tout: count,
  polar: count,
  spare: unused(),
  ncol: count,
});
const MATRIX_COLUMN = group({
  gj: id,
  cj: component,
  spare: unused(),
  terms: repeated(group({ g: id, c: component, a: realOrZero, b: realOrZero })),
});

/** One card is the header of a matrix, and each of the others has a column. */
export const DMIG = card('DMIG', undefined, {
  name: text(),
  part: remainder(
    (cursor) =>
      (parseInteger(cursor.peek()) ?? 0) === 0
        ? MATRIX_HEADER.read(cursor)
        : MATRIX_COLUMN.read(cursor),
    `a header, ${MATRIX_HEADER.summary}; or a column, ${MATRIX_COLUMN.summary}`,
  ),
});
