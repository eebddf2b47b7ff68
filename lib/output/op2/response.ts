// Histories in the OP2, with one table for each step (SORT1), which is what post-processors read.
import {
  isComplex,
  tableLike,
  type ComplexRoot,
  type History,
  type PointRows,
} from '../../recovery/history.js';
import type { ElementTable } from '../../recovery/tables.js';
import {
  forEachMember,
  isPolar,
  partsFor,
  readParts,
  type Member,
} from '../nastran/history-rows.js';
import { writeLinearEntry, type ItemSink } from '../nastran/linear-entries.js';
import { formatOf, type EntryFormat } from './element-entries.js';
import {
  blockOf,
  contentsOf,
  hasLayout,
  sharesOf,
  writeElementTables,
  type ElementFacts,
} from './element-results.js';
import {
  admits,
  HEADING_WORDS,
  withDevice,
  writeHeading,
  type Contents,
  type Step,
} from './heading.js';
import type { Op2Writer } from './writer.js';

/** The block, the number of the table, and how the blocks of its random results begin. */
const TABLES: Readonly<Record<PointRows['quantity'], readonly [string, number, string?]>> = {
  displacement: ['OUGV1', 1, 'OUG'],
  velocity: ['OUGV1', 10, 'OVG'],
  acceleration: ['OUGV1', 11, 'OAG'],
  appliedLoad: ['OPG1', 2, 'OPG'],
  nonlinearLoad: ['OPNL1', 12],
  spcForce: ['OQG1', 3, 'OQG'],
  mpcForce: ['OQMG1', 39, 'OQM'],
  solutionDisplacement: ['OUXY1', 15],
  solutionVelocity: ['OUXY1', 16],
  solutionAcceleration: ['OUXY1', 17],
};
const EIGENVECTOR = 7;
const POINT_TYPES = { G: 1, S: 2, E: 3, M: 4 };
const RANDOM_ENDINGS: Partial<Record<History['kind'], string>> = {
  psd: 'PSD2',
  rms: 'RMS1',
  crossings: 'NO1',
};

function stepOf(history: History, step: number): Step {
  const { kind, loadCase: subcase, roots } = history;
  const at = history.at[step];
  if (kind === 'transient') return { analysis: kind, subcase, at };
  if (kind !== 'frequency' && kind !== 'complexMode')
    return { analysis: 'frequency', subcase, at, form: 'random' };
  const form = isPolar(history) ? 'polar' : 'rectangular';
  return { analysis: kind, subcase, at, form, complexRoot: roots?.[step] };
}

export function hasHistoryLayout({ table, kind }: History): boolean {
  if (!('layout' in table)) return !RANDOM_ENDINGS[kind] || TABLES[table.quantity][2] !== undefined;
  const isPanelForce = table.layout === 'panel' && table.quantity === 'force';
  // MSC and NX disagree on the blocks for random results of plies.
  const isRandomPly = table.layout === 'plyStress' && kind in RANDOM_ENDINGS;
  return hasLayout(table) && !isRandomPly && (kind === 'transient' || !isPanelForce);
}

function pointContents(history: History, { quantity }: PointRows): Contents {
  const [usual, number, stem] = TABLES[quantity];
  const ending = RANDOM_ENDINGS[history.kind];
  return {
    block: ending ? `${stem}${ending}` : usual,
    table: history.roots && quantity === 'displacement' ? EIGENVECTOR : number,
    width: isComplex(history) ? 14 : 8,
  };
}

function writePoints(out: Op2Writer, history: History, table: PointRows): void {
  const { ids, kinds, rows } = table;
  const contents = pointContents(history, table);
  const admitted = [...ids.keys()].filter((row) => admits(out, contents.block, ids[row]));
  const types = kinds.map((kind) => POINT_TYPES[kind]);
  const parts = partsFor(history, 6 * rows);
  for (let step = 0; admitted.length > 0 && step < history.at.length; step++) {
    readParts(history, step, parts);
    writeHeading(out, stepOf(history, step), contents);
    for (const row of admitted) {
      out
        .integer(withDevice(ids[row]))
        .integer(types[row])
        .run(parts.real, 6 * row, 6);
      if (parts.imaginary) out.run(parts.imaginary, 6 * row, 6);
    }
    out.end();
  }
}

function linearFormat(table: ElementTable, imaginary: Float64Array | undefined): EntryFormat {
  const repeats = table.type.startsWith('PYRAM') ? 3 : 0;
  const write = (out: ItemSink, first: number, rows: number, system: number): void =>
    writeLinearEntry(out, { table, imaginary, first, rows, system, repeats });
  return {
    width(rows) {
      let words = 1;
      const count = (): number => words++;
      write({ integer: count, real: count, text: count }, 0, rows, 0);
      return words;
    },
    write: (out, _, first, rows, system) => write(out, first, rows, system),
  };
}

