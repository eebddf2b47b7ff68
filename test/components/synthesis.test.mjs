// The shapes of a component: fixed and free modes, block-Krylov vectors, and preload.
import { join } from 'node:path';
import t from 'tap';
import {
  dot,
  identity,
  minus,
  plus,
  product,
  range,
  solveLinear,
  times,
  transpose,
} from '../support/algebra.mjs';
import { fix, grid, load, staticsDeck } from '../support/cards.mjs';
import { card, deck, real } from '../support/deck.mjs';
import { lanczos, modes, modesDeck, nearEach } from '../support/eigen.mjs';
import { near } from '../support/near.mjs';
import { run, textOf } from '../support/run.mjs';
import { solve } from '../support/solve.mjs';
import {
  beamB,
  columnsOf,
  componentDeck,
  cycles,
  helix,
  joinedCycles,
  matricesIn,
  output4,
  planarB,
  punched,
  push,
  withExecutive,
} from './models.mjs';

const UNCUT = [0.250257, 1.568385, 4.392495, 8.613546];
const ROOT = [planarB({ last: 105 }), fix(26, 100), 'SUPORT,105,26'];
const TIP = [planarB({ first: 105 }), 'SUPORT,105,26'];
const planarGrid = (id) => grid(id, [0, 0, 0], { ps: 1345 });

function joinedHalves(root, tip) {
  const parts = [
    punched('A', 1001, [ROOT, root], ['METHOD = 1', 'SPC = 1']),
    punched('B', 2001, [TIP, tip]),
  ];
  return joinedCycles(4, ['A', 'B'], planarGrid(105), parts);
}

t.test('a cantilever cut in two', async (t) => {
  nearEach(t, cycles(modes(planarB(), fix(26, 100), lanczos(4)).roots), UNCUT, 4e-7, 'uncut');
  const fixed = [0.2502577, 1.568898, 4.39495, 8.732775];
  nearEach(t, joinedHalves(lanczos(2), lanczos(2)), fixed, 4e-7, 'two fixed-interface modes each');
  const FREE = 'CSET1,26,105';
  const free = [0.250257, 1.568385, 4.392511, 8.616228];
  nearEach(t, joinedHalves([FREE, lanczos(2)], [FREE, lanczos(4)]), free, 4e-7, 'two free ones');
  nearEach(
    t,
    joinedHalves([FREE, lanczos(2)], [FREE, lanczos(2, 0.1)]),
    free,
    4e-7,
    'the rigid ones need not be asked for',
  );
  const all = joinedHalves([FREE, lanczos(10)], [FREE, lanczos(12)]);
  nearEach(t, all, UNCUT, 4e-7, 'more modes than the interior has freedoms');
  t.match(run(componentDeck([TIP, FREE, lanczos(12)])).warnings, [
    { message: /not independent: 12 modes leave 10/ },
  ]);
});

t.test('free modes alone, without attachment shapes, are far worse', async (t) => {
  const halves = [
    modes(planarB({ last: 105 }), fix(26, 100), lanczos(2)),
    modes(planarB({ first: 105 }), lanczos(4)),
  ];
  const shapes = halves.flatMap((half, side) =>
    half.modes.map(({ u }, i) => ({ root: half.roots[i], at: times(u(105), 1 - 2 * side) })),
  );
  // The rigid modes, 3 and 4, are the dependent ones: each equation of the joint eliminates the other.
  const equation = (own, other) => {
    const terms = shapes.map(({ at }) => at[1] * shapes[other].at[5] - at[5] * shapes[other].at[1]);
    const [first, ...rest] = [own, 0, 1, 4, 5].map((k) => [k + 1, 0, real(terms[k])]);
    return card('MPC', 1, first, rest[0], '', '', rest[1], rest[2], '', '', rest[3]);
  };
  const oscillators = shapes.map(({ root }, k) => [
    card('CMASS4', k + 1, '1.', k + 1),
    card('CELAS4', k + 11, real(root), k + 1),
  ]);
  const { roots } = modes(
    'SPOINT,1,THRU,6',
    oscillators,
    equation(2, 3),
    equation(3, 2),
    lanczos(4),
  );
  nearEach(t, cycles(roots), [0.2614142, 1.953532, 4.460087, 12.00627], 5e-7);
});

