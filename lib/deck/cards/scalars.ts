// Springs, bushings and concentrated masses.
import { card } from '../card.js';
import {
  group,
  id,
  idOrZero,
  integer,
  optional,
  real,
  realOrZero,
  remainder,
  repeated,
  several,
  unused,
  vector,
  vectorOrGrid,
  word,
  type Field,
} from '../fields.js';
import { betweenComponents, betweenScalarPoints } from './ends.js';

const pid = optional(id);

export const CELAS1 = card('CELAS1', 'element', { eid: id, pid, ...betweenComponents });
export const CELAS2 = card('CELAS2', 'element', {
  eid: id,
  k: realOrZero,
  ...betweenComponents,
  ge: realOrZero,
  s: optional(real()), // blank acts as 1
});
export const CELAS3 = card('CELAS3', 'element', { eid: id, pid, ...betweenScalarPoints });
export const CELAS4 = card('CELAS4', 'element', { eid: id, k: realOrZero, ...betweenScalarPoints });
export const PELAS = card('PELAS', 'property', {
  springs: repeated(group({ pid: id, k: realOrZero, ge: realOrZero, s: realOrZero })),
});

export const CMASS1 = card('CMASS1', undefined, { eid: id, pid, ...betweenComponents });
export const CMASS2 = card('CMASS2', undefined, { eid: id, m: realOrZero, ...betweenComponents });
export const CMASS3 = card('CMASS3', undefined, { eid: id, pid, ...betweenScalarPoints });
export const CMASS4 = card('CMASS4', undefined, { eid: id, m: realOrZero, ...betweenScalarPoints });
export const PMASS = card('PMASS', 'property', {
  masses: repeated(group({ pid: id, m: realOrZero })),
});

export const CONM1 = card('CONM1', undefined, {
  eid: id,
  g: id,
  cid: idOrZero,
  m: several(21, realOrZero), // the lower triangle, by rows
});
export const CONM2 = card('CONM2', undefined, {
  eid: id,
  g: id,
  cid: integer({ blank: 0, min: -1 }), // -1: X is the position of the mass in the basic system
  m: realOrZero,
  x: vector,
  spare: unused(),
  i: several(6, realOrZero), // I11, I21, I22, I31, I32, I33
});

export const CBUSH = card('CBUSH', 'element', {
  eid: id,
  pid,
  ga: id,
  gb: idOrZero,
  x: vectorOrGrid,
  cid: optional(idOrZero),
  s: real({ blank: 0.5 }),
  ocid: integer({ blank: -1, min: -1 }),
  si: vector,
});

const bushLineKind: Field<string> = {
  width: 1,
  read(cursor) {
    const kind = word(['K', 'B', 'GE', 'RCV']).read(cursor);
    if (!cursor.failed && cursor.entry.fields.indexOf(kind) < cursor.index - 1)
      cursor.expected('each kind of line once');
    return kind;
  },
};
const [sixValues, recovery] = [6, 4].map((count) => several(count, optional(real())));
const bushValues: typeof sixValues = {
  ...sixValues,
  read(cursor) {
    if (cursor.peek(-1) !== 'RCV') return sixValues.read(cursor);
    const values = recovery.read(cursor);
    unused(2).read(cursor);
    return values;
  },
};
const BUSH_LINE = group({
  kind: bushLineKind,
  values: bushValues,
  spare: unused(),
});
export const PBUSH = card('PBUSH', 'property', {
  pid: id,
  lines: remainder((cursor) => {
    const lines: Partial<Record<string, (number | undefined)[]>> = {};
    for (const { kind, values } of repeated(BUSH_LINE).read(cursor)) lines[kind] = values;
    return lines;
  }),
});
