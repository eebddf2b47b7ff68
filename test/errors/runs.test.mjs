import { readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { solve } from '../../dist/index.js';
import { writeAtomically } from '../../dist/output/files/atomic-file.js';
import { runDeck } from '../../dist/job/run.js';
import { birthOf } from '../../dist/linalg/process.js';
import { rod, stretchOf } from '../input/models.mjs';
import { eventually, start } from '../scale/processes.mjs';
import { BIN, command, folderWith, textOf } from '../support/run.mjs';

const PAUSE = fileURLToPath(new URL('pause.cjs', import.meta.url));
const [FIRST, SECOND] = [rod('PARAM,UNHEARD,1'), rod().replace('100.', '200.')];
const FINISHED = ['j.ERR', 'j.F06', 'j.OP2', 'j.bdf', 'j.dat'];
const LOCK = '.j.mystran-lock';

const twoDecks = (others) => folderWith({ 'j.dat': FIRST, 'j.bdf': SECOND, ...others });
const namesIn = (folder) => readdirSync(folder).sort();
const contentsOf = (folder) => namesIn(folder).map((name) => [name, textOf(join(folder, name))]);
const stretchIn = (folder) => stretchOf(textOf(join(folder, 'j.F06')));

/** The processes that `work` starts have these variables. */
function withEnvironment(variables, work) {
  Object.assign(process.env, variables);
  const result = work();
  for (const name of Object.keys(variables)) delete process.env[name];
  return result;
}

function launch(t, variables, ...args) {
  return withEnvironment(variables, () => start(t, '-r', PAUSE, BIN, ...args));
}

/** Runs j.dat as far as a stage. `finish` lets it go on, and gives its status. */
async function paused(t, folder, variables = {}, stage = 'Factoring') {
  const signal = join(folderWith({}), 'go');
  const pause = { ...variables, PAUSE_AT: stage, PAUSE_UNTIL: signal };
  const run = launch(t, pause, join(folder, 'j.dat'));
  await eventually(() => run.printed.includes(stage));
  run.finish = async () => (writeFileSync(signal, ''), (await run.ended)[0]);
  return run;
}

t.test('a second run with the same files is refused, and touches none', async (t) => {
  const [folder, other] = [twoDecks(), folderWith({ 'j.dat': SECOND })];
  symlinkSync(folder, join(other, 'link'));
  const first = await paused(t, folder);
  const before = contentsOf(folder);
  const message = RegExp(`another run \\(process ${first.child.pid}\\) is writing .*j.F06`);
  for (const [path, options] of [
    [join(folder, 'j.dat')],
    [join(folder, 'j.bdf')],
    [join(other, 'link', 'j.bdf')],
    [join(other, 'j.dat'), { out: join(other, 'link') }],
  ]) {
    const { messages, files } = runDeck(path, undefined, options);
    t.match([messages, files.length], [[{ code: 10007, message }], 0]);
  }
  await t.rejects(solve({ text: SECOND, name: 'j.dat' }, { out: folder }), {
    code: 10007,
    message,
  });
  const batch = command(other, 'link/j.bdf', 'j.dat', '--quiet');
  t.match(batch, { status: 1, stdout: message });
  t.equal(stretchIn(other), 0.4, 'the next deck of its command is solved');
  t.equal(runDeck(join(folder, 'j.bdf'), undefined, { isDry: true }).count.error, 0, 'a dry run');
  t.same(contentsOf(folder), before);

  t.same([await first.finish(), stretchIn(folder), namesIn(folder)], [0, 0.2, FINISHED]);
  t.match(textOf(join(folder, 'j.ERR')), /^ \*WARNING.*UNHEARD.*\n$/);
  t.match(command(other, 'link/j.bdf', join(folder, 'j.dat')), {
    status: 2,
    stderr: /would both write/,
  });
});

t.test('so is a run whose output is a link to one of those files', async (t) => {
  const folder = twoDecks({ 'k.dat': SECOND });
  const linked = (name, target) => {
    const other = folderWith({ 'j.dat': SECOND });
    symlinkSync(join(folder, target), join(other, name));
    return other;
  };
  const refusal = [{ code: 10007, message: /another run .* is writing/ }];
  symlinkSync('j.F06', join(folder, 'k.F06'));
  const first = await paused(t, folder);
  const before = contentsOf(folder);
  t.match(runDeck(join(folder, 'k.dat')).messages, refusal);
  t.match(runDeck(join(linked('j.OP2', 'j.OP2'), 'j.dat')).messages, refusal);
  const exports = new Set(['json']);
  const late = runDeck(join(linked('j.json', 'j.json'), 'j.dat'), undefined, { exports });
  t.match(late.messages, refusal, 'a file that is not there yet');
  t.same([contentsOf(folder), await first.finish(), stretchIn(folder)], [before, 0, 0.2]);

  const through = await paused(t, linked('j.F06', 'j.F06'));
  t.match(runDeck(join(folder, 'j.dat')).messages, refusal, 'and the other way round');
  t.same([await through.finish(), stretchIn(folder)], [0, 0.4]);
  t.notMatch(namesIn(folder).join(), /lock/);
});

t.test('a run waits for the solver process of a program that was killed', async (t) => {
  const [folder, signal] = [twoDecks(), join(folderWith({}), 'go')];
  const script = `
    import { solve } from '${new URL('../../dist/index.js', import.meta.url)}';
    process.env.NODE_OPTIONS = ${JSON.stringify(`-r "${PAUSE}"`)};
    const onProgress = ({ stage }) => console.log(stage);
    await solve(process.argv[1] + '/j.dat', { out: process.argv[1], onProgress });`;
  const host = withEnvironment({ PAUSE_AT: 'Factoring', PAUSE_UNTIL: signal }, () =>
    start(t, '--input-type=module', '-e', script, folder),
  );
  await eventually(() => host.printed.includes('Factoring'));
  try {
    t.match(runDeck(join(folder, 'j.bdf')).messages, [{ code: 10007 }], 'not while it lives');
    host.child.kill('SIGKILL');
    await host.ended;
  } finally {
    start(t, '-e', 'setTimeout(() => fs.writeFileSync(process.argv[1], ""), 200)', signal);
  }
  t.same([runDeck(join(folder, 'j.bdf')).messages, stretchIn(folder)], [[], 0.4]);
});

for (const [name, variables] of [
  ['with locks', {}],
  ['without locks', { WITHOUT_LOCKS: '1' }],
])
  t.test(`only a living run blocks the next, ${name}`, async (t) => {
    const folder = twoDecks({ 'j.OP2': 'old', 'j.CKP.0123abcd.tmp': '' });
    const second = async () => (await launch(t, variables, join(folder, 'j.bdf')).ended)[0];
    const first = await paused(t, folder, variables);
    t.equal(await second(), 1);
    first.child.kill('SIGKILL');
    await first.ended;
    t.match(textOf(join(folder, 'j.ERR')), /UNHEARD.*\n \*WARNING.*not finished.*killed\n$/);
    t.not(textOf(join(folder, 'j.OP2')), 'old');
    t.same([await second(), stretchIn(folder), namesIn(folder)], [0, 0.4, FINISHED]);
    t.equal(textOf(join(folder, 'j.ERR')), '');

    const [boot, ticks] = birthOf(process.pid).split('+');
    const strangers = [`${boot}+${ticks - 1}`, `another-boot+${ticks}`, ''];
    writeFileSync(join(folder, LOCK), strangers.map((each) => `${process.pid} ${each}`).join('\n'));
    t.same([await second(), namesIn(folder)], [0, FINISHED], 'a process ID that is used again');
  });

t.test('where no lock reaches, the earlier run leaves the files to the later', async (t) => {
  for (const stage of ['Reading', 'Factoring']) {
    const folder = twoDecks();
    const first = await paused(t, folder, {}, stage);
    rmSync(join(folder, LOCK));
    runDeck(join(folder, 'j.bdf'));
    const before = contentsOf(folder);
    t.same([await first.finish(), contentsOf(folder), stretchIn(folder)], [1, before, 0.4], stage);
    t.match(first.printed, /another run has replaced[^]*FATAL/);
  }
});

t.test('an interrupted run says so', async (t) => {
  for (const [signal, stage] of [
    ['SIGINT', 'Factoring'],
    ['SIGTERM', 'Writing'],
    ['SIGHUP', 'Reading'],
  ]) {
    const folder = twoDecks();
    runDeck(join(folder, 'j.bdf'));
    const run = await paused(t, folder, {}, stage);
    run.child.kill(signal);
    t.same(await run.ended, [null, signal]);
    const [err, f06] = ['j.ERR', 'j.F06'].map((name) => textOf(join(folder, name)));
    const last = RegExp(`^ \\*ERROR 10012: the run was interrupted by ${signal}.*\n(?![^])`, 'm');
    for (const text of [err, f06]) t.match(text, last, signal);
    t.notMatch(err + f06, /not finished|MYSTRAN END/);
    t.match(run.printed, RegExp(`${signal}.*\n FATAL`));
    t.notOk(namesIn(folder).includes(LOCK));
  }
});

t.test('so does a call that is aborted', async (t) => {
  const [out, controller] = [folderWith({}), new AbortController()];
  // This ends the idle process, so that the next has the pause.
  await t.rejects(solve(FIRST, { onProgress: () => JSON.parse('') }), SyntaxError);
  const pause = { PAUSE_AT: 'Factoring', PAUSE_UNTIL: join(out, 'never') };
  Object.assign(process.env, pause, { NODE_OPTIONS: `-r "${PAUSE}"` });
  t.teardown(() => ['PAUSE_AT', 'NODE_OPTIONS'].forEach((name) => delete process.env[name]));
  const onProgress = ({ stage }) => /^Factoring/.test(stage) && controller.abort();
  await t.rejects(solve(FIRST, { out, onProgress, signal: controller.signal }), {
    name: 'AbortError',
  });
  t.match(textOf(join(out, 'deck.ERR')), /\*ERROR 10012: the run was interrupted.*\n$/);
  t.notMatch(namesIn(out).join(), /lock/);
});

t.test('a temporary file goes once its writer has', async (t) => {
  const folder = folderWith({ 'a.op4.0123abcd.tmp': '', 'a.op4.mine.tmp': '' });
  const path = join(folder, 'a.op4');
  writeAtomically(path, (write) => {
    writeAtomically(path, (inner) => inner(Buffer.from('inner')));
    write(Buffer.from('outer'));
  });
  t.same(contentsOf(folder), Object.entries({ 'a.op4': 'outer', 'a.op4.mine.tmp': '' }));
});

t.test('the exports of an earlier run are named in a warning', async (t) => {
  const folder = twoDecks();
  const warningsOf = (...formats) =>
    runDeck(join(folder, 'j.bdf'), undefined, { exports: new Set(formats) }).messages;
  t.same(warningsOf('html', 'vtu', 'csv', 'json'), []);
  const message = /in j.html, j.vtu, j.displacement.csv, j.json are those of an earlier run/;
  t.match(warningsOf(), [{ severity: 'warning', message }]);
  t.match(warningsOf('csv', 'vtu'), [{ message: /in j.html, j.json are/ }]);
  for (const name of ['j.html', 'j.json']) writeFileSync(join(folder, name), 'my own');
  t.same(warningsOf('csv', 'vtu'), []);
});
