import { readdirSync } from 'node:fs';
import t from 'tap';
import { folderWith } from '../support/run.mjs';
import { descendantsOf, ENDLESS, eventually, holdsFiles, isRunning, start } from './processes.mjs';

for (const signal of ['SIGINT', 'SIGKILL'])
  t.test(`${signal} within a factorisation leaves no scratch file and no process`, async (t) => {
    const scratch = folderWith({});
    const run = start(t, ENDLESS, 'factor', JSON.stringify({ scratch }));
    t.ok(await eventually(() => holdsFiles(scratch)), run.printed);
    const others = descendantsOf(run.child.pid);
    run.child.kill(signal);
    t.same(await run.ended, [null, signal]);
    t.ok(await eventually(() => readdirSync(scratch).length === 0 && !others.some(isRunning)));
  });

t.test('SIGTERM stops a run that is in METIS, which uses that signal itself', async (t) => {
  const run = start(t, ENDLESS, 'order');
  await eventually(() => run.printed);
  run.child.kill('SIGTERM');
  t.same(await run.ended, [null, 'SIGTERM']);
});
