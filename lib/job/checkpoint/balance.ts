// Whether a stored vector satisfies the equations of this release. Each freedom is scaled by its
// own stiffness, so that neither units nor the size of other terms decide.
import { dot } from '../../linalg/dense.js';

/** Of the forces that the freedoms' own stiffnesses would give. A solver leaves about 1e-15. */
export const STATIC_RESIDUAL = 1e-12;
/** The work that may be out of balance, against the strain energy and against its round-off. */
const IMBALANCE = 1e-6;
const ROUND_OFF = 1e-13;
/** The error in energy that an ill-conditioned model may hide behind a small residual. */
const HIDDEN_ERROR = 1e-7;

/** A balance is in `doubt` where round-off could hide a change of the model. */
export type Fit = 'sure' | 'doubt' | 'misfit';

/** K u = f, on the L-set. */
export interface Equation {
  readonly u: Float64Array;
  /** K u */
  readonly elastic: Float64Array;
  readonly forces: Float64Array;
  /** The size of each freedom's own term. */
  readonly diagonal: Float64Array;
  readonly tolerance: number;
  /** Energy to allow for besides the strain energy. */
  readonly slack?: number;
  /** What a row has out of balance, if that is not simply K u − f. */
  readonly residualAt?: (row: number, difference: number) => number;
}

export function fitOf(equation: Equation): Fit {
  const { u, elastic, forces, diagonal, tolerance, slack = 0, residualAt } = equation;
  let [work, gross, load, residual] = [0, 0, 0, 0];
  for (let row = 0; row < u.length; row++) {
    const difference = elastic[row] - forces[row];
    const left = residualAt ? residualAt(row, difference) : difference;
    const stiffness = Math.abs(diagonal[row]);
    work += u[row] * difference;
    gross += stiffness * u[row] ** 2;
    if (stiffness === 0) continue;
    load += forces[row] ** 2 / stiffness;
    residual += left ** 2 / stiffness;
  }
  const energy = Math.abs(dot(u, elastic)) + slack;
  const isBalanced =
    Math.sqrt(residual) <= tolerance * Math.sqrt(gross + load) &&
    Math.abs(work) <= IMBALANCE * energy + ROUND_OFF * gross;
  if (!isBalanced) return 'misfit';
  return Math.sqrt(residual * gross) <= HIDDEN_ERROR * energy ? 'sure' : 'doubt';
}

/** Whether two vectors differ by no more than `tolerance` of their largest term. */
export function areAlike(a: Float64Array, b: Float64Array, tolerance: number): boolean {
  let [largest, difference] = [0, 0];
  for (let i = 0; i < a.length; i++) {
    largest = Math.max(largest, Math.abs(a[i]));
    difference = Math.max(difference, Math.abs(a[i] - b[i]));
  }
  return a.length === b.length && difference <= tolerance * largest;
}
