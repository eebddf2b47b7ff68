// The static flexibility that a set of modes leaves out, and the residual vectors that restore it.
import { AnalysisError, Code, summarise } from '../../diagnostics.js';
import {
  addScaled,
  asColumn,
  columnOf,
  columnsOf,
  combinations,
  dot,
  fromColumns,
  indexOfLargest,
  innerProducts,
  largestMagnitude,
  plus,
  rescale,
  symmetricEigen,
  symmetricPart,
  type DenseMatrix,
} from '../../linalg/dense.js';
import { diagonalOf, times } from '../../linalg/sparse.js';
import type { Flexibility } from '../reduction/flexibility.js';
import type { Vibrating } from './freedoms.js';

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

type Product = (x: DenseMatrix) => DenseMatrix;
type Filter = readonly [Product, readonly number[]];

/** Each product from the elements costs an assembly, so they are asked only where digits are at stake. */
const stiffnessOf =
  (flexibility: Flexibility): Product =>
  (x) =>
    flexibility.factor.inner.isDelicate ? flexibility.forcesOf(x) : times(flexibility.Kgg, x);

/**
 * The matrices that take the modes out of a vector, each with its weights. The modes of a Guyan
 * reduction do not have K φ = λ M φ at the omitted freedoms, so only K will do for the elastic ones.
 */
function filtersOf(
  { masses, stiffnesses }: Normal,
  { Mgg, restraint }: Vibrating,
  flexibility: Flexibility,
): Filter[] {
  const inertia: Product = (x) => times(Mgg, x);
  if (restraint.sets.members('O').length === 0) return [[inertia, masses]];
  return [
    [inertia, masses.map((m, i) => (stiffnesses[i] === 0 ? m : Infinity))],
    [stiffnessOf(flexibility), stiffnesses.map((k) => k || Infinity)],
  ];
}

/** Beside a large mass, what one pass leaves as round-off can be more than what truly remains. */
const PASSES = 2;

/** The loads less the share that the modes take. This also relieves a free body. */
function unbalancedBy(modes: Normal, filters: readonly Filter[], loads: DenseMatrix): DenseMatrix {
  let p = loads;
  for (let pass = 0; pass < PASSES; pass++)
    for (const [forcesOf, weights] of filters)
      p = plus(p, forcesOf(spread(modes.shapes, weights, p)), -1);
  return p;
}

function orthogonalTo(modes: Normal, filters: readonly Filter[], shapes: DenseMatrix): DenseMatrix {
  let x = shapes;
  for (let pass = 0; pass < PASSES; pass++)
    for (const [forcesOf, weights] of filters)
      x = plus(x, spread(modes.shapes, weights, forcesOf(x)), -1);
  return x;
}

/** What the modes leave of some loads, and the static deflection under that. */
export interface LeftOut {
  readonly loads: DenseMatrix;
  readonly deflections: DenseMatrix;
}

/** (K⁻¹ − Φ Λ⁻¹ Φᵀ) P */
export function leftOutBy(
  modes: Normal,
  vibrating: Vibrating,
  flexibility: Flexibility,
  loads: DenseMatrix,
): LeftOut {
  const { Mgg, structure } = vibrating;
  const filters = filtersOf(modes, vibrating, flexibility);
  const relieved = unbalancedBy(modes, filters, loads);
  const { l, factor } = flexibility;
  // The balance is judged in the unknowns of the factor, where no large forces have to cancel.
  const { K, separation } = factor.inner;
  const onLSet = l.loads(relieved);
  const pushes = separation?.loads(onLSet) ?? onLSet;
  const motions = factor.inner.factor.solve(pushes);
  const u = l.expand(separation?.expand(motions) ?? motions);
  if (factor.held.length > 0) {
    const unbalanced = plus(times(K, motions), pushes, -1);
    const Mll = l.matrix(Mgg);
    const mass = diagonalOf(separation?.matrix(Mll) ?? Mll);
    columnsOf(loads).forEach((load, j) => {
      const allowed = 1e-4 * load.reduce((sum, value) => sum + Math.abs(value), 0);
      const row = factor.held.find(
        (each) => mass[each] > 0 && Math.abs(columnOf(unbalanced, j)[each]) > allowed,
      );
      if (row !== undefined)
        throw new AnalysisError(
          Code.singular,
          `the modes must include every rigid-body mode, and one that moves ${structure.numbering.describe(l.dofs[row])} is missing`,
        );
    });
  }
  return { loads: relieved, deflections: orthogonalTo(modes, filters, u) };
}

/** A load does twice the strain energy of its deflection as work. Round-off misses that by far more. */
const WORK_MISMATCH = 1e-2;
/** The share of a load that may remain, when the modes and the other vectors carry it. */
const DEPENDENT = 1e-5;

