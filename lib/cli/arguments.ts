import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Defaults } from '../deck/parameters.js';
import { LIJ_EXTENSIONS } from '../formats/lij/labels.js';
import { KEEPABLE_EXTENSIONS } from '../job/output-files.js';

export const USAGE = `Usage: mystran-native DECK[.DAT] [key=value ...]
       mystran-native op4 list|print|convert ...

Solves a NASTRAN-style deck, and writes DECK.F06 and DECK.ERR beside it.
Arguments of the form key=value are accepted and ignored.
MYSTRAN.INI is read from the folder in MYSTRAN_directory, or else the working folder.

  --keep         also write every Lij file
  --keep=LIST    or only those listed, such as L1L,L5A; the list may have SEQ, F04 and ALL
  --defaults 14  use the defaults of MYSTRAN 14.01, not those of 17
  --verbose      also print the warnings, the time of each stage and the BLAS kernel
  --version      print the version
  --help         print this text

Exit status: 0 on success, 1 if the run failed, 2 for bad usage.`;

export class UsageError extends Error {}

export interface Arguments {
  readonly deck: string | undefined;
  readonly help: boolean;
  readonly version: boolean;
  readonly verbose: boolean;
  readonly keep: readonly string[];
  readonly defaults: Defaults;
}

const namesIn = (list: string): string[] =>
  list
    .toUpperCase()
    .split(',')
    .flatMap((name) => (name === 'ALL' ? LIJ_EXTENSIONS : name));
const isKeepable = (name: string): boolean => KEEPABLE_EXTENSIONS.includes(name);

/** The list is optional, so a word after --keep is the deck unless it names a file to keep. */
const withKeepLists = (args: string[]): string[] =>
  args.map((word, i) =>
    word === '--keep' && !namesIn(args[i + 1] ?? '').some(isKeepable) ? '--keep=ALL' : word,
  );

export function parseArguments(args: string[]): Arguments {
  const flag = { type: 'boolean', default: false } as const;
  const options = {
    help: { ...flag, short: 'h' },
    version: { ...flag, short: 'v' },
    verbose: flag,
    keep: { type: 'string', multiple: true },
    defaults: { type: 'string', default: '17' },
  } as const;
  try {
    const { values, positionals } = parseArgs({
      args: withKeepLists(args),
      options,
      allowPositionals: true,
    });
    const extra = positionals.slice(1).find((word) => !word.includes('='));
    if (extra !== undefined) throw new Error(`Give one deck at a time: "${extra}" is a second`);
    const keep = (values.keep ?? []).flatMap(namesIn);
    const unknown = keep.find((name) => !isKeepable(name));
    if (unknown !== undefined)
      throw new Error(`--keep takes L1A to L5B, SEQ, F04 or ALL, and not "${unknown}"`);
    const { defaults } = values;
    if (defaults !== '14' && defaults !== '17')
      throw new Error(`--defaults takes 14 or 17, and not "${defaults}"`);
    return { ...values, keep, defaults, deck: positionals.at(0) };
  } catch (error) {
    throw new UsageError((error as Error).message.split('. To specify')[0]);
  }
}

/** The file that a name stands for: itself, or with the preferred or a usual extension. */
export function findDeck(name: string, preferred = 'dat'): string | undefined {
  const isFile = (path: string): boolean => existsSync(path) && !statSync(path).isDirectory();
  if (isFile(name)) return name;
  const folder = dirname(name);
  const neighbours =
    existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder).sort() : [];
  const stem = basename(name).normalize();
  return ['', `.${preferred.toLowerCase()}`, '.dat', '.bdf', '.nas']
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