t.test('the roots of a component are upper bounds that fall to those of the whole', async (t) => {
  const whole = cycles(modes(planarB(), lanczos(6)).roots).slice(2);
  const ends = [planarGrid(100), planarGrid(110)];
  for (const cset of [[], 'CSET1,26,100,110', 'CSET,110,6']) {
    const series = [4, 8, 18].map((count) =>
      joinedCycles(
        6,
        ['A'],
        ends,
        punched('A', 1001, [planarB(), 'SUPORT,100,26,110,26', cset, lanczos(count)]),
      ).slice(2),
    );
    t.ok(
      series.every((roots, k) =>
        minus(roots, series[k + 1] ?? whole).every((excess) => excess > -1e-8),
      ),
      `${cset}`,
    );
    nearEach(t, series[2], whole, 1e-8, 'with every shape');
  }
  const [held, pinned] = [[], 'CSET,110,6'].map((cset) =>
    punched('A', 1001, [planarB(), 'SUPORT,100,26,110,26', cset, lanczos(2)]),
  );
  const propped = [ends, fix(26, 100), fix(2, 110)];
  const exact = cycles(modes(planarB(), propped.slice(1), lanczos(2)).roots);
  nearEach(
    t,
    joinedCycles(2, ['A'], propped, pinned),
    exact,
    1e-9,
    'a mixed boundary keeps its own modes',
  );
  t.ok(joinedCycles(2, ['A'], propped, held)[1] > 1.001 * exact[1], 'and a fixed one does not');
});

t.test('a rigid motion with no inertia costs no elastic mode', async (t) => {
  const bulk = [beamB(), lanczos(7)];
  const matrices = punched('A', 1001, [bulk, 'SUPORT,100,123456', 'CSET,100,123456']);
  const whole = cycles(modes(bulk).roots).slice(5);
  const joined = joinedCycles(7, ['A'], grid(100, [0, 0, 0], { ps: 4 }), matrices).slice(5);
  nearEach(t, joined, whole, 1e-9, 'the first pair in bending');
});

t.test('over all the modes, the effective mass is what is not at the boundary', async (t) => {
  const { folder } = run(
    componentDeck([planarB(), 'SUPORT,100,26', lanczos(20)], [], output4('MRN,MRRcb,MRR,MRL,MLL')),
  );
  const { MRN, MRRcb, MRR, MRL, MLL } = matricesIn(folder, 'OU1');
  const coupled = MRL.map((row) => MRL.map((other) => dot(other, solveLinear(MLL, row))));
  near(
    t,
    product(MRN, transpose(MRN)),
    plus(minus(MRRcb.flat(), MRR.flat()), coupled.flat()),
    1e-9,
  );
});

const MAST = [
  range(11).map((i) => grid(i + 1, [117.99 * i, 0, 0], { ps: 1345 })),
  range(10, 1).map((id) => card('CBAR', id, 1, id, id + 1, '0.,1.,0.')),
  'PBAR,1,1,1.,108.9,108.9,1.\n+\n+,1.,1.',
  'MAT1,1,10.1+6,,.3,.2296',
  card('PARAM', 'WTMASS', real(1 / 386.088)),
  'PARAM,COUPMASS,1',
];
const krylov = (blocks) => ['PARAM,BFLEX,-1', `PARAM,L,${blocks}`];

t.test('block-Krylov vectors of a mast', async (t) => {
  const cantilever = [0.546396, 3.41477, 9.52197, 18.5594];
  const exact = cycles(modes(MAST, fix(26, 1), lanczos(20)).roots);
  nearEach(t, exact.slice(0, 4), cantilever, 3e-6, 'unreduced');
  const atRoot = (blocks) =>
    cycles(solve(deck([], [MAST, 'SUPORT,1,26', krylov(blocks)], 31)).roots);
  nearEach(t, atRoot(2), [0.546396, 3.41479, 9.61264, 24.3687], 3e-6, 'fixed at the root');
  nearEach(
    t,
    [3, 4].map((blocks) => atRoot(blocks)[3]),
    [18.5999, 18.5594],
    3e-6,
    'more blocks',
  );
  t.ok(
    atRoot(5).every((root, i) => root >= exact[i] * (1 - 1e-10)),
    'upper bounds',
  );
  nearEach(t, atRoot(1000), exact, 1e-8, 'the space ends cleanly');

  const atTip = punched(
    'A',
    1001,
    [MAST, fix(26, 1), 'SUPORT,11,26', 'CSET1,26,11', krylov(2)],
    ['SPC = 1'],
  );
  const fromTip = joinedCycles(4, ['A'], planarGrid(11), atTip);
  nearEach(t, fromTip, [0.546396, 3.41477, 9.52432, 19.2576], 3e-6, 'free at the tip');
  const floating = cycles(modes(MAST, lanczos(6)).roots).slice(2);
  nearEach(t, floating, [3.47435, 9.54803, 18.6399, 30.6652], 3e-6, 'free-free');
  const atEnd = punched('A', 1001, [MAST, 'SUPORT,1,26', 'CSET1,26,1', krylov(2)], []);
  const fromEnd = joinedCycles(6, ['A'], planarGrid(1), atEnd).slice(2);
  nearEach(t, fromEnd, [3.47435, 9.54805, 18.6825, 33.2841], 3e-6, 'free at one end');
});

