// How much of a load or a spectrum is lost by taking it as straight between the steps.

/** The error in a peak or a root mean square that gets a warning. */
export const TOLERANCE = 0.05;

/** The steps on either side of a time or a frequency. */
export type Bracket = (x: number) => readonly [number, number];

export interface Sampling {
  /** The area between the function and its straight pieces, over that under the function. */
  readonly area: number;
  /** How far the samples fall short of its top and its bottom, over its largest magnitude. */
  readonly top: number;
  readonly bottom: number;
  /** The same for the widest gap between the two, and where that is. */
  readonly gap: number;
  readonly at: number;
  /** The area under the function, over its largest magnitude. */
  readonly extent: number;
}

/**
 * `f` is straight between its `knots`, at which it may jump. Only a step that has a knot
 * can then lose anything, so the cost does not grow with the number of steps.
 */
export function samplingOf(
  f: (x: number) => number,
  knots: readonly number[],
  [low, high]: readonly [number, number],
  bracket: Bracket,
): Sampling {
  const beside = 1e-9 * high;
  const xs = Float64Array.from([low, high, ...knots.flatMap((x) => [x - beside, x + beside])])
    .filter((x) => x >= low && x <= high)
    .sort();
  const ys = xs.map(f);
  let [whole, lost, gap, at] = [0, 0, 0, low];
  let [most, least, mostSampled, leastSampled] = [-Infinity, Infinity, -Infinity, Infinity];
  for (let i = 0; i < xs.length; i++) {
    [most, least] = [Math.max(most, ys[i]), Math.min(least, ys[i])];
    if (i > 0) whole += meanMagnitude(ys[i - 1], ys[i]) * (xs[i] - xs[i - 1]);
  }
  for (let i = 0; i < xs.length;) {
    const [a, b] = bracket(xs[i]);
    const [first, last] = [f(a), f(b)];
    mostSampled = Math.max(mostSampled, first, last);
    leastSampled = Math.min(leastSampled, first, last);
    let [x, off] = [a, 0];
    do {
      const next = ys[i] - first - ((last - first) * (xs[i] - a)) / (b - a);
      lost += meanMagnitude(off, next) * (xs[i] - x);
      [x, off] = [xs[i], next];
      if (Math.abs(off) > gap) [gap, at] = [Math.abs(off), x];
    } while (++i < xs.length && xs[i] <= b);
    lost += meanMagnitude(off, 0) * (b - x);
  }
  const size = Math.max(most, -least) || Infinity;
  return {
    area: lost / (whole || Infinity),
    top: (most - mostSampled) / size,
    bottom: (leastSampled - least) / size,
    gap: gap / size,
    at,
    extent: whole / size,
  };
}

/** Of the straight line from a to b. */
const meanMagnitude = (a: number, b: number): number =>
  a * b >= 0 ? Math.abs(a + b) / 2 : (a * a + b * b) / (2 * Math.abs(a - b));

export const evenSteps =
  (size: number, start = 0): Bracket =>
  (x) => {
    const k = Math.floor((x - start) / size);
    return [start + k * size, start + (k + 1) * size];
  };

/** The largest of 1, 2 or 5 times a power of ten that is not above `most`. */
export function roundStep(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most) + 1e-9);
  return power * ([5, 2].find((digit) => digit * power <= most * (1 + 1e-9)) ?? 1);
}

/** The longest round step below `size` with which the error is at most half of what is tolerated. */
export function stepThatDoes(size: number, errorWith: (size: number) => number): number {
  let step = roundStep(0.99 * size);
  for (let tries = 0; tries < 24 && errorWith(step) > TOLERANCE / 2; tries++)
    step = roundStep(0.99 * step);
  return step;
}

export const figure = (x: number): string => String(Number(x.toPrecision(3)));
export const percent = (share: number): string => `${Math.round(100 * share)} %`;
