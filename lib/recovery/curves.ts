// The few curves of a history that are worth a plot: those that go highest.
import { isComplex, namedStep, type History } from './history.js';
import type { Grids } from '../model/grids.js';
import { COLUMNS, ElementTable } from './tables.js';

export interface Curve {
  readonly name: string;
  /** Thinned, if there are many steps, in a way that keeps every peak. Complex values are magnitudes. */
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly peak: { readonly step: number; readonly x: number; readonly y: number };
}

export interface CurveSet {
  readonly history: History;
  /** As in CSV and JSON. */
  readonly table: string;
  /** Rotations and moments have other units than the rest, and so a plot of their own. */
  readonly areAngular: boolean;
  /** How many values the curves were chosen from. */
  readonly candidates: number;
  readonly curves: readonly Curve[];
}

const MOST_CURVES = 6;
const BUCKETS = 600;
const ANGULAR = /^(r\d|about|moment|m[xy]|torque|warping)/;
const NO_RESPONSE = /^(station|fibre|angle|fit|theory|failure|torsion$)|margin$/i;

/** Fills `into` with values or magnitudes. `spare` is as long. */
function readSizes(
  history: History,
  step: number,
  into: Float64Array,
  spare: Float64Array,
  first = 0,
): void {
  history.read(step, 0, into, first);
  if (!isComplex(history)) return;
  history.read(step, 1, spare, first);
  for (let i = 0; i < into.length; i++) into[i] = Math.sqrt(into[i] ** 2 + spare[i] ** 2);
}

function nameOf({ table, damper }: History, row: number, column: string): string {
  if (!(table instanceof ElementTable)) {
    const [id, kind] = [table.ids[row], table.kinds[row]];
    return kind === 'G'
      ? `Grid ${id} ${column.toUpperCase()}`
      : `${kind === 'M' ? 'Mode' : 'Point'} ${id}`;
  }
  const { layout, points, elements } = table;
  const place = [
    layout === 'barStress' && `end ${'AB'[points[row]]}`,
    layout !== 'barStress' &&
      points[row] > 0 &&
      `${layout === 'plyStress' ? 'ply' : 'grid'} ${points[row]}`,
    layout === 'shellStress' && `Z${1 + (row % 2)}`,
    column !== 'value' &&
      column.replace('equivalent', table.request.maxShear ? 'maxShear' : 'vonMises'),
  ];
  return [damper ?? table.type, elements[row], ...place].filter(Boolean).join(' ');
}

/** It keeps the lowest and the highest point of each run of steps. */
function curveOf(history: History, value: number, name: string): Curve {
  const { at } = history;
  const [one, spare] = [new Float64Array(1), new Float64Array(1)];
  const [x, y]: number[][] = [[], []];
  let peak = { step: 0, x: at[0], y: 0 };
  const each = Math.ceil(at.length / BUCKETS);
  for (let first = 0; first < at.length; first += each) {
    const run = Array.from(at.subarray(first, first + each), (_, i) => {
      readSizes(history, first + i, one, spare, value);
      return one[0];
    });
    const extremes = [Math.min(...run), Math.max(...run)].map((extreme) => run.indexOf(extreme));
    for (const i of new Set(extremes.sort((a, b) => a - b))) {
      x.push(at[first + i]);
      y.push(run[i]);
      if (Math.abs(run[i]) > Math.abs(peak.y))
        peak = { step: first + i, x: at[first + i], y: run[i] };
    }
  }
  return { name, x, y, peak };
}

/** The points and fibres of an element rise together, so among several elements each has one curve. */
function isFirstOfOwner(table: History['table']): (value: number) => boolean {
  if (!(table instanceof ElementTable) || table.elements[0] === table.elements[table.rows - 1])
    return () => true;
  const seen = new Set<number>();
  return (value) => seen.size < seen.add(table.elements[Math.floor(value / table.width)]).size;
}

export function highestCurves(history: History, grids: Grids): CurveSet[] {
  const { table, at } = history;
  if (at.length === 0) return [];
  const columns: readonly string[] =
    COLUMNS[table instanceof ElementTable ? table.layout : 'nodal'];
  const [peaks, values, spare] = [0, 1, 2].map(() => new Float64Array(table.rows * table.width));
  for (let step = 0; step < at.length; step++) {
    readSizes(history, step, values, spare);
    for (let i = 0; i < values.length; i++)
      if (Math.abs(values[i]) > peaks[i]) peaks[i] = Math.abs(values[i]);
  }
  const { name } = namedStep(history, 0, 0, grids);
  return [false, true].flatMap((areAngular) => {
    const isWanted = columns.map(
      (each) => !NO_RESPONSE.test(each) && ANGULAR.test(each) === areAngular,
    );
    const ranked = Int32Array.from(peaks.keys())
      .filter((i) => isWanted[i % table.width] && peaks[i] > 0)
      .sort((a, b) => peaks[b] - peaks[a]);
    const curves = [...ranked.filter(isFirstOfOwner(table)).subarray(0, MOST_CURVES)]
      .filter((i) => peaks[i] > 1e-8 * peaks[ranked[0]])
      .map((i) =>
        curveOf(history, i, nameOf(history, Math.floor(i / table.width), columns[i % table.width])),
      );
    return curves.length > 0
      ? { history, table: name, areAngular, candidates: ranked.length, curves }
      : [];
  });
}
