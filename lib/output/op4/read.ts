import { isDeepStrictEqual } from 'node:util';
import { AnalysisError, Code } from '../../diagnostics.js';
import { accumulate, transpose, type SparseMatrix } from '../../linalg/sparse.js';
import { FileCursor } from '../files/file-cursor.js';
import { binaryDecoder } from './binary.js';
import { checkSize, Malformed, type Decoder, type Header, type Run } from './layout.js';
import { TextDecoder } from './text.js';

/** Stored in full, even when the file calls the matrix symmetric. */
export interface Parts {
  readonly real: SparseMatrix;
  readonly imaginary?: SparseMatrix;
}

export interface StoredMatrix {
  readonly name: string;
  readonly rows: number;
  readonly columns: number;
  readonly form: number;
  readonly isComplex: boolean;
  /** How the file holds it, in words. */
  readonly layout: string;
  /** Loads the terms, during the iteration or after it. */
  read(): Parts;
}

/**
 * The matrices of an OUTPUT4 file of any form. Each is checked from end to end before it is given,
 * but none is held in memory until it is read.
 */
export function* readOp4(path: string): Iterable<StoredMatrix> {
  using file = new FileCursor(path);
  const start = file.peek(4);
  const decode = (from: FileCursor): Decoder => binaryDecoder(from, start) ?? new TextDecoder(from);
  const decoder = decode(file);
  for (let previous: string | undefined; ;) {
    const { offset } = file;
    const subject = previous === undefined ? 'first matrix' : `after matrix ${previous}`;
    const header = located(path, subject, decoder, () => {
      const header = decoder.header();
      if (!header && previous === undefined) throw new Malformed('the file is empty');
      return header;
    });
    if (!header) return;
    const { name, columns, form, type } = header;
    let storage = header.rows < 0 ? 'BIGMAT' : 'dense';
    located(path, `matrix ${name}`, decoder, () => {
      for (const run of checkedRuns(decoder, header)) storage = run.storage;
    });
    const eachTerm = (visit: Visit): void => {
      using again = new FileCursor(path, offset);
      const decoder = decode(again);
      located(path, `matrix ${name}`, decoder, () => {
        if (!isDeepStrictEqual(decoder.header(), header))
          throw new Malformed('the file has changed');
        visitTerms(decoder, header, visit);
      });
    };
    const read = (): Parts => {
      located(path, `matrix ${name}`, { offset }, () => checkSize(Math.abs(header.rows), columns));
      return gather(header, eachTerm);
    };
    const layout = `${decoder.encoding}, ${storage}, ${type % 2 === 0 ? 'double' : 'single'}`;
    yield { name, rows: Math.abs(header.rows), columns, form, isComplex: type > 2, layout, read };
    previous = name;
  }
}

const partCount = ({ type }: Header): number => (type > 2 ? 2 : 1);

/** Gives the place to whatever `work` finds wrong with a file. */
export function located<T>(
  path: string,
  subject: string,
  at: { offset: number; lineNumber?: number },
  work: () => T,
): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    const place = `${path}, ${subject}, ${at.lineNumber ? `line ${at.lineNumber}, ` : ''}offset ${at.offset}`;
    throw new AnalysisError(Code.cannotRead, `${place}: ${error.message}`);
  }
}

/** The runs of a matrix, which must lie inside it. */
function* checkedRuns(decoder: Decoder, header: Header): Iterable<Run> {
  const { columns, type } = header;
  const rows = Math.abs(header.rows);
  if (type < 1 || type > 4) throw new Malformed(`the type is ${type}, not 1, 2, 3 or 4`);
  if (columns < 0) throw new Malformed(`the header claims ${columns} columns`);
  for (const run of decoder.runs(header)) {
    const { column, row, values } = run;
    const end = row + values.length / partCount(header);
    if (column < 0 || column >= columns)
      throw new Malformed(`column ${column + 1} is not one of the header's ${columns}`);
    if (!Number.isInteger(end)) throw new Malformed(`column ${column + 1} has half a complex term`);
    if (row < 0 || end > rows)
      throw new Malformed(
        `column ${column + 1} has rows ${row + 1} to ${end}, but the header has ${rows}`,
      );
    yield run;
  }
}

/** `part` is 0 for a real part and 1 for an imaginary one. */
type Visit = (part: number, row: number, column: number, value: number) => void;

/** Visits the nonzeros. Columns may come in any order, but the rows of each ascend. */
function visitTerms(decoder: Decoder, header: Header, visit: Visit): void {
  const stride = partCount(header);
  const nextRow = new Int32Array(header.columns);
  for (const { column, row, values } of checkedRuns(decoder, header)) {
    if (row < nextRow[column])
      throw new Malformed(`row ${row + 1} of column ${column + 1} is repeated or out of order`);
    nextRow[column] = row + values.length / stride;
    for (let k = 0; k < values.length; k++) {
      if (values[k] === 0) continue;
      const i = row + Math.floor(k / stride);
      if (!Number.isFinite(values[k]))
        throw new Malformed(`row ${i + 1} of column ${column + 1} is ${values[k]}`);
      visit(k % stride, i, column, values[k]);
    }
  }
}

/** Counts the terms, and then fills arrays of just that size. */
function gather(header: Header, eachTerm: (visit: Visit) => void): Parts {
  const starts = Array.from(
    { length: partCount(header) },
    () => new Float64Array(header.columns + 1),
  );
  eachTerm((part, _row, column) => starts[part][column + 1]++);
  const transposed = starts.map((rowStart) => {
    const count = accumulate(rowStart);
    const size = { rows: header.columns, columns: Math.abs(header.rows), symmetric: false };
    return { ...size, rowStart, column: new Int32Array(count), value: new Float64Array(count) };
  });
  const next = starts.map((start) => start.slice());
  eachTerm((part, row, column, value) => {
    const p = next[part][column]++;
    transposed[part].column[p] = row;
    transposed[part].value[p] = value;
  });
  const [real, imaginary] = transposed.map(transpose);
  return { real, imaginary };
}
