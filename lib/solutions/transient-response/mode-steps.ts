// Whether the time steps follow the response. Errors are measured in the root of the strain energy,
// which weighs each mode as the stresses do, so a mode that the loads leave alone counts for nothing.
import { asColumn, dot, indexOfLargest } from '../../linalg/dense.js';
import { apply, diagonalOf } from '../../linalg/sparse.js';
import { denseShapes, projected, type Field, type State } from '../dynamics/fields.js';
import type { Forcing } from '../dynamics/forcing.js';
import { figure, percent, roundStep, TOLERANCE } from '../dynamics/sampling.js';
import { describeUnknown, type MotionSystem } from '../dynamics/system.js';
import type { Step } from './integrators.js';
import type { LoadTiming } from './load-steps.js';
import { PartWatch, RingingWatch } from './part-steps.js';

interface Shortfall {
  /** As a share of the peak. */
  readonly error: number;
  /** The step that is too long, what for, with what effect, and one that would do. */
  readonly size: number;
  readonly cause: string;
  readonly effect: string;
  readonly better: number;
}

interface Gauge {
  /** Gives twice the strain energy. */
  take(step: Step): number;
  /** `peak` is the largest of those, and any energy below `noise` is round-off. */
  shortfall(peak: number, noise: number): Shortfall | undefined;
}

const TURN = 2 * Math.PI;
/** With so many steps in a period, its peak and its length are within 1.3 %. */
const STEPS_IN_PERIOD = 20;
/** A load jumps if this share of it comes between two steps. */
const JUMP = 0.2;

/** Uncoupled modes are exact at the steps, so only what happens between two steps is lost. */
function exactGauge(system: MotionSystem, loads: LoadTiming): Gauge {
  const [k, , m] = system.matrices.map(({ real }) => diagonalOf(real));
  const rates = k.map((each, i) => (each > 0 && m[i] > 0 ? Math.sqrt(each / m[i]) : 0));
  // The rigid modes come first. Residual vectors come last, and stand for modes that are left static.
  const count = system.frequencies.length + system.rigid.length;
  const [x, v, p, change, missed] = [0, 1, 2, 3, 4].map(() => new Float64Array(k.length));
  let worst = { lost: 0, size: 0, mode: 0 };
  const parts = new PartWatch(system);
  return {
    take({ state: { x0, x1 }, load, elastic, before: h }) {
      let lost = 0;
      for (let i = 0; i < count && h > 0; i++) {
        if (rates[i] === 0) continue;
        // The free vibration about the static response bulges out from the chord between the steps.
        const angle = rates[i] * h;
        const moved = (load[i] - p[i]) / k[i];
        const cosine = (x[i] - p[i] / k[i]) * Math.min(1, (angle * angle) / 8);
        const sine = ((v[i] - moved / h) / rates[i]) * Math.min(1, (angle * angle * angle) / 16);
        // A jump that is spread over a step does not make a quick mode overshoot, as it should.
        const overshoot = angle > Math.PI && loads.jump > JUMP ? (moved - change[i]) / 4 : 0;
        change[i] = moved;
        const square = cosine * cosine + sine * sine + overshoot * overshoot;
        lost += missed[i] = k[i] * square;
        parts.note(i, Math.sqrt(square), rates[i], h);
      }
      if (lost > worst.lost) worst = { lost, size: h, mode: indexOfLargest(missed) };
      parts.take(x0);
      x.set(x0);
      v.set(x1);
      p.set(load);
      return dot(x0, elastic);
    },
    shortfall(peak, noise) {
      // Steps of half a period may see none of the strain, and then all of it is lost.
      if (!(worst.lost > noise)) return undefined;
      const whole = {
        error: 1 / (1 + Math.sqrt(peak / worst.lost)),
        unknown: worst.mode,
        size: worst.size,
      };
      const {
        error,
        unknown: mode,
        size,
      } = (whole.error > TOLERANCE ? undefined : parts.worst()) ?? whole;
      const frequency = rates[mode] / TURN;
      return {
        error,
        size,
        cause: `${describeUnknown(system, mode)}, whose frequency is ${figure(frequency)}`,
        effect: `the peaks between the steps may be missed by ${percent(error)}`,
        better: Math.min(size / 2, 1 / (STEPS_IN_PERIOD * frequency)),
      };
    },
  };
}

