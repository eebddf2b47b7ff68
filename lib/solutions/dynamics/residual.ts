// The static flexibility that a set of modes leaves out, and the residual vectors that restore it.
import { AnalysisError, Code } from '../../diagnostics.js';
import {
  addScaled,
  columnOf,
  columnsOf,
  combinations,
  dot,
  fromColumns,
  innerProducts,
  plus,
  rescale,
  symmetricEigen,
  symmetricPart,
  type DenseMatrix,
} from '../../linalg/dense.js';
import { apply, diagonalOf, times, type SparseMatrix } from '../../linalg/sparse.js';
import type { Flexibility } from '../flexibility.js';
import type { Vibrating } from './system.js';

/** Shapes that are orthogonal in both the mass and the stiffness. */
export interface Normal {
  readonly shapes: DenseMatrix;
  readonly masses: readonly number[];
  readonly stiffnesses: readonly number[];
}

/** Φ diag(1 / weights) Φᵀ X */
export function spread(
  shapes: DenseMatrix,
  weights: readonly number[],
  x: DenseMatrix,
): DenseMatrix {
  const shares = innerProducts(shapes, x);
  shares.data.forEach((share, p) => (shares.data[p] = share / weights[p % shares.rows]));
  return combinations(shapes, shares);
}

/**
 * The matrices that take the modes out of a vector, each with its weights. The modes of a Guyan
 * reduction do not have K φ = λ M φ at the omitted freedoms, so only K will do for the elastic ones.
 */
function filtersOf(
  { masses, stiffnesses }: Normal,
  { Kgg, Mgg, restraint }: Vibrating,
): [SparseMatrix, readonly number[]][] {
  if (restraint.sets.members('O').length === 0) return [[Mgg, masses]];
  return [
    [Mgg, masses.map((m, i) => (stiffnesses[i] === 0 ? m : Infinity))],
    [Kgg, stiffnesses.map((k) => k || Infinity)],
  ];
}

/** (K⁻¹ − Φ Λ⁻¹ Φᵀ) P. Taking the modes out of P first also relieves a free body. */
export function leftOutBy(
  modes: Normal,
  vibrating: Vibrating,
  flexibility: Flexibility,
  loads: DenseMatrix,
): DenseMatrix {
  const { Kgg, Mgg, mpcs, structure } = vibrating;
  const filters = filtersOf(modes, vibrating);
  const relieved = filters.reduce(
    (p, [a, weights]) => plus(p, times(a, spread(modes.shapes, weights, p)), -1),
    loads,
  );
  const u = flexibility.toLoads(relieved);
  const { l, factor } = flexibility;
  if (factor.held.length > 0) {
    const unbalanced = mpcs.loads(plus(times(Kgg, u), relieved, -1));
    const [rows, mass] = [l.sets.within('N', 'L'), diagonalOf(l.matrix(Mgg))];
    columnsOf(loads).forEach((load, j) => {
      const allowed = 1e-4 * load.reduce((sum, value) => sum + Math.abs(value), 0);
      const row = factor.held.find(
        (each) => mass[each] > 0 && Math.abs(columnOf(unbalanced, j)[rows[each]]) > allowed,
      );
      if (row !== undefined)
        throw new AnalysisError(
          Code.singular,
          `the modes must include every rigid-body mode, and one that moves ${structure.numbering.describe(l.dofs[row])} is missing`,
        );
    });
  }
  return filters.reduce(
    (x, [a, weights]) => plus(x, spread(modes.shapes, weights, times(a, x)), -1),
    u,
  );
}

/** What is left of a deflection's energy, when the modes already have all of it. */
const ROUND_OFF = 1e-10;
/** A vector whose frequency is this far above the modes', squared, is taken to have no mass. */
const MASSLESS = 1e10;

/** `deflections` are those that the modes leave out under `loads`. Each vector has unit mass, or if none, unit stiffness. */
export function residualVectors(
  modes: Normal,
  { Kgg, Mgg }: Vibrating,
  loads: DenseMatrix,
  deflections: DenseMatrix,
): Normal {
  const modalLoads = innerProducts(modes.shapes, loads);
  const highest = modes.stiffnesses.reduce((most, k, i) => Math.max(most, k / modes.masses[i]), 0);
  const kept: { shape: Float64Array; force: Float64Array }[] = [];
  columnsOf(deflections).forEach((shape, j) => {
    const whole = columnOf(modalLoads, j).reduce(
      (sum, p, i) => sum + p ** 2 / (modes.stiffnesses[i] || modes.masses[i] * (highest || 1)),
      dot(shape, columnOf(loads, j)),
    );
    for (let pass = 0; pass < 2; pass++)
      for (const other of kept) addScaled(shape, other.shape, -dot(other.force, shape));
    const force = apply(Kgg, shape);
    const energy = dot(force, shape);
    if (energy > ROUND_OFF * Math.abs(whole))
      kept.push({ shape: rescale(shape, energy ** -0.5), force: rescale(force, energy ** -0.5) });
  });
  const z = fromColumns(
    Kgg.rows,
    kept.map(({ shape }) => shape),
  );
  if (kept.length === 0) return { shapes: z, masses: [], stiffnesses: [] };

  const { values, vectors: turn } = symmetricEigen(symmetricPart(innerProducts(z, times(Mgg, z))));
  const inertias = [...values].reverse();
  const shapes = columnsOf(combinations(z, turn)).reverse();
  const least = Math.max(1 / (highest || Infinity), inertias[0]) / MASSLESS;
  const masses = inertias.map((inertia) => Number(inertia > least));
  shapes.forEach((shape, i) => masses[i] && rescale(shape, inertias[i] ** -0.5));
  return {
    shapes: fromColumns(Kgg.rows, shapes),
    masses,
    stiffnesses: inertias.map((inertia, i) => (masses[i] ? 1 / inertia : 1)),
  };
}
