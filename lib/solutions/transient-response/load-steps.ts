// Whether the time steps follow the loads.
import type { Diagnostics } from '../../diagnostics.js';
import type { Excitation } from '../../model/dynamics/excitations.js';
import type { Interval } from '../../model/dynamics/selections.js';
import type { Forcing, Signal } from '../dynamics/forcing.js';
import {
  evenSteps,
  figure,
  percent,
  samplingOf,
  stepThatDoes,
  TOLERANCE,
  type Bracket,
  type Sampling,
} from '../dynamics/sampling.js';
import { valueAt } from '../dynamics/signals.js';

/** What the check of the modes needs to know of the loads. */
export interface LoadTiming {
  /** The largest share of a load that comes on or off between two steps. */
  readonly jump: number;
  /** The longest that a load acts, as if at its peak. */
  readonly duration: number;
}

/** Copies of a load that differ only in their delay are checked until their knots come to so many. */
const MOST_KNOTS = 20_000;

function bracketOf(intervals: readonly Interval[]): Bracket {
  const starts = [0];
  for (const { steps, size } of intervals) starts.push(starts[starts.length - 1] + steps * size);
  return (time) => {
    const i = Math.min(
      starts.findLastIndex((start) => start <= time),
      intervals.length - 1,
    );
    return evenSteps(intervals[i].size, starts[i])(time);
  };
}

/** The response follows a load's area. A narrow peak matters only to a stiff part, so it counts half. */
const errorOf = ({ area, top, bottom }: Sampling): number => Math.max(area, top / 2, bottom / 2);

function describe({ pulse }: Excitation, time: number): string {
  if (!pulse) return `the load near time ${figure(time)}`;
  const wave = pulse.frequency > 0 ? ` and has a frequency of ${figure(pulse.frequency)}` : '';
  return `the load, which lasts ${figure(pulse.length)}${wave}`;
}

export function checkLoadSteps(
  { loadSignals, motionSignals, dynamicCase }: Forcing,
  end: number,
  isUncoupled: boolean,
  diagnostics: Diagnostics,
): LoadTiming {
  const bracket = bracketOf(dynamicCase.intervals);
  const signals = end > 0 ? [...loadSignals, ...motionSignals] : [];
  // Newmark's scheme takes the load at the start as that which gives no acceleration.
  const startsLate = !isUncoupled && dynamicCase.initial.length === 0;
  let [jump, duration] = [0, 0];
  for (const excitation of new Set(signals.map((signal) => signal.excitation))) {
    const copies = signals.filter((signal) => signal.excitation === excitation);
    const knots = excitation.knots(
      end - copies.reduce((least, { delay }) => Math.min(least, delay), Infinity),
    );
    const sampled = (signal: Signal, steps: Bracket): Sampling =>
      samplingOf(
        (time) => (time > 0 || !startsLate ? valueAt(signal, time) : 0),
        [0, ...knots.map((knot) => knot + signal.delay)],
        [0, end],
        steps,
      );
    const stride = Math.ceil((copies.length * knots.length) / MOST_KNOTS);
    // A load that begins at the end has not acted.
    const found = copies
      .filter(
        ({ delay }, i) =>
          i % stride === 0 && delay + (excitation.pulse?.start ?? 0) < end * (1 - 1e-6),
      )
      .map((signal) => ({ signal, ...sampled(signal, bracket) }));
    for (const { gap, extent } of found)
      [jump, duration] = [Math.max(jump, gap), Math.max(duration, extent)];
    const worst = found.sort((a, b) => errorOf(b) - errorOf(a)).at(0);
    if (!worst || !(errorOf(worst) > TOLERANCE)) continue;

    const [from, to] = bracket(worst.at);
    const step = stepThatDoes(to - from, (size) => errorOf(sampled(worst.signal, evenSteps(size))));
    const peak = Math.max(worst.top, worst.bottom);
    const loss =
      peak / 2 > worst.area
        ? `miss ${percent(peak)} of its peak`
        : `miss or misplace ${percent(Math.min(worst.area, 1))} of it`;
    diagnostics.warn(
      `in subcase ${dynamicCase.loadCase.id}, the time step of ${figure(to - from)} is too long for ${describe(excitation, worst.at)}: the steps ${loss}; use a step of ${figure(step)} or less`,
      excitation.place,
    );
  }
  return { jump, duration };
}
