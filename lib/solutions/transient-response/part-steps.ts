// What the strain energy of the whole model hides from the check of the time steps: a small part
// that rings by itself, and quick modes that a jump should set ringing.
import { dot, indexOfLargest } from '../../linalg/dense.js';
import { apply, diagonalOf, forEachTerm } from '../../linalg/sparse.js';
import { boundOf, isDense } from '../dynamics/fields.js';
import { TOLERANCE } from '../dynamics/sampling.js';
import type { MotionSystem } from '../dynamics/system.js';
import type { Step } from './integrators.js';

/** A vibration that steps of this size miss, by more than is tolerated. */
export interface Missed {
  readonly error: number;
  /** In radians. */
  readonly rate: number;
  readonly size: number;
  readonly where?: string;
}

/** A point that moves less than this share of the largest motion is judged against that share. */
const SMALL = 0.1;
/** In a force, as at the root of a cantilever, the peaks of the quick modes add up. In the energy only their squares do. */
const PILED = 2;

/** Compares the error in the translation of each point with the peak of that point itself. */
export class PartWatch {
  private readonly peaks: Float64Array;
  private readonly errors: Float64Array;
  private readonly rates: Float64Array;
  private readonly sizes: Float64Array;

  constructor(private readonly system: MotionSystem) {
    [this.peaks, this.errors, this.rates, this.sizes] = [0, 1, 2, 3].map(
      () => new Float64Array(system.unknowns.length),
    );
  }

  take(x: Float64Array): void {
    const { peaks } = this;
    for (let i = 0; i < x.length; i++) peaks[i] = Math.max(peaks[i], Math.abs(x[i]));
  }

  mayRise(unknown: number, error: number): boolean {
    return error > this.errors[unknown];
  }

  note(unknown: number, error: number, rate: number, size: number): void {
    if (!this.mayRise(unknown, error)) return;
    this.errors[unknown] = error;
    this.rates[unknown] = rate;
    this.sizes[unknown] = size;
  }

  worst(): (Missed & { readonly unknown: number }) | undefined {
    const { basis, structure } = this.system;
    const { numbering } = structure;
    const [peaks, errors] = [this.peaks, this.errors].map((x0) =>
      boundOf([{ shapes: basis, of: 'x0' }], basis.rows, { x0 }).map((size, dof) =>
        numbering.componentOf(dof) < 3 ? size : 0,
      ),
    );
    const floor = SMALL * peaks[indexOfLargest(peaks)];
    const shares = errors.map((error, dof) => error / (error + Math.max(peaks[dof], floor)) || 0);
    const dof = indexOfLargest(shares);
    if (!(shares[dof] > TOLERANCE)) return undefined;
    const parts = new Float64Array(basis.columns);
    if (isDense(basis)) parts.forEach((_, j) => (parts[j] = basis.data[j * basis.rows + dof]));
    else forEachTerm(basis, (i, j, term) => (parts[j] += i === dof ? term : 0));
    const unknown = indexOfLargest(parts.map((part, j) => part * this.errors[j]));
    const [rate, size] = [this.rates[unknown], this.sizes[unknown]];
    return { error: shares[dof], rate, size, unknown, where: numbering.describe(dof) };
  }
}

/**
 * Under Newmark's scheme a quick mode follows a jump statically, where it should overshoot by as much
 * again. The fourth difference of the motion is three times that, and has little of the slow modes.
 */
export class RingingWatch {
  private readonly masses: Float64Array;
  private last: Step[] = [];
  private most = { energy: 0, steps: this.last };

  /** One that `startsAtRest` was as it is for the steps before the first. */
  constructor(
    private readonly system: MotionSystem,
    private readonly startsAtRest: boolean,
  ) {
    this.masses = diagonalOf(system.matrices[2].real);
  }

  take(step: Step): void {
    const { masses } = this;
    const [previous] = this.last.slice(-1) as (Step | undefined)[];
    if (!previous) this.last = this.startsAtRest ? [step, step, step] : [];
    else if (previous.before > 0 && previous.before !== step.before) this.last = [previous];
    const steps = (this.last = [...this.last.slice(-4), step]);
    if (steps.length < 5) return;
    const [x, f] = [steps.map(({ state }) => state.x0), steps.map(({ elastic }) => elastic)];
    let energy = 0;
    // A load bends a massless freedom at once, with no vibration.
    for (let i = 0; i < masses.length; i++)
      if (masses[i] > 0) energy += fourthOf(x, i) * fourthOf(f, i);
    if (energy > this.most.energy) this.most = { energy, steps };
  }

  /** `peak` is twice the largest strain energy. */
  worst(peak: number): Missed | undefined {
    const { energy, steps } = this.most;
    if (steps.length === 0) return undefined;
    const x = steps.map(({ state }) => state.x0);
    const w = x[0].map((_, i) => fourthOf(x, i));
    const [, damping, mass] = this.system.matrices.map(({ real }) => dot(w, apply(real, w)));
    const rate = Math.sqrt(energy / mass);
    const ratio = Math.min(Math.abs(damping) / (2 * rate * mass), 1);
    const overshoot = Math.exp((-Math.PI * ratio) / Math.sqrt(1 - ratio * ratio));
    const error = 1 / (1 + (3 * Math.sqrt(peak / energy)) / (PILED * overshoot));
    const size = steps[4].before;
    return error > TOLERANCE && rate * size < 1e6 ? { error, rate, size } : undefined;
  }
}

const fourthOf = (x: readonly Float64Array[], i: number): number =>
  x[0][i] + x[4][i] - 4 * (x[1][i] + x[3][i]) + 6 * x[2][i];
