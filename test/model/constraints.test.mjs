import t from 'tap';
import { apply, ASKEW, carried, plus, range, times, zeros } from '../support/algebra.mjs';
import { enforce, fix, grid, grids, load, mat1, METAL, statics } from '../support/cards.mjs';
import { card, deck } from '../support/deck.mjs';
import { frame, IDS, JOINTS, LOAD, motionsOf } from '../support/frame.mjs';
import { box, kindNamed, mesh } from '../support/mesh.mjs';
import { near } from '../support/near.mjs';
import { solve } from '../support/solve.mjs';

const POINTS = range(4, 1);
const SPRINGS = ['SPOINT,1,THRU,4', POINTS.map((id) => card('CELAS4', id, `${10 * id}.`, id))];
const mpc = (sid, ...terms) =>
  card(
    'MPC',
    sid,
    terms.flatMap(([id, factor], i) => [id, 0, factor, ...(i % 2 ? ['', ''] : [])]),
  );

// u2 = 2 u1, u3 = -u2 and u4 = u3 + u1 / 2, which leave one generalised freedom.
const SHAPE = [1, 2, -2, -1.5];
const STIFFNESS = 10 + 20 * 4 + 30 * 4 + 40 * 2.25;
const chain = (a, b, c) => [
  mpc(a, [4, '2.'], [3, '-2.'], [1, '-1.']),
  mpc(b, [2, '1.'], [1, '-2.']),
  mpc(c, [3, '3.'], [2, '3.']),
];

for (const [name, equations] of Object.entries({
  'a chain of MPCs': chain(1, 1, 1),
  'the chain in reverse': chain(1, 1, 1).reverse(),
  MPCADD: [chain(2, 3, 3), 'MPCADD,1,2,3', mpc(9, [1, '1.'], [4, '1.'])],
  'MPCs that depend on each other': [
    mpc(1, [2, '1.'], [3, '2.'], [1, '2.']),
    mpc(1, [3, '1.'], [2, '1.']),
    chain(1, 9, 9)[0],
  ],
})) {
  await t.test(name, async (t) => {
    const result = statics(SPRINGS, equations, 'SLOAD,1,4,6.');
    const motions = times(SHAPE, (6 * SHAPE[3]) / STIFFNESS);
    near(t, POINTS.flatMap(result.u), motions, 1e-12, 'motion, by virtual work');
    const forces = motions.map((motion, i) => 10 * (i + 1) * motion - (i === 3 ? 6 : 0));
    near(t, POINTS.flatMap(result.mpc), forces, 1e-12, 'MPC forces');
  });
}

await t.test('enforced motion', async (t) => {
  const driven = statics(SPRINGS, chain(1, 1, 1), 'SPC,1,1,0,.5');
  near(t, POINTS.flatMap(driven.u), times(SHAPE, 0.5), 1e-12, 'passes through MPCs');
  near(t, driven.spc(1), [0.5 * STIFFNESS], 1e-12, 'and its reaction gathers their forces');

  const loaded = statics(frame(), fix(123456, 1), load(6, LOAD));
  const moved = statics(frame(), fix(123456, 1), enforce(6, loaded.u(6)));
  near(t, motionsOf(moved), motionsOf(loaded), 1e-10, 'gives the shape that its load would');
  near(t, moved.spc(6), LOAD, 1e-9, 'and takes that load');

  const motion = [0.1, -0.2, 0.3, 0.04, 0.05, -0.06];
  const both = statics(frame(), enforce(1, carried(motion, JOINTS[0])), load(6, LOAD));
  near(
    t,
    motionsOf(both),
    IDS.map((id) => plus(loaded.u(id), carried(motion, JOINTS[id - 1]))),
    1e-10,
    'adds to a load',
  );
});

await t.test('SPCADD', async (t) => {
  const bulk = [frame(), load(6, LOAD)];
  const added = statics(
    bulk,
    'SPCADD,1,2,3',
    'SPC1,2,123,1,2',
    'SPC,3,4,3,.01,1,456',
    'SPC1,4,123456,6',
  );
  const whole = statics(bulk, fix(123456, 1), fix(123, 2), 'SPC,1,4,3,.01');
  near(t, motionsOf(added), motionsOf(whole), 1e-12, 'is the union of its sets, and no others');
  near(t, added.u(4)[2], 0.01, 1e-15, 'with their values');
});

