// Builds the addon of an installed package when its prebuild does not load on this machine.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { numericalLibraries } from './build/libraries.mjs';
import { main, require, root, run } from './build/project.mjs';

/** @returns {boolean} */
function addonLoads() {
  try {
    require('node-gyp-build')(root);
    return true;
  } catch {
    return false;
  }
}

await main(() => {
  const isClone = existsSync(join(root, 'lib')); // there, prepare.mjs builds with CMake
  if (isClone || (addonLoads() && process.env.npm_config_build_from_source !== 'true')) return;
  numericalLibraries();
  run('node-gyp', ['rebuild', '--jobs', 'max']);
});
