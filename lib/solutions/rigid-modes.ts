import { strainingOf } from '../assembly/straining.js';
import type { Structure } from '../assembly/structure.js';
import { fromColumns } from '../linalg/dense.js';
import type { EigenSolution } from './eigen.js';

/** Of a mode's energy, against what it would be if its terms did not cancel. */
const ROUND_OFF = 1e-14;
/** A root is found no better than to this share of its distance from the shift. */
const RESOLVED = 1e-8;
/** As `Straining` measures it. A stiff body on soft springs has little energy, but strains them. */
const UNSTRAINED = 1e-7;
/** One more than a free body has. */
const BATCH = 7;

/** Whether each mode is a motion without strain, which no unit and no stiffness has a say in. */
export function rigidModes(structure: Structure, { modes, anchor }: EigenSolution): boolean[] {
  const areRigid = modes.map(() => false);
  for (let first = 0; anchor < 0 && first < modes.length; first += BATCH) {
    const batch = modes.slice(first, first + BATCH);
    const shapes = batch.map(({ displacement }) => displacement);
    const { gross, strain } = strainingOf(structure, fromColumns(structure.numbering.size, shapes));
    const areSlow = batch.map(
      ({ eigenvalue, generalisedMass }, j) =>
        Math.abs(eigenvalue) <= (ROUND_OFF * gross[j]) / generalisedMass - RESOLVED * anchor,
    );
    areSlow.forEach((isSlow, j) => (areRigid[first + j] = isSlow && strain[j] < UNSTRAINED));
    if (!areSlow[batch.length - 1] && batch[batch.length - 1].eigenvalue > 0) break;
  }
  return areRigid;
}
