import { closeSync, lstatSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { join, parse } from 'node:path';
import { AnalysisError, Code } from '../diagnostics.js';
import { Printer } from '../formats/printer.js';

/** What MYSTRAN or an earlier run may have left, and a script could take for this run's results. */
const RESULT_EXTENSIONS = ['F06', 'ERR', 'OP2', 'NEU', 'PCH', 'ANS', 'BUG', 'F04'];

const REASONS: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  EISDIR: 'it is a folder',
};

function writing<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new AnalysisError(Code.cannotWrite, `cannot write ${path}: ${REASONS[code] ?? message}`);
  }
}

/** The same for every name and link of one file. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev} ${ino}`;
  } catch {
    return undefined;
  }
}

/** The files of one run, beside its deck. None of them is ever one of the run's inputs. */
export class OutputFiles {
  readonly written: string[] = [];
  private readonly inputs: Set<string | undefined>;
  private readonly open: { path: string; descriptor: number; printer: Printer }[] = [];

  constructor(
    private readonly deck: string,
    inputs: Iterable<string>,
  ) {
    this.inputs = new Set([...inputs].map(identityOf));
    this.inputs.delete(undefined);
  }

  isInput(extension: string): boolean {
    return this.inputs.has(identityOf(this.pathOf(extension)));
  }

  /** Links and devices are left alone: they were put there on purpose. */
  removeStaleResults(): void {
    for (const extension of RESULT_EXTENSIONS) {
      const path = this.pathOf(extension);
      if (!this.isInput(extension))
        writing(path, () => lstatSync(path, { throwIfNoEntry: false })?.isFile() && rmSync(path));
    }
  }

  create(extension: string): Printer {
    const path = this.pathOf(extension);
    if (this.isInput(extension))
      throw new AnalysisError(
        Code.cannotWrite,
        `the output would overwrite the input file ${path}; rename that file`,
      );
    const descriptor = writing(path, () => openSync(path, 'w'));
    const printer = new Printer((bytes) => {
      for (let done = 0; done < bytes.length;)
        done += writing(path, () => writeSync(descriptor, bytes, done));
    });
    this.open.push({ path, descriptor, printer });
    this.written.push(path);
    return printer;
  }

  /** Closes every file, and then throws the first failure. */
  close(): void {
    const file = this.open.pop();
    if (!file) return;
    try {
      file.printer.flush();
    } finally {
      writing(file.path, () => closeSync(file.descriptor));
      this.close();
    }
  }

  private pathOf(extension: string): string {
    const { dir, name } = parse(this.deck);
    return join(dir, `${name}.${extension}`);
  }
}