t.test('other shapes than modes obey the definitions of a component', async (t) => {
  const names = output4('KGG,MGG,PHIXG,PHIZG,KXX') + '\n' + output4('MXX,IF_LTM');
  const boundary = [0, 1, 2, 3, 4, 5, 54, 55, 56];
  const FREE = 'CSET,1,123456,10,123';
  for (const [shapes, count] of [
    [krylov(1), 9],
    [[krylov(1), FREE], 15],
    [[lanczos(9), FREE], 9],
    [krylov(9), 24],
  ]) {
    const control = shapes.flat().includes('PARAM,BFLEX,-1') ? [] : 'METHOD = 1';
    const { folder, warnings } = run(
      withExecutive(names, deck(control, [helix(1, 10), 'SUPORT,1,123456,10,123', shapes], 31)),
    );
    const m = matricesIn(folder, 'OU1');
    t.same(warnings, []);
    for (const kind of 'KM')
      near(t, m[`${kind}XX`], product(transpose(m.PHIXG), m[`${kind}GG`], m.PHIXG), 1e-9, kind);
    near(t, columnsOf(m.MXX.slice(9), 9, 99), identity(count), 0, 'unit masses');
    const accelerations = m.PHIXG.map((row) => [...row, ...Array(9).fill(0)]);
    const forces = plus(product(m.KGG, m.PHIZG).flat(), product(m.MGG, accelerations).flat());
    const wanted = range(66).map((i) => m.IF_LTM[boundary.indexOf(i)] ?? Array(18 + count).fill(0));
    near(t, forces, wanted, 1e-9, 'M a + K u is IF_LTM at the boundary, and zero inside');
  }
});

const CRITICAL = 9869.604;
const PRELOAD = ['SUBCASE 1', 'LOAD = 1', 'SUBCASE 2', 'METHOD = 1', 'STATSUB(PRELOAD) = 1'];
const tensioned = (force) => [planarB({ ps: 345 }), push(110, [force, 0, 0])];
const PINS = [fix(12, 100), fix(2, 110)];
const PINNED_BOUNDARY = 'SUPORT,100,12,110,2';

t.test('a pinned beam under an axial load', async (t) => {
  for (const [share, expected] of [
    [0, [0.7024862, 2.810227]],
    [1, [0.9934622, 3.141862]],
    [-0.5, [0.4967361, 2.628766]],
  ]) {
    const bulk = [tensioned(share * CRITICAL), lanczos(2)];
    const found = cycles(solve(deck(['SPC = 1', PRELOAD], [bulk, PINS], 103)).roots);
    nearEach(t, found, expected, 2e-7, `${share} times the critical load`);
    nearEach(
      t,
      found,
      [1, 2].map((n) => 0.7024815 * n * n * Math.sqrt(1 + share / n ** 2)),
      2e-4,
      'beam theory',
    );
    const matrices = punched('A', 1001, [bulk, PINNED_BOUNDARY], PRELOAD);
    const ends = [100, 110].map((id) => grid(id, [0, 0, 0], { ps: 123456 }));
    nearEach(t, joinedCycles(2, ['A'], ends, matrices), found, 1e-10, 'its component, clamped');
  }
});

t.test('a preloaded stiffness passes to another run by grid and component', async (t) => {
  const first = run(
    deck(
      ['SPC = 1', PRELOAD],
      [tensioned(CRITICAL), PINS, lanczos(2), 'PARAM,EXTOUT,DMIGPCH'],
      103,
    ),
  );
  const matrices = textOf(join(first.folder, 'deck.PCH'));
  const expected = [0.9934622, 3.141862];
  const reordered = planarB({ ps: 345 }).flat(Infinity).reverse();
  const again = solve(
    modesDeck([reordered, PINS, lanczos(2), 'PARAM,CK1,0.', matrices], 'K2GG = KAAX'),
  );
  nearEach(t, cycles(again.roots), expected, 2e-7, 'in place of that of the elements');
  const points = range(11, 100).map((id) => grid(id, [0, 0, 0], { ps: 345 }));
  nearEach(t, joinedCycles(2, ['AAX'], points, PINS, matrices), expected, 2e-7, 'with its mass');
  const [usual, stiffer] = [[], 'PARAM,CK1,4.'].map(
    (ck1) => modes(planarB(), fix(26, 100), lanczos(1), ck1).roots,
  );
  near(t, stiffer, times(usual, 4), 1e-9, 'CK1 is a factor');
});

