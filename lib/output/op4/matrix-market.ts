import { quote } from '../../diagnostics.js';
import { termCount } from '../../linalg/sparse.js';
import { FileCursor } from '../files/file-cursor.js';
import { forEachEntry } from './columns.js';
import { MatrixCollector, nameAfter, parseCount, TextLines } from './interchange.js';
import { Malformed, Shape } from './layout.js';
import { located, type StoredMatrix } from './read.js';
import { parseReal } from './text.js';

const BANNER =
  /^%%MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|integer|complex|pattern)\s+(\S+)$/i;
/** The format has no names, so ours is in a comment. */
const OUR_COMMENT = /^% OUTPUT4 form (\d{1,2}) name (.*)$/;
const VALUE_COUNTS: Readonly<Record<string, number>> = {
  real: 1,
  integer: 1,
  complex: 2,
  pattern: 0,
};
/** What turns the real and imaginary parts of a term into those of its mirror image. */
const MIRRORS = new Map([
  ['general', undefined],
  ['symmetric', [1, 1]],
  ['skew-symmetric', [-1, -1]],
  ['hermitian', [1, -1]],
]);

export function writeMatrixMarket(print: (line: string) => void, matrix: StoredMatrix): void {
  const { name, rows, columns, form, isComplex } = matrix;
  const parts = matrix.read();
  let count = isComplex ? 0 : termCount(parts.real);
  if (isComplex) forEachEntry(parts, () => count++);
  print(`%%MatrixMarket matrix coordinate ${isComplex ? 'complex' : 'real'} general`);
  print(`% OUTPUT4 form ${form} name ${name}`);
  print(`${rows} ${columns} ${count}`);
  forEachEntry(parts, (i, j, values) => print(`${i} ${j} ${values.join(' ')}`));
}

export function readMatrixMarket(path: string): StoredMatrix[] {
  using file = new FileCursor(path);
  const lines = new TextLines(file);
  return [located(path, 'Matrix Market', lines, () => readMatrix(lines, nameAfter(path)))];
}

function readMatrix(lines: TextLines, name: string): StoredMatrix {
  const banner = lines.next() ?? '';
  const [, storage, field, symmetry] = BANNER.exec(banner.toLowerCase()) ?? [];
  if (!MIRRORS.has(symmetry)) throw new Malformed(`${quote(banner)} is not a Matrix Market banner`);
  const [mirror, isDense] = [MIRRORS.get(symmetry), storage === 'array'];
  let form: number | undefined = symmetry === 'symmetric' ? Shape.symmetric : undefined;
  const words = (count: number): string[] => {
    for (let line = lines.next(); line !== undefined; line = lines.next()) {
      const ours = OUR_COMMENT.exec(line);
      if (ours) [form, name] = [Number(ours[1]), ours[2]];
      if (line.startsWith('%')) continue;
      const found = line.split(/\s+/);
      if (found.length !== count)
        throw new Malformed(`expected ${count} numbers, not ${quote(line)}`);
      return found;
    }
    throw new Malformed('the file ends too soon');
  };

  const [rows, columns, count] = words(isDense ? 2 : 3).map(parseCount);
  if (mirror && rows !== columns) throw new Malformed(`a ${symmetry} matrix must be square`);
  const layout = `Matrix Market, ${storage}`;
  const matrix = new MatrixCollector({
    name,
    rows,
    columns,
    form,
    isComplex: field === 'complex',
    layout,
  });
  let side = 0;
  const add = (i: number, j: number, texts: string[]): void => {
    const values = field === 'pattern' ? [1] : texts.map(parseReal);
    matrix.add(i, j, values);
    if (!mirror || i === j) return;
    // Mirroring a file that has both triangles would double its terms.
    if (side * (i - j) < 0) throw new Malformed(`a ${symmetry} matrix lists only one triangle`);
    side = i - j;
    matrix.add(
      j,
      i,
      values.map((value, k) => mirror[k] * value),
    );
  };
  if (isDense)
    for (let j = 0; j < columns; j++)
      for (let i = mirror ? j + Number(mirror[0] < 0) : 0; i < rows; i++)
        add(i, j, words(VALUE_COUNTS[field]));
  else
    for (let k = 0; k < count; k++) {
      const [i, j, ...texts] = words(2 + VALUE_COUNTS[field]);
      add(parseCount(i) - 1, parseCount(j) - 1, texts);
    }
  for (let line = lines.next(); line !== undefined; line = lines.next())
    if (!line.startsWith('%'))
      throw new Malformed('there are more terms than the size line claims');
  return matrix.finish();
}
