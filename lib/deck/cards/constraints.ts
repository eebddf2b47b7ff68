import { card } from '../card.js';
import {
  component,
  components,
  group,
  id,
  optional,
  real,
  realOrZero,
  remainder,
  repeated,
  several,
  someIdRanges,
  text,
  unused,
  word,
  type Cursor,
} from '../fields.js';
import type { IdRange } from '../id-set.js';
import { integerFollows, readPairs, takeKeyword, type Pair } from './lists.js';

const pairs = repeated(group({ g: id, c: components }));
const listed = { c: components, g: someIdRanges };

export const SPC = card('SPC', 'spc', {
  sid: id,
  points: repeated(group({ g: id, c: components, d: realOrZero })),
});
export const SPC1 = card('SPC1', 'spc', { sid: id, ...listed });
export const SPCADD = card('SPCADD', 'spc', { sid: id, s: repeated(id) });

export const ASET = card('ASET', undefined, { pairs });
export const ASET1 = card('ASET1', undefined, listed);
export const CSET = card('CSET', undefined, { pairs });
export const CSET1 = card('CSET1', undefined, listed);
export const OMIT = card('OMIT', undefined, { pairs });
export const OMIT1 = card('OMIT1', undefined, listed);
export const SUPORT = card('SUPORT', undefined, { pairs });
/** The manual's spelling. */
export const SUPPORT = card('SUPPORT', undefined, { pairs });
export const USET = card('USET', undefined, { name: word(['U1', 'U2']), pairs });
export const USET1 = card('USET1', undefined, { name: word(['U1', 'U2']), ...listed });
/** It may only give a set the name that it has. */
export const DEFUSET = card('DEFUSET', undefined, {
  names: repeated(group({ old: word(['U1', 'U2']), new: word(['U1', 'U2']) })),
});
export const PARVEC = card('PARVEC', undefined, { name: text(), pairs });
export const PARVEC1 = card('PARVEC1', undefined, { name: text(), ...listed });

const term = optional(group({ g: id, c: component, a: realOrZero }));
export const MPC = card('MPC', 'mpc', {
  sid: id,
  terms: remainder((cursor) =>
    repeated(group({ first: term, second: term, spare: unused(2) }))
      .read(cursor)
      .flatMap(({ first, second }) => [first, second].filter((each) => each !== undefined)),
  ),
});
export const MPCADD = card('MPCADD', 'mpc', { sid: id, s: repeated(id) });

/** Nastran ends the list with a real thermal expansion coefficient, which is harmless when zero. */
function dependentGrids(cursor: Cursor): IdRange[] {
  const { fields } = cursor.entry;
  while (
    fields.length > cursor.index &&
    /^([+-]?0*\.0*(E?[+-]?0+)?)?$/.test(fields[fields.length - 1])
  )
    fields.pop();
  return someIdRanges.read(cursor);
}
export const RBE2 = card('RBE2', undefined, {
  eid: id,
  gn: id,
  cm: components,
  gm: remainder(dependentGrids),
});

/** Rigid elements do not expand, so ALPHA must be zero. */
const noExpansion = group({ alpha: unused(), tref: realOrZero });

const UM_LIST = 'UM, then pairs of a grid and components';

export const RBAR = card('RBAR', undefined, {
  eid: id,
  g: several(2, id),
  cn: several(2, components),
  cm: several(2, components),
  alpha: noExpansion,
});
export const RROD = card('RROD', undefined, {
  eid: id,
  g: several(2, id),
  cm: several(2, component),
  alpha: noExpansion,
});
export const RBE1 = card('RBE1', undefined, {
  eid: id,
  gn: remainder((cursor) => readPairs(cursor, components, 'n'), 'pairs of a grid and components'),
  gm: remainder((cursor): Pair[] => {
    cursor.name = 'um';
    word(['UM']).read(cursor);
    return cursor.failed ? [] : readPairs(cursor, components, 'm');
  }, UM_LIST),
  alpha: remainder((cursor) => !cursor.failed && noExpansion.read(cursor), 'zero, or nothing'),
});

/** Each group is a real weight, components and grids. */
function weightedGroups(cursor: Cursor): { weight: number; c: number; g: number[] }[] {
  const groups = [];
  do {
    cursor.name = 'wt';
    cursor.skipBlanks();
    const weight = real().read(cursor);
    if (cursor.failed) break;
    cursor.name = 'c';
    cursor.skipBlanks();
    const c = components.read(cursor);
    cursor.name = 'g';
    const g = [];
    do {
      cursor.skipBlanks();
      g.push(id.read(cursor));
    } while (integerFollows(cursor));
    groups.push({ weight, c, g });
  } while (cursor.skipBlanks() && !['UM', 'ALPHA'].includes(cursor.peek()));
  return groups;
}
export const RBE3 = card('RBE3', undefined, {
  eid: id,
  spare: unused(),
  refgrid: id,
  refc: components,
  groups: remainder(weightedGroups),
  um: remainder(
    (cursor) => (takeKeyword(cursor, 'UM') ? readPairs(cursor, components, 'm') : []),
    `${UM_LIST}; or nothing`,
  ),
  alpha: remainder(
    (cursor) => takeKeyword(cursor, 'ALPHA') && noExpansion.read(cursor),
    'ALPHA and zero, or nothing',
  ),
});

/** A grid with blank components is independent, as the first and the last must be. */
export const RSPLINE = card('RSPLINE', undefined, { eid: id, 'd/l': realOrZero, g1: id, pairs });
