// Reads an Lij file, ours or MYSTRAN's. Only its extension says what its records hold.
import { isUtf8 } from 'node:buffer';
import { extname } from 'node:path';
import { AnalysisError, Code } from '../../diagnostics.js';
import { FileCursor } from '../files/file-cursor.js';
import { LIJ_EXTENSIONS } from './labels.js';

interface Terms {
  readonly name: string;
  /** The file has no sizes, so these are the least that hold its terms. */
  readonly rows: number;
  readonly columns: number;
  readonly row: Int32Array;
  readonly column: Int32Array;
  readonly value: Float64Array;
}

type Sections = Record<string, (number | string)[]>;

type Content =
  | { readonly kind: 'matrix'; readonly matrix: Terms }
  | { readonly kind: 'vectors'; readonly values: Float64Array }
  | { readonly kind: 'counters'; readonly counters: Record<string, number> }
  | { readonly kind: 'sections'; readonly sections: Sections };

const VECTORS = /^L(1H|2F|3A|5[AB])$/;
const SPARSE = /^L(1[EJLR]|2.)$/;
const NAME_LENGTH = 256;
/** A record is its length, its bytes, and its length again. */
const FRAME = 8;

/**
 * The records that are not one integer, one real or one word, by file or by section. `i` is an
 * integer, `r` a real, and a number that many characters. A record takes the layout of its length.
 */
const LAYOUTS: Readonly<Record<string, readonly string[]>> = {
  'GRID_SEQ, INV_GRID_SEQ': ['ii'],
  'SEQ1, SEQ2': ['ir'],
  'ETYPE, EPNT, ESORT1, ESORT2, EOFF': ['8'],
  'V VECTORS IN GLOBAL COORDS': ['rrr'],
  PLOAD4_3D_DATA: ['iiiii'],
  L1F: ['8', 'iiii', 'iiiir', 'iiiiiiir'],
  L1I: ['iiirrr16'],
  L1M: ['irr'],
  L1N: ['iii2'],
  L1O: ['iiiir2'],
  L1P: ['iiirrrrrr'],
  L1S: ['iir'],
  L1T: ['ii'],
  L1U: ['iiirrrrr'],
  L1V: ['16iii'],
  L1W: ['iir'],
  L1X: ['2iii'],
  L1Z: ['ii'],
};
/** Each weight of an RBE3 is as long as the record of an RBE2. */
const AFTER_RBE3 = ['8', 'iiiir', 'iir'];
const PLAIN = ['i', 'r', '1', '2', '16', '256'];
const TITLES = 'S/C NUMBERS, TITLING, LOAD SET IDS';

const widthOf = (field: string): number => (field === 'i' ? 4 : field === 'r' ? 8 : Number(field));

/** Ours is in Latin-1, and MYSTRAN's in whatever its deck was. */
const textOf = (bytes: Buffer): string => bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1').trim();

/** The fields of each layout, by the length of its record. */
function byLength(layouts: readonly string[] = []): Map<number, string[]> {
  const all = [...PLAIN, ...layouts].map((layout) => [...(layout.match(/[ir]|\d+/g) ?? [])]);
  return new Map(all.map((fields) => [fields.reduce((sum, f) => sum + widthOf(f), 0), fields]));
}

class Records {
  private start = 0;

  constructor(readonly file: FileCursor) {}

  fault(message: string): AnalysisError {
    return new AnalysisError(
      Code.cannotRead,
      `${this.file.path}, offset ${this.start}: ${message}`,
    );
  }

  next(expected?: number): Buffer {
    const { file } = this;
    this.start = file.offset;
    const length = file.remaining < FRAME ? -1 : file.peek(4).readInt32LE();
    if (length < 0 || length + FRAME > file.remaining) throw this.fault('a record is cut short');
    const bytes = file.take(length + FRAME);
    if (bytes.readInt32LE(4 + length) !== length) throw this.fault('a record is not closed');
    if (length !== (expected ?? length))
      throw this.fault(`expected a record of ${expected} bytes, found one of ${length}`);
    return bytes.subarray(4, 4 + length);
  }
}

