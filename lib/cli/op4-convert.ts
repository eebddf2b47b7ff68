import { statSync } from 'node:fs';
import { identityOf } from '../deck/files.js';
import { AnalysisError, Code, summarise } from '../diagnostics.js';
import { writeAtomically } from '../output/files/atomic-file.js';
import { copyAsOp4 } from '../output/op4/copy.js';
import { writeCsv } from '../output/op4/csv.js';
import { writeMatrixMarket } from '../output/op4/matrix-market.js';
import type { StoredMatrix } from '../output/op4/read.js';
import { OP4_FORMS } from '../output/op4/write.js';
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

  for (const { name } of target === 'MTX' || target === 'CSV' ? [] : matrices)
    if (name.length > 8) warn(`the name ${name} is cut to eight characters`);

  writeAtomically(output, (send) => {
    if (target !== 'MTX' && target !== 'CSV') return copyAsOp4(send, matrices, target);
    const writeText = target === 'MTX' ? writeMatrixMarket : writeCsv;
    inChunks(
      (text) => send(Buffer.from(text, 'latin1')),
      (print) => matrices.forEach((matrix) => writeText(print, matrix)),
    );
  });
}