function elementBlock({ kind }: History, table: ElementTable): string {
  const [block, ending] = [blockOf(table), RANDOM_ENDINGS[kind]];
  if (ending) return ({ force: 'OEF', strain: 'OSTR' }[table.quantity as string] ?? 'OES') + ending;
  return kind !== 'transient' && block === 'OES1X1' ? 'OES1X' : block;
}

function writeElements(out: Op2Writer, histories: readonly History[], facts: ElementFacts): void {
  const [first] = histories;
  const sources = new Map(
    histories.map((history) => {
      const table = tableLike(history.table as ElementTable);
      const { imaginary } = partsFor(history, table.values.length);
      const format = first.kind === 'transient' ? formatOf(table) : linearFormat(table, imaginary);
      return [table, { history, format, parts: { real: table.values, imaginary } }];
    }),
  );
  const dynamic: ElementFacts = {
    ...facts,
    typeOf: (table) => sources.get(table)?.history.damper ?? table.type,
    formatOf: (table) => sources.get(table)?.format,
    blockOf: (table) => elementBlock(first, table),
  };
  // A reader expects all the steps of a block together.
  for (const isPly of [false, true]) {
    const alike = [...sources].filter(([{ layout }]) => (layout === 'plyStress') === isPly);
    const tables = alike.map(([table]) => table);
    for (let step = 0; tables.length > 0 && step < first.at.length; step++) {
      for (const [, { history, parts }] of alike) readParts(history, step, parts);
      writeElementTables(out, stepOf(first, step), tables, dynamic);
    }
  }
}

interface SpectrumLayout {
  readonly contents: Contents;
  /** Writes what follows the frequency. */
  write(values: Float64Array, at: number): void;
}

/** Undefined for an ID that the file has no room for. */
function spectrumLayout(
  out: Op2Writer,
  history: History,
  { id, first, rows }: Member,
  facts: ElementFacts,
): SpectrumLayout | undefined {
  const { table: whole, damper } = history;
  if (!('layout' in whole)) {
    const contents = pointContents(history, whole);
    const write = (values: Float64Array, at: number): void =>
      void out.integer(POINT_TYPES[whole.kinds[first]]).run(values, at, 6);
    return admits(out, contents.block, id) ? { contents, write } : undefined;
  }
  const table = tableLike(whole, first, rows);
  const format = linearFormat(table, undefined);
  const share = sharesOf(out, table, {
    ...facts,
    typeOf: () => damper ?? table.type,
    formatOf: () => format,
    blockOf: () => elementBlock(history, table),
  }).at(0);
  return (
    share && {
      contents: contentsOf(share),
      write(values, at) {
        table.values.set(values.subarray(at, at + table.values.length));
        format.write(out, table, 0, rows, facts.system);
      },
    }
  );
}

/** As in MSC's files, a spectrum has one table for each point or element (SORT2). */
function writeSpectra(out: Op2Writer, history: History, facts: ElementFacts): void {
  const { at: frequencies, request, loadCase: subcase } = history;
  let layout: SpectrumLayout | undefined;
  forEachMember(
    { ...history, request: { ...request, describers: [] } },
    (step, member, { real }, at, opens) => {
      if (opens) layout = spectrumLayout(out, history, member, facts);
      if (!layout) return;
      if (opens)
        writeHeading(
          out,
          { analysis: 'frequency', subcase, at: 0, member: member.id, form: 'spectrum' },
          layout.contents,
        );
      const isLast = step === frequencies.length - 1;
      // No record may have the length of a heading, so the last entry of one that would is given twice.
      const copies = isLast && frequencies.length * layout.contents.width === HEADING_WORDS ? 2 : 1;
      for (let copy = 0; copy < copies; copy++) {
        out.real(frequencies[step]);
        layout.write(real, at);
      }
      if (isLast) out.end();
    },
  );
}

/** `histories` are all those of one quantity that have a layout. */
export function writeHistories(
  out: Op2Writer,
  histories: readonly History[],
  facts: ElementFacts,
): void {
  const [history] = histories;
  if (history.kind === 'psd') for (const each of histories) writeSpectra(out, each, facts);
  else if ('layout' in history.table) writeElements(out, histories, facts);
  else writePoints(out, history, history.table);
}

export function writeComplexRoots(
  out: Op2Writer,
  subcase: Step['subcase'],
  roots: readonly ComplexRoot[],
): void {
  writeHeading(
    out,
    { analysis: 'complexMode', subcase, form: 'rectangular' },
    { block: 'CLAMA', table: 6, width: 6 },
  );
  for (const { mode, real, imaginary, frequency, damping } of roots)
    out.integers(mode, mode).reals(real, imaginary, frequency, damping);
  out.end();
}
