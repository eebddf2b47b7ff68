// What an installed package must be able to do. Each function throws if it cannot.
import { copyFileSync, mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BuildError, outputOf, require, root } from '../build/project.mjs';
import { runExamples } from '../docs/examples.mjs';

/** @typedef {import('./consumer.mjs').Consumer} Consumer */

/**
 * @param {Consumer} user
 * @param {NodeJS.ProcessEnv} env
 * @returns {void}
 */
export function writeEveryFormat({ folder, installed }, env) {
  const program = join(folder, 'node_modules', '.bin', 'mystran-native');
  const deck = join(installed, 'examples', 'plate-pressure.dat');
  outputOf(program, [deck, '--out', 'all', '--html', '--vtu', '--csv', '--json'], {
    cwd: folder,
    env,
  });
  const expected = {
    html: /<style>[^]{500}[^]*includes three\.js[^]{100000}/,
    vtu: /NumberOfPoints="25" NumberOfCells="16"/,
    'displacement.csv': /\bt3\b/,
    json: /"shellStress"[^]*"ok":true/,
  };
  for (const [extension, pattern] of Object.entries(expected))
    if (!pattern.test(readFileSync(join(folder, 'all', `plate-pressure.${extension}`), 'utf8')))
      throw new BuildError(`The ${extension} file does not match ${pattern}.`);
}

/**
 * The examples of these pages call every function from both kinds of module, check and diff.
 * @param {Consumer} user
 * @param {NodeJS.ProcessEnv} env
 * @returns {void}
 */
export function followManual({ folder, installed }, env) {
  for (const page of ['docs/reference/library.md', 'docs/reference/command-line.md']) {
    const scratch = mkdtempSync(join(folder, 'page-'));
    const examples = [...runExamples(page, installed, scratch, env)];
    if (examples.length === 0) throw new BuildError(`${page} has no examples.`);
    for (const { example, fault } of examples)
      if (fault) throw new BuildError(`${page}: ${example}: ${fault}`);
  }
}

/**
 * @param {Consumer} user
 * @returns {void}
 */
export function compileAgainstTypes({ folder }) {
  const files = ['typed.mts', 'typed.cts'];
  for (const name of files) copyFileSync(join(root, 'test/package/typed.mts'), join(folder, name));
  const options = ['--noEmit', '--strict', '--module', 'node16', '--lib', 'es2020,webworker'];
  const tsc = require.resolve('typescript/bin/tsc');
  outputOf(process.execPath, [tsc, ...options, '--skipDefaultLibCheck', ...files], { cwd: folder });
}

/**
 * @param {Consumer} user
 * @param {NodeJS.ProcessEnv} env
 * @returns {void}
 */
export function solveAThousand({ folder }, env) {
  copyFileSync(join(root, 'test/package/endurance.mjs'), join(folder, 'endurance.mjs'));
  // A young generation of fixed size keeps V8's own growth out of the figures.
  const steady = { ...env, NODE_OPTIONS: '--max-semi-space-size=2' };
  const options = { cwd: folder, env: steady };
  console.log(outputOf(process.execPath, ['--expose-gc', 'endurance.mjs'], options).trim());
}