/** Whether next to nothing remains of a load, as a force and, since masses may be large, as an acceleration. */
function dependenceTest(
  { Mgg }: Vibrating,
  { l, factor }: Flexibility,
): (load: Float64Array, remainder: Float64Array) => boolean {
  const masses = diagonalOf(l.matrix(Mgg));
  const stiffnesses = diagonalOf(l.K);
  // Forces and moments are compared by the energy that each would store.
  const weights = [stiffnesses.map((k) => Math.sqrt(Math.abs(k))), masses];
  for (const row of factor.held) if (masses[row] === 0) weights[0][row] = 0;
  const largest = (pg: Float64Array, by: Float64Array): number =>
    largestMagnitude(l.loads(asColumn(pg)).data.map((p, i) => by[i] && p / by[i]));
  return (load, remainder) =>
    weights.every((by) => largest(remainder, by) <= DEPENDENT * (largest(load, by) || Infinity));
}

/**
 * Deflections of unit energy that are orthogonal in the stiffness. None is judged by its size, since
 * that of a stiff or light part is tiny beside the rest and still carries all of that part's force.
 */
function independentDeflections(
  modes: Normal,
  vibrating: Vibrating,
  flexibility: Flexibility,
  loads: DenseMatrix,
): Float64Array[] {
  const { structure } = vibrating;
  const filters = filtersOf(modes, vibrating, flexibility);
  const leftOut = leftOutBy(modes, vibrating, flexibility, loads);
  const kept: { shape: Float64Array; force: Float64Array; load: Float64Array }[] = [];
  const dropped: number[] = [];
  columnsOf(leftOut.deflections).forEach((deflection, j) => {
    const remainder = columnOf(leftOut.loads, j);
    const whole = dot(deflection, remainder);
    const removeKept = (x: Float64Array): void => {
      for (const { shape, force } of kept) addScaled(x, shape, -dot(force, x));
    };
    removeKept(deflection);
    for (const { shape, load } of kept) addScaled(remainder, load, -dot(shape, remainder));
    // Where most of it has cancelled, the round-off that is left has a share of the modes.
    const hasCancelled = dot(deflection, remainder) < 1e-4 * whole;
    const shape = hasCancelled
      ? orthogonalTo(modes, filters, asColumn(deflection)).data
      : deflection;
    removeKept(shape);
    const force = stiffnessOf(flexibility)(asColumn(shape)).data;
    const energy = dot(force, shape);
    const isSound = [remainder, columnOf(loads, j)].every(
      (load) => Math.abs(dot(shape, load) - energy) < WORK_MISMATCH * energy,
    );
    if (!isSound) return void dropped.push(j);
    const load = rescale(remainder, Math.sqrt(energy) / dot(shape, remainder));
    kept.push({
      shape: rescale(shape, energy ** -0.5),
      force: rescale(force, energy ** -0.5),
      load,
    });
  });
  const isDependent = dropped.length > 0 ? dependenceTest(vibrating, flexibility) : undefined;
  const lost = dropped.filter(
    (j) => !isDependent?.(columnOf(loads, j), columnOf(leftOut.loads, j)),
  );
  if (lost.length > 0)
    structure.diagnostics.warn(
      `no residual vector is added for the load at ${summarise(lost, (j) => structure.numbering.describe(indexOfLargest(columnOf(loads, j))))}: its static deflection is lost in round-off, or has no positive strain energy`,
      structure.model.parameters.places.get('RESVEC'),
    );
  return kept.map(({ shape }) => shape);
}

/** A vector is taken to have no mass if its frequency, squared, is this far above the modes' and the loads'. */
const MASSLESS = { modes: 1e10, loads: 1e8 };
/** An eigenvalue this far below the largest is round-off. */
const ROUND_OFF = 1e-14;

/**
 * Each vector has unit mass, or if none, unit stiffness. `fastest` is the highest frequency of the
 * response, in radians.
 */
export function residualVectors(
  modes: Normal,
  vibrating: Vibrating,
  flexibility: Flexibility,
  loads: DenseMatrix,
  fastest: number,
): Normal {
  const { Mgg } = vibrating;
  const z = fromColumns(Mgg.rows, independentDeflections(modes, vibrating, flexibility, loads));
  if (z.columns === 0) return { shapes: z, masses: [], stiffnesses: [] };

  const { values, vectors: turn } = symmetricEigen(symmetricPart(innerProducts(z, times(Mgg, z))));
  const inertias = [...values].reverse();
  const shapes = columnsOf(combinations(z, turn)).reverse();
  const highest = modes.stiffnesses.reduce((most, k, i) => Math.max(most, k / modes.masses[i]), 0);
  const beyond = Math.max(MASSLESS.modes * highest, MASSLESS.loads * fastest ** 2);
  const least = Math.max(1 / (beyond || Infinity), ROUND_OFF * inertias[0]);
  const masses = inertias.map((inertia) => Number(inertia > least));
  shapes.forEach((shape, i) => masses[i] && rescale(shape, inertias[i] ** -0.5));
  return {
    shapes: fromColumns(Mgg.rows, shapes),
    masses,
    stiffnesses: inertias.map((inertia, i) => (masses[i] ? 1 / inertia : 1)),
  };
}
