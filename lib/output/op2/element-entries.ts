// How the rows of one element become one entry of MSC's force, stress or strain tables.
import type { DamperType } from '../../model/dynamics/dampers.js';
import { MOST_OUTPUT_STATIONS } from '../../model/elements/beam-properties.js';
import type { ElementType } from '../../model/elements/groups.js';
import { setSolidPrincipals } from '../../recovery/solid-principals.js';
import type { ElementTable, Layout } from '../../recovery/tables.js';
import { rowSlots } from '../nastran/stations.js';
import type { Op2Writer } from './writer.js';

interface TypeCodes {
  readonly plain: number;
  /** With results at the corners, where that is another type. */
  readonly corners?: number;
  readonly plies?: number;
  readonly stations?: number;
}

const QUAD4 = { plain: 33, corners: 144, plies: 95 };
const TRIA3 = { plain: 74, plies: 97 };

/** MSC's number for each element type. The results of one that is missing get a warning. */
export const TYPE_CODES: Partial<Record<ElementType | DamperType | 'CONROD', TypeCodes>> = {
  DAMP1: { plain: 20 },
  DAMP2: { plain: 21 },
  DAMP3: { plain: 22 },
  DAMP4: { plain: 23 },
  VISC: { plain: 24 },
  ROD: { plain: 1 },
  CONROD: { plain: 10 },
  SHEAR: { plain: 4 },
  ELAS1: { plain: 11 },
  ELAS2: { plain: 12 },
  ELAS3: { plain: 13 },
  ELAS4: { plain: 14 },
  BAR: { plain: 34, stations: 100 },
  BEAM: { plain: 2 },
  TUBE: { plain: 3 },
  BUSH: { plain: 102 },
  QUAD4,
  QUAD4K: QUAD4,
  TRIA3,
  TRIA3K: TRIA3,
  QUAD8: { plain: 64, corners: 64, plies: 96 },
  TRIA6: { plain: 75, corners: 75, plies: 98 },
  TETRA4: { plain: 39 },
  TETRA10: { plain: 39 },
  HEXA8: { plain: 67 },
  HEXA20: { plain: 67 },
  PENTA6: { plain: 68 },
  PENTA15: { plain: 68 },
  // As collapsed bricks: NX's type 255 would make the whole file unreadable as MSC's.
  PYRAM5: { plain: 67 },
  PYRAM13: { plain: 67 },
};

export interface EntryFormat {
  /** The words of an entry that is made of so many rows, with its ID. */
  width(rows: number): number;
  /** Writes what follows the ID. `system` is the one that solid results are in. */
  write(out: Op2Writer, table: ElementTable, row: number, rows: number, system: number): void;
}

const asItIs = (columns: number): EntryFormat => ({
  width: () => 1 + columns,
  write: (out, { values, width }, row) => out.run(values, row * width, columns),
});

/** Nastran marks a margin that does not apply with the integer 1. */
const margin = (out: Op2Writer, value: number): Op2Writer =>
  Number.isNaN(value) ? out.integer(1) : out.real(value);

/** Eight values from each row. With corners, each point has its grid, and the centre their number. */
const shell = (rowsEach: number): EntryFormat => ({
  width: (rows) => 1 + 8 * rows + (rows > rowsEach ? 1 + rows / rowsEach : 0),
  write(out, { points, values, width }, first, rows) {
    const corners = rows / rowsEach - 1;
    if (corners > 0) out.text('CEN/', 4);
    for (let row = first; row < first + rows; row++) {
      if (corners > 0 && (row - first) % rowsEach === 0) out.integer(points[row] || corners);
      out.run(values, row * width, 8);
    }
  },
});

const principals = new Float64Array(12);
/** Nastran's A, B and C are the largest, the smallest and the middle one. */
const PRINCIPAL_ORDER = [0, 2, 1];

/** The last row is given `repeats` more times. */
const solid = (repeats: number): EntryFormat => ({
  width: (rows) => 4 + 21 * (rows + repeats),
  write(out, { points, values, width, quantity, request }, first, rows, system) {
    out.integer(system).text('GRID', 4);
    out.integer(rows + repeats - 1);
    for (let point = 0; point < rows + repeats; point++) {
      const row = first + Math.min(point, rows - 1);

      const at = row * width;
      setSolidPrincipals(principals, values, at, quantity === 'strain');
      out.integer(points[row]);
      for (let axis = 0; axis < 3; axis++) {
        out.real(values[at + axis]).real(values[at + 3 + axis]);
        out.real(principals[PRINCIPAL_ORDER[axis]]);
        for (const which of PRINCIPAL_ORDER) out.real(principals[3 + 3 * which + axis]);
        if (axis === 0) out.real(-values[at + 7]).real(values[at + (request.maxShear ? 8 : 6)]);
      }
    }
  },
});
const pyramid = solid(3);

/** The corner and kick forces of a shear panel are not recovered, and zero would be wrong. */
const panelForce: EntryFormat = {
  width: () => 17,
  write(out, table, row) {
    for (let force = 0; force < 8; force++) out.real(NaN);
    for (let side = 0; side < 4; side++) out.reals(NaN, table.at(row, 4 + side));
  },
};

/** Eleven stations, each with its grid. The last `margins` columns are margins of safety. */
const beam = (columns: number, margins: number): EntryFormat => ({
  width: () => 1 + MOST_OUTPUT_STATIONS * (1 + columns),
  write(out, table, first) {
    for (const row of rowSlots(table, first)) {
      out.integer(row < 0 ? 0 : table.points[row]);
      for (let i = 0; i < columns; i++)
        if (row >= 0 && i >= columns - margins) margin(out, table.at(row, i));
        else out.real(row < 0 ? 0 : table.at(row, i));
    }
  },
});

const FORMATS: Partial<Record<Layout, EntryFormat>> = {
  spring: asItIs(1),
  bush: asItIs(6),
  rodForce: asItIs(2),
  rodStress: {
    width: () => 5,
    write(out, table, row) {
      for (const at of [0, 2]) margin(out.real(table.at(row, at)), table.at(row, at + 1));
    },
  },
  barForce: asItIs(8),
  barStress: {
    width: () => 16,
    write(out, table, row) {
      const { values, width } = table;
      const endB = (row + 1) * width;
      margin(out.run(values, row * width, 7), table.at(row, 7));
      margin(out.run(values, endB, 4).run(values, endB + 5, 2), table.at(row + 1, 7));
    },
  },
  barStations: asItIs(7),
  beamForce: beam(8, 0),
  beamStress: beam(9, 2),
  panel: {
    width: () => 4,
    write: (out, table, row) =>
      margin(out.reals(Math.abs(table.at(row, 2)), table.at(row, 3)), NaN),
  },
  shellForce: shell(1),
  shellStress: shell(2),
  plyStress: {
    width: () => 11,
    write: (out, { points, values, width }, row) =>
      out.integer(points[row]).run(values, row * width, 9),
  },
  solidStress: solid(0),
};

export function formatOf({ type, layout, quantity }: ElementTable): EntryFormat | undefined {
  if (layout === 'panel' && quantity === 'force') return panelForce;
  return layout === 'solidStress' && type.startsWith('PYRAM') ? pyramid : FORMATS[layout];
}
