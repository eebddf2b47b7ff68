// The benchmark's command line.
import { existsSync, realpathSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { BuildError, allOnPath, root, userFolder } from '../build/project.mjs';

export const USAGE = `Usage: npm run bench -- [options] [SHAPE ANALYSIS SIZE]...

SHAPE is barrel or block; ANALYSIS is static, modes, buckling or cb (Craig-Bampton).
The default is: barrel static 70 barrel modes 60 barrel buckling 60 barrel cb 24

  --generator FILE  a Node script that prints the deck for SHAPE ANALYSIS SIZE, or "own"
                    (default: ../shared/tools/make-deck.mjs if it exists, else our own)
  --mystran FILE    a MYSTRAN executable to time as well, or "none"
                    (default: $MYSTRAN_REFERENCE, else a real mystran on PATH)
  --runs N          run each solver N times and report the median (default: 1)`;

const DEFAULT_CASES = 'barrel static 70 barrel modes 60 barrel buckling 60 barrel cb 24'.split(' ');

/**
 * @typedef {{ shape: string, analysis: string, size: string }} Case
 * @typedef {{ cases: Case[], generator: string, reference?: string, runs: number }} Settings
 */

/** @type {(name: string) => string} */
function existing(name) {
  const path = resolve(userFolder, name);
  if (!existsSync(path)) throw new BuildError(`${path} does not exist.`);
  return path;
}

/** @type {(choice: string | undefined) => string} */
function generatorFor(choice) {
  const own = join(root, 'scripts', 'bench', 'models.mjs');
  if (choice !== undefined) return choice === 'own' ? own : existing(choice);
  const outside = join(root, '..', 'shared', 'tools', 'make-deck.mjs');
  return existsSync(outside) ? outside : own;
}

/** @type {(choice: string | undefined) => string | undefined} */
function referenceFor(choice) {
  if (choice) return choice === 'none' ? undefined : existing(choice);
  // This package installs a command of the same name, as a link.
  return allOnPath('mystran').find((path) => basename(realpathSync(path)) !== 'mystran-native.js');
}

/**
 * @param {string[]} args
 * @returns {Settings | undefined} nothing when help is asked for
 */
export function readSettings(args) {
  const text = /** @type {const} */ ({ type: 'string' });
  let parsed;
  try {
    parsed = parseArgs({
      args,
      allowPositionals: true,
      options: { generator: text, mystran: text, runs: text, help: { type: 'boolean' } },
    });
  } catch (error) {
    throw new BuildError(`${/** @type {Error} */ (error).message}\n\n${USAGE}`);
  }
  const { values, positionals } = parsed;
  if (values.help) return undefined;
  const words = positionals.length > 0 ? positionals : DEFAULT_CASES;
  const runs = Number(values.runs ?? 1);
  if (words.length % 3 !== 0 || !Number.isInteger(runs) || runs < 1) throw new BuildError(USAGE);

  const cases = Array.from({ length: words.length / 3 }, (_, index) => {
    const [shape, analysis, size] = words.slice(3 * index);
    return { shape, analysis, size };
  });
  const reference = referenceFor(values.mystran ?? process.env.MYSTRAN_REFERENCE);
  return { cases, generator: generatorFor(values.generator), reference, runs };
}
