import type { Grids } from '../../model/grids.js';
import type { BalanceSource, GridBalance, GridTable } from '../../recovery/tables.js';
import { admits, withDevice, writeHeading, type Step } from './heading.js';
import type { Op2Writer } from './writer.js';

const TABLES: Record<GridTable['quantity'] | 'eigenvector', { block: string; table: number }> = {
  displacement: { block: 'OUGV1', table: 1 },
  eigenvector: { block: 'OUGV1', table: 7 },
  acceleration: { block: 'OUGV1', table: 11 },
  appliedLoad: { block: 'OPG1', table: 2 },
  spcForce: { block: 'OQG1', table: 3 },
  mpcForce: { block: 'OQMG1', table: 39 },
};
const [GRID_POINT, SCALAR_POINT] = [1, 2];

export function writeGridTable(out: Op2Writer, step: Step, table: GridTable, grids: Grids): void {
  const isShape = step.root && table.quantity === 'displacement';
  const contents = { ...TABLES[isShape ? 'eigenvector' : table.quantity], width: 8 };
  let written = 0;
  table.grids.forEach((grid, row) => {
    if (!admits(out, contents.block, grids.ids[grid])) return;
    if (written++ === 0) writeHeading(out, step, contents);
    out
      .integer(withDevice(grids.ids[grid]))
      .integer(grids.components[grid] === 6 ? GRID_POINT : SCALAR_POINT)
      .run(table.values, 6 * row, 6);
  });
  if (written > 0) out.end();
}

/** An element type that is not listed has the same name in Nastran. */
const SOURCES: Partial<Record<BalanceSource, string>> = {
  applied: 'APP-LOAD',
  thermal: 'THERMAL',
  spc: 'F-OF-SPC',
  mpc: 'F-OF-MPC',
  inertia: 'INERTIA',
  HEXA8: 'HEXA',
  HEXA20: 'HEXA',
  PENTA6: 'PENTA',
  PENTA15: 'PENTA',
  PYRAM5: 'PYRAM',
  PYRAM13: 'PYRAM',
  TETRA4: 'TETRA',
  TETRA10: 'TETRA',
  QUAD4K: 'QUAD4',
  TRIA3K: 'TRIA3',
};

export function writeForceBalance(
  out: Op2Writer,
  step: Step,
  balances: Iterable<GridBalance>,
  grids: Grids,
): void {
  const contents = { block: 'OGPFB1', table: 19, width: 10 };
  const totals = new Float64Array(6);
  let written = 0;
  for (const { grid, rows } of balances) {
    if (!admits(out, contents.block, grids.ids[grid])) continue;
    if (written++ === 0) writeHeading(out, step, contents);
    const id = withDevice(grids.ids[grid]);
    totals.fill(0);
    for (const { source, element = 0, force } of rows) {
      out.integers(id, element).text(SOURCES[source] ?? source, 8);
      out.run(force, 0, 6);
      for (let i = 0; i < 6; i++) totals[i] += force[i];
    }
    out.integers(id, 0).text('*TOTALS*', 8).run(totals, 0, 6);
  }
  if (written > 0) out.end();
}
