// A stiff joint on soft supports moves almost without strain, and its pivots look like those of a
// mechanism. The elements tell the two apart, and give the soft shapes their true stiffness.
import { armsOf, peakOf } from '../assembly/straining.js';
import type { Structure } from '../assembly/structure.js';
import { AnalysisError, Code } from '../diagnostics.js';
import {
  asColumn,
  columnOf,
  columnsOf,
  dot,
  indexOfLargest,
  plus,
  type DenseMatrix,
} from '../linalg/dense.js';
import type { SolverLibrary } from '../linalg/factorization.js';
import { seededValues } from '../linalg/random.js';
import {
  factorSemidefinite,
  MECHANISM,
  type HeldFactorization,
  type Softness,
} from '../linalg/semidefinite.js';
import { Separation } from '../linalg/separation.js';
import { unitColumns } from '../linalg/spans.js';
import { diagonalOf, times, type SparseMatrix } from '../linalg/sparse.js';
import type { Embedded } from './embedding.js';
import { culpritsAt, describeRows, gridsOf } from './rows.js';

/** Below these, round-off can reach the fifth digit of the answer. */
const DELICATE: Softness = { pivot: 1e-10, energy: 1e-11 };
/** What is left once such shapes are separated keeps about seven digits. */
const SEPARATED: Softness = { pivot: 1e-9, energy: 1e-9 };
/** Between the stiffest grid and the softest. */
const CONTRAST = 1e6;
/** A motion that deforms its elements by 1e-5 of its peak is no mechanism. */
const STRAINED = 1e-10;
/** The shapes are dense, so there are bounds on their number and on all their terms. */
const MOST_SHAPES = 1200;
const MOST_TERMS = 2 ** 23;
const ALWAYS_ALLOWED = 12;

/** Whether some grids are far stiffer than others, in translation or in rotation. */
export function hasContrast({ numbering }: Structure, Kgg: SparseMatrix): boolean {
  const diagonal = diagonalOf(Kgg);
  const { first, grids } = numbering;
  return [0, 3].some((from) => {
    let [least, most] = [Infinity, 0];
    for (let grid = 0; grid < grids.count; grid++) {
      let term = 0;
      for (let i = from; i < Math.min(from + 3, grids.components[grid]); i++)
        term = Math.max(term, Math.abs(diagonal[first[grid] + i]));
      if (term > 0) [least, most] = [Math.min(least, term), Math.max(most, term)];
    }
    return most > CONTRAST * least;
  });
}

/** What the other freedoms do, free of force, when those that are held move like this. */
function followed(
  { K, embedding }: Embedded,
  factor: HeldFactorization,
  moved: DenseMatrix,
  refinements: number,
): DenseMatrix {
  let shapes = plus(moved, factor.solve(times(K, moved)), -1);
  for (let step = 0; step < refinements; step++)
    shapes = plus(shapes, factor.solve(embedding.straining(shapes).forces), -1);
  return shapes;
}

const heldWithStiffness = ({ held, scale }: HeldFactorization): Int32Array =>
  held.filter((row) => scale[row] > 0);

/** Whether a random blend of the motions that the factor holds strains any element. */
function holdsStiffness(
  { numbering }: Structure,
  system: Embedded,
  factor: HeldFactorization,
  refinements: number,
): boolean {
  const rows = heldWithStiffness(factor);
  if (rows.length === 0) return false;
  const [arms, random] = [armsOf(numbering, system.dofs), seededValues(rows.length)];
  const blend = new Float64Array(arms.length);
  rows.forEach((row, i) => (blend[row] = random[i] / arms[row]));
  const shape = followed(system, factor, asColumn(blend), refinements);
  return system.embedding.straining(shape).strain[0] > STRAINED;
}

