// The resonances of a frequency response: its modes, or in a direct solution those that its answers reveal.
import { isDiagonal } from '../../linalg/complex-quadratic.js';
import { parted } from '../../linalg/complex.js';
import {
  addScaled,
  asColumn,
  columnOf,
  columnRange,
  columnsOf,
  combinations,
  dot,
  fromColumns,
  innerProducts,
  plus,
  rescale,
  subtractCombinations,
  symmetricEigen,
  symmetricPart,
  zeros,
  type DenseMatrix,
} from '../../linalg/dense.js';
import { diagonalOf, termCount, times, type SparseMatrix } from '../../linalg/sparse.js';
import { denseShapes, isDense, mapped, projected, type Field } from '../dynamics/fields.js';
import type { MotionSystem } from '../dynamics/system.js';

export interface Resonance {
  /** In cycles; zero for a rigid motion. */
  readonly frequency: number;
  /** Twice the damping ratio, which is also the half-power width over the frequency. */
  readonly loss: number;
  readonly mass: number;
  /** Its number among the modes, where those are known. */
  readonly mode?: number;
  /** The largest translation in its shape. */
  readonly reach: () => number;
  /** Its load is this row of each subcase's dense field. */
  readonly inputs: readonly Field[];
  readonly row: number;
}

export interface ResonanceFinder {
  /** The solutions of the subcases at one frequency, in ascending order. */
  take(frequency: number, solutions: readonly Float64Array[]): void;
  all(): Resonance[];
}

const TURN = 2 * Math.PI;

/** k, b and m are those of one shape, and `structural` is its imaginary stiffness. */
function tuning(
  k: number,
  structural: number,
  b: number,
  m: number,
): Pick<Resonance, 'frequency' | 'loss' | 'mass'> {
  const rate = Math.sqrt(Math.max(k, 0) / m);
  return { frequency: rate / TURN, loss: rate && Math.abs(structural + rate * b) / k, mass: m };
}

function reachOf({ structure: { numbering } }: MotionSystem, ug: Float64Array): number {
  let [translation, any] = [0, 0];
  for (let dof = 0; dof < ug.length; dof++) {
    const size = Math.abs(ug[dof]);
    any = Math.max(any, size);
    if (size > translation && numbering.componentOf(dof) < 3) translation = size;
  }
  // A shaft in torsion has only rotations.
  return translation > 1e-6 * any ? translation : any;
}

function knownModes(
  system: MotionSystem,
  basis: DenseMatrix,
  inputs: readonly Field[],
): ResonanceFinder {
  const { matrices, unknowns } = system;
  const [K, B, M] = matrices;
  const all = (): Resonance[] => {
    const [k, structural, b, m] = [K.real, K.imaginary, B.real, M.real].map(diagonalOf);
    return Array.from(unknowns).flatMap((unknown, row) =>
      unknown < 0 && m[row] > 0
        ? {
            ...tuning(k[row], structural[row], b[row], m[row]),
            mode: -unknown,
            reach: () => reachOf(system, columnOf(basis, row)),
            inputs,
            row,
          }
        : [],
    );
  };
  return { take: () => undefined, all };
}

/** The solutions are kept until they span so many shapes. */
const MOST_SHAPES = 24;
/** A solution nearer than this to the last that was kept adds little. */
const NEXT = 1.02;
/** A shape this far above the highest frequency is one of massless freedoms, with round-off for a mass. */
const MASSLESS = 1e4;

/**
 * The solutions at a few frequencies span the modes between them that the loads excite, so a
 * Rayleigh-Ritz analysis in that span finds those modes with no further factorisation.
 */
class RevealedModes implements ResonanceFinder {
  private readonly found: Resonance[] = [];
  /** Makes translations and rotations, and stiff and soft parts, comparable. */
  private readonly scale: Float64Array;
  /** Orthonormal, in the scaled unknowns. */
  private readonly span: DenseMatrix;
  private count = 0;
  private from = -1;
  private last: { frequency: number; parts: Float64Array[] } | undefined;

