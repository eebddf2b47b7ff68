// The heading of an ENFORCED file, which may name its columns in any order.
import { Code, quote, type Diagnostics, type Place } from '../diagnostics.js';
import {
  COLUMNS,
  hasRotationsFirst,
  namesIn,
  withBareNames,
  wordsOf,
  type Name,
} from './enforced-names.js';

/** Where each of `COLUMNS` stands in a row, and how many cells a row has. */
export interface Layout {
  readonly positions: readonly number[];
  readonly width: number;
}

export interface Heading {
  readonly cells: readonly string[];
  /** Undefined if only blanks separate its cells, as they do the words of a remark. */
  readonly separator: string | undefined;
  readonly text: string;
  readonly place: Place;
}

interface Reading {
  readonly heading: Heading;
  readonly layout: Layout;
  readonly warning?: string;
}

const USUAL: Layout = { positions: COLUMNS.map((_, i) => i), width: COLUMNS.length };
const ORDER = COLUMNS.join(', ');
const PROSE = /^(THE|OF|ARE|IS|FOR|FROM|AND|ON|WITH|AT|TO|BY)$/;

const isComponent = ({ column }: Name): boolean => column > 0;
const isUsual = ({ positions }: Layout): boolean => positions.every((at, column) => at === column);

const wordNames = ({ text }: Heading, width: number): readonly Name[] =>
  withBareNames(namesIn(text), width > USUAL.width);

/** A name for each cell. Where no column can be a further one, other words may stand beside it. */
function cellNames(heading: Heading, width: number): readonly Name[] {
  const hasRoom = width > USUAL.width;
  const nameOf = (text: string): Name => {
    const all = namesIn(text.replace(/^.*: /, ''));
    const known = all.filter(({ column }) => column >= 0);
    const isNamed = known.length === 1 && (all.length === 1 || !hasRoom);
    return { text, column: isNamed ? known[0].column : -1 };
  };
  const names = heading.separator
    ? withBareNames(heading.cells.map(nameOf), hasRoom)
    : wordNames(heading, width);
  // The column of grids often has no name, or one of its own.
  if (names.length === width - 1 && names.every(isComponent))
    return [{ text: '', column: 0 }, ...names];
  if (names.some(({ column }) => column === 0)) return names;
  return names.map((name, i) => (i === 0 && name.column < 0 ? { ...name, column: 0 } : name));
}

function layoutFrom(names: readonly Name[]): Layout | undefined {
  const columns = names.map(({ column }) => column);
  const positions = COLUMNS.map((_, column) => columns.indexOf(column));
  const isEachOnce = positions.every((at, column) => at >= 0 && at === columns.lastIndexOf(column));
  return isEachOnce ? { positions, width: names.length } : undefined;
}

function othersIn(names: readonly Name[]): string {
  const unknown = names.flatMap(({ text, column }, i) =>
    column < 0 ? `${text === '' ? 'no name' : quote(text)} in column ${i + 1}` : [],
  );
  return unknown.length > 0 ? `${unknown.join(', ')}, which is none of ${ORDER}` : '';
}

/** A line whose names fit the columns one for one. */
function readByCells(heading: Heading, width: number): Reading | undefined {
  const names = cellNames(heading, width);
  const layout = layoutFrom(names);
  if (!layout || (width === USUAL.width && layout.width !== width)) return undefined;
  // Six names with other words among them, and none for the grid, may be a remark.
  if (!heading.separator && names[0].text === '' && heading.cells.length >= width) return undefined;
  const others = othersIn(names);
  return { heading, layout, warning: others && `the heading has ${others}, and is not read` };
}

