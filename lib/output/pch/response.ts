// Histories in Nastran's punch layout.
import { isComplex, tableLike, type History, type PointRows } from '../../recovery/history.js';
import type { ElementTable } from '../../recovery/tables.js';
import {
  forEachMember,
  isPolar,
  isSort2,
  type Member,
  type Parts,
} from '../nastran/history-rows.js';
import { writeLinearEntry } from '../nastran/linear-entries.js';
import { scientific } from '../text/fortran.js';
import { punchLayoutOf } from './elements.js';
import type { PunchFile, Word } from './punch.js';

const NAMES: Readonly<Record<PointRows['quantity'], string>> = {
  displacement: 'DISPLACEMENTS',
  velocity: 'VELOCITY',
  acceleration: 'ACCELERATION',
  solutionDisplacement: 'DISPLACEMENTS (SOLUTION SET)',
  solutionVelocity: 'VELOCITY (SOLUTION SET)',
  solutionAcceleration: 'ACCELERATION (SOLUTION SET)',
  appliedLoad: 'OLOADS',
  nonlinearLoad: 'NON-LINEAR-FORCES',
  spcForce: 'SPCF',
  mpcForce: 'MPCF',
};
const ENDINGS: Partial<Record<History['kind'], string>> = {
  psd: ' - PSDF',
  rms: ' - RMS',
  crossings: ' - NO',
};

interface PunchLayout {
  readonly name: string;
  readonly elementType?: string;
  recordsOf(member: Member, parts: Parts): Word[][];
}

function pointLayout({ roots }: History, { quantity }: PointRows): PunchLayout {
  return {
    name: roots && quantity === 'displacement' ? 'EIGENVECTOR' : NAMES[quantity],
    recordsOf: (_, { real, imaginary = [] }) => [[...real, ...imaginary]],
  };
}

function elementLayout(
  history: History,
  whole: ElementTable,
  system: number,
): PunchLayout | undefined {
  const layout = punchLayoutOf(whole, history.damper);
  if (!layout) return undefined;
  const isByRow = whole.layout === 'plyStress' || whole.layout === 'nodal';
  return {
    ...layout,
    recordsOf({ first, rows }, { real, imaginary }) {
      const table = tableLike(whole, first, rows);
      const all = [...table.elements.keys()];
      table.values.set(real);
      if (history.kind === 'transient') return layout.records(table, all, system);
      return (isByRow ? all : [0]).map((row) => {
        const words: Word[] = [];
        const sink = {
          integer: (value: number) => words.push(String(value)),
          real: (value: number) => words.push(value),
          text: (text: string) => words.push(text),
        };
        writeLinearEntry(sink, { table, imaginary, first: row, rows, system, repeats: 0 });
        return words;
      });
    },
  };
}

/** The last line of a heading, which says what all the records under it share. */
function sharedBy(history: History, step: number, { id }: Member): string | undefined {
  const { kind, table, roots, at } = history;
  const number = (value: number): string => scientific(value, 7).padStart(14);
  if (isSort2(history))
    return `${'layout' in table ? 'ELEMENT' : 'POINT'} ID = ${String(id).padStart(11)}`;
  if (roots) {
    const { real, imaginary, mode } = roots[step];
    return `EIGENVALUE = (${number(real)},${number(imaginary)})  MODE =${String(mode).padStart(6)}`;
  }
  if (kind === 'rms' || kind === 'crossings') return undefined;
  return `${kind === 'transient' ? 'TIME' : 'FREQUENCY'} = ${number(at[step])}`;
}

/** False where the file has no layout for the table. `system` is that of STR_CID, or -1. */
export function punchHistory(file: PunchFile, history: History, system: number): boolean {
  const { table, kind, loadCase } = history;
  const layout =
    'layout' in table ? elementLayout(history, table, system) : pointLayout(history, table);
  if (!layout) return false;
  const form = isComplex(history)
    ? isPolar(history)
      ? 'MAGNITUDE-PHASE'
      : 'REAL-IMAGINARY'
    : 'REAL';
  const sort2 = isSort2(history);
  forEachMember(history, (step, member, { real, imaginary }, at, opens) => {
    if (opens) {
      file.subcaseHeading(loadCase, layout.name + (ENDINGS[kind] ?? ''), form, layout.elementType);
      const shared = sharedBy(history, step, member);
      if (shared) file.comment(shared);
    }
    const end = at + member.rows * table.width;
    const own = { real: real.subarray(at, end), imaginary: imaginary?.subarray(at, end) };
    const lead = sort2 ? scientific(history.at[step], 6) : member.id;
    for (const words of layout.recordsOf(member, own))
      file.record(lead, words, 'kinds' in table ? table.kinds[member.first] : '');
  });
  return true;
}
