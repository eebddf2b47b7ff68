// Results as plain data, for any format to write.
import type { ElementQuantity, GridQuantity, Request } from '../deck/subcase.js';
import type { ElementType } from '../model/elements/groups.js';

/** Six values for each point, in its displacement system. A scalar point has only the first. */
export interface GridTable {
  readonly quantity: Exclude<GridQuantity, 'forceBalance'>;
  /** Positions in the model's grids. */
  readonly grids: Int32Array;
  readonly values: Float64Array;
}

const AT_STATION = [
  'station',
  'moment1',
  'moment2',
  'shear1',
  'shear2',
  'axial',
  'torque',
] as const;
const PLANE = ['xx', 'yy', 'xy'] as const;
const PRINCIPAL = ['angle', 'major', 'minor', 'equivalent'] as const;

/** The columns of each kind of element table. NaN stands for a value that does not apply. */
export const COLUMNS = {
  nodal: ['t1', 't2', 't3', 'r1', 'r2', 'r3'],
  spring: ['value'],
  bush: ['x', 'y', 'z', 'aboutX', 'aboutY', 'aboutZ'],
  rodForce: ['axial', 'torque'],
  rodStress: ['axial', 'axialMargin', 'torsional', 'torsionalMargin'],
  barForce: ['moment1A', 'moment2A', 'moment1B', 'moment2B', 'shear1', 'shear2', 'axial', 'torque'],
  /** End A has the tension margin and the torsional stress; end B, the other two margins. */
  barStress: ['c', 'd', 'e', 'f', 'axial', 'most', 'least', 'margin', 'torsion'],
  /** Both ends of every bar, where one carries a PLOAD1. */
  barStations: AT_STATION,
  beamForce: [...AT_STATION, 'warpingTorque'],
  beamStress: [
    'station',
    'c',
    'd',
    'e',
    'f',
    'most',
    'least',
    'tensionMargin',
    'compressionMargin',
  ],
  /** `xy` is at the corner where it is largest. Then come the corners' mean, and each side's. */
  panel: [...PLANE, 'average', 'side12', 'side23', 'side34', 'side41'],
  shellForce: ['nxx', 'nyy', 'nxy', 'mxx', 'myy', 'mxy', 'qx', 'qy'],
  /** Two rows for each point. The fit error is in per cent, and is that of `fitComponent`. */
  shellStress: ['fibre', ...PLANE, ...PRINCIPAL, 'xz', 'yz', 'fitError', 'fitComponent'],
  plyStress: [...PLANE, 'xz', 'yz', ...PRINCIPAL, 'failureIndex', 'theory', 'bondIndex'],
  solidStress: [
    'xx',
    'yy',
    'zz',
    'xy',
    'yz',
    'zx',
    'vonMises',
    'octahedralNormal',
    'octahedralShear',
  ],
} as const;
export type Layout = keyof typeof COLUMNS;

/** The `theory` column holds a position in this list. */
export const FAILURE_THEORIES = [undefined, 'HILL', 'HOFF', 'TSAI', 'STRE', 'STRN'] as const;

/** One quantity for the elements of one type, in rows. */
export class ElementTable {
  readonly width: number;
  rows = 0;
  /** Whether it is a column of an output transformation matrix. */
  isTransformation = false;
  /** Whether a fuller table follows, so that only the F06 needs this one. */
  isAbridged = false;
  readonly elements: Int32Array;
  /** A grid's ID or a ply's number. Zero is the centre. */
  readonly points: Int32Array;
  readonly values: Float64Array;

  constructor(
    readonly layout: Layout,
    readonly quantity: ElementQuantity,
    readonly type: ElementType,
    readonly request: Request,
    capacity: number,
  ) {
    this.width = COLUMNS[layout].length;
    this.elements = new Int32Array(capacity);
    this.points = new Int32Array(capacity);
    this.values = new Float64Array(capacity * this.width);
  }

  /** Takes the first values of `row`. */
  add(element: number, point: number, row: ArrayLike<number>): void {
    for (let i = 0; i < this.width; i++) this.values[this.rows * this.width + i] = row[i];
    this.elements[this.rows] = element;
    this.points[this.rows++] = point;
  }

  at(row: number, column: number): number {
    return this.values[row * this.width + column];
  }
}

export type BalanceSource =
  'applied' | 'thermal' | 'spc' | 'mpc' | 'inertia' | 'USERIN' | 'GENEL' | 'DMIG' | ElementType;

/** Every force on one grid. They add up to zero. */
export interface GridBalance {
  readonly grid: number;
  readonly rows: readonly {
    readonly source: BalanceSource;
    readonly element?: number;
    readonly force: Float64Array;
  }[];
}
