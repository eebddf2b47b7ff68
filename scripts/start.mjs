// `npm start [-- deck]`: builds what is missing, then solves the deck or an example.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { COMMAND, main, root, userFolder } from './build/project.mjs';
import { setUp } from './build/steps.mjs';

await main(() => {
  setUp();
  const given = process.argv.slice(2);
  const args = given.length > 0 ? given : [join(root, 'examples', 'cantilever.dat')];
  const solver = spawnSync(process.execPath, [COMMAND, ...args], {
    cwd: userFolder,
    stdio: 'inherit',
  });
  process.exitCode = solver.status ?? 1;
});
