// The direct solutions, whose unknowns are the freedoms of the A-set.
import type { Structure } from '../../assembly/structure.js';
import { AnalysisError, Code, Diagnostics } from '../../diagnostics.js';
import { sumOf } from '../../linalg/complex-quadratic.js';
import { indices, zeros, type DenseMatrix } from '../../linalg/dense.js';
import type { HeldFactorization } from '../../linalg/semidefinite.js';
import {
  diagonalMatrix,
  diagonalOf,
  forEachTerm,
  principalSubmatrix,
  product,
  submatrix,
  toDense,
  transpose,
  type SparseMatrix,
} from '../../linalg/sparse.js';

import { factorStiffness, refuseOverflow, solveChecked } from '../factor.js';
import { constrain } from '../flexibility.js';
import { reduceToLSet, type Observer } from '../steps.js';
import { denseShapes, projected } from './fields.js';
import type { Forcing } from './forcing.js';
import { transformationOf } from './freedoms.js';
import { matricesOf, reducedOperators, type MotionSystem, type Vibrating } from './system.js';

/** A matrix that is singular only in the motions that nothing at all resists. */
function anyResistance(size: number, matrices: readonly SparseMatrix[]): SparseMatrix {
  const tied = new Float64Array(size);
  for (const matrix of matrices.filter(({ symmetric }) => !symmetric))
    forEachTerm(matrix, (i, j) => (tied[i] = tied[j] = 1));
  const symmetric = matrices.filter((matrix) => matrix.symmetric);
  const traces = symmetric.map((a) => diagonalOf(a).reduce((sum, term) => sum + Math.abs(term), 0));
  const sum = sumOf(
    size,
    symmetric.map((a, i) => [a, traces[i] && (traces[0] || 1) / traces[i]]),
  );
  const ties = diagonalOf(sum).map((term, i) => tied[i] * (Math.abs(term) || 1));
  return sumOf(size, [
    [sum, 1],
    [diagonalMatrix(ties), 1],
  ]);
}

/** As in statics, a mechanism is held, and a load that works on it is fatal. */
function checkLoads(
  structure: Structure,
  factor: HeldFactorization,
  resistance: SparseMatrix,
  dofs: Int32Array,
  forcings: readonly Forcing[],
  reduce: (loads: SparseMatrix) => DenseMatrix,
): void {
  for (const { loads, nonlinear, dynamicCase } of factor.held.length > 0 ? forcings : [])
    for (const each of [loads, nonlinear]) {
      const caseIds = new Array<number>(each.columns).fill(dynamicCase.loadCase.id);
      solveChecked(structure, factor, resistance, dofs, reduce(each), caseIds);
    }
}

/** The same check for a modal solution, whose modes hold what has neither stiffness nor mass. */
export function refuseLoadedMechanisms(
  { structure, restraint, extra, Kgg, Mgg }: Vibrating,
  forcings: readonly Forcing[],
): void {
  const sets = restraint.sets.moved(extra, 'SB');
  const l = constrain(structure, Kgg, { restraint: { ...restraint, sets } });
  const resistance = anyResistance(l.dofs.length, [l.K, l.matrix(Mgg)]);
  // The modes have already warned of it.
  using factor = factorStiffness(
    { ...structure, diagnostics: new Diagnostics() },
    'KLL',
    resistance,
    l.dofs,
  );
  checkLoads(structure, factor, resistance, l.dofs, forcings, (loads) => l.loads(toDense(loads)));
}

export function directSystem(
  vibrating: Vibrating,
  forcings: readonly Forcing[],
  observer: Observer,
): MotionSystem {
  const { structure, restraint, Kgg } = vibrating;
  const steps: SparseMatrix[] = [];
  const l = reduceToLSet(
    structure,
    { set: 'G', K: Kgg, P: zeros(Kgg.rows, 0) },
    { restraint, caseIds: [], condense: true },
    {
      ...observer,
      reduced(parent, child, sets) {
        steps.push(transformationOf(child.step));
        observer.reduced(parent, child, sets);
      },
    },
  );
  const T = steps.reduce(product);
  const operators = reducedOperators(vibrating.operators, (gg) => {
    if (gg === Kgg) return l.K;
    return gg.symmetric ? l.matrix(gg) : product(transpose(T), product(gg, T));
  });
  for (const { matrix, order } of operators) refuseOverflow(`${'KBM'[order]}LL`, matrix);

  const resistance = anyResistance(l.dofs.length, [
    ...new Set(operators.map(({ matrix }) => matrix)),
  ]);
  using factor = factorStiffness(structure, 'KLL', resistance, l.dofs);
  checkLoads(structure, factor, resistance, l.dofs, forcings, (loads) =>
    denseShapes(projected(T, loads)),
  );
  const held = new Set(factor.held);
  const kept = indices(l.dofs.length).filter((row) => !held.has(row));
  if (kept.length === 0) throw new AnalysisError(Code.emptyModel, 'no freedom is free to move');
  const unknowns = kept.map((row) => l.dofs[row]);
  const unheld = reducedOperators(operators, (a) =>
    a.symmetric ? principalSubmatrix(a, kept) : submatrix(a, kept, kept),
  );
  return {
    ...vibrating,
    basis: submatrix(T, indices(T.rows), kept),
    matrices: matricesOf(kept.length, unheld),
    unknowns,
    rigid: [],
    frequencies: [],
    fit: (ug) => Float64Array.from(unknowns, (dof) => ug[dof]),
    dampingAsDeflection: () => [],
  };
}
