// The benchmark's models are sound, and its verdicts follow from its figures.
import t from 'tap';
import { caseOf, deckOf } from '../../scripts/bench/decks/deck.mjs';
import { medianOf } from '../../scripts/bench/results.mjs';
import { GROUPS } from '../../scripts/bench/suite.mjs';
import { tablesOf } from '../../scripts/bench/tables.mjs';
import { run } from '../support/run.mjs';

const timed = (seconds, more) => medianOf([{ seconds, mebibytes: 100, ...more }]);
const answer = (value) => ({ headline: { name: 'first eigenvalue', value } });
const tables = (cases) => tablesOf({ machine: '', cases });

t.test('every case of the suite is a model, and small ones solve', async (t) => {
  for (const names of GROUPS.values())
    t.doesNotThrow(() => names.map((name) => caseOf(name.split(' '))));
  const small = [
    'barrel cb 4',
    'tube buckling 4',
    'block modes 2',
    'spiders static 4',
    'sprung static 9',
  ];
  for (const name of small)
    t.same(run([...deckOf(caseOf(name.split(' ')))].join('\n')).errors, [], name);
});

t.test('a bar', async (t) => {
  const beside = (MYSTRAN) =>
    tables({ 'barrel modes 60': { 'mystran-native': timed(2, answer(5)), MYSTRAN } });
  t.match(beside(timed(15, answer(5))), '| 7.50 | holds |');
  t.match(beside(timed(13, answer(5))), '| 6.50 | **missed** |');
  t.match(beside(timed(15, answer(5.01))), '| **answers differ** |');
  t.match(beside({ failure: 'SIGABRT' }), '| MYSTRAN failed |');
  t.equal(medianOf([9, 1, 2, 4].map((seconds) => ({ seconds, mebibytes: 1 }))).seconds, 3);
});

t.test('a cliff is allowed the growth of its stages', async (t) => {
  const small = timed(3, { stages: { Starting: 1, 'Factoring and solving': 1, Assembling: 1 } });
  const growing = (seconds) =>
    tables({
      'tetra static 5': { 'mystran-native': small },
      'tetra static 10': { 'mystran-native': timed(seconds) },
    });
  t.match(growing(1 + 64 + 8), '| 24.3 | 24.3 | holds |');
  t.match(growing(120), '| 40.0 | 24.3 | **missed** |');
});
