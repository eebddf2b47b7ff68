// Nastran's titles and column names for the element tables of the dynamic solutions.
import { isComplex, type History } from '../../recovery/history.js';
import type { ElementTable, Layout } from '../../recovery/tables.js';
import { spaced } from './layout.js';

const AT_STATION = 'STATION MOMENT-1 MOMENT-2 SHEAR-1 SHEAR-2 AXIAL-FORCE TORQUE';
const PRINCIPAL = 'ANGLE MAJOR MINOR VON-MISES';

/** A dash stands for a column that is not printed. */
const NAMES: Readonly<Record<Layout, string>> = {
  nodal: 'T1 T2 T3 R1 R2 R3',
  spring: 'VALUE',
  bush: 'TX TY TZ RX RY RZ',
  rodForce: 'AXIAL-FORCE TORQUE',
  rodStress: 'AXIAL MARGIN TORSIONAL MARGIN',
  barForce: 'MOMENT-A1 MOMENT-A2 MOMENT-B1 MOMENT-B2 SHEAR-1 SHEAR-2 AXIAL-FORCE TORQUE',
  barStress: 'S1 S2 S3 S4 AXIAL S-MAX S-MIN M.S.-T/C -',
  barStations: AT_STATION,
  beamForce: `${AT_STATION} WARPING-TORQUE`,
  beamStress: 'STATION SXC SXD SXE SXF S-MAX S-MIN M.S.-T M.S.-C',
  panel: '- - SHEAR - - - - -',
  shellForce: 'FX FY FXY MX MY MXY QX QY',
  shellStress: `FIBER NORMAL-X NORMAL-Y SHEAR-XY ${PRINCIPAL} - - - -`,
  plyStress: `NORMAL-1 NORMAL-2 SHEAR-12 SHEAR-1Z SHEAR-2Z ${PRINCIPAL} FAILURE-INDEX - -`,
  solidStress: 'NORMAL-X NORMAL-Y NORMAL-Z SHEAR-XY SHEAR-YZ SHEAR-ZX VON-MISES - MAX-SHEAR',
};

export function columnNames({ layout, quantity, request: { maxShear } }: ElementTable): string[] {
  const renamed: Partial<Record<string, string>> = {
    '-': '',
    VALUE: quantity.toUpperCase(),
    'VON-MISES': maxShear ? (layout === 'solidStress' ? '' : 'MAX-SHEAR') : undefined,
    'MAX-SHEAR': maxShear ? 'OCTAHEDRAL' : '',
  };
  return NAMES[layout].split(' ').map((name) => renamed[name] ?? name);
}

/** What the second field of a row is, if it has one. */
export function pointName({ layout }: ElementTable): string | undefined {
  if (layout === 'barStress') return 'END';
  if (layout === 'plyStress') return 'PLY';
  return /^(nodal|beam|shell|solid)/.test(layout) ? 'GRID' : undefined;
}

const KINDS: Readonly<Record<string, string>> = {
  ELAS: 'SCALAR SPRINGS',
  DAMP: 'SCALAR DAMPERS',
  SHEAR: 'SHEAR PANELS',
  QUAD: 'QUADRILATERAL ELEMENTS',
  TRIA: 'TRIANGULAR ELEMENTS',
  HEXA: 'HEXAHEDRON SOLID ELEMENTS',
  PENTA: 'PENTAHEDRON SOLID ELEMENTS',
  PYRAM: 'PYRAMID SOLID ELEMENTS',
  TETRA: 'TETRAHEDRON SOLID ELEMENTS',
};
const QUANTITIES = {
  nodalForce: 'NODAL FORCES',
  force: 'FORCES',
  stress: 'STRESSES',
  strain: 'STRAINS',
};

/** `system` is that of STR_CID, or -1. */
export function elementTitle(
  history: History,
  { type, quantity, layout }: ElementTable,
  system: number,
): string {
  const name = history.damper ?? type;
  const family = name.replace(/\d.*/, '');
  const kind =
    layout === 'plyStress' ? 'LAYERED COMPOSITE ELEMENTS' : (KINDS[family] ?? `${family} ELEMENTS`);
  const card = /^(QUAD|TRIA)/.test(name) ? name : `C${layout === 'solidStress' ? family : name}`;
  const axes = system >= 0 && /^(shell|solid)/.test(layout) ? `   IN SYSTEM ${system}` : '';
  return (
    spaced(`${isComplex(history) ? 'COMPLEX ' : ''}${QUANTITIES[quantity]} IN ${kind} (${card})`) +
    axes
  );
}