function readTerms(records: Records, name: string): Terms {
  const count = records.next(4).readInt32LE();
  if (count * (16 + FRAME) !== records.file.remaining)
    throw records.fault(`the file does not hold the ${count} terms that it claims`);
  const [row, column, value] = [
    new Int32Array(count),
    new Int32Array(count),
    new Float64Array(count),
  ];
  let [rows, columns] = [0, 0];
  for (let k = 0; k < count; k++) {
    const term = records.next(16);
    const [i, j] = [term.readInt32LE(0), term.readInt32LE(4)];
    if (i < 1 || j < 1) throw records.fault(`a term is in row ${i} and column ${j}`);
    [row[k], column[k], value[k]] = [i - 1, j - 1, term.readDoubleLE(8)];
    [rows, columns] = [Math.max(rows, i), Math.max(columns, j)];
  }
  return { name, rows, columns, row, column, value };
}

function readVectors(records: Records): Float64Array {
  const count = Math.ceil(records.file.remaining / (8 + FRAME));
  return new Float64Array(count).map(() => records.next(8).readDoubleLE());
}

/** A file with no section names is one section, under its extension. */
function readSections(records: Records, extension: string): Sections {
  const sections = new Map<string, Sections[string]>();
  let [name, layouts] = [extension, byLength(LAYOUTS[extension])];
  while (records.file.remaining > 0) {
    const record = records.next();
    const values = sections.get(name) ?? [];
    // After their count, subcases have six values each, of which three are as long as a name.
    const isTitle = name === TITLES && values.length < 1 + 6 * Number(values[0]);
    if (record.length === NAME_LENGTH && !isTitle) {
      name = record.toString('latin1').trim();
      layouts = byLength(Object.hasOwn(LAYOUTS, name) ? LAYOUTS[name] : []);
      sections.set(name, []);
      continue;
    }
    const fields = layouts.get(record.length);
    if (!fields) throw records.fault(`${name} has no record of ${record.length} bytes`);
    let at = 0;
    for (const field of fields) {
      const end = at + widthOf(field);
      if (field === 'i') values.push(record.readInt32LE(at));
      else if (field === 'r') values.push(record.readDoubleLE(at));
      else values.push(textOf(record.subarray(at, end)));
      at = end;
    }
    sections.set(name, values);
    if (name === 'L1F' && record.length === 8)
      layouts = byLength(values.at(-1) === 'RBE3' ? AFTER_RBE3 : LAYOUTS.L1F);
  }
  return Object.fromEntries(sections);
}

function readCounters(file: FileCursor): { stamp: number } & Content {
  const stamp = Number(file.line(1024));
  const counters = new Map<string, number>();
  for (let line; (line = file.line(1024)) !== undefined;) {
    const [, value, name] = /^ *(-?\d+) (\w+) *\( *\d+\)$/.exec(line) ?? [];
    if (name) counters.set(name, Number(value));
  }
  if (counters.size > 0) return { stamp, kind: 'counters', counters: Object.fromEntries(counters) };
  throw new AnalysisError(Code.cannotRead, `${file.path} has none of the counters of an L1A file`);
}

export function readLij(path: string): { readonly stamp: number } & Content {
  const extension = extname(path).slice(1).toUpperCase();
  if (!LIJ_EXTENSIONS.includes(extension))
    throw new AnalysisError(Code.cannotRead, `${path} does not end in one of .L1A to .L5B`);
  using file = new FileCursor(path);
  if (extension === 'L1A') return readCounters(file);
  const records = new Records(file);
  const stamp = records.next(4).readInt32LE();
  if (VECTORS.test(extension)) return { stamp, kind: 'vectors', values: readVectors(records) };
  if (SPARSE.test(extension))
    return { stamp, kind: 'matrix', matrix: readTerms(records, extension) };
  return { stamp, kind: 'sections', sections: readSections(records, extension) };
}