  constructor(
    private readonly system: MotionSystem,
    private readonly basis: SparseMatrix,
    private readonly inputs: readonly Field[],
    private readonly top: number,
  ) {
    const [k, , m] = system.matrices.map(({ real }) => diagonalOf(real));
    // A stiff spring has little say in the shape of a mode.
    const heaviest = m.reduce((most, each) => Math.max(most, each), 0);
    const shift = (TURN * top) ** 2;
    this.scale = m.map(
      (each, i) =>
        Math.sqrt(each > 0 ? each : 1e-6 * Math.min(Math.abs(k[i]) / shift, heaviest)) || 1,
    );
    this.span = zeros(k.length, MOST_SHAPES);
  }

  take(frequency: number, solutions: readonly Float64Array[]): void {
    const { last, scale } = this;
    if (last && frequency < NEXT * last.frequency && frequency < this.top) return;
    const size = scale.length;
    const sum = new Float64Array(2 * size);
    solutions.forEach((solution, j) => {
      const x = parted(solution).map((each, i) => each * scale[i % size]);
      // Unequal weights keep a pair of subcases from cancelling in a mode.
      addScaled(sum, x, Math.sqrt((j + 1) / (dot(x, x) || Infinity)));
    });
    if (last && this.count + 2 > MOST_SHAPES) {
      this.extract(last.frequency);
      this.extend(last.parts);
    }
    const parts = [sum.subarray(0, size), sum.subarray(size)];
    this.extend(parts);
    this.last = { frequency, parts };
  }

  all(): Resonance[] {
    this.extract(MASSLESS * this.top);
    return this.found;
  }

  private extend(parts: readonly Float64Array[]): void {
    for (const part of parts) {
      const [x, span] = [asColumn(part.slice()), columnRange(this.span, 0, this.count)];
      for (let pass = 0; pass < 2 && this.count > 0; pass++)
        subtractCombinations(x, span, innerProducts(span, x));
      const left = Math.sqrt(dot(x.data, x.data));
      if (left > 1e-8) columnOf(this.span, this.count++).set(rescale(x.data, 1 / left));
    }
  }

  /** Keeps the modes of the span up to the frequency `to`, and empties it. */
  private extract(to: number): void {
    const { system, scale, from } = this;
    const [K, B, M] = system.matrices;
    const span = columnRange(this.span, 0, this.count);
    [this.count, this.from] = [0, to];
    if (span.columns === 0) return;
    for (const x of columnsOf(span)) for (let i = 0; i < x.length; i++) x[i] /= scale[i];
    const [k, structural, b, m] = [K.real, K.imaginary, B.real, M.real].map((a) =>
      termCount(a) > 0
        ? symmetricPart(innerProducts(span, times(a, span)))
        : zeros(span.columns, span.columns),
    );
    // K + σ M is positive even with rigid motions and massless freedoms.
    const stiffened = symmetricEigen(plus(k, m, (TURN * this.top) ** 2));
    const unit = fromColumns(
      span.columns,
      columnsOf(stiffened.vectors).flatMap((y, j) =>
        stiffened.values[j] > 0 ? [rescale(y, stiffened.values[j] ** -0.5)] : [],
      ),
    );
    if (unit.columns === 0) return;
    const { vectors } = symmetricEigen(symmetricPart(innerProducts(unit, combinations(m, unit))));
    for (const y of columnsOf(combinations(unit, vectors))) {
      const form = (a: DenseMatrix): number => dot(y, combinations(a, asColumn(y)).data);
      const tuned = tuning(form(k), form(structural), form(b), form(m));
      if (!(tuned.mass > 0 && tuned.frequency > from && tuned.frequency <= to)) continue;
      const shape = combinations(span, asColumn(y));
      const reach = reachOf(system, times(this.basis, shape).data);
      const inputs = this.inputs.map((input) =>
        mapped(input, (shapes) => denseShapes(projected(shape, shapes))),
      );
      this.found.push({ ...tuned, reach: () => reach, inputs, row: 0 });
    }
  }
}

/** `top` is the highest frequency. The poles of a control system are not those of any real shape. */
export function resonanceFinder(
  system: MotionSystem,
  inputs: readonly Field[],
  top: number,
): ResonanceFinder | undefined {
  const { basis, matrices } = system;
  if (matrices.some(({ real }) => !real.symmetric && !isDiagonal(real))) return undefined;
  return isDense(basis)
    ? knownModes(system, basis, inputs)
    : new RevealedModes(system, basis, inputs, top);
}
