import type { Grids } from '../model/grids.js';
import { isComplex, namedStep, type History } from './history.js';
import { inSubcase } from './named-tables.js';
import type { Column, ResultTable } from './result-table.js';

/** The name of the column that tells the steps apart. */
export const stepNameOf = ({ kind }: History): 'time' | 'frequency' | 'mode' | undefined =>
  kind === 'transient'
    ? 'time'
    : kind === 'complexMode'
      ? 'mode'
      : kind === 'frequency' || kind === 'psd'
        ? 'frequency'
        : undefined;

/** Columns that say where a row is, and are no result. */
const PLACE_COLUMNS: readonly string[] = ['station', 'fibre'];

function columnsAt(history: History, step: number, grids: Grids): Record<string, Column> {
  const { rows, columns } = namedStep(history, step, 0, grids);
  const imaginary = isComplex(history) && namedStep(history, step, 1, grids).columns;
  const stepName = stepNameOf(history);
  const all: Record<string, Column> = {};
  if (stepName)
    all[stepName] = new (stepName === 'mode' ? Int32Array : Float64Array)(rows).fill(
      history.at[step],
    );
  for (const [name, column] of Object.entries(columns)) {
    all[name] = column;
    if (imaginary && column instanceof Float64Array && !PLACE_COLUMNS.includes(name))
      all[`${name}Imaginary`] = imaginary[name];
  }
  return all;
}

type Growing = Int32Array | Float64Array | string[];

/** The steps of a history, one below another, in tables of whole steps and about `mostRows` rows. */
export function* namedHistory(
  history: History,
  grids: Grids,
  mostRows: number,
): Generator<ResultTable> {
  const { at, table, loadCase, kind } = history;
  if (at.length === 0) return;
  const content = namedStep(history, 0, 0, grids);
  const stepsEach = Math.ceil(mostRows / table.rows);
  for (let first = 0; first < at.length; first += stepsEach) {
    const steps = Math.min(stepsEach, at.length - first);
    const rows = steps * table.rows;
    const columns: Record<string, Growing> = {};
    for (let step = 0; step < steps; step++) {
      for (const [name, part] of Object.entries(columnsAt(history, first + step, grids))) {
        const whole = (columns[name] ??= new (part.constructor as new (length: number) => Growing)(
          rows,
        ));
        for (let row = 0; row < part.length; row++) whole[step * table.rows + row] = part[row];
      }
    }
    yield { ...inSubcase(loadCase, { ...content, rows, columns }), response: kind };
  }
}