const DRIVES = ['f', 'y0', 'y1', 'y2'] as const;

/**
 * Newmark's scheme lengthens a period by (ω h)² / 8, and the peaks between the steps are missed by as
 * much. The second difference w of the motion is (ω h)² times it, and has the shape of the mode at fault.
 */
function newmarkGauge(
  system: MotionSystem,
  { dynamicCase }: Forcing,
  input: Field,
  loads: LoadTiming,
): Gauge {
  const [K, B, M] = system.matrices.map(({ real }) => real);
  const [k, m] = [K, M].map(diagonalOf);
  // A load bends a massless freedom at once, with no vibration.
  const compliance = k.map((each, i) => (m[i] === 0 && each > 0 ? 1 / each : 0));
  const largest: Partial<Record<keyof State, Float64Array>> = {};
  let [a, b]: (Step | undefined)[] = [];
  const parts = new PartWatch(system);
  const hasJump = loads.jump > JUMP;
  // A kink in the load leaves a quick mode ringing by only w / ω h. A jump is spread over
  // three steps, which lowers the first peak as well.
  const shareOf = (angle: number): number => 1 / (hasJump ? 4 : Math.max(8, angle));
  const ringing = hasJump ? new RingingWatch(system, dynamicCase.initial.length === 0) : undefined;
  let gross = 0;
  let worst: { energy: number; steps: Step[] } = { energy: 0, steps: [] };
  return {
    take(c) {
      const { x0: x } = c.state;
      for (const name of DRIVES) {
        const [values, most] = [c.state[name], (largest[name] ??= c.state[name].map(() => 0))];
        for (let j = 0; j < values.length; j++) most[j] = Math.max(most[j], Math.abs(values[j]));
      }
      if (a && b?.before === c.before) {
        const [xa, xb, fa, fb, f] = [a.state.x0, b.state.x0, a.elastic, b.elastic, c.elastic];
        let energy = 0;
        for (let i = 0; i < x.length; i++) {
          const force = f[i] - 2 * fb[i] + fa[i];
          const w = x[i] - 2 * xb[i] + xa[i];
          energy += force * (w - compliance[i] * force);
          if (!(m[i] > 0 && force * w > 0 && parts.mayRise(i, Math.abs(w) * shareOf(0)))) continue;
          const rate = Math.sqrt(force / (m[i] * w));
          parts.note(i, Math.abs(w) * shareOf(rate * c.before), rate, c.before);
        }
        if (energy > worst.energy) worst = { energy, steps: [a, b, c] };
      }
      [a, b] = [b, c];
      parts.take(x);
      ringing?.take(c);
      let [energy, terms] = [0, 0];
      for (let i = 0; i < x.length; i++) {
        energy += x[i] * c.elastic[i];
        terms += Math.abs(k[i]) * x[i] * x[i];
      }
      gross = Math.max(gross, terms);
      // The strain energy of a rigid motion is round-off.
      return energy > 1e-14 * terms ? energy : 0;
    },
    shortfall(peak, noise) {
      const { energy, steps } = worst;
      if (steps.length === 0 || !(peak > 1e-14 * gross && peak > noise)) return undefined;
      const [xa, xb, xc] = steps.map(({ state }) => state.x0);
      const w = xc.map((each, i) => each - 2 * xb[i] + xa[i]);
      const [damping, mass] = [B, M].map((matrix) => dot(w, apply(matrix, w)));
      const [size, roughness] = [steps[2].before, Math.sqrt(energy / peak)];
      // If the rigid motion of a large mass has swamped Rayleigh's quotient, the elastic forces tell.
      const isSwamped = (energy / mass) * size ** 2 < roughness / 10;
      const ofForces = apply(K, w).reduce((sum, f, i) => sum + (m[i] > 0 ? f ** 2 / m[i] : 0), 0);
      const rate = Math.sqrt(Math.max(energy / mass, isSwamped ? ofForces / energy : 0));
      if (!(rate * size < 1e6)) return undefined;
      const cause = `a mode of the response whose frequency is about ${figure(rate / TURN)}`;
      const period = TURN / rate;
      const error = roughness * shareOf(rate * size);
      const quick = parts.worst() ?? ringing?.worst(peak);
      const hidden = quick && {
        ...quick,
        cause: `a mode of the response whose frequency is about ${figure(quick.rate / TURN)}`,
        effect: `the peaks ${quick.where ? `at ${quick.where}` : 'of the forces'} may be wrong by ${percent(quick.error)}`,
        better: Math.min(quick.size / 2, TURN / (STEPS_IN_PERIOD * quick.rate)),
      };
      if (error > TOLERANCE) {
        const better = Math.min(period / STEPS_IN_PERIOD, size * Math.sqrt(TOLERANCE / 4 / error));
        const effect = `its peaks may be wrong by ${percent(error)} or more`;
        return { error, size, cause, effect, better: Math.min(better, hidden?.better ?? better) };
      }
      if (hidden) return hidden;
      if (dynamicCase.initial.length + dynamicCase.nonlinear.length > 0) return undefined;

      // A load that dwells at the mode multiplies the error in its frequency by the gain.
      let work = 0;
      for (const { shapes, of, factor = 1 } of input)
        denseShapes(projected(asColumn(w), shapes)).data.forEach(
          (share, j) => (work += Math.abs(factor * share) * (largest[of]?.[j] ?? 0)),
        );
      const buildUp = (rate * loads.duration) / 3;
      const detuning = Math.min(energy / (4 * work), (buildUp * (rate * size) ** 2) / 4);
      const gain = Math.min(buildUp, (rate * mass) / Math.abs(damping));
      const loss = 1 - Math.sqrt(1 - Math.min(detuning, 0.9) ** 2);
      return {
        // The mode counts by its share of the peak.
        error: loss * Math.min(1, (2 * roughness) / (rate * size) ** 2),
        size,
        cause,
        effect: `it lengthens the period by ${figure(12.5 * (rate * size) ** 2)} %, which puts the resonance out of tune`,
        better: Math.min(size / 2, Math.sqrt(0.6 / gain) / rate),
      };
    },
  };
}