await t.test('subcases with their own constraints', async (t) => {
  const control = ['LOAD = 1', [1, 2].map((id) => [`SUBCASE ${id}`, `MPC = ${id}`, `SPC = ${id}`])];
  const sets = [
    chain(1, 1, 1),
    'SPOINT,5',
    'SPC,1,5,0',
    mpc(2, [3, '1.'], [4, '-1.']),
    'SPC,2,4,0,.5',
  ];
  const { cases } = solve(deck(control, [SPRINGS, sets, 'SLOAD,1,4,6.']));
  near(
    t,
    cases.flatMap(({ u }) => POINTS.flatMap(u)),
    [times(SHAPE, (6 * SHAPE[3]) / STIFFNESS), [0, 0, 0.5, 0.5]],
    1e-12,
    'do not affect each other',
  );
});

await t.test('AUTOSPC', async (t) => {
  const rod = (end) => [grids([zeros(3), end]), 'CONROD,1,1,2,1,.5', mat1(), fix(123, 1)];
  const stretch = (7 * 2) / (0.5 * METAL.e);
  const { u, warnings } = statics(rod([2, 0, 0]), load(2, [7, 0, 0]));
  near(t, u(2), [stretch, ...zeros(5)], 1e-12, 'holds the freedoms that have no stiffness');
  t.notMatch(warnings.join(), /mechanism/, 'before they count as a mechanism');

  const skewed = statics(rod(apply(ASKEW, [2, 0, 0])), load(2, apply(ASKEW, [7, 0, 0])));
  near(t, skewed.rows('force')[0].axial, 7, 1e-12, 'leaves the force in a skewed rod right');

  const off = statics(rod([2, 0, 0]), load(2, [7, 0, 0]), 'PARAM,AUTOSPC,N');
  t.match(off.warnings.join(), /mechanism.*grid 2 component 2/, 'can be turned off');

  const across = statics(rod([2, 0, 0]), load(2, [7, 1, 0]));
  t.match(across.warnings.join(), /grid 2 component 2/, 'does not swallow a load in silence');
});

const shell = kindNamed('MIN4');
const plate = mesh(shell, [2, 1], box(4, 1, 0));
const MODELS = {
  'a frame': [frame(), 'SPC,1,1,123456,.01', load(6, LOAD), load(3, LOAD), 'RBE2,21,5,123,4'],
  'a plate with AUTOSPC': [
    plate.cards(),
    shell.property(0.1),
    mat1(),
    fix(123456, 1, 4),
    load(6, [1, 2, 3]),
    load(3, [3, 2, 1]),
  ],
};
const REDUCTIONS = ['ASET,6,123456', 'ASET1,3,2,3', 'OMIT,3,123456,2,35', 'OMIT1,123456,2,3,5,6'];

for (const [name, bulk] of Object.entries(MODELS)) {
  const whole = statics(bulk);
  for (const reduction of REDUCTIONS) {
    await t.test(`${reduction} on ${name}`, async (t) => {
      const reduced = statics(bulk, reduction);
      near(t, motionsOf(reduced), motionsOf(whole), 1e-9, 'condensation is exact in statics');
      near(t, IDS.flatMap(reduced.spc), IDS.map(whole.spc), 1e-9, 'for the reactions too');
    });
  }
}

await t.test('SUPORT', async (t) => {
  const loads = [load(6, LOAD), load(3, [1, 2, 3])];
  const supported = statics(frame(), loads, 'SUPORT,1,123456');
  near(
    t,
    motionsOf(supported),
    motionsOf(statics(frame(), loads, fix(123456, 1))),
    1e-10,
    'holds a free model at its freedoms',
  );
});

await t.test('permanent constraints', async (t) => {
  const { u, spc } = statics(
    grid(1, zeros(3), { ps: 2 }),
    'CELAS2,1,10.,1,1,1,2',
    load(1, [5, 0, 0]),
  );
  near(t, [u(1)[0], spc(1)[1]], [0.5, -5], 1e-12, 'hold without an SPC set');
});
