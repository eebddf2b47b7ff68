// Factoring a stiffness matrix, with its troubles told in grids and components.
import type { Structure } from '../assembly/structure.js';
import type { Parameters } from '../deck/parameters.js';
import { AnalysisError, Code, summarise, type Culprits } from '../diagnostics.js';
import { addScaled, columnOf, dot, largestMagnitude, type DenseMatrix } from '../linalg/dense.js';
import type { SolverLibrary } from '../linalg/factorization.js';
import { withAdvanceOrder } from '../linalg/ordering.js';
import { factorSemidefinite, type HeldFactorization } from '../linalg/semidefinite.js';
import { apply, type SparseMatrix } from '../linalg/sparse.js';

/** Loads written to a few digits do not balance better than this. */
export const IMBALANCE = 1e-5;
const DOUBTFUL_EPSILON = 1e-4;

export function libraryOf({ SOLLIB }: Parameters): SolverLibrary {
  return SOLLIB.storage === 'BANDED'
    ? 'banded'
    : SOLLIB.library === 'SUPERLU'
      ? 'superlu'
      : 'mumps';
}

export function gridsOf({ numbering, connectivity }: Structure, dofs: Int32Array): Int32Array {
  const grids = new Int32Array(dofs.length);
  for (let row = 0; row < dofs.length; row++) grids[row] = numbering.gridOf[dofs[row]];
  return withAdvanceOrder(grids, connectivity.order);
}

export function describeRows(
  { numbering }: Structure,
  dofs: Int32Array,
  rows: ArrayLike<number>,
): string {
  return summarise(rows, (row) => numbering.describe(dofs[row]));
}

/** The grids of those rows, for the report to show. */
const culpritsAt = (
  { numbering }: Structure,
  dofs: Int32Array,
  rows: ArrayLike<number>,
): Culprits => ({
  grids: [...new Set(Array.from(rows, (row) => numbering.grids.ids[numbering.gridOf[dofs[row]]]))],
});

/** `dofs` gives the G-set number of each row. Mechanisms are held at zero, with a warning. */
export function factorStiffness(
  structure: Structure,
  name: 'KLL' | 'KOO',
  k: SparseMatrix,
  dofs: Int32Array,
): HeldFactorization {
  refuseOverflow(name, k);
  const factor = factorSemidefinite(
    k,
    gridsOf(structure, dofs),
    libraryOf(structure.model.parameters),
  );
  warnOfSoftness(structure, name, factor, dofs);
  return factor;
}

function areFinite(values: Float64Array): boolean {
  for (let p = 0; p < values.length; p++) if (values[p] * 0 !== 0) return false;
  return true;
}

export function refuseOverflow(name: string, matrix: SparseMatrix): void {
  if (!areFinite(matrix.value))
    throw new AnalysisError(
      Code.badValue,
      `${name} overflows: a property or a dimension is out of all proportion`,
    );
}

/** The factor of a free structure is nearly singular on purpose, and its pivots mean nothing. */
export function warnOfSoftness(
  structure: Structure,
  name: 'KLL' | 'KOO',
  factor: HeldFactorization,
  dofs: Int32Array,
  isFree = false,
): void {
  const { diagnostics, model } = structure;
  if (factor.held.length > 0)
    diagnostics.warn(
      `the model has a mechanism, held at zero at ${describeRows(structure, dofs, factor.held)}`,
      undefined,
      culpritsAt(structure, dofs, factor.held),
    );
  const ratio = 1 / factor.smallestPivot;
  if (!isFree && ratio > model.parameters.MAXRATIO && model.parameters[`${name}RAT`]) {
    const softest = [factor.softestRow()];
    diagnostics.warn(
      `${name} has a pivot ratio of ${ratio.toExponential(1)}, above MAXRATIO; it is softest at ${describeRows(structure, dofs, softest)}`,
      undefined,
      culpritsAt(structure, dofs, softest),
    );
  }
  if (factor.negativePivots > 0)
    diagnostics.warn(
      `${name} is not positive definite: the model is unstable in ${factor.negativePivots} of its shapes`,
    );
}

export interface CheckedSolution {
  readonly u: DenseMatrix;
  /** For each column, uᵀ (K u − P) / uᵀ P. */
  readonly epsilon: readonly number[];
}

/** Solves K u = P. A load that works on a mechanism is fatal, unless BAILOUT is negative. */
export function solveChecked(
  structure: Structure,
  factor: HeldFactorization,
  k: SparseMatrix,
  dofs: Int32Array,
  p: DenseMatrix,
  caseIds: readonly number[],
): CheckedSolution {
  const { diagnostics, model } = structure;
  const { scale } = factor;
  const u = factor.solve(p);
  if (!areFinite(u.data))
    throw new AnalysisError(
      Code.badValue,
      'the solution overflows: a load or a stiffness is out of all proportion',
    );
  const epsilon = caseIds.map((id, j) => {
    const [motion, load] = [columnOf(u, j), columnOf(p, j)];
    const residual = apply(k, motion);
    addScaled(residual, load, -1);
    if (factor.held.length > 0) {
      const roundOff =
        1e-14 *
        Math.sqrt(
          motion.reduce((sum, value, i) => sum + (scale[i] ? value / scale[i] : 0) ** 2, 0),
        );
      const allowed =
        IMBALANCE * largestMagnitude(load.map((value, i) => value * scale[i])) + roundOff;
      const unresisted = 1e-12 * largestMagnitude(load);
      const loaded = factor.held.filter((row) =>
        scale[row]
          ? Math.abs(residual[row]) * scale[row] > allowed
          : Math.abs(residual[row]) > unresisted,
      );
      const message = `in subcase ${id} the load moves a mechanism: nothing holds ${describeRows(structure, dofs, loaded)}`;
      const culprits = culpritsAt(structure, dofs, loaded);
      if (loaded.length > 0 && model.parameters.BAILOUT < 0)
        diagnostics.warn(
          `${message}; with BAILOUT negative, it is held at zero`,
          undefined,
          culprits,
        );
      else if (loaded.length > 0) diagnostics.error(Code.singular, message, undefined, culprits);
    }
    const work = dot(motion, load);
    const error = work === 0 ? 0 : dot(motion, residual) / work;
    if (Math.abs(error) > DOUBTFUL_EPSILON)
      diagnostics.warn(
        `subcase ${id} has lost accuracy to round-off: epsilon is ${error.toExponential(1)}`,
      );
    return error;
  });
  diagnostics.stopOnErrors();
  return { u, epsilon };
}
