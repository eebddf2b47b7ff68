// Each matrix is a heading row and then its rows, zeros included.
import { quote } from '../../diagnostics.js';
import { FileCursor } from '../files/file-cursor.js';
import { rowOf } from './columns.js';
import {
  MatrixCollector,
  nameAfter,
  parseCount,
  TextLines,
  type Description,
} from './interchange.js';
import { Malformed, printableName } from './layout.js';
import { located, type StoredMatrix } from './read.js';
import { parseReal } from './text.js';

/** With this before it, a spreadsheet never takes a name for a formula, a number or a date. */
const NAME_PREFIX = 'matrix ';
const HEADING = /^(?:"matrix ((?:[^"]|""){0,99})"|matrix ?([^,]*)),(.*)$/;

export function writeCsv(print: (line: string) => void, matrix: StoredMatrix): void {
  const { name, rows, columns, form, isComplex } = matrix;
  const [parts, stride] = [matrix.read(), isComplex ? 2 : 1];
  const label = `"${NAME_PREFIX}${name.replaceAll('"', '""')}"`;
  print([label, rows, columns, form, isComplex ? 'complex' : 'real'].join());
  for (let i = 0; i < rows && columns > 0; i++) {
    const cells = new Float64Array(stride * columns);
    const terms = rowOf(parts, i);
    terms.values.forEach(
      (value, k) => (cells[stride * terms.rows[Math.floor(k / stride)] + (k % stride)] = value),
    );
    print(cells.join());
  }
}

/** A spreadsheet pads short rows with empty cells. */
function cellsOf(line: string): string[] {
  const cells = line.split(',').map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

function headingIn(line: string): Description | undefined {
  const parts = HEADING.exec(line);
  if (!parts) return undefined;
  const cells = cellsOf(parts[3]);
  const [rows, columns, form] = [0, 1, 2].map((k) => parseCount(cells[k]));
  if (!/^(real|complex)$/.test(cells[3]) || form > 99)
    throw new Malformed('expected a name, rows, columns, a form, and real or complex');
  const name = parts[2] ?? parts[1].replaceAll('""', '"');
  return { name, rows, columns, form, isComplex: cells[3] === 'complex', layout: 'CSV' };
}

function readRows(lines: TextLines, description: Description): StoredMatrix {
  const { rows, columns, isComplex } = description;
  const [matrix, stride] = [new MatrixCollector(description), isComplex ? 2 : 1];
  for (let i = 0; i < rows && columns > 0; i++) {
    const line = lines.next();
    if (line === undefined) throw new Malformed('the file ends too soon');
    const values = cellsOf(line).map(parseReal);
    if (values.length !== stride * columns)
      throw new Malformed(`expected ${stride * columns} cells, found ${values.length}`);
    for (let j = 0; j < columns; j++) matrix.add(i, j, values.slice(stride * j, stride * (j + 1)));
  }
  return matrix.finish();
}

/** A file with no heading is one real matrix, as large as the file. */
function describeBare(path: string): Description | undefined {
  using file = new FileCursor(path);
  const lines = new TextLines(file);
  const first = located(path, 'CSV', lines, () => {
    const line = lines.next();
    if (line === undefined) throw new Malformed('the file is empty');
    return line;
  });
  if (HEADING.test(first)) return undefined;
  let rows = 1;
  while (lines.next() !== undefined) rows++;
  const columns = Math.max(1, cellsOf(first).length);
  return { name: nameAfter(path), rows, columns, isComplex: false, layout: 'CSV' };
}

export function* readCsv(path: string): Iterable<StoredMatrix> {
  const bare = describeBare(path);
  using file = new FileCursor(path);
  const lines = new TextLines(file);
  const body = (description: Description): StoredMatrix =>
    located(path, `matrix ${printableName(description.name)}`, lines, () =>
      readRows(lines, description),
    );
  if (bare) yield body(bare);
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    if (cellsOf(line).length === 0) continue;
    yield body(
      located(path, 'CSV', lines, () => {
        const heading = headingIn(line);
        if (!heading)
          throw new Malformed(`expected a heading such as "${NAME_PREFIX}KAA", not ${quote(line)}`);
        return heading;
      }),
    );
  }
}
