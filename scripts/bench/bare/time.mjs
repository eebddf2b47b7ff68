// Times MUMPS alone on the matrix that a deck makes us factor first, given our order of it.
import { existsSync, mkdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { numericalLibraries } from '../../build/libraries.mjs';
import { BuildError, COMMAND, isStale, outputOf, root, run } from '../../build/project.mjs';
import { measure } from '../measure.mjs';

const [SOURCE, PROGRAM] = ['scripts/bench/bare/mumps.cpp', 'build/bench/bare-mumps'];

/** @returns {string} */
function program() {
  if (isStale(PROGRAM, [SOURCE, 'native/factor'])) {
    mkdirSync(join(root, dirname(PROGRAM)), { recursive: true });
    const { includes, libraries } = numericalLibraries();
    run('c++', [
      ...['-std=c++17', '-O2', SOURCE, '-o', PROGRAM, ...includes.map((path) => `-I${path}`)],
      // It runs on the addon's copies of the libraries.
      '-Wl,--disable-new-dtags,--no-as-needed,-rpath,$ORIGIN/../Release,-rpath-link,build/Release',
      ...libraries,
    ]);
  }
  return join(root, PROGRAM);
}

/**
 * The seconds leave out the reading of the matrix, and the memory includes one copy of it.
 * The matrix is kept beside the deck, for further runs.
 * @param {string} deck
 * @returns {Promise<{ seconds: number, mebibytes: number }>}
 */
export async function timeBareMumps(deck) {
  const matrix = `${deck}.matrix`;
  if (!existsSync(matrix) || statSync(matrix).mtimeMs < statSync(deck).mtimeMs) {
    const preload = ['--require', join(root, 'scripts/bench/bare/capture.cjs')];
    const env = { ...process.env, MYSTRAN_NATIVE_CAPTURE: matrix };
    outputOf(process.execPath, [...preload, COMMAND, deck], { env });
  }
  if (!existsSync(matrix)) throw new BuildError(`${deck} gives MUMPS nothing to factor.`);
  const { printed, mebibytes } = await measure([program(), matrix], dirname(deck), 'Solved in');
  return { seconds: Number(/Solved in (\S+)/.exec(printed)?.[1]), mebibytes };
}
