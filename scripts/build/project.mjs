// What every build script needs: the project's folders and a way to run a program.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = join(dirname(fileURLToPath(import.meta.url)), '..', '..');
export const require = createRequire(join(root, 'package.json'));
export const COMMAND = join(root, 'bin', 'mystran-native.js');
/** npm runs scripts in the project's folder, but the user names files from their own. */
export const userFolder = process.env.INIT_CWD ?? process.cwd();

/** A failure whose message says all that the user needs. */
export class BuildError extends Error {}

/**
 * Runs a program without a shell, and returns its standard output if that is piped.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {string}
 */
export function run(program, args, options = {}) {
  const result = spawnSync(program, args, { cwd: root, stdio: ['ignore', 2, 2], ...options });
  if (result.status === 0) return String(result.stdout ?? '');
  const reason = result.error?.message ?? `${result.stdout ?? ''}${result.stderr ?? ''}`;
  throw new BuildError(`${program} ${args.join(' ')} failed. ${reason}`);
}

/**
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {string}
 */
export function outputOf(program, args, options = {}) {
  return run(program, args, { stdio: 'pipe', ...options });
}

/**
 * @param {string} program
 * @returns {string[]}
 */
export function allOnPath(program) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((dir) => resolve(dir, program)).filter((path) => existsSync(path));
}

/**
 * @param {string} program
 * @returns {boolean}
 */
export function onPath(program) {
  return allOnPath(program).length > 0;
}

/**
 * The time of the latest change to a file, or to anything in a folder.
 * @param {string} path
 * @returns {number}
 */
function lastChange(path) {
  const status = statSync(path);
  if (!status.isDirectory()) return status.mtimeMs;
  return Math.max(status.mtimeMs, ...readdirSync(path).map((name) => lastChange(join(path, name))));
}

/**
 * Whether a product is missing or older than one of its sources. Paths start at the project.
 * @param {string} product
 * @param {string[]} sources
 * @returns {boolean}
 */
export function isStale(product, sources) {
  if (!existsSync(join(root, product))) return true;
  const made = lastChange(join(root, product));
  return sources.some((source) => lastChange(join(root, source)) > made);
}

/**
 * Runs a script's work, and reports an expected failure without a stack trace.
 * @param {() => void | Promise<void>} work
 * @returns {Promise<void>}
 */
export async function main(work) {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    console.error(`\n${error.message}`);
    process.exitCode = 1;
  }
}
