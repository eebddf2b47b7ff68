import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { AnalysisError, Code } from '../../diagnostics.js';

const CHUNK = 1 << 16;

/** Reads a file through a window, and never allocates for more than the file holds. */
export class FileCursor implements Disposable {
  readonly size: number;
  private readonly descriptor: number;
  /** The part of the file that is in memory, and where it starts. */
  private window = Buffer.alloc(0);
  private windowStart = 0;

  constructor(
    readonly path: string,
    public offset = 0,
  ) {
    try {
      if (!statSync(path).isFile()) throw new Error('it is not a regular file');
      this.descriptor = openSync(path, 'r');
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const why = code === 'ENOENT' ? 'it does not exist' : (code ?? message);
      throw new AnalysisError(Code.cannotRead, `cannot read ${path}: ${why}`);
    }
    this.size = fstatSync(this.descriptor).size;
  }

  get remaining(): number {
    return this.size - this.offset;
  }

  /** The next bytes, or as many as are left. They stay valid. */
  peek(count: number): Buffer {
    const wanted = Math.min(count, this.remaining);
    if (
      this.offset < this.windowStart ||
      this.offset + wanted > this.windowStart + this.window.length
    ) {
      const window = Buffer.allocUnsafe(Math.min(Math.max(wanted, CHUNK), this.remaining));
      for (let filled = 0; filled < window.length;) {
        const room = Math.min(window.length - filled, 2 ** 30);
        const got = readSync(this.descriptor, window, filled, room, this.offset + filled);
        if (got === 0) throw new AnalysisError(Code.cannotRead, `${this.path} shrank while read`);
        filled += got;
      }
      [this.window, this.windowStart] = [window, this.offset];
    }
    const start = this.offset - this.windowStart;
    return this.window.subarray(start, start + wanted);
  }

  take(count: number): Buffer {
    const bytes = this.peek(count);
    this.offset += bytes.length;
    return bytes;
  }

  /** The next line without its ending, or undefined at the end. One longer than `most` is cut. */
  line(most: number): string | undefined {
    if (this.remaining === 0) return undefined;
    for (let span = 128; ; span *= 4) {
      const bytes = this.peek(Math.min(span, most));
      const end = bytes.indexOf(10);
      if (end < 0 && bytes.length < Math.min(most, this.remaining)) continue;
      this.offset += end < 0 ? bytes.length : end + 1;
      return bytes.toString('latin1', 0, end < 0 ? undefined : end).trimEnd();
    }
  }

  [Symbol.dispose](): void {
    closeSync(this.descriptor);
  }
}
