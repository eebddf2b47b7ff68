// What is a mechanism and what is not, against closed forms, and what the messages say of it.
import { join } from 'node:path';
import t from 'tap';
import { rigidModes } from '../../dist/solutions/modes/rigid-modes.js';
import { respond, table, TURN } from '../response/respond.mjs';
import { range, rotation } from '../support/algebra.mjs';
import { fix, grid, load, mat1, reals, statics, system } from '../support/cards.mjs';
import { card, real } from '../support/deck.mjs';
import { beam, chain, chainRoots, lanczos, modes, modesDeck, nearEach } from '../support/eigen.mjs';
import { near } from '../support/near.mjs';
import { command, folderWith, textOf } from '../support/run.mjs';

const spring = (id, k, a, b = '') => card('CELAS4', id, real(k), a, b);
const mass = (id, m) => card('CMASS4', 100000 + id, real(m), id);
const push = (id, force) => card('SLOAD', 1, id, real(force));
const said = ({ warnings }) => warnings.filter((text) => !/MAXRATIO/.test(text)).join('\n');
const rigidCount = ({ structure, solution }) =>
  rigidModes(structure, solution).filter(Boolean).length;
const CONTRASTS = [1e10, 1e12, 1e14, 1e18];

t.test('two masses on a stiff joint move as one', async (t) => {
  for (const contrast of CONTRASTS) {
    const joined = ['SPOINT,1,2,3', spring(1, 100 * contrast, 1, 2), spring(2, 100, 2, 3)];
    const free = modes(
      joined,
      range(3, 1).map((id) => mass(id, 1)),
      lanczos(2),
    );
    near(t, free.roots, [0, 150], 1e-9);
    t.equal(rigidCount(free), 1);
    t.equal(said(free), '');
    const massless = modes(joined, spring(3, 100, 1), mass(3, 1), lanczos(1));
    near(t, massless.roots, [50], 1e-9);
    t.equal(rigidCount(massless), 0);
    const held = statics(joined, 'SPC1,1,0,3', push(1, 7));
    near(t, [held.u(1), held.u(2), held.spc(3)], [0.07, 0.07, -7], 1e-9);
  }
});

t.test(
  'a chain that is long enough for block Lanczos, with a stiff link in its middle',
  async (t) => {
    for (const tied of [true, false]) {
      const halves = chain(700, { tied })
        .flat()
        .filter((text) => !/^CMASS4,350,/.test(text));
      const split = ['SPOINT,9000', spring(9000, 1e12, 350, 9000), mass(350, 0.5), mass(9000, 0.5)];
      const { roots, warnings } = modes(halves, split, lanczos(6));
      near(t, roots, chainRoots(700, { tied }).slice(0, 6), 1e-8);
      t.equal(said({ warnings }), '');
    }
  },
);

t.test('a stiff lever on a support that moves', async (t) => {
  const lever = [beam(1), mat1({ e: 1e15, nu: 0.3 }), fix(1345, 1, 2), 'SPC,1,1,2,.3'];
  const { u } = statics(lever, 'CELAS2,9,1.,2,2', load(2, [0, 0.1, 0]));
  near(t, [u(2)[1], u(2)[5]], [0.1, -0.02], 1e-9);
});

t.test('the unknowns of a direct response are the freedoms themselves', async (t) => {
  const { of } = respond(108, [
    ['SPOINT,1,2', spring(1, 1e14, 1, 2), spring(2, 100, 1), mass(1, 1), mass(2, 1)],
    [
      'DAREA,5,2,0,1.',
      'RLOAD1,1,5,,,7',
      table('TABLED1', 7, ['0.', '1.', '9.', '1.']),
      'FREQ,1,1.',
    ],
  ]);
  for (const name of ['displacement', 'solutionDisplacement'])
    for (const id of [1, 2]) near(t, of(name, id)[0], [1 / (100 - 2 * TURN ** 2), 0], 1e-9);
});

t.test('a true mechanism beside a stiff joint', async (t) => {
  for (const contrast of CONTRASTS) {
    const bulk = ['SPOINT,1,THRU,4', spring(1, 1, 1), spring(2, contrast, 1, 2), push(2, 5)];
    const loose = spring(3, contrast, 3, 4);
    const held = statics(bulk, loose);
    near(t, held.u(2), [5], 1e-9);
    t.match(said(held), /^the model has a mechanism, held at zero at scalar point [34]\./);
    t.throws(
      () => statics(bulk, loose, push(3, 0.01)),
      /981: .* nothing holds scalar point [34]\./,
    );
    const vibrating = modes(bulk.slice(0, 3), loose, mass(2, 4), lanczos(1));
    near(t, vibrating.roots, [0.25], 1e-9);
    t.match(said(vibrating), /mechanism, held at zero at scalar point [34]\./);
  }
});

t.test('what double precision cannot give is said', async (t) => {
  const joint = (k) => ['SPOINT,1,2', spring(1, 1, 1), spring(2, k, 1, 2), push(2, 1)];
  t.equal(said(statics(joint(1e12))), '');
  t.match(said(statics(joint(1e14))), /scalar point [12] are too stiff .* to give their forces/);
});

