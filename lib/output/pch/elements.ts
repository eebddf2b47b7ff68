// Element results in Nastran's punch layout, which MYSTRAN lacks: the words of its item codes.
import { solidPrincipals } from '../../recovery/invariants.js';
import type { ElementTable, Layout } from '../../recovery/tables.js';
import type { ResultVector } from '../../solutions/result.js';
import { opensElement } from '../f06/element-headings.js';
import { rowSlots } from '../nastran/stations.js';
import type { PunchFile, Word } from './punch.js';

/** Nastran's number and name of each type; then those with corner output, and of a laminate. */
type Code = readonly [number, string];
const TRIA: Codes = { plain: [74, 'TRIA3'], plies: [97, 'TRIA3LC'] };
const QUAD: Codes = { plain: [33, 'QUAD4'], corners: [144, 'QUAD144'], plies: [95, 'QUAD4LC'] };
type Codes = Readonly<Partial<Record<'plain' | 'corners' | 'plies' | 'stations', Code>>>;

const CODES: Readonly<Partial<Record<string, Codes>>> = {
  ROD: { plain: [1, 'ROD'] },
  DAMP1: { plain: [20, 'DAMP1'] },
  DAMP2: { plain: [21, 'DAMP2'] },
  DAMP3: { plain: [22, 'DAMP3'] },
  DAMP4: { plain: [23, 'DAMP4'] },
  VISC: { plain: [24, 'VISC'] },
  SHEAR: { plain: [4, 'SHEAR'] },
  ELAS1: { plain: [11, 'ELAS1'] },
  ELAS2: { plain: [12, 'ELAS2'] },
  ELAS3: { plain: [13, 'ELAS3'] },
  ELAS4: { plain: [14, 'ELAS4'] },
  BAR: { plain: [34, 'BAR'], stations: [100, 'BARS'] },
  BEAM: { plain: [2, 'BEAM'] },
  TUBE: { plain: [3, 'TUBE'] },
  BUSH: { plain: [102, 'BUSH'] },
  TETRA4: { plain: [39, 'TETRA'] },
  TETRA10: { plain: [39, 'TETRA'] },
  HEXA8: { plain: [67, 'HEXA'] },
  HEXA20: { plain: [67, 'HEXA'] },
  PENTA6: { plain: [68, 'PENTA'] },
  PENTA15: { plain: [68, 'PENTA'] },
  PYRAM5: { plain: [255, 'PYRAM'] },
  PYRAM13: { plain: [255, 'PYRAM'] },
  TRIA3: TRIA,
  TRIA3K: TRIA,
  QUAD4: QUAD,
  QUAD4K: QUAD,
  QUAD8: { corners: [64, 'QUAD8'], plies: [96, 'QUAD8LC'] },
  TRIA6: { corners: [75, 'TRIA6'], plies: [98, 'TRIA6LC'] },
};

const HEADINGS = {
  nodalForce: 'ELEMENT NODAL FORCES',
  force: 'ELEMENT FORCES',
  stress: 'ELEMENT STRESSES',
  strain: 'ELEMENT STRAINS',
};

/** The records of one element, from its rows. `system` is that of STR_CID, or -1. */
type Records = (table: ElementTable, rows: readonly number[], system: number) => Word[][];

const span = ({ values, width }: ElementTable, row: number, from = 0, to = width): number[] => [
  ...values.subarray(row * width + from, row * width + to),
];
const asItIs: Records = (table, [row]) => [span(table, row)];
const byPoint =
  (count: number): Records =>
  (table, rows) =>
    rows.map((row) => [String(table.points[row]), ...span(table, row, 0, count)]);

/** The centre alone, or the centre and each corner after its grid. */
const shell =
  (rowsEach: number): Records =>
  (table, rows) => {
    const corners = rows.length / rowsEach - 1;
    const label = (i: number): string[] =>
      i === 0 ? ['CEN/', String(corners)] : [String(table.points[rows[i]])];
    return [
      rows.flatMap((row, i): Word[] => [
        ...(corners > 0 && i % rowsEach === 0 ? label(i) : []),
        ...span(table, row, 0, 8),
      ]),
    ];
  };

function solidPoint(table: ElementTable, row: number): Word[] {
  const [xx, yy, zz, xy, yz, zx, vonMises, mean, octahedral] = span(table, row);
  const { values, vectors } = solidPrincipals(table, row);
  // Nastran's A, B and C are the largest, the smallest and the middle one.
  const order = [2, 0, 1];
  const principal = (i: number): number[] => [values[order[i]], ...order.map((k) => vectors[k][i])];
  return [
    ...[String(table.points[row]), xx, xy, ...principal(0)],
    ...[-mean, table.request.maxShear ? octahedral : vonMises],
    ...[yy, yz, ...principal(1), zz, zx, ...principal(2)],
  ];
}

/** Every beam has eleven stations, with end B last. Those that are not in use are zero. */
const beam: Records = (table, rows) => [
  rowSlots(table, rows[0]).flatMap((row): Word[] =>
    row < 0
      ? ['0', ...new Array<number>(table.width).fill(0)]
      : [String(table.points[row]), ...span(table, row)],
  ),
];

const RECORDS: { [L in Layout]?: Records } = {
  nodal: byPoint(6),
  spring: asItIs,
  bush: asItIs,
  rodForce: asItIs,
  rodStress: asItIs,
  barForce: asItIs,
  barStress: (table, [a, b]) => [
    [...span(table, a, 0, 8), ...span(table, b, 0, 4), ...span(table, b, 5, 8)],
  ],
  barStations: (table, rows) => rows.map((row) => span(table, row)),
  beamForce: beam,
  beamStress: beam,
  panel: (table, [row]) => [[Math.abs(table.at(row, 2)), table.at(row, 3), NaN]],
  shellForce: shell(1),
  shellStress: shell(2),
  plyStress: byPoint(9),
  solidStress: (table, rows, system) => [
    [String(system), 'GRID', String(rows.length - 1), ...rows.flatMap((r) => solidPoint(table, r))],
  ],
};

/** Undefined where the file has no layout for the table. */
export function punchLayoutOf(
  table: ElementTable,
  type: string = table.type,
): { name: string; elementType: string; records: Records } | undefined {
  const { layout, quantity } = table;
  const hasCorners = layout.startsWith('shell') && table.points.some(Boolean);
  const usual = layout === 'barStations' ? 'stations' : hasCorners ? 'corners' : 'plain';
  const code = CODES[type]?.[layout === 'plyStress' ? 'plies' : usual];
  const records = RECORDS[layout];
  // Nastran's panel forces are corner and kick forces, which are not recovered.
  if (!code || !records || (layout === 'panel' && quantity === 'force')) return undefined;
  return {
    name: HEADINGS[quantity],
    elementType: `${String(code[0]).padStart(11)}  ${code[1]}`,
    records,
  };
}

/** False where the file has no layout for the table. */
export function punchElementTable(
  file: PunchFile,
  result: ResultVector,
  table: ElementTable,
  system: number,
): boolean {
  const layout = punchLayoutOf(table);
  if (!layout) return false;
  const { name, elementType, records } = layout;
  file.heading(result, name, elementType);
  for (let row = 0; row < table.rows;) {
    const rows = [row++];
    while (row < table.rows && !opensElement(table, row)) rows.push(row++);
    for (const words of records(table, rows, system)) file.record(table.elements[rows[0]], words);
  }
  return true;
}
