// A project outside the checkout that depends on mystran-native, as a user's does.
import { copyFileSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { headlineOf } from '../bench/headline.mjs';
import { allOnPath, BuildError, outputOf, root } from '../build/project.mjs';

/** P L³ / (3 E I) of examples/cantilever.dat. */
const TIP_DEFLECTION = (1000 * 2 ** 3) / (3 * 2.1e11 * 1.44e-6);

/**
 * The environment without what leads back to the checkout or to other libraries.
 * @returns {NodeJS.ProcessEnv}
 */
export function userEnvironment() {
  const ours = /^(LD_|NODE_PATH$|MYSTRAN_NATIVE_|npm_config_(local_)?prefix$)/;
  const kept = Object.entries(process.env).filter(([name]) => !ours.test(name));
  const path = (process.env.PATH ?? '').split(delimiter).filter((dir) => !dir.startsWith(root));
  return { ...Object.fromEntries(kept), PATH: path.join(delimiter) };
}

/**
 * An environment with only what npm itself needs on PATH: no compiler, make, CMake or apt.
 * @param {string} folder a new one, for the links
 * @returns {NodeJS.ProcessEnv}
 */
export function bareEnvironment(folder) {
  mkdirSync(folder);
  symlinkSync(process.execPath, join(folder, 'node'));
  for (const name of ['npm', 'sh']) symlinkSync(allOnPath(name)[0], join(folder, name));
  return { ...userEnvironment(), PATH: folder };
}

export class Consumer {
  /** @param {string} folder a new one */
  constructor(folder) {
    this.folder = folder;
    this.installed = join(folder, 'node_modules', 'mystran-native');
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  }

  /**
   * @param {string[]} args
   * @param {NodeJS.ProcessEnv} env
   * @returns {void}
   */
  npm(args, env) {
    outputOf('npm', [...args, '--no-audit', '--no-fund', '--prefer-offline'], {
      cwd: this.folder,
      env,
    });
  }

  /**
   * Solves the package's own example with one of its commands, and checks the result.
   * @param {string} command
   * @param {NodeJS.ProcessEnv} env
   * @returns {Promise<void>}
   */
  async solve(command, env) {
    const f06 = join(this.folder, 'beam.F06');
    rmSync(f06, { force: true });
    copyFileSync(join(this.installed, 'examples', 'cantilever.dat'), join(this.folder, 'beam.dat'));
    const program = join(this.folder, 'node_modules', '.bin', command);
    outputOf(program, ['beam.dat'], { cwd: this.folder, env });
    const { value } = await headlineOf(f06, 'static');
    if (!(Math.abs(value / TIP_DEFLECTION - 1) < 1e-6))
      throw new BuildError(`${command} gave a deflection of ${value}, not ${TIP_DEFLECTION}.`);
  }
}