t.test('a thousand stiff joints on soft springs', async (t) => {
  const ids = range(1300).map((i) => 2 * i + 1);
  const joints = (k) => [
    'SPOINT,1,THRU,2600',
    ids.map((id) => [spring(id, 1 / 3, id), spring(id + 1, k, id, id + 1)]),
    push(2, 1),
  ];
  for (const k of [1e12, 1e17]) near(t, statics(joints(k)).u(2), [3], 1e-8);
  const masses = ids.map((id) => mass(id, id));
  const lowest = modes(joints(2e12).slice(0, 2), masses, lanczos(1));
  near(t, lowest.roots, [1 / 3 / 2599], 1e-9);
  t.equal(said(lowest), '');
});

t.test('AUTOSPC holds only what nothing resists', async (t) => {
  const turned = system(1, rotation([1, 2, 3], 0.7));
  const bushing = (id, cid, ...k) => [
    card('CBUSH', id, id, 1, '', '', '', '', cid),
    card('PBUSH', id, 'K', reals(k)),
  ];
  for (const cid of [0, 1])
    for (const mounts of [
      bushing(1, cid, 1e12, 100, 0),
      [bushing(1, cid, 1e12, 0, 0), bushing(2, cid, 0, 100, 0)],
    ]) {
      const { u, result } = statics(
        grid(1, [0, 0, 0]),
        turned,
        mounts,
        load(1, [0, 5, 0], { cid }),
      );
      const along = cid ? rotation([1, 2, 3], 0.7).map((row) => row[1]) : [0, 1, 0];
      near(
        t,
        along.reduce((sum, x, i) => sum + x * u(1)[i], 0),
        0.05,
        1e-5,
      );
      t.equal(result.sets.members('SA').length, 4);
    }
  const linked = [grid(1, [0, 0, 0]), grid(2, [0, 0, 0]), 'RBE2,9,1,123456,2', 'CONM2,8,1,,4.'];
  const springs = ['CELAS2,1,1.+20,1,1', 'CELAS2,2,100.,2,2'];
  nearEach(t, modes(linked, springs, lanczos(1)).roots, [25], 1e-9);
  const kinked = statics(
    [
      [0, 0, 0],
      [1, 1e-6, 0],
      [2, 0, 0],
    ].map((xyz, i) => grid(i + 1, xyz)),
    [mat1(), 'CONROD,1,1,2,1,1.', 'CONROD,2,2,3,1,1.', fix(123456, 1, 3), load(2, [1, 0, 0])],
  );
  t.equal(kinked.result.sets.members('SA').length, 5, 'a slight kink is no stiffness');
});

t.test('a mechanism comes with its likely cause', async (t) => {
  const bars = (second) => [
    [beam(1), mat1(), grid(3, [20, 0, 0]), grid(4, [10, 1e-6, 0])],
    [card('CBAR', 2, 1, second, 3, '0.', '1.', '0.'), load(3, [0, 0, 1])],
  ];
  t.throws(() => statics(bars(2)), /Likely cause: the model has no supports$/m);
  t.throws(
    () => statics(bars(2), fix(123, 1), 'SPC1,7,456,1'),
    /Likely cause: SPC set 7 exists, but no subcase selects it$/m,
  );
  t.throws(
    () => statics(bars(4), fix(123456, 1)),
    /Likely cause: the model is in 2 separate pieces, and nothing supports the one with grid 3; grids 2 and 4 coincide but are not joined$/m,
  );
  const [, causes] = statics(bars(4), fix(123456, 3)).warnings.join().split('Likely cause: ');
  t.match(
    causes,
    /nothing supports the one with grid 1; grids 2 and 4 coincide/,
    'in a warning too',
  );
  t.throws(
    () => statics(bars(4), fix(123456, 1), 'RBE2,9,2,123,4'),
    /nothing holds grid \d component \d$/m,
    'a hinge is none of those',
  );
});

t.test('the screen counts the rigid modes', async (t) => {
  const screenOf = (...bulk) =>
    command(folderWith({ 'deck.dat': modesDeck(bulk) }), 'deck.dat').stdout;
  t.match(
    screenOf(chain(3, { k: 1e-20, tied: false }), lanczos(2)),
    / Rigid modes: 1\n Frequencies: 1\.5915e-11\n/i,
  );
  t.notMatch(screenOf(chain(3, { k: 1e-20 }), lanczos(2)), /Rigid/);
});

t.test('a negative root keeps its sign on the screen and in the report', async (t) => {
  const folder = folderWith({ 'deck.dat': modesDeck([chain(1, { k: -(TURN ** 2) }), lanczos(1)]) });
  t.match(command(folder, 'deck.dat', '--html').stdout, /Frequencies: -1\n/);
  t.match(textOf(join(folder, 'deck.html')), /First frequency<\/dt><dd>-1\.000 Hz/);
});

t.test('a bound whose square overflows is still a bound', async (t) => {
  for (const method of ['EIGRL,1,,1.+200', 'EIGR,1,LAN,,1.+200', 'EIGR,1,MGIV,,1.+200'])
    nearEach(t, modes(chain(4), method).roots, chainRoots(4), 1e-10);
  t.throws(() => modes(chain(4), 'EIGR,1,LAN,1.+200'), /ERROR/);
});
