import { CENTRE } from '../elements/shell/plate.js';
import { multiplyInto } from '../linalg/small.js';
import { shellStrainRotation } from '../linalg/tensors.js';
import type { Layup } from '../model/laminate.js';
import { failureIndex } from './failure.js';
import type { RecoveryJob } from './job.js';
import { setPrincipals } from './principal.js';
import { FAILURE_THEORIES, type ElementTable } from './tables.js';

/** At the element's centre and the middle of each ply, in the ply's own axes. */
export function recoverPlies(job: RecoveryJob<'shell'>): ElementTable {
  const { walker } = job;
  const { element } = walker;
  const isStrain = job.quantity === 'strain';
  const layupAt = (position: number): Layup =>
    walker.group.sections[position].laminate.wall as Layup;
  const rows = job.positions.reduce((sum, position) => sum + layupAt(position).plies.length, 0);
  const [toPly, wall, row] = [new Float64Array(64), new Float64Array(8), new Float64Array(11)];
  const [mechanical, stress, shear] = [
    new Float64Array(3),
    new Float64Array(3),
    new Float64Array(2),
  ];

  return job.tabulate('plyStress', rows, (table, ue, temperature) => {
    const { plies, theory, bondStrength } = layupAt(walker.position);
    element.deform(ue);
    const strains = element.strainsAt(CENTRE);
    plies.forEach(({ id, material, angle, z }, index) => {
      multiplyInto(wall, shellStrainRotation(element.law.angle + angle, toPly), strains);
      const warming = temperature
        ? element.law.warming(temperature) + z * temperature.gradient[0]
        : 0;
      for (let i = 0; i < 3; i++) {
        row[i] = wall[i] + z * wall[3 + i];
        mechanical[i] = row[i] - warming * material.alpha[i];
      }
      multiplyInto(stress, material.inPlane, mechanical);
      multiplyInto(shear, material.transverse, [
        element.shearFactor * wall[6],
        element.shearFactor * wall[7],
      ]);
      if (!isStrain) row.set(stress);
      row.set(isStrain ? wall.subarray(6) : shear, 3);
      setPrincipals(row, 5, row[0], row[1], row[2], isStrain, job.request.maxShear);
      const failure = theory
        ? failureIndex(
            theory,
            material,
            stress,
            mechanical,
            Math.hypot(shear[0], shear[1]) / bondStrength,
          )
        : NaN;
      row[9] = failure < 0 && !job.model.parameters.debug.keepNegativeFailureIndex ? 0 : failure;
      row[10] = FAILURE_THEORIES.indexOf(theory);
      table.add(walker.id, id ?? index + 1, row);
    });
  });
}
