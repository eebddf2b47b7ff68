import type { RecoveryJob } from './job.js';
import { COLUMNS, type ElementTable } from './tables.js';

/** The shear flow, stress or strain of shear panels. It varies over one that tapers. */
export function recoverPanels(job: RecoveryJob<'panel'>): ElementTable[] {
  const { walker, quantity } = job;
  const { weights } = walker.element;
  const row = new Float64Array(COLUMNS.panel.length);
  return [
    job.tabulate('panel', job.positions.length, (table, ue, temperature) => {
      const { laminate, shearModulus } = walker.section;
      const flow = walker.element.flow(ue, temperature);
      const stress = flow / laminate.thickness;
      const level = { force: flow, stress, strain: stress / shearModulus || 0 }[quantity];
      row[2] = level * walker.element.peak;
      row[3] = (level * weights.reduce((sum, weight) => sum + weight * weight, 0)) / 4;
      for (let side = 0; side < 4; side++)
        row[4 + side] = level * weights[side] * weights[(side + 1) % 4];
      table.add(walker.id, 0, row);
    }),
  ];
}