t.test('a static condensation passes on its loads too', async (t) => {
  const part = [beamB(), fix(123456, 100), load(104, [1, 2, 3, 4, 5, 6])];
  const { folder } = run(staticsDeck([part, 'ASET1,123456,110', 'PARAM,EXTOUT,DMIGPCH']));
  const reduced = solve(
    deck(['K2GG = KAAX', 'P2G = PAX'], [grid(110, [0, 0, 0]), textOf(join(folder, 'deck.PCH'))]),
  );
  near(t, reduced.u(110), solve(staticsDeck([part])).u(110), 1e-9);
});

t.test('the grounding check tells a preload from a ground', async (t) => {
  const bulk = [tensioned(CRITICAL), PINNED_BOUNDARY, lanczos(2)];
  const { f06, warnings } = run(deck(PRELOAD, bulk, 31));
  t.same(warnings, []);
  t.match(f06, /PRELOAD GIVES THE RIGID MOTION R3 THE STIFFNESS +9\.869604E\+05/);
  t.notMatch(f06, /RIGID MOTION T/);
  const tied = run(deck(PRELOAD, [bulk, 'CELAS2,99,50.,104,6'], 31));
  t.match(tied.warnings, [{ message: /grounded in R3:/ }]);
});

t.test('PARAM,CBESE keeps the modes that strain a set of elements', async (t) => {
  const pair = [
    ['SPOINT,1,THRU,3', 'SUPORT,1', lanczos(2)],
    ['CELAS4,1,300.,1,2', 'CELAS4,2,200.,2,3', 'CMASS4,3,1.,2', 'CMASS4,4,1.,3'],
  ];
  // The roots are 100 and 600, with the shapes (1, 2) and (2, −1).
  const chosen = (set, percent) =>
    componentDeck([pair, `PARAM,CBESE,7,${percent}`], `SET 7 = ${set}`);
  near(t, solve(chosen(1, '50.')).roots, 100, 1e-12, 'the first spring has 60 % and 40 %');
  const { component, roots } = solve(chosen(2, '50.'));
  near(t, roots, 600, 1e-12, 'the second has the rest');
  near(t, component.Kxx.data, [0, 0, 0, 600], 1e-12, 'KXX');
  t.equal(component.phiZ.length, 3);
  t.match(run(chosen(2, '50.')).f06, /1 +1\.591549E\+00 +40\.0000\n +2 +\S+ +60\.0000 +1\n/);
  t.match(run(chosen(2, '70.')).errors, [{ message: /no mode has more than 70 %.*60\.00 %/ }]);
  t.match(run(chosen(9, '50.')).errors, [{ message: /SET 7 has no element/ }]);

  const bulk = [tensioned(CRITICAL), PINNED_BOUNDARY, lanczos(3), 'PARAM,CBESE,7,34.'];
  const { shares } = solve(deck(['SET 7 = 1 THRU 5', PRELOAD], bulk, 31)).component;
  near(
    t,
    shares.map(({ percent }) => percent),
    [50, 50, 50],
    1e-8,
    'the preload counts',
  );
});

t.test('mistakes are clear errors', async (t) => {
  for (const [text, message] of [
    [componentDeck([TIP, lanczos(2), 'CSET1,26,110']), /no SUPORT card has grid 110/],
    [deck([], [TIP, krylov(2), 'CSET1,2,105'], 31), /all fixed or all free.*105 component 6/],
    [componentDeck([TIP, lanczos(2), 'PARAM,CBESE,7,34.']), /SET 7 is not defined/],
    [
      componentDeck([TIP, lanczos(2), 'PARAM,EXTOUT,DMIGPCH', 'PARAM,CUSERIN,1,1,104']),
      /105 is on the boundary/,
    ],
    [deck([], [TIP], 106), /SOL 106 is nonlinear/],
  ])
    t.match(run(text).errors, [{ message }]);
  t.match(run(modesDeck([planarB(), lanczos(3), 'CSET1,2,105', krylov(2)])).warnings, [
    { message: /only SOL 31/ },
    { message: /only SOL 31/ },
  ]);
});
