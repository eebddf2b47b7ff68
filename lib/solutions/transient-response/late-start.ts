// Newmark's scheme drops the load at t = 0, and with it the impulse of half a step. A step load only
// comes late by that, but one that goes on to change is left out of balance with its own start.
import { asColumn, dot } from '../../linalg/dense.js';
import { apply, diagonalOf } from '../../linalg/sparse.js';
import { addValues, mapped, projected, type Field } from '../dynamics/fields.js';
import type { Forcing } from '../dynamics/forcing.js';
import { figure, percent, roundStep, TOLERANCE } from '../dynamics/sampling.js';
import { driveAt, instantsOf, type Drive } from '../dynamics/signals.js';
import type { MotionSystem } from '../dynamics/system.js';
import type { Step } from './integrators.js';
import { stepCoefficients } from './oscillator.js';

/** Beyond this ω h the mode itself is not followed, which has its own warning. */
const FOLLOWED = 0.8;

/** Keeps the shapes of the largest strain and the largest motion, and tries each as an oscillator. */
export class StartWatch {
  private readonly masses: Float64Array;
  private readonly peaks = [0, 0];
  private readonly shapes: Float64Array[] = [];
  private first: Step | undefined;
  private isIdle: boolean;
  private count = 0;

  constructor(
    private readonly system: MotionSystem,
    private readonly forcing: Forcing,
    private readonly input: Field,
  ) {
    this.masses = diagonalOf(system.matrices[2].real);
    this.isIdle = forcing.dynamicCase.nonlinear.length > 0;
  }

  take(step: Step): void {
    if (!this.first) {
      this.first = step;
      this.isIdle ||= !step.load.some(Boolean);
    }
    if (this.isIdle) return;
    this.count++;
    const { x0 } = step.state;
    let moved = 0;
    for (let i = 0; i < x0.length; i++) moved += this.masses[i] * x0[i] * x0[i];
    [dot(x0, step.elastic), moved].forEach((size, k) => {
      if (size > this.peaks[k]) [this.peaks[k], this.shapes[k]] = [size, x0];
    });
  }

  warn(): void {
    const { first, forcing, system } = this;
    if (this.isIdle || !first) return;
    const errors = this.shapes.flatMap((shape) => this.errorIn(shape, first));
    const error = Math.max(0, ...errors);
    if (!(error > TOLERANCE)) return;
    const { loadCase, intervals } = forcing.dynamicCase;
    const [{ size }] = intervals;
    // The error is of first order, but stops growing once it is the whole response.
    let better = size;
    const worstWith = (h: number): number =>
      Math.max(...this.shapes.flatMap((shape) => this.errorIn(shape, first, h / size)));
    do better = roundStep(0.99 * better);
    while (worstWith(better) > TOLERANCE / 2 && better > 1e-6 * size);
    system.structure.diagnostics.warn(
      `in subcase ${loadCase.id}, the time step of ${figure(size)} is too long for a load that starts with a jump: the first half step of it is lost, which changes the peak by about ${percent(error)}; use a step of ${figure(better)} or less`,
      loadCase.selects.steps?.place,
    );
  }

  /** Of the peak of an oscillator of this shape, when it loses `share` of what the scheme does. */
  private errorIn(shape: Float64Array, { state }: Step, share = 1): number {
    const { system, forcing } = this;
    const { intervals } = forcing.dynamicCase;
    const [elastic, viscous, momenta] = system.matrices.map(({ real }) => apply(real, shape));
    const [k, b, m] = [elastic, viscous, momenta].map((forces) => dot(shape, forces));
    if (!(m > 0 && (k / m) * intervals[0].size ** 2 < FOLLOWED ** 2)) return 0;
    const input = mapped(this.input, (shapes) => projected(asColumn(shape), shapes));
    const [u0, v0] = [state.x0, state.x1].map((x) => dot(momenta, x) / m);
    // The true motion, and that with the scheme's start.
    const [u, v, p] = [u0, v0, 0].map((start) => Float64Array.of(start, start));
    const peaks = [0, 0];
    const instants = instantsOf(intervals);
    let drive: Drive | undefined;
    let [c, h] = [[0], 0];
    for (let step = 0; step < this.count; step++) {
      const instant = instants.next().value;
      drive = driveAt(forcing, instant, drive);
      const [load] = addValues(input, drive, new Float64Array(1));
      if (instant.before !== h) c = stepCoefficients(m, b, k, (h = instant.before));
      for (let j = 0; j < 2 && step > 0; j++) {
        const next = (at: number): number =>
          c[at] * u[j] + c[at + 1] * v[j] + c[at + 2] * p[j] + c[at + 3] * load;
        [u[j], v[j]] = [next(0), next(4)];
        peaks[j] = Math.max(peaks[j], Math.abs(u[j]));
      }
      p.fill(load);
      if (step === 0) p[1] += share * (k * u0 + b * v0 - load);
    }
    return peaks[0] > 0 ? Math.abs(peaks[1] / peaks[0] - 1) : 0;
  }
}
