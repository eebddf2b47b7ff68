import { CENTRE } from '../elements/shell/plate.js';
import { multiplyInto } from '../linalg/small.js';
import { shellStrainRotation } from '../linalg/tensors.js';
import type { Layup } from '../model/laminate.js';
import {
  profileAt,
  shearCompliance,
  shearProfiles,
  type ShearProfile,
} from '../model/ply-shear.js';
import { failureIndex } from './failure.js';
import type { RecoveryJob } from './job.js';
import { setPrincipals } from './principal.js';
import { COLUMNS, FAILURE_THEORIES, type ElementTable } from './tables.js';

/** The transverse shear in the plies of one laminate after another. */
class PlyShear {
  /** Qx and Qy, in the material's axes. */
  readonly force = new Float64Array(2);
  private layup: Layup | undefined;
  private profiles: ShearProfile[] = [];
  private readonly perForce = new Float64Array(4);
  private readonly stress = new Float64Array(2);

  use(layup: Layup): void {
    if (layup !== this.layup) this.profiles = shearProfiles(layup.plies);
    this.layup = layup;
  }

  /** τ13 and τ23, at a height from 0 to 1 in the ply. The array is reused. */
  stressAt(ply: number, height: number): Float64Array {
    multiplyInto(this.stress, profileAt(this.profiles[ply], height, this.perForce), this.force);
    return this.stress;
  }

  /** The largest resultant of the two: on a face, or where either parabola turns. */
  peakIn(ply: number): number {
    const [, slope, curve] = this.profiles[ply];
    const [qx, qy] = this.force;
    const turns = [0, 2].map(
      (p) => -(slope[p] * qx + slope[p + 1] * qy) / (2 * (curve[p] * qx + curve[p + 1] * qy)),
    );
    const heights = [0, 1, ...turns.filter((height) => height > 0 && height < 1)];
    return Math.max(...heights.map((height) => Math.hypot(...this.stressAt(ply, height))));
  }
}

/** At the element's centre and the middle of each ply, in the ply's own axes. */
export function recoverPlies(job: RecoveryJob<'shell'>): ElementTable {
  const { walker } = job;
  const { element } = walker;
  const isStrain = job.quantity === 'strain';
  const layupAt = (position: number): Layup =>
    walker.group.sections[position].laminate.wall as Layup;
  const rows = job.positions.reduce((sum, position) => sum + layupAt(position).plies.length, 0);
  const [toPly, wall] = [new Float64Array(64), new Float64Array(8)];
  const [mechanical, stress] = [new Float64Array(3), new Float64Array(3)];
  const row = new Float64Array(COLUMNS.plyStress.length);
  const shear = new PlyShear();

  return job.tabulate('plyStress', rows, (table, ue, temperature) => {
    const layup = layupAt(walker.position);
    const { plies, theory, bondStrength } = layup;
    element.deform(ue);
    const strains = element.strainsAt(CENTRE);
    const { law, shearFactor } = element;
    multiplyInto(wall, law.toMaterial, strains);
    multiplyInto(shear.force, law.laminate.stiffness.subarray(48), wall);
    for (const i of [0, 1]) shear.force[i] *= shearFactor;
    shear.use(layup);
    const hasBond = bondStrength < Infinity && shearFactor > 0;

    plies.forEach(({ id, material, angle, z }, index) => {
      multiplyInto(wall, shellStrainRotation(law.angle + angle, toPly), strains);
      const warming = temperature ? law.warming(temperature) + z * temperature.gradient[0] : 0;
      for (let i = 0; i < 3; i++) {
        row[i] = wall[i] + z * wall[3 + i];
        mechanical[i] = row[i] - warming * material.alpha[i];
      }
      multiplyInto(stress, material.inPlane, mechanical);
      const transverse = shear.stressAt(index, 1 / 2);
      if (isStrain) multiplyInto(row.subarray(3, 5), shearCompliance(material), transverse);
      else {
        row.set(stress);
        row.set(transverse, 3);
      }
      setPrincipals(row, 5, row[0], row[1], row[2], isStrain, job.request.maxShear);
      const bond = hasBond ? shear.peakIn(index) / bondStrength : NaN;
      const failure = theory ? failureIndex(theory, material, stress, mechanical, bond || 0) : NaN;
      row[9] = failure < 0 && !job.model.parameters.debug.keepNegativeFailureIndex ? 0 : failure;
      row[10] = FAILURE_THEORIES.indexOf(theory);
      row[11] = bond;
      table.add(walker.id, id ?? index + 1, row);
    });
  });
}
