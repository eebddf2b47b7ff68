import type { Structure } from '../assembly/structure.js';
import type { ElementQuantity, Request } from '../deck/subcase.js';
import type { Family } from '../model/elements/groups.js';
import type { ResultVector } from '../solutions/result.js';
import { RecoveryJob } from './job.js';
import { recoverBars, recoverBushings, recoverRods, recoverSprings } from './lines.js';
import { nodalForceTable } from './nodal-forces.js';
import { recoverPanels } from './panels.js';
import { recoverShells } from './shells.js';
import { recoverSolids } from './solids.js';
import type { ElementTable } from './tables.js';

const RECOVERIES: { [F in Family]: (job: RecoveryJob<F>) => ElementTable[] } = {
  spring: recoverSprings,
  bush: recoverBushings,
  rod: recoverRods,
  bar: recoverBars,
  panel: recoverPanels,
  shell: recoverShells,
  solid: recoverSolids,
};

const recover = <F extends Family>(job: RecoveryJob<F>): ElementTable[] =>
  RECOVERIES[job.walker.group.family](job);

/** One quantity, one element type at a time, so that a table can be written and dropped. */
export function* elementTables(
  structure: Structure,
  result: ResultVector,
  quantity: ElementQuantity,
  request: Request,
): Generator<ElementTable> {
  for (const walker of structure.walkers) {
    const positions = request.members.select(walker.group.ids);
    const tables =
      quantity === 'nodalForce'
        ? [nodalForceTable(structure, walker, positions, result, request)]
        : recover(new RecoveryJob(structure.model, walker, positions, quantity, request, result));
    for (const table of tables) table.isTransformation = result.caption !== undefined;
    yield* tables.filter(({ rows }) => rows > 0);
  }
}
