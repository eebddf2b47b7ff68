// The ENFORCED file: a comment line, then "grid, T1, T2, T3, R1, R2, R3" for every grid.
import { Code, quote, type Diagnostics, type Place } from '../diagnostics.js';
import type { InputFiles } from './files.js';
import { withoutComment } from './lines.js';
import { parseInteger, parseReal } from './numbers.js';

export interface EnforcedRow extends Place {
  readonly grid: number;
  readonly values: readonly number[];
}

export interface EnforcedFile {
  readonly place: Place;
  readonly rows: readonly EnforcedRow[];
  /** Some rows were bad, and have been reported. */
  readonly incomplete: boolean;
}

const COLUMNS = ['GRID', 'T1', 'T2', 'T3', 'R1', 'R2', 'R3'];

/** Spreadsheets write semicolons or tabs too, and with those a comma is the decimal point. */
function cellsOf(text: string): string[] {
  const separator = [';', '\t', ',', '|'].find((each) => text.split(each).length > 2);
  const commaIsDecimal = separator !== undefined && !(separator === '\t' && /,\s/.test(text));
  const pattern =
    separator && commaIsDecimal
      ? RegExp(`("[^"]*"|[^${separator}]*)\\s*(?:[${separator}]|$)`, 'g')
      : /([^\s,]+)/g;
  const cells = [...text.matchAll(pattern)].map(([, cell]) =>
    cell.replace(/["']/g, '').replace('−', '-').replace(',', '.').trim(),
  );
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

export function readEnforced(
  name: string,
  place: Place,
  files: InputFiles,
  diagnostics: Diagnostics,
): EnforcedFile {
  const file = files.locate(name, place);
  if (file === undefined) {
    diagnostics.error(Code.cannotRead, `the file ${quote(name)} does not exist`, place);
    return { place, rows: [], incomplete: true };
  }
  const errorsBefore = diagnostics.count.error;
  const rows: EnforcedRow[] = [];
  files
    .text(file, place)
    .split('\n')
    .forEach((text, index) => {
      const cells = cellsOf(withoutComment(text).trim());
      const grid = parseInteger((cells[0] ?? '').replace(/\.0*$/, ''));
      const values = cells.slice(1).map(parseReal);
      const isRow = grid !== undefined && values.length === 6 && !values.includes(undefined);
      const where = { file, line: index + 1, card: 'ENFORCED' };
      if (isRow) return void rows.push({ ...where, grid, values: values as number[] });
      const isHeading = rows.length === 0 && (grid === undefined || index === 0);
      const named = cells
        .map((cell) => cell.toUpperCase())
        .filter((cell) => /^[TR][123]$/.test(cell));
      if (isHeading && named.length === 6 && named.join() !== COLUMNS.slice(1).join())
        diagnostics.error(
          Code.badField,
          `expected the columns in the order ${COLUMNS.join(', ')}`,
          where,
        );
      if (cells.length === 0 || isHeading || cells[0].startsWith('#')) return;

      const bad = grid === undefined ? 0 : values.indexOf(undefined) + 1;
      if (grid !== undefined && values.length !== 6)
        diagnostics.error(
          Code.badField,
          `expected a grid and six values, found ${values.length} values`,
          where,
        );
      else
        diagnostics.error(Code.badField, `expected a number, found ${quote(cells[bad])}`, {
          ...where,
          field: `field ${bad + 1} (${COLUMNS[bad]})`,
        });
    });
  return { place, rows, incomplete: diagnostics.count.error > errorsBefore };
}
