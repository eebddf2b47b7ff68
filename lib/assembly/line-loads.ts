import type { LineLoads } from '../model/line-loads.js';
import type { Structure } from './structure.js';

/** Adds to a G-set vector the loads at the grids that stand for PLOAD1 and DEFORM. */
export function addLineLoads(
  { model, walkers }: Structure,
  loads: LineLoads,
  pg: Float64Array,
): void {
  for (const load of loads.values()) {
    const walker = walkers[model.groups.indexOf(load.group)];
    walker.moveTo(load.position);
    walker.element.lineLoad?.(load, walker.vector);
    walker.addVectorTo(pg);
  }
}
