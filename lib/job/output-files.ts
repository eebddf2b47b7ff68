import {
  closeSync,
  constants,
  lstatSync,
  mkdirSync,
  openSync,
  unlinkSync,
  writeSync,
} from 'node:fs';
import { join, parse } from 'node:path';
import { identityOf } from '../deck/files.js';
import { AnalysisError, Code } from '../diagnostics.js';
import { LIJ_EXTENSIONS } from '../formats/lij/labels.js';
import type { Op4Matrix } from '../formats/op4/write.js';
import { Printer } from '../formats/printer.js';
import { RecordWriter } from '../formats/records.js';

/** What MYSTRAN or an earlier run may have left, and a script could take for this run's results. */
export const RESULT_EXTENSIONS = [
  ...'F06 ERR OP2 NEU PCH ANS BUG F04 SEQ F21 F22 F23 F24 F25 OT8 OT9'.split(' '),
  ...LIJ_EXTENSIONS,
];
/** Results too, but a deck can also read them. */
export const MATRIX_EXTENSIONS =
  'OU1 OU2 OU3 OU4 OU5 OU6 OU7 OU8 OU9 OP1 OP3 OP4 OP5 OP6 OP7 OP8 OP9'.split(' ');
/** Written only when they are asked to be kept. */
export const KEEPABLE_EXTENSIONS = [...LIJ_EXTENSIONS, 'SEQ', 'F04'];

/** The formats that a flag asks for.  */
export const EXPORTS = ['html', 'vtu', 'csv', 'json'] as const;
export type Export = (typeof EXPORTS)[number];

export interface FileOptions {
  /** The extensions of the optional legacy files to write. */
  readonly keep?: ReadonlySet<string>;
  readonly exports?: ReadonlySet<Export>;
  /** The folder to write in, in place of the deck's. It is made if need be. */
  readonly out?: string;
  /** A dry run does all its work, and changes nothing on disk. */
  readonly isDry?: boolean;
  /** Whether a symbolic link in the place of an output is an error. */
  readonly refusesLinks?: boolean;
  /** Receives the matrices that are asked for with the file number `TO_CALLER`. */
  readonly onMatrix?: (matrix: Op4Matrix) => void;
}

export const TO_CALLER = 0;

const REASONS: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  EISDIR: 'it is a folder',
  ELOOP: 'it is a symbolic link',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'it is not a folder',
};

function writing<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new AnalysisError(Code.cannotWrite, `cannot write ${path}: ${REASONS[code] ?? message}`);
  }
}

interface Buffered {
  flush(): void;
}

/** The files of one run. None of them is ever one of the run's inputs. */
export class OutputFiles {
  /** Those that have all that was written to them. */
  readonly written = new Set<string>();
  readonly kept: ReadonlySet<string>;
  readonly exports: ReadonlySet<Export>;
  readonly isDry: boolean;
  readonly onMatrix: FileOptions['onMatrix'];
  private readonly folder: string;
  private readonly flags: number;
  private readonly inputs: Set<string | undefined>;
  private readonly open: { path: string; descriptor: number; printer: Buffered }[] = [];

  constructor(
    readonly deck: string,
    inputs: Iterable<string>,
    options: FileOptions = {},
  ) {
    this.kept = options.keep ?? new Set();
    this.exports = options.exports ?? new Set();
    this.isDry = options.isDry ?? false;
    this.onMatrix = options.onMatrix;
    const { O_WRONLY, O_CREAT, O_TRUNC, O_NOFOLLOW } = constants;
    this.flags = O_WRONLY | O_CREAT | O_TRUNC | (options.refusesLinks ? O_NOFOLLOW : 0);
    this.folder = options.out ?? parse(deck).dir;
    this.inputs = new Set([...inputs].map(identityOf));
    this.inputs.delete(undefined);
  }

  makeFolder(): void {
    if (!this.isDry && this.folder !== '')
      writing(this.folder, () => mkdirSync(this.folder, { recursive: true }));
  }

  isInput(extension: string): boolean {
    return this.inputs.has(identityOf(this.pathOf(extension)));
  }

  /** Links and devices are left alone: they were put there on purpose. */
  removeStale(extension: string): void {
    const path = this.pathOf(extension);
    if (this.isDry) return;
    writing(path, () => {
      const isThere = lstatSync(path, { throwIfNoEntry: false })?.isFile();
      if (isThere && !this.isInput(extension)) unlinkSync(path);
    });
  }

  create(extension: string): Printer {
    return this.createWith(extension, (write) => new Printer(write));
  }

  createBinary(extension: string): RecordWriter {
    return this.createWith(extension, (write) => new RecordWriter(write));
  }

  /** `make` wraps the function that writes to the file. What it gives is flushed at the end. */
  createWith<T extends Buffered>(
    extension: string,
    make: (write: (bytes: Uint8Array) => void) => T,
  ): T {
    if (this.isDry) return make(() => undefined);
    const path = this.pathOf(extension);
    if (this.isInput(extension))
      throw new AnalysisError(
        Code.cannotWrite,
        `the output would overwrite the input file ${path}; rename that file`,
      );
    const descriptor = writing(path, () => openSync(path, this.flags));
    const printer = make((bytes) => {
      // After a failure the file stays cut short, rather than going on past a hole.
      if (!this.written.delete(path)) return;
      for (let done = 0; done < bytes.length;)
        done += writing(path, () => writeSync(descriptor, bytes, done));
      this.written.add(path);
    });
    this.open.push({ path, descriptor, printer });
    this.written.add(path);
    return printer;
  }

  flush(): void {
    for (const { printer } of this.open) printer.flush();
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

  pathOf(extension: string): string {
    return join(this.folder, `${parse(this.deck).name}.${extension}`);
  }
}
