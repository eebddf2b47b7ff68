import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { Defaults } from '../deck/parameters.js';
import { LIJ_EXTENSIONS } from '../formats/lij/labels.js';
import { EXPORTS, KEEPABLE_EXTENSIONS, type Export } from '../job/output-files.js';
import type { Resources } from '../linalg/resources.js';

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
  readonly timings: boolean;
  readonly out?: string;
  readonly exports: ReadonlySet<Export>;
  readonly resources: Resources;
}

function countOf(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^[1-9]\d{0,3}$/.test(text)) return Number(text);
  throw new Error(`--${flag} takes a whole number from 1 to 9999, and not "${text}"`);
}

function bytesOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const [, size = '0', unit = ''] = /^(\d+\.?\d*|\.\d+) ?([KMGT])(?:i?B)?$/i.exec(text) ?? [];
  if (Number(size) > 0)
    return Math.ceil(Number(size) * 1024 ** (1 + 'KMGT'.indexOf(unit.toUpperCase())));
  throw new Error(`--memory takes a size with its unit, such as 500M or 8G, and not "${text}"`);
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
  const text = { type: 'string' } as const;
  const options = {
    help: { ...flag, short: 'h' },
    version: { ...flag, short: 'v' },
    verbose: flag,
    timings: flag,
    html: flag,
    vtu: flag,
    csv: flag,
    json: flag,
    out: text,
    threads: text,
    memory: text,
    scratch: text,
    ranks: text,
    hostfile: text,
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
    const resources = {
      threads: countOf('threads', values.threads),
      memory: bytesOf(values.memory),
      scratch: values.scratch && resolve(values.scratch),
      ranks: countOf('ranks', values.ranks),
      hostfile: values.hostfile && resolve(values.hostfile),
    };
    const exports = new Set(EXPORTS.filter((name) => values[name]));
    return { ...values, keep, defaults, exports, resources, deck: positionals.at(0) };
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
