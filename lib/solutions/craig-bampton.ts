// A component in the motions of its boundary, the R-set, and its modes with that boundary held:
// ul = Dlr ur + Φ ξ. The X-set is the R-set and then the modes.
import type { Structure } from '../assembly/structure.js';
import { AnalysisError, Code } from '../diagnostics.js';
import type { DofSets } from '../dofs/sets.js';
import {
  columnOf,
  columnsOf,
  diagonalDense,
  fromColumns,
  innerProducts,
  mergeRows,
  plus,
  rescale,
  sideBySide,
  stacked,
  symmetricPart,
  takeRows,
  timesNumber,
  transposed,
  zeros,
  type DenseMatrix,
} from '../linalg/dense.js';
import {
  apply,
  principalSubmatrix,
  submatrix,
  times,
  toDense,
  transpose,
  type SparseMatrix,
} from '../linalg/sparse.js';
import type { EigenCase } from '../model/plan.js';
import { completeRoots, reduceForRoots, type EigenSolution } from './eigen.js';
import { extractModes, modalForces, vibrationPencil } from './modes.js';
import type { Stiffness } from './preload.js';
import { reactionsFrom } from './reactions.js';
import type { ResultVector } from './result.js';
import type { Observer } from './steps.js';

export interface Component {
  readonly sets: DofSets;
  readonly Kaa: SparseMatrix;
  readonly Maa: SparseMatrix;
  /** −Kll⁻¹ Klr */
  readonly Dlr: DenseMatrix;
  /** The reduced stiffness and mass of the boundary, and the mass that couples it to the modes. */
  readonly Krr: DenseMatrix;
  readonly Mrr: DenseMatrix;
  readonly Mrn: DenseMatrix;
  readonly Kxx: DenseMatrix;
  readonly Mxx: DenseMatrix;
  /** The G-set's motion for each unit of the X-set. */
  readonly phiX: readonly Float64Array[];
  /** Its displacement for a unit of each boundary acceleration, modal acceleration and boundary displacement. */
  readonly phiZ: readonly Float64Array[];
  /** Column `j` of phiZ, with its forces. The boundary's are given as applied loads. */
  resultOf(j: number): ResultVector;
}

export function solveComponent(
  structure: Structure,
  stiffness: Stiffness,
  Mgg: SparseMatrix,
  eigenCase: EigenCase,
  observer: Observer,
): { roots: EigenSolution; component: Component } {
  const l = reduceForRoots(structure, stiffness.Kgg, eigenCase, observer);
  const { sets, a } = l;
  const [inner, boundary] = [sets.within('A', 'L'), sets.within('A', 'R')];
  const [Kaa, Maa] = [a.K, a.matrix(Mgg)];
  const Mll = principalSubmatrix(Maa, inner);

  observer.stage('roots');
  using pencil = vibrationPencil(structure, l, Mll);
  if (pencil.anchor < 0)
    throw new AnalysisError(
      Code.singular,
      'the component can still move, or is unstable, with its SUPORT freedoms held; add to them',
    );
  // Both static solutions come first, while the pencil still has the factor of Kll.
  const [Klr, Mlr] = [Kaa, Maa].map((matrix) => submatrix(matrix, inner, boundary));
  const Dlr = timesNumber(pencil.solve(toDense(Klr)), -1);
  const inertia = plus(toDense(Mlr), times(Mll, Dlr));
  const lag = timesNumber(pencil.solve(inertia), -1);
  const found = extractModes(structure, pencil, eigenCase);

  observer.stage('component');
  const roots = completeRoots(structure, {
    eigenCase,
    l,
    pencil,
    found,
    forcesOf: modalForces(stiffness, Mgg, l),
  });
  const { modes } = roots;
  const shapes = modes.map(({ displacement }) => displacement);
  const phi = takeRows(fromColumns(Mgg.rows, shapes), l.dofs);
  const condensed = (aa: SparseMatrix, lr: SparseMatrix): DenseMatrix =>
    plus(toDense(principalSubmatrix(aa, boundary)), times(transpose(lr), Dlr));
  const Krr = symmetricPart(condensed(Kaa, Klr));
  const Mrr = symmetricPart(plus(condensed(Maa, Mlr), innerProducts(Dlr, inertia)));
  const Mrn = innerProducts(inertia, phi);
  const blocks = (rr: DenseMatrix, rn: DenseMatrix, nn: number[]): DenseMatrix =>
    stacked(sideBySide(rr, rn), sideBySide(transposed(rn), diagonalDense(nn)));
  const Kxx = blocks(
    Krr,
    zeros(Mrn.rows, Mrn.columns),
    modes.map((mode) => mode.eigenvalue * mode.generalisedMass),
  );
  const Mxx = blocks(
    Mrr,
    Mrn,
    modes.map((mode) => mode.generalisedMass),
  );

  observer.stage('expansion');
  const units = diagonalDense(new Float64Array(boundary.length).fill(1));
  const constraintModes = columnsOf(a.expand(mergeRows(Kaa.rows, [inner, Dlr], [boundary, units])));
  const phiX = [...constraintModes, ...shapes];
  const phiZ = [
    ...columnsOf(a.expand(mergeRows(Kaa.rows, [inner, lag]))),
    ...modes.map(({ displacement, eigenvalue }) => rescale(displacement.slice(), -1 / eigenvalue)),
    ...constraintModes,
  ];

  const reactionsTo = reactionsFrom(stiffness.Kgg, sets, l.Gmn);
  const resultOf = (j: number): ResultVector => {
    const inertial = (): Float64Array =>
      j < phiX.length ? rescale(apply(Mgg, phiX[j]), -1) : new Float64Array(Mgg.rows);
    const applied = new Float64Array(Mgg.rows);
    const forces = j < phiX.length ? columnOf(Mxx, j) : columnOf(Krr, j - phiX.length);
    const supported = sets.members('R');
    supported.forEach((dof, i) => (applied[dof] = forces[i]));
    return {
      loadCase: eigenCase.loadCase,
      sets,
      displacement: phiZ[j],
      preloads: stiffness.preloads,
      applied,
      inertia: inertial,
      reactions() {
        const reactions = reactionsTo(phiZ[j], inertial());
        for (const dof of supported) reactions.spc[dof] = 0;
        return reactions;
      },
    };
  };
  return {
    roots,
    component: { sets, Kaa, Maa, Dlr, Krr, Mrr, Mrn, Kxx, Mxx, phiX, phiZ, resultOf },
  };
}
