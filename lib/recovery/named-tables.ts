// Results under the names that users see, in CSV, in JSON and from the library.
import type { ElementQuantity, Subcase } from '../deck/subcase.js';
import type { Grids } from '../model/grids.js';
import type { EigenSolution } from '../solutions/eigen.js';
import { cyclesOf } from '../solutions/modes/cycles.js';
import type { StrainEnergies } from './energy.js';
import type { Participation } from './participation.js';
import type { ResultTable, TableContent, TableName } from './result-table.js';
import {
  COLUMNS,
  FAILURE_THEORIES,
  type ElementTable,
  type GridBalance,
  type GridTable,
  type Layout,
} from './tables.js';

type Columns = Record<string, ResultTable['columns'][string]>;

/** Splits rows of `names.length` values into columns. */
export function namedColumns(
  names: readonly string[],
  rows: number,
  values: ArrayLike<number>,
): Record<string, Float64Array> {
  return Object.fromEntries(
    names.map((name, j) => {
      const column = new Float64Array(rows);
      for (let row = 0; row < rows; row++) column[row] = values[row * names.length + j];
      return [name, column];
    }),
  );
}

export function inSubcase({ id, label }: Subcase, content: TableContent): ResultTable {
  return { subcase: id, label, ...content };
}

export function namedGridTable({ quantity, grids, values }: GridTable, all: Grids): TableContent {
  return {
    name: quantity,
    rows: grids.length,
    columns: {
      grid: grids.map((grid) => all.ids[grid]),
      system: grids.map((grid) => all.displacementSystem[grid]),
      ...namedColumns(COLUMNS.nodal, grids.length, values),
    },
  };
}

export function namedBalances(balances: Iterable<GridBalance>, all: Grids): TableContent {
  const [grids, elements, forces]: number[][] = [[], [], []];
  const source: string[] = [];
  for (const { grid, rows } of balances) {
    for (const row of rows) {
      grids.push(grid);
      source.push(row.source);
      elements.push(row.element ?? 0);
      forces.push(...row.force);
    }
  }
  return {
    name: 'forceBalance',
    rows: grids.length,
    columns: {
      grid: Int32Array.from(grids, (grid) => all.ids[grid]),
      system: Int32Array.from(grids, (grid) => all.displacementSystem[grid]),
      source,
      element: Int32Array.from(elements),
      ...namedColumns(COLUMNS.nodal, grids.length, forces),
    },
  };
}

/** The first word of each layout's tables, and what its rows' points are called. */
const KINDS = {
  nodal: ['nodal', 'grid'],
  spring: ['spring'],
  bush: ['bush'],
  rodForce: ['rod'],
  rodStress: ['rod'],
  barForce: ['bar'],
  barStress: ['bar', 'station'],
  barStations: ['barStation'],
  beamForce: ['beam', 'grid'],
  beamStress: ['beam', 'grid'],
  panel: ['panel'],
  shellForce: ['shell', 'grid'],
  shellStress: ['shell', 'grid'],
  plyStress: ['ply', 'ply'],
  solidStress: ['solid', 'grid'],
} as const satisfies Record<Layout, readonly [string, string?]>;

const LAST_WORDS: Readonly<Record<ElementQuantity, string>> = {
  nodalForce: 'Force',
  force: 'Force',
  stress: 'Stress',
  strain: 'Strain',
};

/** Some of the F06's columns mean one thing in one row and another in the next. Here none does. */
function unambiguous({ layout, request, points }: ElementTable, given: Columns): Columns {
  const only = (column: Columns[string], is: (row: number) => boolean): Float64Array =>
    (column as Float64Array).map((value, row) => (is(row) ? value : NaN));
  const { equivalent, theory, margin, torsion, ...columns } = given;
  if (equivalent) {
    columns.vonMises = only(equivalent, () => !request.maxShear);
    columns.maxShear = only(equivalent, () => request.maxShear);
  }
  if (theory)
    columns.theory = Array.from(theory as Float64Array, (at) => FAILURE_THEORIES[at] ?? '');
  if (layout !== 'barStress') return columns;
  const [atA, atB] = [0, 1].map((end) => (row: number) => points[row] === end);
  return {
    ...columns,
    torsional: only(torsion, atA),
    tensionMargin: only(margin, atA),
    compressionMargin: only(margin, atB),
    torsionalMargin: only(torsion, atB),
  };
}

export function namedElementTable(table: ElementTable): TableContent {
  const { layout, quantity, rows } = table;
  const [kind, point]: readonly [string, string?] = KINDS[layout];
  return {
    name: (kind + LAST_WORDS[quantity]) as TableName,
    elementType: table.type,
    rows,
    columns: {
      element: table.elements.slice(0, rows),
      ...(point && { [point]: table.points.slice(0, rows) }),
      ...unambiguous(table, namedColumns(COLUMNS[layout], rows, table.values)),
    },
  };
}

export function namedEnergies({ total, byType }: StrainEnergies): TableContent[] {
  return byType.map(({ type, elements, energies }) => ({
    name: 'strainEnergy',
    elementType: type,
    rows: elements.length,
    columns: {
      element: elements,
      energy: energies,
      percent: energies.map((energy) => (100 * energy) / total),
    },
  }));
}

/** In cycles per unit time. As in the F06, a negative eigenvalue gives that of its magnitude. */
export function namedRoots({ eigenCase, modes }: EigenSolution): TableContent {
  const rows = modes.length;
  const mode = Int32Array.from(modes, (each) => each.mode);
  const eigenvalue = Float64Array.from(modes, (each) => each.eigenvalue);
  if (eigenCase.buckledBy) return { name: 'buckling', rows, columns: { mode, factor: eigenvalue } };
  const generalisedMass = Float64Array.from(modes, (each) => each.generalisedMass);
  return {
    name: 'modes',
    rows,
    columns: {
      mode,
      eigenvalue,
      frequency: eigenvalue.map(cyclesOf),
      generalisedMass,
      generalisedStiffness: eigenvalue.map((value, i) => value * generalisedMass[i]),
    },
  };
}

export function namedParticipation({ factors, masses }: Participation): TableContent[] {
  const table = (name: TableName, rows: readonly Float64Array[]): TableContent => ({
    name,
    rows: rows.length,
    columns: {
      mode: Int32Array.from(rows, (_, i) => i + 1),
      ...namedColumns(
        COLUMNS.nodal,
        rows.length,
        rows.flatMap((row) => [...row]),
      ),
    },
  });
  return [table('participation', factors), table('effectiveMass', masses)];
}