/** A line that lists the six components among other words. */
function readByWords(heading: Heading): Reading | undefined {
  const names = wordNames(heading, USUAL.width);
  const components = names.filter(isComponent);
  const grid = { text: '', column: 0 };
  const layout = layoutFrom([grid, ...components]);
  if (!layout) return undefined;
  const [first, last] = [names.findIndex(isComponent), names.findLastIndex(isComponent)];
  const isGridFirst = names.slice(0, first).some(({ column }) => column === 0);
  if (!isGridFirst && names.slice(first, last + 2).some(({ column }) => column === 0))
    return undefined;
  if (isUsual(layout)) return { heading, layout };
  if (last - first >= components.length) return undefined;
  const order = ['GRID', ...components.map(({ column }) => COLUMNS[column])].join(', ');
  const isPlain = isGridFirst && last === names.length - 1;
  const warning = `the line is taken for a heading, so the columns are read as ${order}`;
  return { heading, layout, warning: isPlain ? undefined : warning };
}

function looksLikeHeading(heading: Heading, width: number): boolean {
  const { text, cells, separator } = heading;
  const names = wordNames(heading, width);
  if (names.filter(isComponent).length >= 2 || hasRotationsFirst(text)) return true;
  const fits = (count: number): boolean => count === width || count === width - 1;
  if (separator && (fits(cells.length) || names.at(0)?.column === 0)) return true;
  if (wordsOf(text).some((word) => PROSE.test(word))) return false;
  return fits(cells.length) || fits(names.length) || (names.length > 3 && names[0].column === 0);
}

/** Whether the rows cannot be in the usual order, if the heading is true. */
function contradicts(heading: Heading, width: number): boolean {
  const names = cellNames(heading, width);
  if (width !== USUAL.width) return names.some(isComponent);
  const misplaced = names.filter((name, i) => isComponent(name) && name.column !== i);
  return heading.separator !== undefined && names.length === width && misplaced.length >= 3;
}

function refuse(heading: Heading, width: number, diagnostics: Diagnostics): undefined {
  const names = cellNames(heading, width);
  const named = (wanted: (count: number) => boolean): string =>
    COLUMNS.filter((_, c) => wanted(names.filter(({ column }) => column === c).length)).join(', ');
  const [missing, repeated] = [named((count) => count === 0), named((count) => count > 1)];
  const faults = [
    missing && `has no column ${missing}`,
    repeated && `has more than one column ${repeated}`,
  ].filter(Boolean);
  const others = othersIn(names);
  return diagnostics.error(
    Code.badField,
    `the heading ${faults.join(', and ')}${others && `; it has ${others}`}`,
    heading.place,
  );
}

/**
 * Undefined after an error. `width` is that of the first row. MYSTRAN takes the first line for a
 * remark, whatever it says, so one that is not understood leaves the usual order.
 */
export function layoutOf(
  headings: readonly Heading[],
  width: number,
  diagnostics: Diagnostics,
): Layout | undefined {
  const byCells = headings.flatMap((heading) => readByCells(heading, width) ?? []);
  const byWords = width === USUAL.width ? headings.flatMap((each) => readByWords(each) ?? []) : [];
  const reading =
    byCells.findLast(({ layout }) => layout.width === width) ?? byCells.at(-1) ?? byWords.at(-1);
  if (!reading) {
    const contrary = headings.findLast((heading) => contradicts(heading, width));
    if (contrary) return refuse(contrary, width, diagnostics);
    for (const { text, place } of headings.filter((each) => looksLikeHeading(each, width)))
      diagnostics.warn(
        `${quote(text)} is not understood as a heading, so the columns are read in the usual order, ${ORDER}`,
        place,
      );
    return USUAL;
  }
  const { heading, layout, warning } = reading;
  if (warning) diagnostics.warn(warning, heading.place);
  for (const other of byCells)
    if (other.layout.positions.join() !== layout.positions.join())
      diagnostics.warn(
        `the columns are read as line ${heading.place.line} names them, not as this one does`,
        other.heading.place,
      );
  const inDegrees = headings.find(
    (each) =>
      (each === heading || looksLikeHeading(each, width)) &&
      /(?<![A-Z]|\d ?)(DEG(REES?)?(?![A-Z])|°)/i.test(each.text.replace(/\b[A-Z]+\d/gi, ';')),
  );
  if (inDegrees)
    diagnostics.warn('the heading has degrees, but rotations are read as radians', inDegrees.place);
  return layout;
}
