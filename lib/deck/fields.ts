// The kinds of field that a card can declare, and how each is read.
import { Code, quote, type Diagnostics, type Place } from '../diagnostics.js';
import { lineOf } from './columns.js';
import { splitNumberBefore } from './commas.js';
import type { Entry } from './entry.js';
import type { IdRange } from './id-set.js';
import { LIMITS } from './limits.js';
import { misprintIn } from './look-alikes.js';
import { parseInteger, parseReal } from './numbers.js';

/** "field 4 (X1)", counted on the line that holds it. */
export const fieldLabel = (index: number, name: string): string =>
  `field ${(index % 8) + 2} (${name.toUpperCase()})`;

/** Walks over the fields of one entry, and reports the bad ones. */
export class Cursor {
  index = 0;
  name = '';
  failed = false;
  /** The reals with no point, which may be either half of a number with a comma, and some IDs. */
  bare: number[] | undefined = undefined;
  /** The other reals that may be a first half: the 1.500 of 1.500,5, and the blank of ,5. */
  leading: number[] | undefined = undefined;
  /** How many reals have a point, and how many of those are whole numbers. */
  pointed = 0;
  pointedWhole = 0;
  /** Where the latest vector or group ends, if its last field is filled. */
  completeTo = 0;
  /** Where the card's direction starts, if it has one. */
  direction = -1;

  constructor(
    readonly entry: Entry,
    private readonly diagnostics: Diagnostics,
  ) {}

  peek(ahead = 0): string {
    const { fields } = this.entry;
    return this.index + ahead < fields.length ? fields[this.index + ahead] : '';
  }

  take(): string {
    const field = this.peek();
    this.index++;
    return field;
  }

  /** Moves to the next field that is not blank, and says whether there is one. */
  skipBlanks(): boolean {
    while (!this.atEnd && this.peek() === '') this.index++;
    return !this.atEnd;
  }

  get atEnd(): boolean {
    return this.index >= this.entry.fields.length;
  }

  /** Whether the field just taken has no blank between it and a neighbour in fixed columns. */
  touchesNeighbour(): boolean {
    const index = this.index - 1;
    const { touching = 0, first = 0 } = lineOf(this.entry, index);
    return ((touching << 1) & (3 << (index - first))) !== 0;
  }

  noteBare(index: number): void {
    (this.bare ??= []).push(index);
  }

  /** Of the real that is next, which is blank or has three decimals. */
  noteIfLeading(): void {
    const next = this.peek(1);
    if (next !== '' && !next.includes('.')) (this.leading ??= []).push(this.index);
  }

  noteEndOfGroup(): void {
    if (this.peek(-1) !== '') this.completeTo = this.index;
  }

  placeOf(index: number): Place {
    const { name, fields } = this.entry;
    const { file, line } = lineOf(this.entry, index);
    const card = `${name} ${(fields.at(0) ?? '').slice(0, 16)}`.trim();
    return { file, line, card, field: `field ${(index % 8) + 2}` };
  }

  /** Reports the field just taken. */
  expected(what: string, code: number = Code.badField): void {
    const index = this.index - 1;
    const text = this.entry.fields[index] ?? '';
    const cause = misprintIn(text) || splitNumberBefore(this, index);
    const message = `expected ${what}, found ${text === '' ? 'a blank' : quote(text)}${cause}`;
    this.diagnostics.error(code, message, {
      ...this.placeOf(index),
      field: fieldLabel(index, this.name),
    });
    this.failed = true;
  }
}

export interface Field<T> {
  /** How many fields it takes; Infinity for the rest of the card. */
  readonly width: number;
  /** What it takes, for the card reference. A field without one reads the card in its own way. */
  readonly summary?: string;
  readonly isReal?: boolean;
  read(cursor: Cursor): T;
}

export type Fields = Readonly<Record<string, Field<unknown>>>;
export type Values<F extends Fields> = { readonly [K in keyof F]: ReturnType<F[K]['read']> };

/** `parse` gives undefined for bad text. Without `blank`, the field is required. */
export function single<T>(
  what: string,
  parse: (text: string) => T | undefined,
  blank?: T,
): Field<T> {
  const fallback =
    blank === undefined
      ? ''
      : blank === ''
        ? ', or blank'
        : `, default ${typeof blank === 'object' ? JSON.stringify(blank).replaceAll('"', '') : String(blank)}`;
  return {
    width: 1,
    summary: what + fallback,
    read(cursor) {
      const text = cursor.take();
      const value = text === '' ? blank : parse(text);
      if (value === undefined) cursor.expected(what);
      // A card with a bad field is discarded, so the missing value is never used.
      return value as T;
    },
  };
}

