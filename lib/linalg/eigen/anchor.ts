// Finds a shift below every root of a vibration problem, and near the lowest.
import { addScaled, asColumn, dot } from '../dense.js';
import type { SolverLibrary } from '../factorization.js';
import { seededValues } from '../random.js';
import { factorSemidefinite, type HeldFactorization } from '../semidefinite.js';
import { apply, diagonalOf, type SparseMatrix } from '../sparse.js';
import { extractionFailure, ratioRange } from './pencil.js';
import { Bordered, type Weight } from './weight.js';

/** Far above the round-off of a rigid motion's energy, and mostly far below any elastic root. */
const SHARE = 1e-10;

/** Σ Kii zi² / zᵀ M z, for a random blend z of the mechanisms. It is huge if they have no mass. */
function mechanismRatio(K: SparseMatrix, M: Weight, factor: HeldFactorization): number {
  const z = new Float64Array(K.rows);
  const random = seededValues(factor.held.length);
  factor.held.forEach((row, i) => (z[row] = random[i] * (factor.scale[row] || 1)));
  addScaled(z, factor.solve(asColumn(apply(K, z))).data, -1);
  const gross = z.reduce((sum, x, i) => sum + (factor.scale[i] && x / factor.scale[i]) ** 2, 0);
  const mass = dot(z, M.apply(z));
  return mass > 0 ? gross / mass : Infinity;
}

/** The anchor is zero, unless the model can move freely or is unstable. */
export function findAnchor(
  K: SparseMatrix,
  M: Weight,
  group: Int32Array,
  library: SolverLibrary,
): { anchor: number; factor: HeldFactorization } {
  let factor = factorSemidefinite(K, group, library);
  const [least, most] = ratioRange(diagonalOf(K), M.diagonal());
  const ratio = factor.held.length > 0 ? mechanismRatio(K, M, factor) : Infinity;
  if (factor.negativePivots === 0 && ratio > most / SHARE) return { anchor: 0, factor };
  const first = SHARE * Math.min(Math.max(ratio, least), 1e4 * least);
  for (let anchor = -first; -anchor < 1e6 * most; anchor *= 100) {
    factor[Symbol.dispose]();
    const shifted = new Bordered(K, M, anchor);
    factor = shifted.trimmed(factorSemidefinite(shifted.matrix, shifted.groupFrom(group), library));
    if (factor.negativePivots === 0) return { anchor, factor };
  }
  factor[Symbol.dispose]();
  throw extractionFailure(
    'the model has a negative stiffness where it has no mass, or a negative mass',
  );
}
