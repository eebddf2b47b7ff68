// The heading of an ENFORCED file, which may name its columns in any order.
import { Code, quote, type Diagnostics, type Place } from '../diagnostics.js';
import { latinWords } from './look-alikes.js';

export const COLUMNS = ['GRID', 'T1', 'T2', 'T3', 'R1', 'R2', 'R3'];

/** Where each of `COLUMNS` stands in a row, and how many cells a row has. */
export interface Layout {
  readonly positions: readonly number[];
  readonly width: number;
}

export interface Heading {
  readonly cells: readonly string[];
  readonly place: Place;
  /** Whether only blanks separate its cells, as they do the words of a remark. */
  readonly isProse: boolean;
}

const USUAL: Layout = { positions: COLUMNS.map((_, i) => i), width: COLUMNS.length };

/** The index in `COLUMNS`, or -1. X, Y and Z alone are left out, since they may be coordinates. */
function columnNamed(cell: string): number {
  const name = latinWords(cell, () => undefined)
    .toUpperCase()
    .replace(/[([].*|[\s_.#$-]/g, '');
  if (/^((GRID|NODE|POINT|GRIDPOINT)(ID|NO|NUMBER)?|[GN]?ID)$/.test(name)) return 0;
  const [, rotation, axis] = /^(?:(R|ROT|UR|THETA|PHI)|T|U|D|DISP)([123XYZ])$/.exec(name) ?? [];
  return axis ? ('123XYZ'.indexOf(axis) % 3) + (rotation ? 4 : 1) : -1;
}

const countNamed = ({ cells }: Heading): number =>
  cells.filter((cell) => columnNamed(cell) > 0).length;

/** Undefined after an error. `width` is that of the first row. */
export function layoutOf(
  headings: readonly Heading[],
  width: number,
  diagnostics: Diagnostics,
): Layout | undefined {
  const fits = ({ cells }: Heading): number => Number(cells.length === width);
  const heading = headings
    .toSorted((a, b) => countNamed(a) - countNamed(b) || fits(a) - fits(b))
    .at(-1);
  if (!heading) return USUAL;
  const { place, isProse } = heading;
  // The column of grids often has no name.
  const cells =
    heading.cells.length === width - 1 && heading.cells.every((cell) => columnNamed(cell) > 0)
      ? ['', ...heading.cells]
      : heading.cells;
  const columns = cells.map(columnNamed);
  if (!columns.includes(0) && columns[0] < 0) columns[0] = 0;
  const components = columns.filter((column) => column > 0);
  const unknown = cells.flatMap((cell, i) =>
    columns[i] < 0 ? `${cell === '' ? 'no name' : quote(cell)} in column ${i + 1}` : [],
  );
  const missing = COLUMNS.filter((_, column) => !columns.includes(column));
  const repeated = COLUMNS.filter((_, c) => columns.indexOf(c) !== columns.lastIndexOf(c));

  const isInPlace = columns.every((column, i) => column < 0 || column === i);
  const isInOrder = components.every((column, i) => i === 0 || column > components[i - 1]);
  if (width === USUAL.width) {
    // MYSTRAN takes the first line for a remark, whatever it says.
    if (
      cells.length !== width ? isInOrder || components.length < 3 : isProse && components.length < 3
    )
      return USUAL;
    const hasOurNames = cells.filter((cell) => /^[TR][123]\b/i.test(cell)).length >= 3;
    if (cells.length === width && isInPlace && missing.length > 0 && !hasOurNames) {
      diagnostics.warn(
        `the heading has ${unknown.join(', ')}, where ${missing.join(', ')} would be, and the columns are read as those`,
        place,
      );
      return USUAL;
    }
  } else if (components.length === 0) return USUAL;

  const faults = [
    missing.length > 0 && `has no column ${missing.join(', ')}`,
    repeated.length > 0 && `has more than one column ${repeated.join(', ')}`,
  ].filter(Boolean);
  const others = `${unknown.join(', ')}, which is none of ${COLUMNS.join(', ')}`;
  if (faults.length > 0)
    return diagnostics.error(
      Code.badField,
      `the heading ${faults.join(', and ')}${unknown.length > 0 ? `; it has ${others}` : ''}`,
      place,
    );
  if (unknown.length > 0) diagnostics.warn(`the heading has ${others}, and is not read`, place);
  return { positions: COLUMNS.map((_, column) => columns.indexOf(column)), width: cells.length };
}
