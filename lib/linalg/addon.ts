import { createRequire } from 'node:module';
import { packagePath } from '../root.js';
import type { DenseMatrix } from './dense.js';
import type { SparseMatrix } from './sparse.js';

export type SolverLibrary = 'mumps' | 'superlu' | 'banded';

export interface FactorJob {
  readonly library: SolverLibrary;
  readonly matrix: SparseMatrix;
  /** The matrix is factored as S A S. A zero holds that unknown at zero. */
  readonly scale: Float64Array;
  /** The rows of a symmetric matrix in their order of elimination. */
  readonly order?: Int32Array;
  /** MUMPS holds a row whose terms all fall below this. Zero turns the search off. */
  readonly nullPivot: number;
}

export interface NativeFactor {
  /** Of the scaled matrix, apart from null pivots. Zero: the factor cannot be used. */
  readonly smallestPivot: number;
  /** -1 from a library that cannot count them. */
  readonly negativePivots: number;
  readonly nullPivots: Int32Array;
  solve(vectors: Float64Array): void;
  close(): void;
}

export interface LanczosJob {
  readonly start: Float64Array;
  /** Of the algebraically largest eigenvalues. */
  readonly count: number;
  readonly basisSize: number;
  readonly restarts: number;
  readonly tolerance: number;
  /** Self-adjoint in the inner product that `weigh` defines. */
  readonly apply: (x: Float64Array) => Float64Array;
  readonly weigh: (x: Float64Array) => Float64Array;
}

interface Addon {
  blasKernel(): string;
  multiply(a: SparseMatrix, transposed: boolean, x: Float64Array, count: number): Float64Array;
  product(a: SparseMatrix, b: SparseMatrix): Pick<SparseMatrix, 'rowStart' | 'column' | 'value'>;
  order(a: SparseMatrix, group: Int32Array, forBand: boolean): Int32Array;
  denseProduct(a: DenseMatrix, transposed: boolean, b: DenseMatrix): Float64Array;
  /** A B x = μ x, ascending. The vectors replace A. Undefined unless B is positive definite. */
  productEigen(a: DenseMatrix, b: DenseMatrix): Float64Array | undefined;
  /** The vectors that converged, one after another. */
  lanczos(job: LanczosJob): Float64Array;
  Factor: new (job: FactorJob) => NativeFactor;
}

let loaded: unknown;

/**
 * Loads the addon on first use, so that `--help` and input errors do not depend on it.
 * `Part` declares the functions that the caller uses.
 */
export function addon<Part = Addon>(): Part {
  if (loaded) return loaded as Part;
  try {
    const load = createRequire(packagePath('package.json'))('node-gyp-build') as (
      folder: string,
    ) => Part;
    return (loaded = load(packagePath()));
  } catch (cause) {
    const message =
      `the native solver did not load on ${process.platform}-${process.arch}: ` +
      `${(cause as Error).message.trim().split('\n')[0]}. ` +
      'Run "npm run build" in a clone, or "npm rebuild mystran-native" where it is installed';
    throw Object.assign(new Error(message, { cause }), { code: 'ADDON_NOT_LOADED' });
  }
}
