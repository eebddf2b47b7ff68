import type { DenseMatrix } from '../../linalg/dense.js';
import type { Block } from '../../solutions/dynamics/fields.js';
import type { History } from '../history.js';
import type { Layout } from '../tables.js';

/** Recovers one table from the coordinates of a response. */
export interface Probe extends Pick<History, 'table' | 'damper'> {
  /** The columns of the table that it gives. The others are constant, or follow from these. */
  readonly columns: readonly number[];
  /** The most rows of any matrix that it makes of a block. */
  readonly widest: number;
  /** Those columns, row after row, for each column of the block. */
  values(block: Block): DenseMatrix;
}

const upTo = (count: number, first = 0): number[] =>
  Array.from({ length: count }, (_, i) => first + i);

/** The columns that are linear in the motion, and so have an amplitude and a phase. */
export const linearColumns = (layout: Layout): number[] =>
  ({
    nodal: upTo(6),
    spring: [0],
    bush: upTo(6),
    rodForce: upTo(2),
    rodStress: [0, 2],
    barForce: upTo(8),
    barStress: upTo(5),
    barStations: upTo(6, 1),
    beamForce: upTo(7, 1),
    beamStress: upTo(4, 1),
    panel: upTo(6, 2),
    shellForce: upTo(8),
    shellStress: upTo(3, 1),
    plyStress: upTo(5),
    solidStress: upTo(6),
  })[layout];

/** Whether the first column is a station or a fibre, which never changes. */
export const hasPosition = (layout: Layout): boolean =>
  ['barStations', 'beamForce', 'beamStress', 'shellStress'].includes(layout);

/** The column of von Mises, in the tables that have it in a random response. */
export function vonMisesColumn(table: History['table']): number | undefined {
  if (!('layout' in table) || table.quantity !== 'stress') return undefined;
  if (table.request.maxShear) return undefined;
  return { shellStress: 7, solidStress: 6 }[table.layout as string];
}
