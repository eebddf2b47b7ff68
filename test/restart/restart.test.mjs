import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { runDeck } from '../../dist/job/run.js';
import {
  BRACKET,
  EVERY_REQUEST,
  FORMATS,
  PULL,
  resultsOf,
  ROD,
  stretchOf,
} from '../input/models.mjs';
import { deck } from '../support/deck.mjs';
import { BIN, folderWith, run } from '../support/run.mjs';
import { checkpointOf, counting, restart, tablesOf } from './checkpoints.mjs';

const bracket = (format = FORMATS.free) => BRACKET.map(format);
const MODELLING = ['PARAM,WTMASS,.5', 'PARAM,K6ROT,10.', 'DEBUG,16,1', 'EIGRL,7,,,3'];
const HELD = ['SPC = 9', 'MPC = 1'];
const PROBLEMS = {
  statics: [1, [HELD, 'SUBCASE 3', 'LOAD = 9', 'SUBCASE 8', 'TEMP = 5']],
  'differential stiffness': [4, [HELD, 'LOAD = 1']],
  modes: [3, [HELD, 'METHOD = 7']],
  'free modes': [3, ['METHOD = 7']],
  'preloaded modes': [3, [HELD, 'SUBCASE 1', 'LOAD = 1', 'SUBCASE 2', 'STATSUB = 1', 'METHOD = 7']],
  'reduced modes': [3, [HELD, 'METHOD = 7'], 'OMIT1,123456,5'],
  'modes with inertia relief': [3, ['METHOD = 7'], ['PARAM,INREL,-1', 'SUPORT,1,123456']],
  buckling: [5, [HELD, 'SUBCASE 1', 'LOAD = 9', 'SUBCASE 2', 'METHOD = 7']],
};

const ROD_CHECKPOINT = checkpointOf(deck(PULL, ROD));

t.test('a restart prints what one run would have, and factors nothing', async (t) => {
  const printing = ['PARAM,GRDPNT,0', 'PARAM,STR_CID,1', 'PARAM,PRTSTIFD,1', 'DEBUG,192,1'];
  for (const [name, [sol, selections, more = []]] of Object.entries(PROBLEMS)) {
    const checkpoint = checkpointOf(deck(selections, [bracket(), MODELLING, more], sol));
    const control = ['TITLE = AGAIN', EVERY_REQUEST, sol === 3 ? 'MEFFMASS = ALL' : [], selections];
    const direct = counting(() => run(deck(control, [bracket(), MODELLING, more, printing], sol)));
    t.ok(direct.factorisations > 0 && /S T R E S S/.test(direct.f06), name);
    for (const bulk of [[], [bracket(FORMATS.large), MODELLING, more]]) {
      const again = counting(() => restart(checkpoint, deck(control, [bulk, printing], sol)));
      t.same([again.errors, again.factorisations], [[], 0]);
      t.same(
        tablesOf(again.f06),
        tablesOf(direct.f06),
        bulk.length ? 'with the bulk data' : 'without it',
      );
    }
  }
});

t.test('a restart may leave out the selections, and resequence the grids', async (t) => {
  const [sol, selections] = PROBLEMS.statics;
  const checkpoint = checkpointOf(deck(selections, bracket().reverse(), sol));
  const direct = run(deck(['DISP = ALL', selections], bracket().reverse(), sol));
  const again = restart(checkpoint, deck('DISP = ALL', 'PARAM,GRIDSEQ,GRID', sol));
  t.match(resultsOf(again.f06), /SUBCASE +3[^]*SUBCASE +8/);
  // These forces are round-off, which depends on the order.
  const [found, expected] = [again, direct].map(({ f06 }) =>
    resultsOf(f06).replace(/AUTOSPC FORCE.*/g, ''),
  );
  t.equal(found, expected);
});

t.test('the first run is named with or without its extension', async (t) => {
  for (const name of ['first', 'first.DAT', '= first.bdf', "'FIRST.ckp'", 'first.'])
    t.equal(stretchOf(restart(ROD_CHECKPOINT, deck(PULL, []), name).f06), 0.2, name);
  for (const name of ['second', 'first.v2'])
    t.match(restart(ROD_CHECKPOINT, deck(PULL, []), name).errors, [
      { message: /has no checkpoint/, place: { line: 1 } },
    ]);
});

