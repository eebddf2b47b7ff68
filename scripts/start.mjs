// `npm start [-- deck]`: builds what is missing, then solves the deck or an example.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { main, root } from './build/project.mjs';
import { setUp } from './build/steps.mjs';

await main(() => {
  setUp();
  const given = process.argv.slice(2);
  const args = given.length > 0 ? given : [join(root, 'examples', 'cantilever.dat')];
  const solver = join(root, 'bin', 'mystran-native.js');
  // npm runs scripts in the project's folder, but a deck is named from the user's.
  const cwd = process.env.INIT_CWD ?? process.cwd();
  process.exitCode =
    spawnSync(process.execPath, [solver, ...args], { cwd, stdio: 'inherit' }).status ?? 1;
});
