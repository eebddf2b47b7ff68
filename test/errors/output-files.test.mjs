import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, linkSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { runDeck } from '../../dist/job/run.js';
import { rod, stretchOf } from '../input/models.mjs';
import { command, folderWith, run, textOf } from '../support/run.mjs';

const FORCE = 'FORCE,1,2,,100.,1.\n';

t.test('an output never overwrites an input', async (t) => {
  for (const [name, more] of [['deck.F06'], ['deck.ERR'], ['deck.SPC', 'PARAM,PCHSPC1,Y']]) {
    const { folder, errors } = run(rod([`INCLUDE ${name}`, more ?? []]), { [name]: FORCE });
    t.match(errors, [{ code: 10007, message: /would overwrite/ }], name);
    t.equal(textOf(join(folder, name)), FORCE);
    t.match(textOf(join(folder, name === 'deck.F06' ? 'deck.ERR' : 'deck.F06')), '*ERROR 10007');
  }
  for (const [name, link] of [['deck.F06'], ['a.dat', symlinkSync], ['b.dat', linkSync]]) {
    const path = join(folderWith({ [name]: rod() }), name);
    link?.(path, path.replace(/dat$/, 'F06'));
    t.match(runDeck(path).messages, [{ code: 10007 }], link?.name ?? 'the deck itself');
    t.equal(textOf(path), rod());
  }
});

t.test('an input is not taken for a stale result', async (t) => {
  for (const [name, text] of Object.entries({
    included: rod('INCLUDE deck.PCH'),
    'named after ENDDATA': `${rod()}INCLUDE deck.PCH\n`,
    'named by a deck that is cut short': 'SOL 1\nCEND\nENFORCED = deck.PCH\n',
  }))
    t.equal(textOf(join(run(text, { 'deck.PCH': FORCE }).folder, 'deck.PCH')), FORCE, name);
  t.ok(
    existsSync(join(run(rod(), { 'deck.SPC': '$' }).folder, 'deck.SPC')),
    'an SPC file of the user',
  );
});

t.test('stale results do not outlive a run', async (t) => {
  const stale = Object.fromEntries(
    'F06 ERR OP2 NEU PCH ANS BUG F04 SPC'.split(' ').map((end) => [`deck.${end}`, 'STALE']),
  );
  const { folder, f06 } = run(rod(['PARAM,PCHSPC1,Y', 'GRID,X']), stale);
  t.same(readdirSync(folder).sort(), ['deck.ERR', 'deck.F06', 'deck.dat']);
  t.notMatch(f06 + textOf(join(folder, 'deck.ERR')), 'STALE');
  t.equal(stretchOf(run(rod(), stale).f06), 0.2);
});

t.test('a full disk', { skip: !existsSync('/dev/full') }, async (t) => {
  for (const [full, other] of [
    ['F06', 'ERR'],
    ['ERR', 'F06'],
    ['SPC', 'F06'],
  ]) {
    const folder = folderWith({ 'deck.dat': rod(['PARAM,PCHSPC1,Y', 'PARAM,OGEOM,NO']) });
    symlinkSync('/dev/full', join(folder, `deck.${full}`));
    const { status, stdout, stderr } = command(folder, 'deck.dat');
    t.same([status, stderr], [1, ''], full);
    t.match(stdout, /FATAL: the run stopped with 1 error\n/);
    t.notMatch(stdout, RegExp(`Wrote.*${full}`));
    const written = textOf(join(folder, `deck.${other}`));
    for (const text of [stdout, written])
      t.match(text, `cannot write deck.${full}: the disk is full`);
    t.notMatch(written, 'MYSTRAN END');
  }
});

t.test('a folder in the place of the F06', async (t) => {
  const folder = folderWith({ 'deck.dat': rod(), 'deck.F06/a': '' });
  t.match(runDeck(join(folder, 'deck.dat')).messages, [{ code: 10007, message: /it is a folder/ }]);
});

t.test('an unwritable folder', { skip: process.platform === 'win32' }, async (t) => {
  const folder = folderWith({ 'deck.dat': rod() });
  chmodSync(folder, 0o555);
  t.teardown(() => chmodSync(folder, 0o755));
  // Root may write anywhere, so the child gives that up once it has loaded the program.
  const script = `
    import { main } from '${new URL('../../dist/cli/main.js', import.meta.url)}';
    if (process.getuid() === 0) process.setuid(65534);
    process.exitCode = await main(['deck.dat']);`;
  chmodSync(join(folder, '..'), 0o711);
  const { status, stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: folder,
    encoding: 'utf8',
  });
  t.equal(status, 1);
  t.match(stdout, /cannot write deck.F06: permission is denied[^]*FATAL/);
  t.equal(stdout.match(/cannot write deck.F06/g).length, 1);
});