t.test('a changed problem is refused', async (t) => {
  const replaced = (from, to) => deck(PULL, ROD).replace(from, to);
  for (const [text, message, place = {}] of [
    [
      replaced('PROD,1,1,2.', 'PROD,1,1,2.0000001'),
      /differs from that on line 12 of deck.dat/,
      { card: 'PROD 1', line: 12, field: /field 4/ },
    ],
    [replaced('100.', '101.'), /differs/, { card: 'FORCE 1' }],
    [replaced('123456', '12345'), /differs/, { card: 'SPC1 1' }],
    [deck(PULL, [ROD, 'CONM2,2,2,,1.']), /there were 0 CONM2 cards, not 1/],
    [deck(PULL, ROD.slice(0, -1)), /there were 1 FORCE cards, not 0/],
    [deck(PULL, 'PARAM,WTMASS,2.'), /PARAM WTMASS had another value/, { line: 9 }],
    [deck(PULL, [ROD, 'PARAM,AUTOSPC,N']), /PARAM AUTOSPC had another/],
    [deck(PULL, 'DEBUG,12,1'), /DEBUG 12 had another/],
    [replaced('LOAD = 1', 'LOAD = 2'), /subcase 1 selected LOAD 1/, { line: 6 }],
    [replaced('SPC = 1', ''), /subcase 1 selected SPC 1/],
    [deck([PULL, 'SUBCASE 1', 'SUBCASE 2'], []), /the subcases were 1, not 1, 2/],
    [deck(PULL, [], 4), /the solution was statics/],
  ]) {
    const { errors, f06 } = restart(ROD_CHECKPOINT, text);
    t.match(errors, [{ code: 10040, message, place }], message.source);
    t.notOk(stretchOf(f06));
  }
  const scaled = checkpointOf(deck(PULL, [ROD, 'PARAM,WTMASS,2.']));
  t.match(restart(scaled, deck(PULL, ROD)).errors, [{ message: /WTMASS/ }], 'a PARAM left out');

  const enforced = deck(['ENFORCED = u.txt', 'DISP = ALL'], ROD);
  const motion = (x) => ({ 'u.txt': `\n1,0.,0.,0.,0.,0.,0.\n2,${x},0.,0.,0.,0.,0.\n` });
  const moved = checkpointOf(enforced, motion(0.5));
  t.equal(stretchOf(restart(moved, enforced, 'first', motion(0.5)).f06), 0.5);
  t.match(restart(moved, enforced, 'first', motion(0.6)).errors, [
    { message: /ENFORCED file is not the same/ },
  ]);
});

t.test('a checkpoint that is damaged or newer is refused', async (t) => {
  const edited = (edit) => {
    const bytes = Buffer.from(ROD_CHECKPOINT.subarray(0, -32));
    edit(bytes);
    return Buffer.concat([bytes, createHash('sha256').update(bytes).digest()]);
  };
  const flipped = (at) => ROD_CHECKPOINT.map((byte, k) => byte ^ Number(k === at));
  const { length } = ROD_CHECKPOINT;
  for (const [bytes, message] of [
    ...[0, 8, 13, 200, length - 40, length - 1].map((at) => [flipped(at), /is damaged/]),
    ...[0, 20, length - 1].map((end) => [ROD_CHECKPOINT.subarray(0, end), /is damaged/]),
    [edited((bytes) => bytes.fill(255, 12, 40)), /is damaged/],
    [edited((bytes) => (bytes[8] = 2)), /format version 2, and this release reads up to 1/],
  ])
    t.match(restart(bytes, deck(PULL, [])).errors, [
      { code: 10040, message, place: { card: 'RESTART' } },
    ]);
});

t.test('a restart repeats the warnings of the solution', async (t) => {
  const checkpoint = checkpointOf(deck(PULL, [ROD, 'FORCE,1,2,,5.,0.,1.,0.']));
  t.match(restart(checkpoint, deck(PULL, [])).warnings, [
    { message: /AUTOSPC and not the structure/ },
  ]);
});

t.test('only a run that succeeds replaces a checkpoint', async (t) => {
  const other = deck(PULL, ROD).replace('100.', '200.');
  const isKept = (folder) => ROD_CHECKPOINT.equals(readFileSync(join(folder, 'deck.CKP')));
  for (const [name, text, fails] of [
    ['no CHKPNT', other, false],
    ['CHKPNT NO', `CHKPNT NO\n${other}`, false],
    ['a mechanism', `CHKPNT\n${other.replace('SPC = 1', '')}`, true],
    ['its own restart', `CHKPNT\nRESTART deck\n${deck(PULL, [])}`, false],
  ]) {
    const { folder, errors } = run(text, { 'deck.CKP': ROD_CHECKPOINT });
    t.same([isKept(folder), errors.length > 0], [true, fails], name);
  }

  // The run dies with half of the new checkpoint written.
  const killer = `const fs = require('node:fs'), { writeFileSync } = fs; let calls = 0;
    fs.writeFileSync = (...args) => ++calls > 2 ? process.kill(process.pid, 'SIGKILL') : writeFileSync(...args);`;
  const folder = folderWith({
    'deck.dat': `CHKPNT\n${other}`,
    'deck.CKP': ROD_CHECKPOINT,
    'kill.cjs': killer,
  });
  t.equal(
    spawnSync(process.execPath, ['-r', './kill.cjs', BIN, 'deck'], { cwd: folder }).signal,
    'SIGKILL',
  );
  t.ok(readdirSync(folder).some((name) => name.endsWith('.tmp')) && isKept(folder), 'killed');

  runDeck(join(folder, 'deck.dat'));
  t.notMatch(readdirSync(folder).join(), /tmp|lock/, 'the next run clears up');
  writeFileSync(join(folder, 'copy.dat'), `CHKPNT\nRESTART deck\n${deck(PULL, [])}`);
  runDeck(join(folder, 'copy.dat'));
  t.equal(
    stretchOf(restart(readFileSync(join(folder, 'copy.CKP')), deck(PULL, [])).f06),
    0.4,
    'replaced, and passed on',
  );
});

t.test('a checkpoint of format version 1 still opens', async (t) => {
  // Never write this file again. It is the rod, pulled and then vibrating, with a WTMASS of 2.
  const checkpoint = readFileSync(new URL('version-1.CKP', import.meta.url));
  const { f06, errors } = restart(checkpoint, deck('DISP = ALL', [], 3));
  t.same([checkpoint.readUInt32LE(8), errors, stretchOf(f06)], [1, [], 0.2]);
  // The mass at the free end is 2 × 1.5 × 2 × 4 / 2.
  t.match(f06, (500 / 12).toExponential(6).replace('e+', 'E+0'));
});
