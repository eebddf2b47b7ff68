import { join } from 'node:path';
import fc from 'fast-check';
import t from 'tap';
import { Diagnostics, messageText } from '../../dist/diagnostics.js';
import { Code, MOST_MESSAGES } from '../../dist/diagnostics.js';
import { BRACKET, BRACKET_CONTROL, bracket, FORMATS, rod, stretchOf } from '../input/models.mjs';
import { deck } from '../support/deck.mjs';
import { run, textOf } from '../support/run.mjs';

t.test('one run reports every error, with file, line, card and field', async (t) => {
  const faults = [
    ['GRID,3,,1.O', '1702', 'GRID 3, field 4 (X)'],
    ['GRID,2,,5.', '1344', 'GRID 2, field 2 (ID)'],
    ['GRID,4,8', '1300', 'GRID 4, field 3 (CP)'],
    ['CROD,2,1,1,9', '1900', 'CROD 2, field 5 (G2)'],
    ['CROD,3,7,1,2', '1400', 'CROD 3, field 3 (PID)'],
    ['CONROD,4,1,2,6,1.', '1401', 'CONROD 4, field 5 (MID)'],
    ['CQAUD4,5', '10001', '"CQAUD4", field 1'],
    ['SPC1,1,7,2', '1702', 'SPC1 1, field 3 (C)'],
    ['FORCE,1,8,,1.,1.', '1900', 'FORCE 1, field 3 (G)'],
    ['PARAM,K6ROT,-1.', '1702', 'PARAM K6ROT, field 3 (VALUE)'],
  ];
  const { folder, f06, errors } = run(rod(faults.map(([card]) => card)));
  t.equal(errors.length, faults.length);
  for (const text of [f06, textOf(join(folder, 'deck.ERR'))])
    faults.forEach(([card, code, place], i) =>
      t.match(
        text,
        `*ERROR ${code.padStart(5)}: ${join(folder, 'deck.dat')}, line ${15 + i}, ${place}: `,
        card,
      ),
    );
  t.notMatch(f06, /OUTPUT FOR|MYSTRAN END/);
});

t.test('errors do not multiply', async (t) => {
  t.equal(run(rod().replace('4.,', 'FOUR,')).errors.length, 1, 'the users of a bad card are quiet');
  const { f06, errors } = run(rod(Array(MOST_MESSAGES + 5).fill('GRID,X')));
  t.equal(errors.length, MOST_MESSAGES);
  t.match(f06, '5 more error messages are not listed');
});

t.test('an identical message is given and counted once', async (t) => {
  const diagnostics = new Diagnostics();
  for (const line of [1, 2, 1]) {
    diagnostics.warn('soft');
    diagnostics.error(10004, 'bad', { file: 'a.dat', line });
  }
  t.same(diagnostics.take().map(messageText), ['soft', 'a.dat, line 1: bad', 'a.dat, line 2: bad']);
  diagnostics.warn('soft');
  t.same(diagnostics.take(), []);
  t.same([diagnostics.count, diagnostics.failures], [{ error: 2, warning: 1, information: 0 }, 3]);
});

t.test('files that are not decks', async (t) => {
  const bytes = Buffer.from(Array.from({ length: 4000 }, (_, i) => (i * i * 31 + i) % 251));
  for (const [name, content] of Object.entries({
    empty: '',
    bytes,
    'half a deck': rod().slice(0, 120),
  })) {
    const { f06, errors } = run(content);
    t.ok(
      errors.some(({ code }) => code === Code.missingEnd),
      name,
    );
    t.notMatch(f06.replaceAll('\n', ''), /\p{Cc}/u);
  }
});

t.test('singular models', async (t) => {
  const loose = (more) => run(rod(more).replace('123456,1', '23456,1,2'));
  t.match(
    loose([]).errors,
    [{ code: 981, message: /subcase 1 .* grid [12] component 1/ }],
    'a loaded mechanism',
  );
  for (const card of ['FORCE,1,1,,-100.,1.', 'PARAM,BAILOUT,-1']) {
    const { errors, warnings } = loose(card);
    t.same(errors, [], card);
    t.match(warnings[0].message, /mechanism, held at zero at grid [12] component 1/);
  }
  const sideways = run(rod('FORCE,1,2,,1.,0.,1.'));
  t.equal(stretchOf(sideways.f06), 0.2);
  t.match(sideways.warnings, [{ message: /AUTOSPC .* carries a load at grid 2 component 2/ }]);
});

t.test('a result that overflows is fatal', async (t) => {
  for (const card of ['SLOAD,1,20,1.+160', 'RFORCE,4,1,,1.+160,0.,0.,1.'])
    t.match(run(bracket(card)).errors, [{ code: Code.badValue, message: /overflows/ }], card);
});

t.test('a damaged deck is solved or refused, and never breaks the program', async (t) => {
  const value = fc.constantFrom(
    ...',0,-1,1,2,7,20,99,0.,-1.,1.+30,1.-300,1.+300,X,THRU,123456,99999999999'.split(','),
  );
  const anywhere = fc.noBias(fc.nat(9999));
  const damage = fc.tuple(anywhere, anywhere, fc.constantFrom(0, 1, 1, 1, 99), value);
  const outcomes = new Set();
  const survives = fc.property(fc.array(damage, { minLength: 1, maxLength: 2 }), (changes) => {
    const cards = BRACKET.map((fields) => [...fields]);
    for (const [which, where, count, text] of changes) {
      const fields = cards[which % cards.length];
      fields.splice(1 + (where % fields.length), count, text);
    }
    const { f06, errors } = run(deck(BRACKET_CONTROL, cards.map(FORMATS.free)));
    outcomes.add(errors.length > 0);
    const ofWholeModel = /mechanism|overflows/;
    return errors.length === 0
      ? f06.includes('MYSTRAN END') && !/NaN|Infinity|undefined/.test(f06)
      : errors.every(
          ({ code, place, message }) =>
            code !== Code.internal && (place?.line > 0 || ofWholeModel.test(message)),
        );
  });
  t.doesNotThrow(() => fc.assert(survives, { seed: 2, numRuns: 150 }));
  t.equal(outcomes.size, 2, 'some were solved and some refused');
});
