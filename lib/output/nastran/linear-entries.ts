// Nastran's item codes for complex element results, which the OP2 and the punch file share.
// A random result has the same items without the imaginary ones.
import { linearColumns } from '../../recovery/response/probe.js';
import type { ElementTable } from '../../recovery/tables.js';
import { rowSlots } from './stations.js';

export interface ItemSink {
  integer(value: number): unknown;
  real(value: number): unknown;
  text(text: string, width: number): unknown;
}

export interface LinearEntry {
  readonly table: ElementTable;
  readonly imaginary: Float64Array | undefined;
  readonly first: number;
  readonly rows: number;
  /** That of solid results, or -1. */
  readonly system: number;
  /** How many more times the last point of a solid is given. */
  readonly repeats: number;
}

/** All that follows the element's ID. */
export function writeLinearEntry(out: ItemSink, entry: LinearEntry): void {
  const { table, imaginary, first, rows } = entry;
  const { layout, values, points, width } = table;
  const linear = linearColumns(layout);
  /** The real parts, and then the imaginary ones. A negative row is zeros. */
  const put = (row: number, columns = linear): void => {
    for (const part of imaginary ? [values, imaginary] : [values])
      for (const column of columns) out.real(row < 0 ? 0 : part[row * width + column]);
  };
  const putPairs = (row: number, columns = linear): void =>
    columns.forEach((column) => put(row, [column]));

  if (layout === 'rodStress') putPairs(first);
  else if (layout === 'panel') putPairs(first, [2, 3]);
  else if (layout === 'barStress') {
    put(first);
    put(first + 1, linear.slice(0, 4));
  } else if (layout === 'beamForce' || layout === 'beamStress') {
    for (const row of rowSlots(table, first)) {
      out.integer(row < 0 ? 0 : points[row]);
      out.real(row < 0 ? 0 : table.at(row, 0));
      put(row);
    }
  } else if (layout === 'shellForce' || layout === 'shellStress') {
    const each = layout === 'shellForce' ? 1 : 2;
    const corners = rows / each - 1;
    if (corners > 0) out.text('CEN/', 4);
    for (let row = first; row < first + rows; row++) {
      if (corners > 0 && (row - first) % each === 0) out.integer(points[row] || corners);
      if (each === 2) out.real(table.at(row, 0));
      (each === 2 ? putPairs : put)(row);
    }
  } else if (layout === 'solidStress') {
    out.integer(entry.system);
    out.text('GRID', 4);
    out.integer(rows + entry.repeats - 1);
    for (let point = 0; point < rows + entry.repeats; point++) {
      const row = first + Math.min(point, rows - 1);
      out.integer(points[row]);
      put(row);
    }
  } else {
    if (layout === 'plyStress' || layout === 'nodal') out.integer(points[first]);
    put(first);
  }
}