/** Hears every step of a subcase, and then warns if they or the output are too far apart. */
export class StepWatch {
  private readonly gauge: Gauge;
  private peak = { energy: 0, time: 0 };
  private given = 0;
  private taken = 0;
  /** Twice the largest kinetic energy, roughly. */
  private kinetic = 0;
  private readonly masses: Float64Array;

  constructor(
    private readonly system: MotionSystem,
    private readonly forcing: Forcing,
    input: Field,
    loads: LoadTiming,
    isUncoupled: boolean,
  ) {
    this.masses = diagonalOf(system.matrices[2].real);
    this.gauge = isUncoupled
      ? exactGauge(system, loads)
      : newmarkGauge(system, forcing, input, loads);
  }

  take(step: Step, isGiven: boolean): void {
    const energy = this.gauge.take(step);
    if (energy > this.peak.energy) this.peak = { energy, time: step.time };
    if (isGiven) this.given = Math.max(this.given, energy);
    if (this.taken++ % 16 !== 1) return;
    const kinetic = step.state.x1.reduce((sum, v, i) => sum + this.masses[i] * v * v, 0);
    this.kinetic = Math.max(this.kinetic, kinetic);
  }

  warn(): void {
    const { id, selects, outputRanges } = this.forcing.dynamicCase.loadCase;
    const say = (message: string): void =>
      this.system.structure.diagnostics.warn(`in subcase ${id}, ${message}`, selects.steps?.place);
    const { energy, time } = this.peak;
    // What strain a body has in free flight is round-off.
    const noise = 1e-18 * this.kinetic;
    const found = this.gauge.shortfall(energy, noise);
    if (found && found.error > TOLERANCE)
      say(
        `the time step of ${figure(found.size)} is too long for ${found.cause}: ${found.effect}; use a step of ${figure(roundStep(1.05 * found.better))} or less`,
      );
    // Whoever names the times with OTIME is not looking for the peak.
    const missed = 1 - Math.sqrt(this.given / energy);
    if (!outputRanges && energy > noise && missed > TOLERANCE)
      say(
        `the output skips the time steps that have the peak, near time ${figure(time)}, and misses ${percent(missed)} of it; make NO on the TSTEP smaller, or 1`,
      );
  }
}
