// The largest displacement and stress, and where they are.
import type { Numbering } from '../dofs/numbering.js';
import type { ElementTable, Layout } from './tables.js';

export interface PeakDisplacement {
  /** The length of the translation. */
  readonly value: number;
  readonly grid: number;
}

export interface PeakStress {
  readonly value: number;
  readonly element: number;
  readonly elementType: string;
}

/** Undefined in a model of scalar points alone. */
export function peakDisplacement(
  { grids, first }: Numbering,
  ug: Float64Array,
): PeakDisplacement | undefined {
  let [most, where] = [-1, -1];
  for (let grid = 0; grid < grids.count; grid++) {
    if (grids.components[grid] < 6) continue;
    const at = first[grid];
    const square = ug[at] ** 2 + ug[at + 1] ** 2 + ug[at + 2] ** 2;
    if (square > most) [most, where] = [square, grid];
  }
  return where < 0 ? undefined : { value: Math.sqrt(most), grid: grids.ids[where] };
}

export type Measure = (table: ElementTable, row: number) => number;

const plane = (xx: number, yy: number, xy: number): number =>
  Math.sqrt(xx * xx - xx * yy + yy * yy + 3 * xy * xy);
const planeFrom =
  (column: number): Measure =>
  (table, row) =>
    plane(table.at(row, column), table.at(row, column + 1), table.at(row, column + 2));
const extremeFibre: Measure = (table, row) => Math.max(table.at(row, 5), -table.at(row, 6));

/**
 * The equivalent stress in a row of stresses: von Mises, or in a bar or beam the largest normal
 * stress. Springs and bushings have none, since theirs is a force times any number.
 */
export function equivalentStressOf(layout: Layout): Measure | undefined {
  switch (layout) {
    case 'rodStress':
      return (table, row) => plane(table.at(row, 0), 0, table.at(row, 2));
    case 'barStress':
    case 'beamStress':
      return extremeFibre;
    case 'panel':
    case 'plyStress':
      return planeFrom(0);
    case 'shellStress':
      return planeFrom(1);
    case 'solidStress':
      return (table, row) => table.at(row, 6);
    default:
      return undefined;
  }
}

/** The larger of `before` and the table's peak. Tables of other quantities change nothing. */
export function peakStress(table: ElementTable, before?: PeakStress): PeakStress | undefined {
  const measure = table.quantity === 'stress' ? equivalentStressOf(table.layout) : undefined;
  let [value, where] = [before?.value ?? -1, -1];
  for (let row = 0; measure && row < table.rows; row++) {
    const stress = measure(table, row);
    if (stress > value) [value, where] = [stress, row];
  }
  return where < 0 ? before : { value, element: table.elements[where], elementType: table.type };
}
