import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, parse, resolve } from 'node:path';
import { AnalysisError, Code, Diagnostics, quote, type Place } from '../diagnostics.js';
import { LIMITS } from './limits.js';
import { decode } from './text.js';

const fold = (name: string): string => name.normalize().toLowerCase();

/** The same for every name and link of one file. */
export function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev} ${ino}`;
  } catch {
    return undefined;
  }
}

/** Follows a path as Windows would: letter case matters only where it tells two files apart. */
function follow(start: string, steps: readonly string[]): string | undefined {
  let path = start;
  for (const step of steps) {
    if (existsSync(join(path, step))) {
      path = join(path, step);
      continue;
    }
    try {
      const matches = readdirSync(path).filter((name) => fold(name) === fold(step));
      if (matches.length !== 1) return undefined;
      path = join(path, matches[0]);
    } catch {
      return undefined;
    }
  }
  return path;
}

/** The files that a deck reads. It remembers them, so that no output overwrites one. */
export class InputFiles {
  readonly paths = new Set<string>();

  constructor(
    readonly deck: string,
    private readonly diagnostics: Diagnostics,
  ) {}

  /** Looks beside the file that gives the name, then beside the deck, then in the working folder. */
  locate(name: string, place: Place): string | undefined {
    const [path, ...others] = this.candidates(name, place);
    const rival = others.find((other) => identityOf(other) !== identityOf(path));
    if (rival !== undefined)
      this.diagnostics.warn(
        `${quote(name)} could also mean ${resolve(rival)}; ${resolve(path)} is read`,
        place,
      );
    return path;
  }

  /** Keeps outputs off the files that a line names, even if the run stops before it reads them. */
  protect(name: string, place: Place): void {
    for (const path of new InputFiles(this.deck, new Diagnostics()).candidates(name, place))
      this.paths.add(resolve(path));
  }

  private candidates(name: string, place: Place): string[] {
    const folders = [...new Set([dirname(place.file), dirname(this.deck), '.'])];
    const steps = name.split(/[\\/]+/).filter((step) => step !== '');
    const onWindowsDrive = /^([a-z]:|\\\\)/i.test(name) && process.platform !== 'win32';
    const search = (starts: string[], tail: string[]): string[] =>
      starts.flatMap((start) => follow(start, tail) ?? []);

    if (!onWindowsDrive) {
      const root = parse(name).root;
      return isAbsolute(name)
        ? search([root], steps.slice(root.includes(':') ? 1 : 0))
        : search(folders, steps);
    }
    for (let first = 1; first < steps.length; first++) {
      const found = search(folders, steps.slice(first));
      if (found.length === 0) continue;
      this.diagnostics.warn(`${quote(name)} is not on this machine, so ${found[0]} is read`, place);
      return found;
    }
    return [];
  }

  bytes(path: string, place?: Place): Buffer {
    this.paths.add(resolve(path));
    try {
      const status = statSync(path);
      if (!status.isFile()) throw new Error('it is not a regular file');
      if (status.size > LIMITS.fileBytes)
        throw new Error(`it is larger than ${LIMITS.fileBytes} bytes; split it with INCLUDE`);
      return readFileSync(path);
    } catch (error) {
      throw new AnalysisError(
        Code.cannotRead,
        `cannot read ${path}: ${(error as Error).message}`,
        place,
      );
    }
  }

  text(path: string, place?: Place): string {
    return decode(this.bytes(path, place));
  }
}
