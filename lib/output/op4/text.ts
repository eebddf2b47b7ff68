import { quote } from '../../diagnostics.js';
import type { FileCursor } from '../files/file-cursor.js';
import {
  Malformed,
  printableName,
  sparseStorage,
  unpack,
  type Decoder,
  type Header,
  type Run,
} from './layout.js';

const LONGEST_LINE = 4096;
/** Three integers start a column. The line that starts a string is shorter. */
const COLUMN_LINE = 24;
const FORMAT = /\(?(?:1P,?)?(\d{1,3})[ED](\d{1,3})\.\d+(?:E\d)?\)?$/i;
/** Fortran may write D for E, and drops the letter before an exponent of three digits. */
const REAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ED]([+-]?\d+)|(?<=\.\d*)([+-]\d+))?$/i;

export function parseReal(field: string): number {
  const parts = REAL.exec(field.trim());
  const value = parts ? Number(`${parts[1]}e${parts[2] ?? parts[3] ?? 0}`) : NaN;
  if (!Number.isFinite(value)) throw new Malformed(`${quote(field.trim())} is not a finite number`);
  return value;
}

/** The integers in fields of these widths, if that is what a line starts with. */
function fixedIntegers(line: string, widths: readonly number[]): number[] | undefined {
  let at = 0;
  const fields = widths.map((width) => line.slice(at, (at += width)));
  return fields.every((field) => /^ *-?\d+$/.test(field)) ? fields.map(Number) : undefined;
}

export class TextDecoder implements Decoder {
  readonly encoding = 'text';
  offset = 0;
  private perLine = 0;
  private width = 0;

  constructor(private readonly file: FileCursor) {}

  header(): Header | undefined {
    let line = '';
    while (line === '') {
      if (this.file.remaining === 0) return undefined;
      line = this.line();
    }
    const size = line.endsWith('|I16') ? 16 : 8;
    const integers = fixedIntegers(line, [size, size, 8, 8]);
    if (!integers) throw new Malformed(`${quote(line)} is not an OUTPUT4 matrix header`);
    const [columns, rows, form, type] = integers;
    const rest = line.slice(2 * size + 16).replace(/\|I16$/, '');
    const format = rest.slice(8).trim() || '1P,5E16.9';
    const parts = FORMAT.exec(format);
    [this.perLine, this.width] = [Number(parts?.[1]), Number(parts?.[2])];
    if (!(this.perLine > 0 && this.width > 0))
      throw new Malformed(`${quote(format)} is not a format such as 1P,3E23.16`);
    // A name of more than eight characters pushes the format along.
    const name = rest.slice(0, 8) + format.slice(0, parts?.index);
    return { columns, rows, form, type, name: printableName(name) };
  }

  *runs(header: Header): Iterable<Run> {
    for (;;) {
      const [number, first, words] = this.integers(3);
      if (number === header.columns + 1) return void this.line();
      const column = number - 1;
      if (first === 0) {
        yield* this.strings(header, column, words);
        continue;
      }
      const values = this.reals();
      if (values.length !== words)
        throw new Malformed(`column ${number} claims ${words} values but has ${values.length}`);
      yield { column, row: first - 1, values, storage: 'dense' };
    }
  }

  private strings(header: Header, column: number, words: number): Run[] {
    const storage = sparseStorage(header);
    const lead = storage === 'BIGMAT' ? 2 : 1;
    const wordsPerValue = header.type % 2 === 0 ? 2 : 1;
    const strings: (Run & { length: number })[] = [];
    let count = 0;
    while (this.nextLine().length < COLUMN_LINE) {
      const [length, row] = lead === 2 ? this.integers(2) : unpack(this.integers(1)[0]);
      const values = this.reals();
      strings.push({ column, row: row - 1, values, storage, length });
      count += values.length;
    }
    const addsUp =
      words === lead * strings.length + wordsPerValue * count &&
      strings.every(({ length, values }) => length === wordsPerValue * values.length + 1);
    // pyNastran gives every string the length of the whole column, in double words.
    const addsUpAsOne = words === 2 * count + 1 && strings.every(({ length }) => length === words);
    if (!addsUp && !addsUpAsOne)
      throw new Malformed(`column ${column + 1} does not have the ${words} words that it claims`);
    return strings;
  }

  /** Looks ahead. */
  private nextLine(): string {
    const line = this.line();
    this.file.offset = this.offset;
    return line;
  }

  private line(): string {
    this.offset = this.file.offset;
    const line = this.file.line(LONGEST_LINE);
    if (line === undefined) throw new Malformed('the file ends too soon');
    return line;
  }

  private integers(count: number): number[] {
    const line = this.line();
    const words = line.trim().split(/ +/);
    if (words.length === count && words.every((word) => /^\d+$/.test(word)))
      return words.map(Number);
    // Numbers of eight digits touch.
    const fixed = line.length === 8 * count && fixedIntegers(line, Array<number>(count).fill(8));
    if (!fixed) throw new Malformed(`expected ${count} integers, not ${quote(line)}`);
    return fixed;
  }

  /** The values up to the next line of integers. */
  private reals(): Float64Array {
    const values: number[] = [];
    for (let line = this.line(); !/^[ \d]*$/.test(line); line = this.line())
      values.push(...this.fields(line).map(parseReal));
    this.file.offset = this.offset;
    return Float64Array.from(values);
  }

  private fields(line: string): string[] {
    const { perLine, width } = this;
    const count = line.length / width;
    if (Number.isInteger(count) && count <= perLine)
      return Array.from({ length: count }, (_, k) => line.slice(k * width, (k + 1) * width));
    // Writers that are not Fortran let a long number overflow its field.
    const fields = line.trim().split(/ +|(?<=\d)(?=-)/);
    if (fields.every((field) => /[ED][+-]\d\d+$/i.test(field))) return fields;
    throw new Malformed(
      `expected up to ${perLine} values of ${width} characters, not ${quote(line)}`,
    );
  }
}
