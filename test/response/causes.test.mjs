// Messages about missing mass and missing joints name their cause.
import t from 'tap';
import { deck } from '../support/deck.mjs';
import { solve } from '../support/solve.mjs';
import { respond } from './respond.mjs';

const COMMON = [1, 2].map((id) => `PBAR,${id},${id},1.,1.,1.,1.`);
const [HEAVY, LIGHT] = [1, 2];
const MATERIALS = [COMMON, 'MAT1,1,1.+7,,.3,1.', 'MAT1,2,1.+7,,.3'];
/** Bars along x from grid `first`, which is at `x`, with one property each. */
const bars = (first, x, ...properties) => [
  [0, ...properties].map((_, i) => `GRID,${first + i},,${x + i}.,0.,0.`),
  properties.map((pid, i) => `CBAR,${first + i},${pid},${first + i},${first + i + 1},0.,1.,0.`),
];
const CLAMP = 'SPC1,1,123456,1';
const statics = (...bulk) =>
  solve(deck(['SPC = 1', 'LOAD = 1'], [MATERIALS, CLAMP, bulk].flat(Infinity).join('\n')));

t.test('inertia loads that miss the mass of a part', async (t) => {
  for (const load of ['GRAV,1,,1.,0.,0.,1.', 'RFORCE,1,,,1.,0.,0.,1.']) {
    const said = (...bulk) => statics(load, bulk).warnings;
    const light = bars(1, 1, LIGHT, LIGHT);
    t.match(said(light, 'CONM2,9,1,,1.'), [/loads only the supports/]);
    t.match(said(light, 'GRID,9,,1.,1.,0.', 'RBE2,8,1,123456,9', 'CONM2,9,9,,1.'), [
      /only the supports/,
    ]);
    t.match(said(light, bars(11, 9, HEAVY), 'SPC1,1,123456,11'), [
      /elements 1, 2, in a separate piece/,
    ]);
    t.match(said(bars(1, 1, HEAVY, HEAVY, LIGHT, LIGHT)), [/elements 3, 4, without mass beside/]);
    t.same(said(light, 'CONM2,9,3,,1.'), [], 'point masses on light bars');
    t.same(said(bars(1, 1, HEAVY, LIGHT, HEAVY)), [], 'a light link between heavy bars');
    t.same(said(bars(1, 1, HEAVY, HEAVY, HEAVY, HEAVY, LIGHT)), [], 'a light pointer');
  }
});

t.test('an enforced acceleration of no mass', async (t) => {
  const shaken = (sol, type, ...bulk) => {
    const load =
      sol === 108
        ? [`RLOAD1,1,5,,,1.,,${type}`, 'FREQ,1,1.']
        : [`TLOAD1,1,5,,${type},1.`, 'TSTEP,1,3,1.-5'];
    return respond(sol, [
      MATERIALS,
      CLAMP,
      bars(1, 0, LIGHT),
      'SPCD,5,1,3,1.',
      load,
      bulk,
    ]).warnings.filter((each) => /mass/.test(each));
  };
  for (const sol of [108, 109]) {
    t.match(shaken(sol, 'ACCE'), [/no inertia load, since the model has no mass/]);
    t.match(shaken(sol, 'ACCE', 'CONM2,9,1,,1.'), [/since no mass is free to move/]);
    t.same(shaken(sol, 'ACCE', 'CONM2,9,2,,1.'), []);
    t.same(shaken(sol, 'DISP'), []);
  }
});

const APART = [bars(1, 0, HEAVY), bars(11, 1, HEAVY)];

t.test('an MPC set that would have joined the pieces', async (t) => {
  const pushed =
    (...bulk) =>
    () =>
      statics(APART, 'FORCE,1,12,,1.,0.,0.,1.', bulk);
  t.throws(
    pushed('MPC,4,11,3,1.,2,3,-1.'),
    /981.*Likely cause: MPC set 4 exists, but no subcase selects it/,
  );
  t.throws(
    pushed('MPC,4,2,3,1.,2,2,-1.', 'MPC,5,999,3,1.,2,2,-1.'),
    /981.*Likely cause: the model is in 2/,
  );
});

t.test('an unjoined piece at a frequency of zero', async (t) => {
  const bulk = [
    MATERIALS,
    CLAMP,
    APART,
    'PARAM,COUPMASS,1',
    'EIGRL,1,,,9',
    'DAREA,5,12,3,1.',
    'RLOAD1,1,5,,,1.',
    'FREQ,1,0.',
  ];
  for (const sol of [108, 111])
    t.throws(
      () => respond(sol, bulk),
      /frequency of zero.*Likely cause: .* supports the one with grid 11; grids 2 and 11 coincide/,
    );
});
