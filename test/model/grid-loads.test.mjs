import t from 'tap';
import { apply, ASKEW, cross, minus, times, unit, zeros } from '../support/algebra.mjs';
import {
  eachLoad,
  enforce,
  fix,
  load,
  mat1,
  statics,
  staticsDeck,
  system,
} from '../support/cards.mjs';
import { card, deck } from '../support/deck.mjs';
import { beam, BEAM, lanczos } from '../support/eigen.mjs';
import { frame, IDS, JOINTS, LOAD, motionsOf } from '../support/frame.mjs';
import { near } from '../support/near.mjs';
import { solve } from '../support/solve.mjs';
import { ORIGIN, toDirections } from '../support/systems.mjs';

const CYLINDER = system(1, ASKEW, { kind: 'C', origin: ORIGIN });
const base = [frame(1), CYLINDER, fix(123456, 1)];
const under = (...loads) => statics(base, loads, 'FORCE,1,1,,0.');
const line = (from, to) => minus(JOINTS[to - 1], JOINTS[from - 1]);

for (const [text, first, along] of [
  ['FORCE1,1,6,2.5,2,4', 0, line(2, 4)],
  ['MOMENT1,1,6,2.5,6,1', 3, line(6, 1)],
  ['FORCE2,1,6,2.5,1,2,5,3', 0, cross(line(1, 2), line(5, 3))],
  ['MOMENT2,1,6,2.5,1,2,1,3', 3, cross(line(1, 2), line(1, 3))],
]) {
  const expected = apply(toDirections('C', JOINTS[5]), times(unit(along), 2.5));
  near(t, under(text).applied(6), zeros(6).toSpliced(first, 3, ...expected), 1e-13, text);
}

await t.test('ACCEL1', async (t) => {
  for (const coupled of ['PARAM,COUPMASS,-1', 'PARAM,COUPMASS,1']) {
    const [some, all] = ['ACCEL1,1,,2.,1.,2.,3.\n,1,THRU,5,BY,2,2,4,6', 'GRAV,1,,2.,1.,2.,3.'].map(
      (text) => under(text, coupled, 'PARAM,WTMASS,.5'),
    );
    near(
      t,
      IDS.flatMap(some.applied),
      IDS.map(all.applied),
      1e-13,
      `on every grid is GRAV, with ${coupled}`,
    );
  }
  const { applied } = statics(
    [frame(1).slice(0, -1), CYLINDER, fix(123456, 1)],
    ['PBAR,1,1,1.,1.,1.,1.', mat1({ e: 1, nu: 0 })],
    IDS.map((id) => card('CONM2', 30 + id, id, '', `${id}.`)),
    ['ACCEL1,1,1,2.,3.\n,2,THRU,6,BY,2', 'FORCE,1,1,,0.'],
  );
  near(
    t,
    IDS.flatMap(applied),
    IDS.map((id) => [id % 2 ? 0 : 6 * id, ...zeros(5)]),
    1e-13,
    'is m a, radially, at the listed grids',
  );
});

await t.test('SPCD', async (t) => {
  for (const omit of [[], ['OMIT1,123456,3', 'RBE2,21,6,123456,5']]) {
    const cases = eachLoad(
      [
        (sid) => `SPCD,${sid},6,12,.1`,
        (sid) => load(4, LOAD, { sid }),
        (sid) => `LOAD,${sid},2.,3.,11,.5,12,1.,20`,
      ],
      [base, omit, enforce(6, [0.7, 0, 0.3]), 'SPCD,20,6,1,-.05'],
    );
    [
      [[0.1, 0.1, 0.3], []],
      [[0.7, 0, 0.3], load(4, LOAD)],
      [[0.5, 0.6, 0.3], load(4, LOAD)],
    ].forEach(([values, loads], i) => {
      const same = statics(base, omit, enforce(6, values), loads);
      near(
        t,
        motionsOf(cases[i]),
        motionsOf(same),
        1e-10,
        `subcase ${i + 1} moves as with SPC cards`,
      );
      near(t, IDS.flatMap(cases[i].spc), IDS.map(same.spc), 1e-10, 'and has their reactions');
    });
    t.equal(new Set(cases.map(({ result }) => result.sets)).size, 1, 'over one reduction');
  }
  const { length, area, i1 } = BEAM;
  const column = [beam(8), mat1(), fix(123456, 1), fix(123456, 9), 'SPCD,5,9,1,-.001', lanczos(1)];
  const { roots } = solve(
    deck(['SPC = 1', 'SUBCASE 1', 'LOAD = 5', 'SUBCASE 2', 'METHOD = 1'], column, 5),
  );
  near(
    t,
    roots[0],
    (4 * Math.PI ** 2 * i1) / (length * area * 0.001),
    1e-3,
    "an end shortening buckles a column at Euler's strain",
  );
});

const unheld = solve(staticsDeck([base, 'SPCD,5,6,1,.1'], ['LOAD = 5']));
t.match(unheld.warnings.join(), /NO EFFECT in subcase 1: no SPC holds grid 6 component 1/);
t.equal(unheld.u(6)[0], 0, 'an SPCD moves only what is held');

for (const [text, message] of [
  ['SPCD,5,1,1,.1,1,12,.2', /already moves/],
  ['FORCE1,5,6,1.,2,2', /no direction/],
  ['MOMENT2,5,6,1.,1,2,2,1', /no direction/],
  ['ACCEL1,5,,1.,1.', /expected an ID/],
])
  t.throws(() => solve(staticsDeck([base, text], ['LOAD = 5'])), message, `refuses ${text}`);
