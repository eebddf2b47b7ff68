// The ENFORCED file: a heading, then "grid, T1, T2, T3, R1, R2, R3" for every grid.
import { Code, quote, type Diagnostics, type Place } from '../diagnostics.js';
import { layoutOf, type Heading as Row, type Layout } from './enforced-columns.js';
import { COLUMNS } from './enforced-names.js';
import type { InputFiles } from './files.js';
import { withoutComment } from './lines.js';
import { misprintIn, plainSigns } from './look-alikes.js';
import { parseInteger, parseReal } from './numbers.js';
import { cellsOf, withoutPadding } from './spreadsheet.js';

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

/** Spreadsheets write semicolons or tabs too, and with those a comma may be the decimal mark. */
function rowOf(typed: string, place: Place): Row {
  const text = typed.trim();
  const outside = text.replace(/"[^"]*"/g, '');
  const found = [';', '\t', '|', ','].find((each) => outside.split(each).length > 2);
  // In "1 0,5 0,25" the blanks separate the values.
  const isSpaced =
    (found === '\t' && /,\s/.test(outside)) ||
    (found === ',' && /\d +[-+.\d]\S* +[-+.\d]/.test(outside));
  const separator = isSpaced ? undefined : found;
  const filled = withoutPadding(separator === '|' ? text.replace(/^\||\|$/g, '') : text);
  const cells = separator
    ? (cellsOf(filled, separator) ?? filled.split(separator))
    : filled.split(/[\s,]*\s[\s,]*|,(?!\d)/).filter((cell) => !/^$|^[([]/.test(cell));
  const bare = cells.map((cell) => cell.trim().replace(/^["']|["']$/g, ''));
  while (bare.at(-1) === '') bare.pop();
  return { cells: bare, separator, text: filled, place };
}

/** Could be a little above one, or above a thousand. */
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const markOf = (cell: string): string | undefined => /[.,](?=[^.,]*$)/.exec(cell)?.[0];

class RowReader {
  /** The decimal marks of the values that can be read in only one way. */
  private readonly marks = new Set<string | undefined>();
  private hasWarned = false;

  constructor(
    rows: readonly Row[],
    private readonly layout: Layout,
    private readonly diagnostics: Diagnostics,
  ) {
    for (const { cells } of rows)
      for (const position of layout.positions.slice(1)) {
        const cell = cells.at(position) ?? '';
        if (!EITHER.test(cell)) this.marks.add(markOf(cell));
      }
  }

  read(row: Row): EnforcedRow | undefined {
    const { cells, place, separator } = row;
    const { positions, width } = this.layout;
    if (cells.length > width || cells.length <= Math.max(...positions)) {
      const expected =
        width === COLUMNS.length
          ? 'a grid and six values'
          : `a grid and ${width - 1} values, as in the heading`;
      const hint =
        cells.length < width
          ? `; it has no ${COLUMNS.filter((_, column) => positions[column] >= cells.length).join(', ')}`
          : separator === ','
            ? '; a decimal or thousands comma makes two values of one, and any other column needs a heading'
            : '; any other column needs a heading';
      return this.diagnostics.error(
        Code.badField,
        `expected ${expected}, found ${cells.length - 1} values${hint}`,
        place,
      );
    }
    const [grid, ...values] = positions.map((position, column) => {
      const where = (): Place => ({
        ...place,
        field: `field ${position + 1} (${COLUMNS[column]})`,
      });
      return column === 0
        ? this.id(cells[position], where)
        : this.value(cells[position], row, where);
    });
    if (grid === undefined || values.includes(undefined)) return undefined;
    return { ...place, grid, values: values as number[] };
  }

  private id(cell: string, where: () => Place): number | undefined {
    const isGrouped = /^\d{1,3}([.,' ]\d{3})+$/.test(cell);
    const id = parseInteger(cell.replace(/[.,]0*$/, ''));
    // 1.000 is grid 1 in a file whose other numbers have points.
    if (id !== undefined && !(isGrouped && !this.marks.has(markOf(cell)))) return id;
    const cause = isGrouped ? '; an ID has nothing between its thousands' : misprintIn(cell);
    return this.diagnostics.error(
      Code.badField,
      `expected an ID, found ${quote(cell)}${cause}`,
      where(),
    );
  }

  private value(cell: string, { separator }: Row, where: () => Place): number | undefined {
    const { marks, diagnostics } = this;
    const value = parseReal(cell.replace(',', '.'));
    if (value === undefined) {
      const isGrouped = /\d[.,' ]\d{3}[.,]/.test(cell);
      const cause = isGrouped ? '; a number has nothing between its thousands' : misprintIn(cell);
      const found = cell === '' ? 'a blank' : quote(cell);
      return diagnostics.error(Code.badField, `expected a number, found ${found}${cause}`, where());
    }
    if (!EITHER.test(cell)) return value;
    const [own, other] = cell.includes(',') ? [',', '.'] : ['.', ','];
    const name = own === ',' ? 'comma' : 'point';
    if (marks.has(other))
      return diagnostics.error(
        Code.badField,
        `${quote(cell)} may have a thousands ${name}, since other values have another decimal mark; write them all alike, with nothing between the thousands`,
        where(),
      );
    if (own === ',' && separator !== ';' && !marks.has(own) && !this.hasWarned) {
      this.hasWarned = true;
      diagnostics.warn(
        `the comma in ${quote(cell)} is read as a decimal mark, not a thousands comma`,
        where(),
      );
    }
    return value;
  }
}

const isNumber = (cell: string): boolean => /^[+-]?[.,]?\d/.test(cell);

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
  const errorsBefore = diagnostics.failures;
  const headings: Row[] = [];
  const data: Row[] = [];
  for (const [index, text] of plainSigns(files.text(file, place)).split('\n').entries()) {
    const isComment = /^\s*[#$]/.test(text);
    if (isComment && data.length > 0) continue;
    const code = withoutComment(text.replace(/^\s*[#$]+/, ''));
    const row = rowOf(code, { file, line: index + 1, card: 'ENFORCED' });
    if (row.cells.length === 0) continue;
    const numbers = row.cells.filter(isNumber).length;
    // The first line is a remark unless it is a whole row.
    const isRow = index === 0 ? numbers >= COLUMNS.length : 2 * numbers > row.cells.length;
    (data.length > 0 || (isRow && !isComment) ? data : headings).push(row);
  }
  const layout = layoutOf(headings, data.at(0)?.cells.length ?? COLUMNS.length, diagnostics);
  const reader = layout && new RowReader(data, layout, diagnostics);
  const rows = reader ? data.flatMap((row) => reader.read(row) ?? []) : [];
  return { place, rows, incomplete: diagnostics.failures > errorsBefore };
}
