import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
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

t.test('scratch files that nothing was left to remove go when others are made', async (t) => {
  const scratch = folderWith({ 'mystran-native/notes': 'my own' });
  const factoring = async () => {
    const run = start(t, ENDLESS, 'factor', JSON.stringify({ scratch }));
    const before = readdirSync(scratch);
    const isNew = (name) => !before.includes(dirname(name)) && name.includes('scratch-of');
    // Stopped, it keeps that folder.
    const folder = await eventually(() => {
      run.child.kill('SIGSTOP');
      const mark = readdirSync(scratch, { recursive: true }).find(isNew);
      if (!mark) run.child.kill('SIGCONT');
      return mark && dirname(mark);
    });
    return { ...run, folder };
  };
  const [living, dead] = [await factoring(), await factoring()];
  for (const id of [...descendantsOf(dead.child.pid), dead.child.pid]) process.kill(id, 'SIGKILL');
  await dead.ended;
  t.ok(readdirSync(scratch).includes(dead.folder));
  const next = await factoring();
  t.same(readdirSync(scratch).sort(), ['mystran-native', living.folder, next.folder].sort());
});

t.test('SIGTERM stops a run that is in METIS, which uses that signal itself', async (t) => {
  const run = start(t, ENDLESS, 'order');
  await eventually(() => run.printed);
  run.child.kill('SIGTERM');
  t.same(await run.ended, [null, 'SIGTERM']);
});
