// Q(p) = K + p B + p² M, for matrices that may be complex and unsymmetric.
import { complexAddon, paired, parted, powersOf, type Complex } from './complex.js';
import { addScaled } from './dense.js';
import { fillReducingOrder } from './ordering.js';
import {
  add,
  diagonalMatrix,
  diagonalOf,
  forEachTerm,
  inFull,
  plusTranspose,
  termCount,
  times,
  transpose,
  zeroMatrix,
  type SparseMatrix,
} from './sparse.js';

export interface ComplexMatrix {
  readonly real: SparseMatrix;
  readonly imaginary: SparseMatrix;
}

export interface ComplexFactorization extends Disposable {
  /** Against the size of the terms that make up Q(p), before they cancel. */
  readonly smallestPivot: number;
  readonly weakest: number;
  /** Overwrites vectors, stored one after another, with the solutions. */
  solve(vectors: Float64Array): void;
}

/** It is stored as symmetric if all the matrices are. */
export function sumOf(
  size: number,
  parts: readonly (readonly [SparseMatrix, number])[],
): SparseMatrix {
  const used = parts.filter(([a, factor]) => factor !== 0 && termCount(a) > 0);
  const isSymmetric = used.every(([a]) => a.symmetric);
  if (used.length === 1 && used[0][1] === 1) return used[0][0];
  return used.reduce(
    (sum, [a, factor]) => add(sum, isSymmetric ? a : inFull(a), factor),
    zeroMatrix(size, size, isSymmetric),
  );
}

export function isDiagonal(a: SparseMatrix): boolean {
  let holds = true;
  forEachTerm(a, (i, j, value) => (holds &&= i === j || value === 0));
  return holds;
}

const DENSE_SIZE = 60;
const DENSE_SHARE = 0.25;

export class Quadratic {
  readonly size: number;
  /** By columns, with a place for every term of every matrix. */
  private readonly pattern: SparseMatrix;
  /** The two parts of each matrix on that pattern, where they are not zero. */
  private readonly aligned: (Float64Array | undefined)[][];
  /** For each matrix, the size of each diagonal term, and the largest in each row. */
  private readonly sizes: { diagonal: Float64Array; row: Float64Array }[];
  private readonly order: Int32Array | undefined;

  /** `group` gives each row's grid. */
  constructor(
    readonly matrices: readonly ComplexMatrix[],
    group: Int32Array,
  ) {
    const size = (this.size = group.length);
    const parts = matrices.map(({ real, imaginary }) =>
      [real, imaginary].map((a) => (termCount(a) > 0 ? transpose(inFull(a)) : undefined)),
    );
    const union = parts
      .flat()
      .reduce<SparseMatrix>(
        (sum, a) => (a ? add(sum, a) : sum),
        inFull(diagonalMatrix(new Float64Array(size).fill(1))),
      );
    const pattern = (this.pattern = { ...union, value: new Float64Array(termCount(union)) });
    this.aligned = parts.map((pair) => pair.map((a) => a && add(pattern, a).value));
    this.sizes = parts.map((pair) => {
      const [diagonal, row] = [new Float64Array(size), new Float64Array(size)];
      for (const a of pair.filter((each) => each !== undefined)) {
        addScaled(diagonal, diagonalOf(a).map(Math.abs), 1);
        forEachTerm(a, (_, i, value) => (row[i] = Math.max(row[i], Math.abs(value))));
      }
      return { diagonal, row };
    });
    const isDense = size <= DENSE_SIZE || termCount(pattern) > DENSE_SHARE * size ** 2;
    const ones = { ...pattern, value: pattern.value.map(() => 1) };
    this.order = isDense ? undefined : fillReducingOrder(plusTranspose(ones), group);
  }

  /** One of the matrices, times a vector. */
  times(power: number, x: Float64Array): Float64Array {
    const { size } = this;
    const { real, imaginary } = this.matrices[power];
    const parts = { rows: size, columns: 2, data: parted(x) };
    const image = times(real, parts).data;
    if (termCount(imaginary) === 0) return paired(image);
    const turned = times(imaginary, parts).data;
    addScaled(image, turned.subarray(size), -1);
    addScaled(image.subarray(size), turned.subarray(0, size), 1);
    return paired(image);
  }

  /** What brings the terms that make up the diagonal of Q(p) to about 1, before they cancel. */
  scaleAt(p: Complex): Float64Array {
    const [diagonal, row] = [new Float64Array(this.size), new Float64Array(this.size)];
    powersOf(p).forEach(([a, b], power) => {
      addScaled(diagonal, this.sizes[power].diagonal, Math.hypot(a, b));
      addScaled(row, this.sizes[power].row, Math.hypot(a, b));
    });
    return diagonal.map((term, i) => 1 / Math.sqrt(term || row[i] || 1));
  }

  factorAt(p: Complex): ComplexFactorization {
    const { size, pattern } = this;
    const [real, imaginary] = [pattern.value.slice(), pattern.value.slice()];
    powersOf(p).forEach(([a, b], power) => {
      const [re, im] = this.aligned[power];
      if (re && a) addScaled(real, re, a);
      if (re && b) addScaled(imaginary, re, b);
      if (im && b) addScaled(real, im, -b);
      if (im && a) addScaled(imaginary, im, a);
    });
    const scale = this.scaleAt(p);
    const { rowStart, column } = pattern;
    for (let j = 0; j < size; j++)
      for (let k = rowStart[j]; k < rowStart[j + 1]; k++) {
        real[k] *= scale[j] * scale[column[k]];
        imaginary[k] *= scale[j] * scale[column[k]];
      }
    const { ComplexFactor } = complexAddon();
    const factor = new ComplexFactor({ ...pattern, value: real }, imaginary, this.order);
    const applyScale = (x: Float64Array): void => {
      for (let k = 0; k < x.length; k++) x[k] *= scale[(k >> 1) % size];
    };
    return {
      smallestPivot: factor.smallestPivot,
      weakest: factor.weakest,
      solve(vectors) {
        applyScale(vectors);
        factor.solve(vectors);
        applyScale(vectors);
      },
      [Symbol.dispose]: () => factor.close(),
    };
  }
}
