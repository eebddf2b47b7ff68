import { card } from '../card.js';
import {
  component,
  group,
  id,
  idOrZero,
  ignored,
  integer,
  optional,
  real,
  remainder,
  word,
} from '../fields.js';
import { parseInteger, parseReal } from '../numbers.js';

const bound = optional(real());
const count = integer({ blank: 0, min: 0 });
const NORMS = ['MASS', 'MAX', 'NONE'] as const;
const pointNorm = word([...NORMS, 'POINT'], 'MASS');

interface LanczosOptions {
  v1?: number;
  v2?: number;
  nd?: number;
  norm?: (typeof NORMS)[number];
}

/** MYSTRAN's MODE and TYPE, and Nastran's segments. Shifts and storage are chosen automatically. */
const TUNING = /^(DPB|DGB|(ALPH|NUMS|F\d+|MSGLVL|MAXSET|SHFSCL)=.+)$/;

/** Nastran lets NAME=value on a continuation stand for a field of the first line. */
const lanczosOptions = remainder((cursor) => {
  const options: LanczosOptions = {};
  while (cursor.skipBlanks()) {
    for (const option of cursor
      .take()
      .replace(/\s*=\s*/g, '=')
      .split(/\s+/)) {
      if (TUNING.test(option) || parseReal(option) !== undefined) continue;
      const [name, text = ''] = option.split('=');
      const value = new Map<string, unknown>([
        ['V1', parseReal(text)],
        ['V2', parseReal(text)],
        ['ND', text.startsWith('-') ? undefined : parseInteger(text)],
        ['NORM', NORMS.find((norm) => norm === text)],
      ]).get(name);
      if (value === undefined) cursor.expected('a number, DPB, DGB or an option such as NORM=MAX');
      else Object.assign(options, { [name.toLowerCase()]: value });
    }
  }
  return options;
});

export const EIGRL = card('EIGRL', 'method', {
  sid: id,
  v1: bound,
  v2: bound,
  nd: count,
  msglvl: ignored,
  ncvfacl: ignored,
  sigma: bound,
  norm: word(NORMS, 'MASS'),
  options: lanczosOptions,
});

const normalisation = group({ norm: pointNorm, g: idOrZero, c: component });

export const EIGR = card('EIGR', 'method', {
  sid: id,
  method: word(
    ['GIV', 'MGIV', 'AGIV', 'HOU', 'MHOU', 'AHOU', 'INV', 'SINV', 'LAN', 'FEER', 'DET'],
    'LAN',
  ),
  f1: bound,
  f2: bound,
  ne: count,
  nd: count,
  vectors: ignored,
  crit: real({ blank: 1e-4, min: 0 }),
  norm: normalisation,
  sigma: bound,
});

export const EIGB = card('EIGB', 'method', {
  sid: id,
  method: word(['INV', 'SINV', 'LAN'], 'LAN'),
  l1: bound,
  l2: bound,
  nep: count,
  ndp: optional(count),
  ndn: optional(count),
  crit: real({ blank: 1e-4, min: 0 }),
  norm: group({ norm: word([...NORMS, 'POINT'], 'MAX'), g: idOrZero, c: component }),
});
