// What the readers of Matrix Market and CSV share.
import { parse } from 'node:path';
import { quote } from '../../diagnostics.js';
import { SparseBuilder } from '../../linalg/sparse.js';
import type { FileCursor } from '../files/file-cursor.js';
import { checkSize, Malformed, printableName, Shape } from './layout.js';
import type { StoredMatrix } from './read.js';

const LONGEST_LINE = 1 << 28;

/** The lines of a file that are not blank. */
export class TextLines {
  offset = 0;
  lineNumber = 0;

  constructor(private readonly file: FileCursor) {}

  next(): string | undefined {
    for (;;) {
      this.offset = this.file.offset;
      const text = this.file.line(LONGEST_LINE);
      if (text === undefined) return undefined;
      // Spreadsheets start a file with a byte order mark.
      const bare = (this.lineNumber++ === 0 ? text.replace(/^\xef\xbb\xbf/, '') : text).trim();
      if (bare !== '') return bare;
    }
  }
}

export function parseCount(text = ''): number {
  if (!/^\d{1,15}$/.test(text)) throw new Malformed(`${quote(text)} is not a whole number`);
  return Number(text);
}

/** For a matrix that its file does not name. */
export const nameAfter = (path: string): string =>
  parse(path)
    .name.toUpperCase()
    .replace(/[^A-Z0-9_]/g, '_')
    .slice(0, 8);

export interface Description {
  readonly name: string;
  readonly rows: number;
  readonly columns: number;
  readonly form?: number;
  readonly isComplex: boolean;
  readonly layout: string;
}

/** Gathers the terms of a matrix in any order. */
export class MatrixCollector {
  private readonly parts: SparseBuilder[];

  constructor(private readonly description: Description) {
    const { rows, columns, isComplex } = description;
    checkSize(rows, columns);
    this.parts = Array.from({ length: isComplex ? 2 : 1 }, () => new SparseBuilder(rows, columns));
  }

  /** Counted from 0. A complex term has two values. */
  add(i: number, j: number, values: readonly number[]): void {
    const { rows, columns } = this.description;
    if (i < 0 || i >= rows || j < 0 || j >= columns)
      throw new Malformed(`row ${i + 1}, column ${j + 1} is outside ${rows} by ${columns}`);
    this.parts.forEach((part, k) => part.add(i, j, values[k]));
  }

  finish(): StoredMatrix {
    const { name, rows, columns, form } = this.description;
    return {
      ...this.description,
      name: printableName(name),
      form: form ?? (rows === columns ? Shape.square : Shape.rectangular),
      read: () => ({ real: this.parts[0].build(), imaginary: this.parts.at(1)?.build() }),
    };
  }
}
