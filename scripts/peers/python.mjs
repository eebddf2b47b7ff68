// `npm run check:peers`: has other people's Python programs read and write our files.
// Arguments go to pytest. MYSTRAN_NATIVE_VENV may name an environment to use as it is.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { canUnpack, sysroot, unpack } from '../build/debian.mjs';
import { BuildError, main, onPath, root, run, userFolder } from '../build/project.mjs';

import { gmshEnvironment } from './gmsh.mjs';

const TESTS = join(root, 'test', 'peers');
const REQUIREMENTS = join(TESTS, 'requirements.txt');

/**
 * @param {string} environment
 * @returns {string}
 */
const pythonOf = (environment) => join(environment, 'bin', 'python');

/**
 * @param {string} program
 * @param {string[]} args
 * @returns {boolean}
 */
const succeeds = (program, args) => spawnSync(program, args).status === 0;

/**
 * The command of a pip that installs into an environment. Debian's Python comes without one.
 * @param {string} python the environment's interpreter
 * @returns {string[]}
 */
function pipFor(python) {
  const systemPip = ['-m', 'pip', '--python', python];
  if (succeeds('python3', [...systemPip, '--version'])) return ['python3', ...systemPip];
  if (succeeds(python, ['-m', 'ensurepip'])) return [python, '-m', 'pip'];
  if (!canUnpack()) throw new BuildError('Install pip for python3, and try again.');
  unpack({ 'python3-pip-whl': /^python3-pip-whl$/ });
  const wheels = join(sysroot, 'usr', 'share', 'python-wheels');
  const wheel = readdirSync(wheels).find((name) => name.startsWith('pip-'));
  if (!wheel) throw new BuildError(`There is no pip in ${wheels}.`);
  // A wheel is a zip file, from which Python runs pip directly.
  return [python, join(wheels, wheel, 'pip')];
}

/**
 * Makes the project's own environment, unless it is current.
 * @returns {Promise<string>} its interpreter
 */
async function ownPython() {
  const environment = join(root, '.build-deps', 'python');
  const python = pythonOf(environment);
  const stamp = join(environment, 'installed.txt');
  const wanted = readFileSync(REQUIREMENTS, 'utf8');
  if (existsSync(python) && existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted)
    return python;
  if (!onPath('python3')) throw new BuildError('Install Python 3.11 or 3.12, and try again.');
  console.error(`Installing the Python peers into ${environment}`);
  rmSync(environment, { recursive: true, force: true });
  run('python3', ['-m', 'venv', '--without-pip', environment]);
  const [program, ...args] = pipFor(python);
  const install = [
    'install',
    '--quiet',
    '--no-compile',
    '--no-deps',
    '--requirement',
    REQUIREMENTS,
  ];
  const pip = spawn(program, [...args, ...install], { stdio: ['ignore', 2, 2] });
  const [status] = await once(pip, 'exit');
  if (status !== 0) throw new BuildError('pip could not install the Python peers.');
  // Written last, so that an interrupted run starts again.
  writeFileSync(stamp, wanted);
  return python;
}

await main(async () => {
  const given = process.env.MYSTRAN_NATIVE_VENV;
  // Gmsh is unpacked while pip is at work.
  const [python, gmsh] = await Promise.all([
    given ? pythonOf(resolve(userFolder, given)) : ownPython(),
    gmshEnvironment(),
  ]);
  if (!existsSync(python)) throw new BuildError(`MYSTRAN_NATIVE_VENV: there is no ${python}.`);
  const ruff = ['--no-cache', '--line-length=100', TESTS];
  run(python, ['-m', 'ruff', 'check', '--select=E,F,W,I,B,UP', ...ruff]);
  run(python, ['-m', 'ruff', 'format', '--check', ...ruff]);
  const pytest = ['-m', 'pytest', '--quiet', '-p', 'no:cacheprovider', ...process.argv.slice(2)];
  run(python, pytest, {
    cwd: TESTS,
    env: { ...process.env, ...gmsh, OPENBLAS_NUM_THREADS: '1', NODE: process.execPath },
  });
});