interface Bounds {
  readonly blank?: number;
  readonly min?: number;
  readonly max?: number;
}

function bounded(
  what: string,
  parse: (text: string) => number | undefined,
  bounds: Bounds,
): Field<number> {
  const { blank, min = -Infinity, max = Infinity } = bounds;
  const range =
    max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of at least ${min}` : '';
  const within = (text: string): number | undefined => {
    const value = parse(text);
    return value !== undefined && value >= min && value <= max ? value : undefined;
  };
  return single(what + range, within, blank);
}

/**
 * A real may be written without its point, but not hard against the next field: that is how a
 * number looks that has run over its columns, and reading it would make two numbers of it.
 */
function unbroken(field: Field<number>): Field<number> {
  return {
    width: field.width,
    summary: field.summary,
    isReal: true,
    read(cursor) {
      const written = cursor.peek();
      const isPointed = written.includes('.');
      // Before it is read, since half a number may be out of range.
      if (!isPointed && written !== '') cursor.noteBare(cursor.index);
      else if (written === '' || written.at(-4) === '.') cursor.noteIfLeading();
      const value = field.read(cursor);
      if (isPointed) {
        cursor.pointed++;
        if (Number.isInteger(value)) cursor.pointedWhole++;
      } else if (value && cursor.touchesNeighbour())
        cursor.expected('a number with a decimal point (does one run over its columns?)');
      return value;
    },
  };
}

export const integer = (bounds: Bounds = {}): Field<number> =>
  bounded('an integer', parseInteger, bounds);
export const real = (bounds: Bounds = {}): Field<number> =>
  unbroken(bounded('a number', parseReal, bounds));
export const id = bounded('an ID', parseInteger, { min: 1, max: LIMITS.id });
/** Zero is the basic system, the ground or "none". */
export const idOrZero = bounded('an ID', parseInteger, { blank: 0, min: 0, max: LIMITS.id });
export const realOrZero = real({ blank: 0 });
export const notNegative = real({ blank: 0, min: 0 });
export const positive = unbroken(
  single('a number above zero', (text) => {
    const value = parseReal(text);
    return value !== undefined && value > 0 ? value : undefined;
  }),
);
export const text = (blank?: string): Field<string> => single('a name', (name) => name, blank);

/** A field that has no effect on any result. A real there is a value that has slipped a field. */
export const ignored = single(
  'a word, an integer or a blank',
  (found) => (/[.,]/.test(found) && parseReal(found.replace(',', '.')) ? undefined : found),
  '',
);

/** A switch with no effect. Any other integer there is a value that has slipped a field, too. */
export const ignoredSwitch = single(
  'a word, an integer from -2 to 2 or a blank',
  (found) => (/^([A-Z]|[+-]?[0-2]$|[+-]?0*\.0*$)/.test(found) ? found : undefined),
  '',
);

/** Fields that must be blank or zero, because what they ask for is not supported. */
export function unused(width = 1): Field<undefined> {
  return {
    width,
    summary: 'blank',
    read(cursor) {
      for (let i = 0; i < width; i++) {
        const found = cursor.take();
        if (found !== '' && parseReal(found) !== 0)
          cursor.expected('a blank (data here is not supported)', Code.unsupported);
      }
      return undefined;
    },
  };
}

export function choice<const T>(
  options: Readonly<Record<string, T>>,
  blank?: NoInfer<T>,
): Field<T> {
  const names = Object.keys(options);
  return single(
    `one of ${names.join(', ')}`,
    (name) => (names.includes(name) ? options[name] : undefined),
    blank,
  );
}

export function word<const T extends string>(words: readonly T[], blank?: NoInfer<T>): Field<T> {
  return choice(Object.fromEntries(words.map((each) => [each, each])), blank);
}

export const yesNo = (blank: boolean): Field<boolean> =>
  choice<boolean>({ Y: true, YES: true, N: false, NO: false }, blank);

/** Digits 1 to 6 as a bit mask, with bit 0 for T1. Blank or 0, as for a scalar point, gives 0. */
export const components = single(
  'components: digits from 1 to 6',
  (digits) => {
    if (digits === '0') return 0;
    if (!/^[1-6 ]+$/.test(digits)) return undefined;
    return [...digits.replaceAll(' ', '')].reduce(
      (mask, digit) => mask | (1 << (Number(digit) - 1)),
      0,
    );
  },
  0,
);
export const component = integer({ blank: 0, min: 0, max: 6 });

/** A field whose meaning depends on whether it is written with a decimal point. */
export const integerOrReal = single<{ integer?: number; real: number }>('a number', (number) => {
  const value = parseReal(number);
  return value === undefined ? undefined : { integer: parseInteger(number), real: value };
});

/** A vector, or one integer that names a grid. */
const threeNumbers = several(3, optional(integerOrReal));
export const vectorOrGrid: typeof threeNumbers = {
  ...threeNumbers,
  read(cursor) {
    const start = cursor.index;
    const values = threeNumbers.read(cursor);
    if (values[1] ?? values[2])
      for (let i = 0; i < 3; i++) if (values[i]?.integer !== undefined) cursor.noteBare(start + i);
    return values;
  },
};

export function optional<T>(field: Field<T>): Field<T | undefined> {
  return {
    width: field.width,
    summary: field.summary && `${field.summary}, or blank`,
    read(cursor) {
      if (!isBlank(cursor, field.width)) return field.read(cursor);
      if (field.isReal) cursor.noteIfLeading();
      cursor.index += field.width;
      return undefined;
    },
  };
}

function isBlank(cursor: Cursor, width: number): boolean {
  for (let ahead = 0; ahead < width; ahead++) if (cursor.peek(ahead) !== '') return false;
  return true;
}

export function several<T>(count: number, field: Field<T>): Field<T[]> {
  return {
    width: count * field.width,
    summary: field.summary && `${count} × ${field.summary}`,
    read(cursor) {
      // Of its final length, since an array that grows keeps room to spare on every card.
      const values = new Array<T>(count);
      for (let i = 0; i < count; i++) values[i] = field.read(cursor);
      cursor.noteEndOfGroup();
      return values;
    },
  };
}

export const vector = several(3, realOrZero);

/** A vector that a magnitude multiplies. */
export const direction: typeof vector = {
  ...vector,
  read(cursor) {
    cursor.direction = cursor.index;
    return vector.read(cursor);
  },
};

export function group<F extends Fields>(fields: F): Field<Values<F>> {
  const names = Object.keys(fields);
  const readers = Object.values(fields);
  return {
    width: readers.reduce((sum, field) => sum + field.width, 0),
    summary: `(${names.map((name, i) => `${name.toUpperCase()}: ${readers[i].summary ?? 'see the manual'}`).join('; ')})`,
    read(cursor) {
      const values: Record<string, unknown> = {};
      for (let i = 0; i < names.length; i++)
        values[(cursor.name = names[i])] = readers[i].read(cursor);
      return values as Values<F>;
    },
  };
}

/** Reads the rest of the card in its own way. */
export const remainder = <T>(read: (cursor: Cursor) => T, summary?: string): Field<T> => ({
  width: Infinity,
  summary,
  read,
});

/** The field again and again to the end of the card, at least once. Blank ones are passed over. */
export function repeated<T>(field: Field<T>): Field<T[]> {
  return remainder(
    (cursor) => {
      const start = cursor.index;
      const values: T[] = [];
      while (!cursor.atEnd) {
        if (isBlank(cursor, field.width)) cursor.index += field.width;
        else {
          values.push(field.read(cursor));
          if (field.width > 1) cursor.noteEndOfGroup();
        }
      }
      if (values.length === 0) {
        cursor.index = start + 1;
        cursor.expected('at least one item');
      }
      return values;
    },
    field.summary && `one or more of ${field.summary}`,
  );
}

/** IDs and THRU ranges, in any mix and possibly none. */
export const idRanges = remainder((cursor) => {
  const ranges: IdRange[] = [];
  while (cursor.skipBlanks()) {
    // 1,005 would be the IDs 1 and 5.
    if (cursor.peek(1)[0] === '0' && cursor.peek()[0] !== '0') cursor.noteBare(cursor.index);
    const first = id.read(cursor);
    let last = first;
    if (cursor.skipBlanks() && cursor.peek() === 'THRU') {
      cursor.take();
      cursor.skipBlanks();
      last = id.read(cursor);
      if (last < first) cursor.expected(`an ID of at least ${first}`);
    }
    ranges.push({ first, last });
  }
  return ranges;
}, 'IDs and THRU ranges, or none');

export const someIdRanges = remainder((cursor) => {
  const start = cursor.index;
  const ranges = idRanges.read(cursor);
  if (ranges.length === 0) {
    cursor.index = start + 1;
    cursor.expected('at least one ID');
  }
  return ranges;
}, 'IDs and THRU ranges');
