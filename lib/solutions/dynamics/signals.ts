// The signals of a subcase, at each time step or frequency.
import { AnalysisError, Code, type Diagnostics } from '../../diagnostics.js';
import { multiply, powersOf, reciprocal, type Complex } from '../../linalg/complex.js';
import { DEGREE } from '../../model/coordinate-system.js';
import type { Interval } from '../../model/dynamics/selections.js';
import { Coverage } from '../../model/dynamics/tables.js';
import type { State } from './fields.js';
import type { Forcing, Signal } from './forcing.js';

/** A time, with the steps that reach it and leave it. At the start, `before` is zero. */
export interface Instant {
  readonly time: number;
  readonly before: number;
  readonly after: number;
}

/** The last interval goes on without end, since the coupled scheme looks one step ahead. */
export function* instantsOf(intervals: readonly Interval[]): Generator<Instant, never> {
  let [start, before] = [0, 0];
  for (let i = 0; ; i++) {
    const { steps, size } = intervals[Math.min(i, intervals.length - 1)];
    for (let k = 0; k < steps; k++, before = size)
      yield { time: start + k * size, before, after: size };
    start += steps * size;
  }
}

export type Drive = Pick<State, 'f' | 'y0' | 'y1' | 'y2'>;

export const valueAt = ({ excitation, delay }: Signal, time: number): number =>
  excitation.real(Math.abs(time - delay) < 1e-12 * time ? 0 : time - delay);

/**
 * A signal is taken as straight between the steps. An enforced motion is integrated exactly on that
 * basis, and differentiated by central differences. `last` is the drive one step before.
 */
export function driveAt(
  { loadSignals, motionSignals }: Forcing,
  { time, before, after }: Instant,
  last: Drive | undefined,
): Drive {
  const count = motionSignals.length;
  const f = new Float64Array(loadSignals.length);
  for (let j = 0; j < f.length; j++) f[j] = valueAt(loadSignals[j], time);
  if (count === 0 && last) return { ...last, f };
  const y = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
  const [y0, y1, y2] = y;
  motionSignals.forEach((signal, j) => {
    const { order = 0, start } = signal.excitation;
    const value = (y[order][j] = valueAt(signal, time));
    if (order === 2) {
      y1[j] = last ? last.y1[j] + (before * (last.y2[j] + value)) / 2 : start[1];
      y0[j] = last
        ? last.y0[j] + before * (last.y1[j] + (before * (2 * last.y2[j] + value)) / 6)
        : start[0];
      return;
    }
    const ahead = (valueAt(signal, time + after) - value) / after;
    const behind = last ? (value - (order === 0 ? last.y0 : last.y1)[j]) / before : ahead;
    y[order + 1][j] = (behind * before + ahead * after) / (before + after);
    if (order === 0) y2[j] = (2 * (ahead - behind)) / (before + after);
    else y0[j] = last ? last.y0[j] + (before * (last.y1[j] + value)) / 2 : start[0];
  });
  return { f, y0, y1, y2 };
}

/** The amplitude of a signal and, if it is a motion, of the displacement, velocity and acceleration. */
export function amplitudesAt({ excitation, delay, phase }: Signal, frequency: number): Complex[] {
  const { real, imaginary, order, place } = excitation;
  const radians = 2 * Math.PI * frequency;
  const angle = phase * DEGREE - radians * delay;
  const given = multiply(
    [real(frequency), imaginary?.(frequency) ?? 0],
    [Math.cos(angle), Math.sin(angle)],
  );
  if (order === undefined || !given.some(Boolean)) return [given, given, given];
  if (order > 0 && frequency === 0)
    throw new AnalysisError(
      Code.singularFrequency,
      `at a frequency of zero, an enforced ${order === 1 ? 'velocity' : 'acceleration'} has no finite displacement: start above zero`,
      place,
    );
  const powers = powersOf([0, radians]);
  const displacement = multiply(given, reciprocal(powers[order]));
  return powers.map((power) => multiply(displacement, power));
}

/** Warns of the tables that do not cover the times or the frequencies from `low` to `high`. */
export function checkCoverage(
  forcings: readonly Forcing[],
  [low, high]: readonly [number, number],
  what: 'times' | 'frequencies',
  diagnostics: Diagnostics,
): void {
  const coverage = new Coverage();
  for (const { loadSignals, motionSignals } of forcings)
    for (const { excitation, delay } of [...loadSignals, ...motionSignals]) {
      const shift = what === 'times' ? delay : 0;
      for (const table of high >= shift ? excitation.tables : [])
        coverage.note(table, Math.max(low - shift, 0), high - shift, what);
    }
  coverage.warn(diagnostics);
}
