import { AnalysisError, Code } from '../../diagnostics.js';
import { accumulate, transpose, type SparseMatrix } from '../../linalg/sparse.js';
import { FileCursor } from '../file-cursor.js';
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
    const counts = [0, 0];
    let storage = header.rows < 0 ? 'BIGMAT' : 'dense';
    located(path, `matrix ${name}`, decoder, () => {
      for (const run of checkedRuns(decoder, header)) {
        storage = run.storage;
        for (let k = 0; k < run.values.length; k++)
          if (run.values[k] !== 0) counts[k % partCount(header)]++;
      }
    });
    const read = (): Parts => {
      using again = new FileCursor(path, offset);
      const decoder = decode(again);
      decoder.header();
      return located(path, `matrix ${name}`, decoder, () => gather(decoder, header, counts));
    };
    const layout = `${decoder.encoding}, ${storage}, ${type % 2 === 0 ? 'double' : 'single'}`;
    yield { name, rows: Math.abs(header.rows), columns, form, isComplex: type > 2, layout, read };
    previous = name;
  }
}

const partCount = ({ type }: Header): number => (type > 2 ? 2 : 1);

function located<T>(path: string, subject: string, decoder: Decoder, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    const place = `${path}, ${subject}, offset ${decoder.offset}`;
    throw new AnalysisError(Code.cannotRead, `${place}: ${error.message}`);
  }
}

/** The runs of a matrix, which must lie inside it and in order. */
function* checkedRuns(decoder: Decoder, header: Header): Iterable<Run> {
  const { columns, type } = header;
  const rows = Math.abs(header.rows);
  if (type < 1 || type > 4) throw new Malformed(`the type is ${type}, not 1, 2, 3 or 4`);
  if (columns < 0) throw new Malformed(`the header claims ${columns} columns`);
  let [lastColumn, nextRow] = [0, 0];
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
    if (column < lastColumn || (column === lastColumn && row < nextRow))
      throw new Malformed(`row ${row + 1} of column ${column + 1} is out of order`);
    [lastColumn, nextRow] = [column, end];
    yield run;
  }
}

function gather(decoder: Decoder, header: Header, counts: readonly number[]): Parts {
  const [rows, columns, stride] = [Math.abs(header.rows), header.columns, partCount(header)];
  checkSize(rows, columns);
  const transposed = counts.slice(0, stride).map((count) => ({
    rows: columns,
    columns: rows,
    symmetric: false,
    rowStart: new Float64Array(columns + 1),
    column: new Int32Array(count),
    value: new Float64Array(count),
  }));
  const filled = [0, 0];
  for (const { column, row, values } of checkedRuns(decoder, header))
    for (let k = 0; k < values.length; k++) {
      if (values[k] === 0) continue;
      const i = row + Math.floor(k / stride);
      if (!Number.isFinite(values[k]))
        throw new Malformed(`row ${i + 1} of column ${column + 1} is ${values[k]}`);
      const [part, p] = [transposed[k % stride], filled[k % stride]++];
      part.rowStart[column + 1]++;
      part.column[p] = i;
      part.value[p] = values[k];
    }
  if (transposed.some(({ rowStart }, k) => accumulate(rowStart) !== counts[k]))
    throw new Malformed('the file changed while it was read');
  const [real, imaginary] = transposed.map(transpose);
  return { real, imaginary };
}
