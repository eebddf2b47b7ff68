import type { Temperature } from '../elements/formulation.js';
import { CENTRE } from '../elements/shell/plate.js';
import { indexOfLargest } from '../linalg/dense.js';
import { addTransposed, multiplyInto } from '../linalg/small.js';
import { shellStrainRotation } from '../linalg/tensors.js';
import type { Homogeneous } from '../model/laminate.js';
import { CornerFit } from './corner-fit.js';
import type { RecoveryJob } from './job.js';
import { recoverPlies } from './plies.js';
import { setPrincipals } from './principal.js';
import type { ElementTable } from './tables.js';

/** The strains or stresses of PSHELL elements: three membrane, three per unit height, two shear. */
class WallStates {
  /** At the centre, then at each corner. */
  readonly points = Array.from({ length: 5 }, () => new Float64Array(8));
  /** For each point, the worst misfit in per cent, and which of the eight it is in, from 1. */
  readonly misfits = Array.from({ length: 5 }, () => [0, 0]);
  readonly count: number;
  private readonly sampled = Array.from({ length: 4 }, () => new Float64Array(8));
  private readonly fit: CornerFit;
  private readonly toOutput = new Float64Array(64);
  private readonly fromOutput = new Float64Array(64);
  private readonly first = new Float64Array(8);
  private readonly second = new Float64Array(8);
  private turned = false;

  constructor(private readonly job: RecoveryJob<'shell'>) {
    this.count = job.request.corners && job.walker.group.nodesEach === 4 ? 5 : 1;
    this.fit = new CornerFit(job.model.parameters.Q4SURFIT);
  }

  get wall(): Homogeneous {
    return this.job.walker.section.laminate.wall as Homogeneous;
  }

  /** The ID of a point's grid, or 0 for the centre. */
  gridAt(point: number): number {
    return point === 0 ? 0 : this.job.model.grids.ids[this.job.walker.nodes[point - 1]];
  }

  compute(ue: Float64Array, temperature: Temperature | undefined): void {
    const { element } = this.job.walker;
    const { sampled, fit, first: errors } = this;
    element.deform(ue);
    this.chooseAxes();
    this.stateAt(CENTRE, temperature, this.points[0]);
    if (this.count === 1) return;
    sampled.forEach((state, sample) => this.stateAt(sample, temperature, state));
    fit.prepare(element);
    for (let corner = 0; corner < 4; corner++) {
      for (let i = 0; i < 8; i++) {
        this.points[corner + 1][i] = fit.valueAt(4 + corner, sampled, i);
        // Against the largest of its kind, so that a component of pure round-off does not count.
        let size = 0;
        for (let j = i - (i % 3); j < Math.min(8, i - (i % 3) + 3); j++)
          for (const state of sampled) size = Math.max(size, Math.abs(state[j]));
        errors[i] =
          size > 0 ? (100 * (sampled[corner][i] - fit.valueAt(corner, sampled, i))) / size : 0;
      }
      const worst = indexOfLargest(errors);
      this.misfits[corner + 1][0] = errors[worst];
      this.misfits[corner + 1][1] = worst + 1;
    }
  }

  /** STR_CID's x axis is projected onto the shell; or its y axis, where x is normal to it. */
  private chooseAxes(): void {
    const axes = this.job.outputAxes(this.job.walker.nodes.length);
    this.turned = axes !== undefined;
    if (!axes) return;
    const at = Math.hypot(axes[0], axes[1]) > 1e-3 ? 0 : 3;
    const angle = Math.atan2(axes[at + 1], axes[at]);
    shellStrainRotation(angle, this.toOutput);
    shellStrainRotation(-angle, this.fromOutput);
  }

  private stateAt(sample: number, temperature: Temperature | undefined, out: Float64Array): void {
    const { element } = this.job.walker;
    const { law } = element;
    const { first: strain, second: stress } = this;
    const total = element.strainsAt(sample);
    if (this.job.quantity === 'strain')
      return this.turned ? multiplyInto(out, this.toOutput, total) : out.set(total);

    multiplyInto(strain, law.toMaterial, total);
    for (let i = 0; temperature && i < 6; i++)
      strain[i] -=
        this.wall.alpha[i] * (i < 3 ? law.warming(temperature) : temperature.gradient[0]);
    multiplyInto(stress, this.wall.moduli, strain);
    stress[6] *= element.shearFactor;
    stress[7] *= element.shearFactor;
    addTransposed((this.turned ? strain : out).fill(0), law.toMaterial, stress);
    if (this.turned) addTransposed(out.fill(0), this.fromOutput, strain);
  }
}

function recoverForces(job: RecoveryJob<'shell'>): ElementTable {
  const states = new WallStates(job);
  return job.tabulate(
    'shellForce',
    job.positions.length * states.count,
    (table, ue, temperature) => {
      states.compute(ue, temperature);
      const { thickness } = job.walker.section.laminate;
      for (let point = 0; point < states.count; point++) {
        const state = states.points[point];
        // As in Nastran, a positive moment stretches the bottom.
        for (let i = 0; i < 8; i++)
          state[i] *= i < 3 ? thickness : i < 6 ? -states.wall.inertia : states.wall.shearThickness;
        table.add(job.walker.id, states.gridAt(point), state);
      }
    },
  );
}

function recoverFibres(job: RecoveryJob<'shell'>): ElementTable {
  const states = new WallStates(job);
  const row = new Float64Array(12);
  return job.tabulate(
    'shellStress',
    2 * job.positions.length * states.count,
    (table, ue, temperature) => {
      states.compute(ue, temperature);
      for (let point = 0; point < states.count; point++) {
        const state = states.points[point];
        for (const z of states.wall.fibres) {
          row[0] = z;
          for (let i = 0; i < 3; i++) row[1 + i] = state[i] + z * state[3 + i];
          setPrincipals(
            row,
            4,
            row[1],
            row[2],
            row[3],
            job.quantity === 'strain',
            job.request.maxShear,
          );
          row[8] = state[6];
          row[9] = state[7];
          row.set(states.misfits[point], 10);
          table.add(job.walker.id, states.gridAt(point), row);
        }
      }
    },
  );
}

export function recoverShells(job: RecoveryJob<'shell'>): ElementTable[] {
  const isLayered = (position: number): boolean =>
    'plies' in job.walker.group.sections[position].laminate.wall;
  const plain = job.only(job.positions.filter((position) => !isLayered(position)));
  if (job.quantity === 'force') return [recoverForces(plain)];
  return [recoverPlies(job.only(job.positions.filter(isLayered))), recoverFibres(plain)];
}

export function recoverPanels(job: RecoveryJob<'panel'>): ElementTable[] {
  const { walker, quantity } = job;
  return [
    job.tabulate('panel', job.positions.length, (table, ue) => {
      const { stiffness, thickness } = walker.section.laminate;
      walker.element.deform(ue);
      const factor =
        quantity === 'strain'
          ? 1
          : quantity === 'force'
            ? stiffness[18]
            : stiffness[18] / thickness;
      table.add(walker.id, 0, [0, 0, factor * walker.element.strainsAt(CENTRE)[2]]);
    }),
  ];
}
