import { isDeepStrictEqual } from 'node:util';
import { transpose, type SparseMatrix } from '../../linalg/sparse.js';
import { byColumn } from './columns.js';
import { Shape } from './layout.js';
import type { StoredMatrix } from './read.js';
import { Op4Writer, type Op4Form } from './write.js';

const isSymmetric = (a?: SparseMatrix): boolean => !a || isDeepStrictEqual(a, transpose(a));

/** Writes matrices that come from elsewhere as one OUTPUT4 file. */
export function copyAsOp4(
  send: (bytes: Uint8Array) => void,
  matrices: readonly Omit<StoredMatrix, 'layout'>[],
  target: Op4Form,
): void {
  const writer = new Op4Writer(send, target);
  for (const matrix of matrices) {
    const { rows, columns, form } = matrix;
    const parts = matrix.read();
    writer.add({
      ...matrix,
      form: target === 'MYSTRAN' && form === Shape.symmetric ? Shape.square : form,
      symmetric: rows === columns && isSymmetric(parts.real) && isSymmetric(parts.imaginary),
      column: byColumn(parts),
    });
  }
  writer.flush();
}
