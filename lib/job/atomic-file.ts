import { randomBytes } from 'node:crypto';
import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { AnalysisError, Code } from '../diagnostics.js';

/** Whenever the program stops, `path` is either as it was or has all that `fill` writes. */
export function writeAtomically(
  path: string,
  fill: (write: (bytes: Uint8Array) => void) => void,
): void {
  const temporary = `${path}.${randomBytes(4).toString('hex')}.tmp`;
  let isMade = false;
  try {
    const descriptor = openSync(temporary, 'wx');
    isMade = true;
    try {
      fill((bytes) => writeFileSync(descriptor, bytes));
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, path);
  } catch (error) {
    if (isMade) rmSync(temporary, { force: true });
    const { syscall, message } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw new AnalysisError(Code.cannotWrite, `cannot write ${path}: ${message.split(',')[0]}`);
  }
}
