// The two forms in which a matrix crosses to the addon.

/** Columns stored one after another: a block of vectors, or a small matrix. */
export interface DenseMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

/** Compressed rows with ascending columns. A symmetric matrix stores its upper triangle. */
export interface SparseMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly symmetric: boolean;
  /** Doubles, because the number of terms can pass 2³¹. */
  readonly rowStart: Float64Array;
  readonly column: Int32Array;
  readonly value: Float64Array;
}
