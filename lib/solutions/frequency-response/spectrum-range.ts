// How much of a random response lies beyond the ends of its frequencies.
import { pieces } from '../../model/dynamics/tables.js';
import type { Resonance } from './resonances.js';

type Range = readonly [number, number];

export interface Band {
  /** Of the frequencies that are solved, and of the spectra. */
  readonly solved: Range;
  readonly given: Range;
  readonly knots: readonly number[];
  /** The spectral density of a mode's load. */
  readonly density: (resonance: Resonance, frequency: number) => number;
  /** The derivatives of the motion that are asked for. */
  readonly orders: readonly number[];
  /** Whether the modes move relative to driven supports. */
  readonly isDriven: boolean;
  readonly isRigid: (resonance: Resonance) => boolean;
}

export interface Omission {
  /** Of the root mean square. */
  readonly error: number;
  readonly isBelow: boolean;
  readonly isAbove: boolean;
}

/** A peak is taken as no narrower than this. */
const LEAST_LOSS = 1e-3;
const MOST_KNOTS = 200;

/** They close in on the peak by halves. */
function pointsOf({ solved, given, knots }: Band, frequency: number, loss: number): Float64Array {
  const [low, high] = [
    Math.max(given[0], 1e-3 * Math.min(solved[0] || Infinity, given[1])),
    given[1],
  ];
  const points = [low, high, ...solved, frequency];
  const stride = Math.ceil(knots.length / MOST_KNOTS);
  for (let i = 0; i < knots.length; i += stride) points.push(knots[i]);
  for (const x of pieces(Math.log(low), Math.log(high), 64)) points.push(Math.exp(x));
  for (let away = loss / 8; away < 1; away *= Math.SQRT2)
    points.push(frequency * (1 - away), frequency * (1 + away));
  return Float64Array.from(points.filter((f) => f >= low && f <= high)).sort();
}

/** The worst of the strain and the requested motions, with the modes taken as independent. */
export function omissionOf(band: Band, resonances: readonly Resonance[]): Omission {
  const { solved, orders, isDriven } = band;
  // The mean squares below, within and above the frequencies.
  const squares = [-1, ...orders].map(() => [0, 0, 0]);
  for (const resonance of resonances) {
    const { frequency, mass } = resonance;
    const isRigid = band.isRigid(resonance);
    const [loss, reach] = [Math.max(resonance.loss, LEAST_LOSS), resonance.reach()];
    const at = (f: number): number[] => {
      const impedance = mass * Math.hypot(frequency ** 2 - f ** 2, loss * frequency * f);
      const square = Math.max(band.density(resonance, f), 0) / impedance ** 2;
      // On driven supports, the absolute acceleration follows the spring's force. A rigid motion
      // drifts without bound at low frequencies, and only its acceleration means anything.
      const motions = orders.map((order) =>
        isRigid && order < 2
          ? 0
          : (reach * (isDriven && order === 2 ? frequency : f) ** order) ** 2,
      );
      return [isRigid ? 0 : mass * frequency ** 2, ...motions].map((weight) => weight * square);
    };
    const points = pointsOf(band, frequency, loss);
    const values = Array.from(points, at);
    for (let i = 1; i < points.length; i++) {
      const part = points[i] <= solved[0] ? 0 : points[i - 1] < solved[1] ? 1 : 2;
      const half = (points[i] - points[i - 1]) / 2;
      squares.forEach((sums, k) => (sums[part] += half * (values[i - 1][k] + values[i][k])));
    }
  }
  const found = squares.map(([below, within, above]) => {
    const all = below + within + above;
    return {
      error: all > 0 ? 1 - Math.sqrt(within / all) : 0,
      isBelow: below > 0.02 * all,
      isAbove: above > 0.02 * all,
    };
  });
  return {
    error: Math.max(...found.map(({ error }) => error)),
    isBelow: found.some(({ isBelow }) => isBelow),
    isAbove: found.some(({ isAbove }) => isAbove),
  };
}
