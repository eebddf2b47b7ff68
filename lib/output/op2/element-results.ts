// Regroups our element tables into MSC's, which divide the types differently.
import type { ElementTable } from '../../recovery/tables.js';
import { rowsOfElement } from '../nastran/stations.js';
import { formatOf, TYPE_CODES, type EntryFormat } from './element-entries.js';
import {
  admits,
  HEADING_WORDS,
  withDevice,
  writeHeading,
  type Contents,
  type Step,
} from './heading.js';
import type { Op2Writer } from './writer.js';

export interface ElementFacts {
  /** The rods that are CONROD cards. */
  readonly conrods: ReadonlySet<number>;
  /** The system of solid results, or -1 for each element's own. */
  readonly system: number;
  /** For the dynamic solutions, whose tables go in other types, layouts or blocks. */
  readonly typeOf?: (table: ElementTable) => keyof typeof TYPE_CODES;
  readonly formatOf?: typeof formatOf;
  readonly blockOf?: typeof blockOf;
}

/** The entries that one of our tables gives to one of MSC's. */
interface Share {
  readonly table: ElementTable;
  readonly format: EntryFormat;
  readonly block: string;
  readonly code: number;
  readonly rowsEach: number;
  /** The first row of each entry, in ascending order of ID. */
  readonly starts: number[];
}

export const hasLayout = (table: ElementTable): boolean =>
  Boolean(TYPE_CODES[table.type] && formatOf(table));

export function blockOf({ quantity, layout }: ElementTable): string {
  if (quantity === 'force') return 'OEF1X';
  if (layout === 'plyStress') return quantity === 'strain' ? 'OSTR1C' : 'OES1C';
  return quantity === 'strain' ? 'OSTR1X' : 'OES1X1';
}

/** Bits that say: von Mises rather than maximum shear; strain; at fibres rather than curvature. */
function stressCodeOf({ quantity, layout, request }: ElementTable): number {
  if (quantity === 'force') return 0;
  const atFibres = layout === 'shellStress' || layout === 'plyStress';
  const vonMises = (atFibres || layout === 'solidStress') && !request.maxShear;
  return Number(vonMises) + (quantity === 'strain' ? (atFibres ? 14 : 10) : 0);
}

export function sharesOf(out: Op2Writer, table: ElementTable, facts: ElementFacts): Share[] {
  const { layout, elements, points } = table;
  const { conrods } = facts;
  const type = facts.typeOf?.(table) ?? table.type;
  const codes = TYPE_CODES[type];
  const [format, block] = [(facts.formatOf ?? formatOf)(table), (facts.blockOf ?? blockOf)(table)];
  if (!codes || !format) return [];
  // A ply or a bar's station is an entry by itself, and beams differ in their number of rows.
  const ownCode = { plyStress: codes.plies, barStations: codes.stations }[layout as string];
  const isBeam = type === 'BEAM';
  let rowsEach = 1;
  while (!ownCode && rowsEach < table.rows && elements[rowsEach] === elements[0]) rowsEach++;
  const special = ownCode ?? (points[rowsEach - 1] ? codes.corners : undefined);
  const [usual, asConrods] = [special ?? codes.plain, TYPE_CODES.CONROD?.plain ?? 0].map(
    (code): Share => ({ table, format, block, code, rowsEach, starts: [] }),
  );
  for (let row = 0; row < table.rows; row += isBeam ? rowsOfElement(table, row).length : rowsEach)
    if (admits(out, block, elements[row]))
      (type === 'ROD' && conrods.has(elements[row]) ? asConrods : usual).starts.push(row);
  return [usual, asConrods].filter(({ starts }) => starts.length > 0);
}

export const contentsOf = ({ table, format, block, code, rowsEach }: Share): Contents => ({
  block,
  table: table.quantity === 'force' ? 4 : 5,
  subject: code,
  width: format.width(rowsEach),
  stressCode: stressCodeOf(table),
});

/** Merges shares of one type by ID. */
function writeShares(out: Op2Writer, step: Step, shares: Share[], system: number): void {
  const contents = contentsOf(shares[0]);
  const { width } = contents;
  writeHeading(out, step, contents);
  const count = (): number => shares.reduce((sum, { starts }) => sum + starts.length, 0);
  // pyNastran takes any record of a heading's length for a heading, and cannot join two records.
  // Only 73 springs have that length, and the last of them is given twice.
  if (count() * width === HEADING_WORDS) shares[0].starts.push(...shares[0].starts.slice(-1));
  const done = shares.map(() => 0);
  const nextId = (i: number): number =>
    done[i] < shares[i].starts.length
      ? shares[i].table.elements[shares[i].starts[done[i]]]
      : Infinity;
  for (let left = count(); left > 0; left--) {
    let least = 0;
    for (let i = 1; i < shares.length; i++) if (nextId(i) < nextId(least)) least = i;
    out.integer(withDevice(nextId(least)));
    const share = shares[least];
    share.format.write(out, share.table, share.starts[done[least]++], share.rowsEach, system);
  }
  out.end();
}

/** `tables` are all those of one quantity for one solution. */
export function writeElementTables(
  out: Op2Writer,
  step: Step,
  tables: readonly ElementTable[],
  facts: ElementFacts,
): void {
  const shares = tables.flatMap((table) => sharesOf(out, table, facts));
  for (const block of new Set(shares.map((share) => share.block))) {
    const inBlock = shares.filter((share) => share.block === block);
    for (const code of new Set(inBlock.map((share) => share.code))) {
      const ofType = inBlock.filter((share) => share.code === code);
      writeShares(out, step, ofType, facts.system);
    }
  }
}