/** A factor of a stiffness, in the unknowns that suit it. The caller closes the factor. */
export interface Factored {
  /** In the unknowns of the separation, if there is one, and so are the factor and the groups. */
  readonly K: SparseMatrix;
  readonly factor: HeldFactorization;
  readonly group: Int32Array;
  readonly library: SolverLibrary;
  readonly separation?: Separation;
  /** Whether products with the assembled stiffness lose digits. */
  readonly isDelicate: boolean;
}

function separated(
  { numbering }: Structure,
  system: Embedded,
  group: Int32Array,
  firm: HeldFactorization,
): Factored {
  const rows = heldWithStiffness(firm);
  const shapes = followed(system, firm, unitColumns(system.K.rows, rows), 1);
  firm[Symbol.dispose]();
  // What only round-off moves would give a mechanism a mass.
  const arms = armsOf(numbering, system.dofs);
  columnsOf(shapes).forEach((shape, j) => {
    const least = 1e-12 * peakOf(shape, arms);
    shape.forEach((x, i) => i !== rows[j] && Math.abs(x) * arms[i] < least && (shape[i] = 0));
  });
  const { forces, gross, strain } = system.embedding.straining(shapes);
  const energies = columnsOf(shapes).map((shape, j) => Math.abs(dot(shape, columnOf(forces, j))));
  const pivots = energies.map((energy, j) => energy * firm.scale[rows[j]] ** 2);
  const isMechanism = energies.map(
    (energy, j) =>
      strain[j] < STRAINED &&
      (pivots[j] < MECHANISM.pivot || energy < MECHANISM.energy * gross[j]),
  );
  const separation = new Separation(rows, shapes);
  const K = separation.bordered(system.K, forces, isMechanism);
  const groups = separation.groupFrom(group);
  // A band would be as wide as the shapes are long.
  const factor = factorSemidefinite(K, groups, 'mumps');
  const ratios = Float64Array.from(pivots, (pivot, j) =>
    factor.held.includes(rows[j]) ? 0 : 1 / pivot,
  );
  const softest = indexOfLargest(ratios);
  const worst =
    ratios[softest] * factor.smallestPivot > 1
      ? { smallestPivot: pivots[softest], softestRow: () => rows[softest] }
      : {};
  return {
    ...{ K, group: groups, library: 'mumps', separation, isDelicate: true },
    factor: { ...factor, ...worst },
  };
}

/** Holds the true mechanisms only. An ordinary model is factored once, as it is. */
export function factorSeparating(
  structure: Structure,
  system: Embedded,
  library: SolverLibrary,
): Factored {
  const { K, dofs, embedding } = system;
  const group = gridsOf(structure, dofs);
  const factor = factorSemidefinite(K, group, library);
  const isDelicate =
    factor.smallestPivot < DELICATE.pivot ||
    factor.leastEnergy < DELICATE.energy ||
    (heldWithStiffness(factor).length > 0 &&
      (hasContrast(structure, embedding.exact.Kgg) || holdsStiffness(structure, system, factor, 0)));
  if (!isDelicate) return { K, factor, group, library, isDelicate };

  factor[Symbol.dispose]();
  using firm = factorSemidefinite(K, group, 'mumps', SEPARATED);
  const count = heldWithStiffness(firm).length;
  if (count > 0 && count <= Math.max(ALWAYS_ALLOWED, Math.min(MOST_SHAPES, MOST_TERMS / K.rows)))
    return separated(structure, system, group, firm);

  firm[Symbol.dispose]();
  const plain = factorSemidefinite(K, group, library);
  if (!holdsStiffness(structure, system, plain, 3))
    return { K, factor: plain, group, library, isDelicate };
  plain[Symbol.dispose]();
  const lost = heldWithStiffness(plain);
  throw new AnalysisError(
    Code.singular,
    `the stiffnesses differ too much for double precision, at ${describeRows(structure, dofs, lost)}; soften the stiffest elements, or put rigid elements in their place`,
    undefined,
    culpritsAt(structure, dofs, lost),
  );
}
