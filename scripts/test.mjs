// `npm test [-- FILE ...]`: runs the tap files under Node's own runner, which starts them sooner.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { root, userFolder } from './build/project.mjs';

const named = process.argv.slice(2).map((file) => resolve(userFolder, file));
const all = readdirSync(join(root, 'test'), { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.test.mjs'))
  .map((name) => join('test', name));
const runner = spawnSync(
  process.execPath,
  ['--test', `--test-concurrency=${availableParallelism()}`, ...(named.length > 0 ? named : all)],
  // No test downloads anything, and extra certificates slow every start of Node.
  {
    cwd: root,
    stdio: 'inherit',
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, TAP_TIMEOUT: '600' },
  },
);
process.exitCode = runner.status ?? 1;
