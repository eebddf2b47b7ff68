// Histories in the OP2, always one table for each step (SORT1), which is what post-processors read.
import {
  isComplex,
  tableLike,
  type ComplexRoot,
  type History,
  type PointRows,
} from '../../recovery/history.js';
import type { ElementTable } from '../../recovery/tables.js';
import { isPolar, partsFor, readParts } from '../history-rows.js';
import { writeLinearEntry, type ItemSink } from '../linear-entries.js';
import { formatOf, type EntryFormat } from './element-entries.js';
import { blockOf, hasLayout, writeElementTables, type ElementFacts } from './element-results.js';
import { admits, withDevice, writeHeading, type Step } from './heading.js';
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
  psd: 'PSD1',
  rms: 'RMS1',
  crossings: 'NO1',
};

function stepOf(history: History, step: number): Step {
  const { kind, loadCase: subcase, roots } = history;
  const at = history.at[step];
  if (kind === 'transient') return { analysis: kind, subcase, at };
  if (kind !== 'frequency' && kind !== 'complexMode')
    return { analysis: 'frequency', subcase, at, form: kind };
  const form = isPolar(history) ? 'polar' : 'rectangular';
  return { analysis: kind, subcase, at, form, complexRoot: roots?.[step] };
}

export function hasHistoryLayout({ table, kind }: History): boolean {
  if (!('layout' in table)) return !RANDOM_ENDINGS[kind] || TABLES[table.quantity][2] !== undefined;
  const isPanelForce = table.layout === 'panel' && table.quantity === 'force';
  return hasLayout(table) && (kind === 'transient' || !isPanelForce);
}

function writePoints(
  out: Op2Writer,
  history: History,
  { quantity, ids, kinds, rows }: PointRows,
): void {
  const [usual, number, stem] = TABLES[quantity];
  const ending = RANDOM_ENDINGS[history.kind];
  const contents = {
    block: ending ? `${stem}${ending}` : usual,
    table: history.roots && quantity === 'displacement' ? EIGENVECTOR : number,
    width: isComplex(history) ? 14 : 8,
  };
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

function writeElements(out: Op2Writer, histories: readonly History[], facts: ElementFacts): void {
  const [{ kind, at }] = histories;
  const ending = RANDOM_ENDINGS[kind];
  const sources = new Map(
    histories.map((history) => {
      const table = tableLike(history.table as ElementTable);
      const { imaginary } = partsFor(history, table.values.length);
      const format = kind === 'transient' ? formatOf(table) : linearFormat(table, imaginary);
      return [table, { history, format, parts: { real: table.values, imaginary } }];
    }),
  );
  const dynamic: ElementFacts = {
    ...facts,
    typeOf: (table) => sources.get(table)?.history.damper ?? table.type,
    formatOf: (table) => sources.get(table)?.format,
    blockOf(table) {
      const block = blockOf(table);
      if (kind === 'transient') return block;
      const isPly = table.layout === 'plyStress';
      if (!ending) return block === 'OES1X1' ? 'OES1X' : block;
      const stem = { force: 'OEF', strain: 'OSTR' }[table.quantity as string] ?? 'OES';
      // Names have eight letters, and those of plies lose the R of OSTR.
      return isPly ? `${stem.slice(0, 3)}${ending}C` : stem + ending;
    },
  };
  // A reader expects all the steps of a block together.
  const tables = [...sources.keys()];
  for (const isPly of [false, true]) {
    const alike = tables.filter(({ layout }) => (layout === 'plyStress') === isPly);
    for (let step = 0; alike.length > 0 && step < at.length; step++) {
      for (const [table, { history, parts }] of sources)
        if (alike.includes(table)) readParts(history, step, parts);
      writeElementTables(out, stepOf(histories[0], step), alike, dynamic);
    }
  }
}

/** `histories` are all those of one quantity that have a layout. */
export function writeHistories(
  out: Op2Writer,
  histories: readonly History[],
  facts: ElementFacts,
): void {
  const [history] = histories;
  if ('layout' in history.table) writeElements(out, histories, facts);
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
