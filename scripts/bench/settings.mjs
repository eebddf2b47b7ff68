// The benchmark's command line.
import { existsSync, realpathSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { BuildError, allOnPath, root, userFolder } from '../build/project.mjs';
import { caseOf, nameOf } from './decks/deck.mjs';
import { GROUPS } from './suite.mjs';

export const USAGE = `Usage: npm run bench -- [options] [GROUP | SHAPE ANALYSIS SIZE]...

GROUP is ${[...GROUPS.keys()].join(', ')}; the default is all three. docs/verification/benchmark.md lists the models.

  --mystran FILE    a MYSTRAN executable to time as well, or "none"
                    (default: $MYSTRAN_REFERENCE, else a real mystran on PATH)
  --ccx FILE        the same for CalculiX (default: ccx on PATH)
  --no-mumps        leave out the bare factorisation
  --runs N          run each solver N times and report the median (default: 5, or 21 if very short)
  --budget SECONDS  start no more runs of a solver that has spent this long on a case
                    (default: 15, or no limit with --runs)
  --json FILE       where the results go, after each solver (default: build/bench.json)
  --generator FILE  a Node script that prints the barrel and block decks, or "own" (the default)`;

export const OWN_GENERATOR = join(root, 'scripts', 'bench', 'models.mjs');

/** @typedef {NonNullable<ReturnType<typeof readSettings>>} Settings */

/** @type {(name: string) => string} */
function existing(name) {
  const path = resolve(userFolder, name);
  if (!existsSync(path)) throw new BuildError(`${path} does not exist.`);
  return path;
}

/** @type {(choice: string | undefined, program: string) => string | undefined} */
function peerFor(choice, program) {
  if (choice) return choice === 'none' ? undefined : existing(choice);
  // This package installs a command named mystran, as a link.
  return allOnPath(program).find((path) => basename(realpathSync(path)) !== 'mystran-native.js');
}

/** @param {string[]} words */
function casesIn(words) {
  const spelt = words.flatMap((word) => GROUPS.get(word)?.join(' ').split(' ') ?? word);
  const cases = [];
  while (spelt.length > 0) cases.push(caseOf(spelt.splice(0, 3)));
  return [...new Map(cases.map((model) => [nameOf(model), model])).values()];
}

/**
 * Gives nothing when help is asked for.
 * @param {string[]} args
 */
export function readSettings(args) {
  const [text, flag] = /** @type {const} */ ([{ type: 'string' }, { type: 'boolean' }]);
  const peers = { mystran: text, ccx: text, 'no-mumps': flag };
  const options = { ...peers, generator: text, runs: text, budget: text, json: text, help: flag };
  let parsed;
  try {
    parsed = parseArgs({ args, allowPositionals: true, options });
  } catch (error) {
    throw new BuildError(`${/** @type {Error} */ (error).message}\n\n${USAGE}`);
  }
  const { values, positionals } = parsed;
  if (values.help) return undefined;
  const runs = values.runs === undefined ? undefined : Number(values.runs);
  const budget = Number(values.budget ?? (runs ? Infinity : 15));
  if ((runs !== undefined && !(Number.isInteger(runs) && runs > 0)) || !(budget >= 0))
    throw new BuildError(USAGE);
  const { generator = 'own', json } = values;
  return {
    cases: casesIn(positionals.length > 0 ? positionals : [...GROUPS.keys()]),
    generator: generator === 'own' ? OWN_GENERATOR : existing(generator),
    mystran: peerFor(values.mystran ?? process.env.MYSTRAN_REFERENCE, 'mystran'),
    calculix: peerFor(values.ccx, 'ccx'),
    hasMumps: !values['no-mumps'],
    runs,
    budget,
    json: json ? resolve(userFolder, json) : join(root, 'build', 'bench.json'),
  };
}
