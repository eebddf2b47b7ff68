// Between the library's lists of terms and the matrices of OUTPUT4.
import { SparseBuilder, type SparseMatrix } from '../linalg/sparse.js';
import { Shape } from '../output/op4/layout.js';
import type { StoredMatrix } from '../output/op4/read.js';
import type { Op4Matrix } from '../output/op4/write.js';
import type { Matrix } from './types.js';

/** The nonzero terms, column by column. */
export function termsOf(matrix: Op4Matrix): Matrix {
  const { name, rows, columns, form, isComplex } = matrix;
  const stride = isComplex ? 2 : 1;
  const stored = Array.from({ length: columns }, (_, j) => matrix.column(j));
  const eachTerm = (visit: (i: number, j: number, real: number, imaginary: number) => void): void =>
    stored.forEach(({ rows: at, values }, j) => {
      for (let k = 0; stride * k < values.length; k++) {
        const [real, last] = [values[stride * k], values[stride * k + stride - 1]];
        if (real !== 0 || last !== 0) visit(at ? at[k] : k, j, real, last);
      }
    });
  let count = 0;
  eachTerm(() => count++);
  const [row, column] = [new Int32Array(count), new Int32Array(count)];
  const value = new Float64Array(count);
  const imaginary = isComplex ? new Float64Array(count) : undefined;
  count = 0;
  eachTerm((i, j, real, second) => {
    row[count] = i;
    column[count] = j;
    if (imaginary) imaginary[count] = second;
    value[count++] = real;
  });
  return { name, rows, columns, form, row, column, value, ...(imaginary && { imaginary }) };
}

export function asStored(matrix: Matrix): Omit<StoredMatrix, 'layout'> {
  const { name, rows, columns, row, column, value, imaginary } = matrix;
  const part = (values: Float64Array): SparseMatrix => {
    const builder = new SparseBuilder(rows, columns);
    values.forEach((term, k) => builder.add(row[k], column[k], term));
    return builder.build();
  };
  return {
    name,
    rows,
    columns,
    form: matrix.form ?? (rows === columns ? Shape.square : Shape.rectangular),
    isComplex: imaginary !== undefined,
    read: () => ({ real: part(value), imaginary: imaginary && part(imaginary) }),
  };
}
