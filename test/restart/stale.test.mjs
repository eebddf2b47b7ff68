// A checkpoint with the cards of one model and the results of another stands for a changed element.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { PULL, ROD } from '../input/models.mjs';
import { deck } from '../support/deck.mjs';
import { run } from '../support/run.mjs';
import { checkpointOf, counting, opened, packed, restart, tablesOf } from './checkpoints.mjs';

/** Three masses, each on a spring of its own. */
const SPRINGS = [
  'SPOINT,1,2,3',
  [1, 2, 3].map((i) => [`CELAS4,${i},${i * i}.,${i}`, `CMASS4,1${i},1.,${i}`]),
];
const LOADED = [SPRINGS, 'SLOAD,1,1,1.', 'SLOAD,2,1,2.', 'SLOAD,3,1,3.,2,4.'];
const SUBCASES = [1, 2, 3].map((i) => [`SUBCASE ${i}`, `LOAD = ${i}`]);
const STATICS = deck(['DISP = ALL', SUBCASES], LOADED);
const MODES = deck(
  ['DISP = ALL', 'SUBCASE 1', 'METHOD = 1', 'SUBCASE 2', 'METHOD = 2'],
  [SPRINGS, 'EIGRL,1,,,2', 'EIGRL,2,,,2'],
  3,
);
const CHANGE = /first.CKP do not solve subcase (\d+) .* solved again from its stored cards/;

/** The checkpoint of `text`, with the results and warnings that `solved` has. */
function forged(text, solved, more = {}) {
  const { results, warnings } = opened(checkpointOf(solved));
  return packed({ ...opened(checkpointOf(text)), results, warnings, ...more });
}

function solvesAgain(t, name, text, checkpoint, subcase) {
  const [again, fresh] = [restart(checkpoint, text), run(text)];
  t.same([again.errors, tablesOf(again.f06)], [[], tablesOf(fresh.f06)], name);
  const ids = again.warnings.flatMap(({ message }) => CHANGE.exec(message)?.[1] ?? []);
  t.same([ids, again.warnings.length], [subcase, fresh.warnings.length + subcase.length]);
}

t.test('results that do not solve the model are never printed', async (t) => {
  const enforced = STATICS.replace('DISP', 'SPC = 1\nDISP').replace('ENDDATA', 'SPC,1,3,,2.\n$&');
  const tied = STATICS.replace('DISP', 'MPC = 1\nDISP').replace(
    'ENDDATA',
    'MPC,1,3,,1.,2,,-1.\n$&',
  );
  for (const [name, text, change, subcase] of [
    ['a stiffness that only subcase 3 feels', STATICS, ['2,4.,2', '2,4.000001,2'], 3],
    ['a load that does no work on the stored motion', STATICS, ['3.,2,4.', '3.'], 3],
    ['a solution of zero', STATICS, ['SLOAD,2,1,2.', 'SLOAD,2,1,0.'], 2],
    ['a freedom that was held', STATICS, ['CELAS4,2,4.,2\n', ''], 3],
    ['an enforced displacement', enforced, ['SPC,1,3,,2.', 'SPC,1,3,,3.'], 1],
    ['a constraint equation', tied, ['2,,-1.', '2,,-2.'], 3],
    ['a mass', MODES, ['CMASS4,12,1.', 'CMASS4,12,1.00001'], 1],
    ['a mass and a stiffness in proportion', MODES, [/(?<=CMASS4,11,|CELAS4,1,)1\./g, '2.'], 1],
  ])
    solvesAgain(t, name, text, forged(text, text.replace(...change)), [String(subcase)]);
});

t.test("another release's roots may be incomplete, and its warnings undue", async (t) => {
  const revision = undefined;
  const skipping = MODES.replace('EIGRL,2,,,2', 'EIGRL,2,.2,,2');
  solvesAgain(t, 'a missing root', MODES, forged(MODES, skipping, { revision }), ['2']);
  solvesAgain(t, 'the same roots', MODES, forged(MODES, MODES, { revision }), []);
  const warnings = ['the model has a mechanism'];
  solvesAgain(t, 'a warning', STATICS, forged(STATICS, STATICS, { revision, warnings }), []);
});

t.test('round-off cannot hide a change beside a stiff joint', async (t) => {
  const joined = (k) =>
    deck(
      ['DISP = ALL', 'LOAD = 1'],
      ['SPOINT,1,2', `CELAS4,1,${k},1`, 'CELAS4,2,1.+9,1,2', 'SLOAD,1,2,1.'],
    );
  const text = joined('1.');
  const { results } = opened(checkpointOf(joined('1.0001')));
  const checkpoint = packed({ ...opened(checkpointOf(text)), results, warnings: [], revision: 0 });
  solvesAgain(t, 'a part in 10,000', text, checkpoint, ['1']);
});

t.test('a run that is solved again passes on a checkpoint of its own', async (t) => {
  const stale = forged(STATICS, STATICS.replace('1,1.,1', '1,2.,1'), { warnings: ['undue'] });
  const { folder } = restart(stale, `CHKPNT\n${STATICS}`);
  const next = counting(() => restart(readFileSync(join(folder, 'deck.CKP')), STATICS));
  t.same([next.warnings, next.factorisations], [[], 0]);
  t.same(tablesOf(next.f06), tablesOf(run(STATICS).f06));
});

t.test('a deck that selects nothing has the combinations and matrices of the first', async (t) => {
  const control = ['DISP = ALL', 'K2GG = 2.*KX', SUBCASES, 'SUBCOM 4', 'SUBSEQ = 1., 2., 3.'];
  const text = deck(control, [LOADED, 'DMIG,KX,0,6,1', 'DMIG,KX,1,0,,1,0,3.']);
  const checkpoint = checkpointOf(text);
  const again = counting(() => restart(checkpoint, deck('DISP = ALL', [])));
  t.same([again.errors, again.warnings, again.factorisations], [[], [], 0]);
  t.same(tablesOf(again.f06), tablesOf(run(text).f06));
  const plain = text.replace(/SUBCOM 4\n.*/, 'SUBCASE 4');
  t.match(restart(checkpoint, plain).errors, [{ message: /subcase 4 was a SUBCOM/ }]);
});

t.test('a restart has the warnings that its cards give, each once', async (t) => {
  const text = deck(PULL, [ROD, 'GRAV,1,,9.81,1.']).replace(/^MAT1.*/m, 'MAT1,1,1000.,,.3');
  const [fresh, again] = [run(text), restart(checkpointOf(text), text)].map(
    ({ errors, warnings }) =>
      [...errors, ...warnings].map(({ severity, message }) => `${severity} ${message}`),
  );
  t.same(again, fresh);
  t.notMatch(fresh.join(), /^error/);
});
