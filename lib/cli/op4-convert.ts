import { statSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { identityOf } from '../deck/files.js';
import { AnalysisError, Code, summarise } from '../diagnostics.js';
import { byColumn } from '../formats/op4/columns.js';
import { writeCsv } from '../formats/op4/csv.js';
import { Shape } from '../formats/op4/layout.js';
import { writeMatrixMarket } from '../formats/op4/matrix-market.js';
import type { StoredMatrix } from '../formats/op4/read.js';
import { OP4_FORMS, Op4Writer, type Op4Form } from '../formats/op4/write.js';
import { transpose, type SparseMatrix } from '../linalg/sparse.js';
import { writeAtomically } from '../job/atomic-file.js';
import { STDERR, write } from './screen.js';

export const TARGETS = [...OP4_FORMS, 'MTX', 'CSV'] as const;
export type Target = (typeof TARGETS)[number];

const GIGABYTE = 1e9;
const CHUNK = 1 << 16;

const warn = (message: string): void => write(STDERR, `warning: ${message}\n`);

/** Hands on the lines that `fill` prints, many at a time. */
export function inChunks(
  send: (text: string) => void,
  fill: (print: (line: string) => void) => void,
): void {
  let text = '';
  fill((line) => {
    text += `${line}\n`;
    if (text.length < CHUNK) return;
    send(text);
    text = '';
  });
  send(text);
}

const isSymmetric = (a?: SparseMatrix): boolean => !a || isDeepStrictEqual(a, transpose(a));

function writeOp4(
  send: (bytes: Uint8Array) => void,
  matrices: readonly StoredMatrix[],
  target: Op4Form,
): void {
  const writer = new Op4Writer(send, target);
  for (const matrix of matrices) {
    const { name, rows, columns, form } = matrix;
    if (name.length > 8) warn(`the name ${name} is cut to eight characters`);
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

export function convert(
  input: string,
  matrices: readonly StoredMatrix[],
  output: string,
  target: Target,
): void {
  const refusal = (why: string): AnalysisError =>
    new AnalysisError(Code.cannotWrite, `cannot write ${output}: ${why}`);
  if (identityOf(input) === identityOf(output)) throw refusal('it is the input file');
  if (statSync(output, { throwIfNoEntry: false })?.isFile() === false)
    throw refusal('it is not a regular file');
  if (target === 'MTX' && matrices.length > 1)
    throw refusal(
      `Matrix Market holds one matrix; choose among ${summarise(matrices, ({ name }) => name)} with --matrix`,
    );
  for (const { name, rows, columns } of target === 'MYSTRAN' || target === 'CSV' ? matrices : [])
    if (8 * rows * columns > GIGABYTE)
      warn(
        `${target} writes all ${rows} by ${columns} terms of ${name}; SPARSE and MTX leave out the zeros`,
      );

  writeAtomically(output, (send) => {
    if (target !== 'MTX' && target !== 'CSV') return writeOp4(send, matrices, target);
    const writeText = target === 'MTX' ? writeMatrixMarket : writeCsv;
    inChunks(
      (text) => send(Buffer.from(text, 'latin1')),
      (print) => matrices.forEach((matrix) => writeText(print, matrix)),
    );
  });
}
