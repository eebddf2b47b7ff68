import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { parseArgs } from 'node:util';

export const USAGE = `Usage: mystran-native DECK[.DAT] [key=value ...]

Solves a NASTRAN-style deck, and writes DECK.F06 and DECK.ERR beside it.
Arguments of the form key=value are accepted and ignored.

  --verbose    also print the warnings, the time of each stage and the BLAS kernel
  --version    print the version
  --help       print this text

Exit status: 0 on success, 1 if the run failed, 2 for bad usage.`;

export class UsageError extends Error {}

export interface Arguments {
  readonly deck: string | undefined;
  readonly help: boolean;
  readonly version: boolean;
  readonly verbose: boolean;
}

export function parseArguments(args: string[]): Arguments {
  const flag = { type: 'boolean', default: false } as const;
  const options = {
    help: { ...flag, short: 'h' },
    version: { ...flag, short: 'v' },
    verbose: flag,
  };
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const extra = positionals.slice(1).find((word) => !word.includes('='));
    if (extra !== undefined) throw new Error(`Give one deck at a time: "${extra}" is a second`);
    return { ...values, deck: positionals.at(0) };
  } catch (error) {
    throw new UsageError((error as Error).message.split('. To specify')[0]);
  }
}

/** The file that a name stands for: itself, or with a usual extension added. */
export function findDeck(name: string): string | undefined {
  const isFile = (path: string): boolean => existsSync(path) && !statSync(path).isDirectory();
  if (isFile(name)) return name;
  const folder = dirname(name);
  const neighbours =
    existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder).sort() : [];
  const stem = basename(name).normalize();
  return ['', '.dat', '.bdf', '.nas']
    .flatMap((extension) =>
      neighbours.filter(
        (file) =>
          file.normalize().startsWith(stem) &&
          file.normalize().slice(stem.length).toLowerCase() === extension,
      ),
    )
    .map((file) => join(folder, file))
    .find(isFile);
}
