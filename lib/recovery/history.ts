// The results of the dynamic solutions, as tables that are read one step at a time.
import type { DynamicQuantity, Request } from '../deck/subcase.js';
import type { DamperType } from '../model/dynamics/dampers.js';
import type { Grids } from '../model/grids.js';
import type { LoadCase } from '../model/load-case.js';
import { namedColumns, namedElementTable } from './named-tables.js';
import type { TableContent } from './result-table.js';
import { COLUMNS, ElementTable, type GridTable } from './tables.js';

/** The motion is exp(p t), with p = real + i imaginary. */
export interface ComplexRoot {
  /** From 1. */
  readonly mode: number;
  readonly real: number;
  readonly imaginary: number;
  /** In cycles per unit time. */
  readonly frequency: number;
  /** −2 real / imaginary, which is about twice the damping ratio. Zero for a real root. */
  readonly damping: number;
}

/** Rows of six values. Only a grid has more than the first. */
export interface PointRows {
  readonly quantity: GridTable['quantity'] | Exclude<DynamicQuantity, 'modeShape'>;
  readonly ids: Int32Array;
  /** Grid, scalar point, extra point or mode. */
  readonly kinds: readonly ('G' | 'S' | 'E' | 'M')[];
  readonly rows: number;
  readonly width: 6;
}

/** One quantity of one subcase, for points or for one type of element. */
export interface History {
  readonly loadCase: LoadCase;
  readonly request: Request;
  /** `crossings` is the rate of rising through zero. It and `rms` have one step. */
  readonly kind: 'transient' | 'frequency' | 'complexMode' | 'psd' | 'rms' | 'crossings';
  /** The time, the frequency or the mode's number at each step. */
  readonly at: Float64Array;
  /** One for each step of a `complexMode`. */
  readonly roots?: readonly ComplexRoot[];
  /** What the rows are. The values of an element table here mean nothing. */
  readonly table: PointRows | ElementTable;
  /** A damper's forces have the table of a spring or a rod. */
  readonly damper?: DamperType;
  /** Fills `into` from the table's value number `first` on. Part 1 is the imaginary part. */
  read(step: number, part: 0 | 1, into: Float64Array, first?: number): void;
}

export const isComplex = ({ kind }: Pick<History, 'kind'>): boolean =>
  kind === 'frequency' || kind === 'complexMode';

/** Some rows of a table, with room for values of their own. */
export function tableLike(table: ElementTable, first = 0, rows = table.rows): ElementTable {
  const copy = new ElementTable(table.layout, table.quantity, table.type, table.request, rows);
  copy.rows = rows;
  copy.elements.set(table.elements.subarray(first, first + rows));
  copy.points.set(table.points.subarray(first, first + rows));
  return copy;
}

/** One part of one step, under the names that users see. */
export function namedStep(history: History, step: number, part: 0 | 1, grids: Grids): TableContent {
  const { table } = history;
  if (table instanceof ElementTable) {
    const filled = tableLike(table);
    history.read(step, part, filled.values);
    return { ...namedElementTable(filled), elementType: history.damper ?? table.type };
  }
  const { quantity, ids, kinds, rows } = table;
  const values = new Float64Array(6 * rows);
  history.read(step, part, values);
  const system = ids.map((id, row) =>
    kinds[row] === 'G' ? grids.displacementSystem[grids.indexOf(id)] : 0,
  );
  return {
    name: quantity,
    rows,
    columns: { grid: ids, system, ...namedColumns(COLUMNS.nodal, rows, values) },
  };
}

export function namedComplexRoots(roots: readonly ComplexRoot[]): TableContent {
  const column = (name: keyof ComplexRoot): Float64Array =>
    Float64Array.from(roots, (root) => root[name]);
  return {
    name: 'complexModes',
    rows: roots.length,
    columns: {
      mode: Int32Array.from(column('mode')),
      real: column('real'),
      imaginary: column('imaginary'),
      frequency: column('frequency'),
      damping: column('damping'),
    },
  };
}
