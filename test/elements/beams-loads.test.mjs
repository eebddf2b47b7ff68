// PLOAD1 and DEFORM against beam theory, and in every file.
import { join } from 'node:path';
import t from 'tap';
import {
  aboutOrigin,
  apply,
  ASKEW,
  plus,
  range,
  times,
  transpose,
  zeros,
} from '../support/algebra.mjs';
import { fix, load, METAL, pick, reals, staticsDeck } from '../support/cards.mjs';
import { card } from '../support/deck.mjs';
import { bucklingDeck, lanczos, modesDeck } from '../support/eigen.mjs';
import { near } from '../support/near.mjs';
import { run, textOf } from '../support/run.mjs';
import { solve } from '../support/solve.mjs';
import { A, FORCES, I1, integral, LENGTH as L, members, pbar, pbeam } from './beam-models.mjs';

const { e, g } = METAL;
const KINDS = { CBAR: pbar, CBEAM: (k) => pbeam({ k }) };
const pload1 = (type, scale, values, { sid = 1, eid = 1 } = {}) =>
  card('PLOAD1', sid, eid, type, scale, reals(values));
const loaded = (...bulk) => solve(staticsDeck(bulk, 'LOAD = 1'));
const ends = (solved) =>
  solved
    .rows('force')
    .filter((row) => 'station' in row)
    .map((row) => pick(row, FORCES));

for (const [name, property] of Object.entries(KINDS)) {
  t.test(`${name}: fixed-end forces`, async (t) => {
    const [w, a, b] = [3, 1, 3];
    const uniform = ['FYE', 'FR', [0, w, 1, w]];
    // M1 and V1 at A, then at B.
    for (const [what, pins, given, wanted] of [
      ['uniform', [], uniform, [(w * L * L) / 12, (w * L) / 2, (w * L * L) / 12, (-w * L) / 2]],
      [
        'triangular',
        [],
        ['FYE', 'LE', [0, 0, L, w]],
        [(w * L * L) / 30, 0.15 * w * L, (w * L * L) / 20, -0.35 * w * L],
      ],
      [
        'point',
        [],
        ['FYE', 'LE', [a, w]],
        times(
          [a * b * b * L, b * b * (3 * a + b), a * a * b * L, -a * a * (a + 3 * b)],
          w / L ** 3,
        ),
      ],
      ['moment', [], ['MZE', 'FR', [0.5, w]], [-w / 4, (-1.5 * w) / L, w / 4, (-1.5 * w) / L]],
      ['propped', ['', 6], uniform, [(w * L * L) / 8, (5 * w * L) / 8, 0, (-3 * w * L) / 8]],
      ['pinned', [6, 6], uniform, [0, (w * L) / 2, 0, (-w * L) / 2]],
    ]) {
      const solved = loaded(
        members(name, 1, pins),
        property(),
        fix(123456, 1, 2),
        pload1(...given),
      );
      near(
        t,
        ends(solved).map((row) => pick(row, '0 2')),
        wanted,
        1e-10,
        what,
      );
      const reactions = [-wanted[1], -wanted[0], wanted[3], wanted[2]];
      near(
        t,
        [1, 2].map((id) => pick(solved.spc(id), '1 5')),
        reactions,
        1e-10,
        'reactions',
      );
      near(
        t,
        solved.rows('nodalForce').map((row) => pick(row, 't2 r3')),
        reactions,
        1e-10,
        'nodal forces',
      );
    }
  });

  t.test(`${name}: every TYPE and SCALE`, async (t) => {
    const model = (count) => [members(name, count), property([0.8, 0.5]), fix(123456, 1)];
    for (const type of 'FX FY FZ MX MY MZ FXE FYE FZE MXE MYE MZE'.split(' ')) {
      const axis = zeros(3).with('XYZ'.indexOf(type[1]), 1);
      const along = type[2] ? axis : apply(transpose(ASKEW), axis);
      const six = type[0] === 'F' ? [...along, 0, 0, 0] : [0, 0, 0, ...along];
      const point = loaded(model(1), pload1(type, 'FRPR', [0.25, 7]));
      near(
        t,
        point.u(2),
        loaded(model(4), load(2, times(six, 7), { cid: 1 })).u(5),
        1e-9,
        `${type} at a point is a load on a grid there`,
      );
      for (const scale of ['LE', 'FR', 'LEPR', 'FRPR']) {
        const seen = scale[2] && !type[2] ? Math.sqrt(1 - along[0] ** 2) : 1;
        const [from, to] = scale[0] === 'L' ? [1, 3] : [0.25, 0.75];
        const solved = loaded(model(1), pload1(type, scale, [from, 2, to, 4]));
        // The trapezium is 6 in all, with its centre at 19/9.
        near(
          t,
          solved.spc(1),
          aboutOrigin(times(six, -6 * seen), [19 / 9, 0, 0]),
          1e-10,
          `${type} ${scale}`,
        );
      }
    }
  });

  t.test(`${name}: a column under its own weight`, async (t) => {
    const weight = range(4, 1).map((eid) => pload1('FXE', 'FR', [0, -1, 1, -1], { sid: 2, eid }));
    const bulk = [
      members(name, 4),
      property(),
      fix(123456, 1),
      fix(345, 2, 3, 4, 5),
      weight,
      'LOAD,1,2.,1.5,2',
      lanczos(1),
    ];
    near(t, 3 * solve(bucklingDeck(bulk)).roots[0], (7.8373 * e * I1) / L ** 3, 5e-4, 'Greenhill');
  });

  t.test(`${name}: DEFORM as a preload`, async (t) => {
    const euler = (Math.PI ** 2 * e * I1) / L ** 2;
    const misfit = (euler * L) / (e * A);
    const bulk = [
      members(name, 8),
      property(),
      fix(12, 1, 9),
      fix(345, ...range(9, 1)),
      card('DEFORM', 1, 3, reals(misfit / 2)),
      lanczos(1),
      'PARAM,COUPMASS,1',
    ];
    near(t, solve(bucklingDeck(bulk, 'DEFORM = 1')).roots[0], 2, 1e-4, 'buckling');
    const preloaded = solve(
      modesDeck(bulk, ['SUBCASE 1', 'DEFORM = 1', 'SUBCASE 2', 'STATSUB = 1']),
    );
    near(t, preloaded.roots[0], (e * I1 * (Math.PI / L) ** 4) / (METAL.rho * A) / 2, 1e-4, 'modes');
    const subcases = ['SUBCASE 1', 'DEFORM = 1', 'SUBCASE 2', 'STATSUB = 1', 'LOAD = 2'];
    const bent = staticsDeck([bulk, load(5, [0, 1, 0], { cid: 1, sid: 2 })], subcases).replace(
      'SOL 1',
      'SOL 4',
    );
    const u = Math.PI / Math.sqrt(8);
    near(
      t,
      solve(bent).cases[1].u(5)[1],
      (L ** 3 * (Math.tan(u) - u)) / (16 * e * I1 * u ** 3),
      1e-4,
      'SOL 4',
    );
  });
}

t.test('a taper under a distributed load', async (t) => {
  const property = pbeam({
    stations: [
      ['YESA', 0.5],
      ['YESA', 1, A / 3, I1 / 10],
    ],
    k: [0.8, 0],
  });
  const solved = loaded(
    members('CBEAM'),
    property,
    fix(123456, 1),
    pload1('FYE', 'FR', [0, 2, 1, 2]),
  );
  const tip = integral(
    (s) =>
      (L * (1 - s)) ** 3 / (e * I1 * (1 - 0.9 * s)) +
      (2 * L * (1 - s)) / (0.8 * g * A * (1 - s / 1.5)),
  );
  near(t, solved.u(2)[1], tip, 1e-8, 'deflection');
  near(t, ends(solved)[1], [(L / 2) ** 2, 0, L, 0, 0, 0], 1e-9, 'forces at the middle');
});

t.test('DEFORM, LOAD and SUBCOM', async (t) => {
  const control = ['SUBCASE 1', 'DEFORM = 1', 'SUBCASE 2', 'SUBCOM 3', 'SUBSEQ = -2., 1.'];
  const force = (-0.01 * e * A) / L;
  for (const [name, property] of [
    ['CROD', card('PROD', 1, 1, reals(A))],
    ['CBAR', pbar()],
    ['CBEAM', pbeam()],
  ]) {
    const bulk = [members(name), property, fix(123456, 1), fix(23456, 2), 'DEFORM,1,1,.01'];
    const { cases } = solve(staticsDeck([bulk, fix(1, 2)], control));
    near(
      t,
      cases.map((each) => each.rows('force')[0].axial),
      [force, 0, -2 * force],
      1e-10,
      `a held ${name}`,
    );
    const free = solve(staticsDeck(bulk, 'DEFORM = 1'));
    near(t, [free.u(2)[0], free.rows('force')[0].axial], [0.01, 0], 1e-9, `a free ${name}`);
  }
  const spans = [
    pload1('FYE', 'FR', [0, 1, 1, 1], { sid: 2 }),
    pload1('FXE', 'FR', [0.5, 1], { sid: 3 }),
  ];
  const bulk = [members('CBAR'), pbar(), fix(123456, 1), spans, 'LOAD,4,2.,1.5,2,-1.,3'];
  const { cases } = solve(
    staticsDeck(bulk, [
      'SUBCASE 1',
      'LOAD = 4',
      'SUBCASE 2',
      'LOAD = 2',
      'SUBCOM 3',
      'SUBSEQ = 1., 2.',
    ]),
  );
  const root = (w, p) => [(w * L * L) / 2, 0, w * L, 0, p, 0];
  near(
    t,
    cases.map(ends),
    [root(3, -2), root(1, 0), root(5, -2)].map((atA) => [atA, zeros(6)]),
    1e-9,
    'PLOAD1',
  );
  near(
    t,
    pick(cases[0].rows('force')[0], 'moment1A shear1 axial'),
    [24, 12, -2],
    1e-10,
    'the usual table has the larger end',
  );
  const cut = loaded(
    members('CBAR', 1, '', '', reals(1, 0.5, 0, 0, 0.5, 0)),
    pbar(),
    fix(123456, 1),
    pload1('FZE', 'LE', [1, 2]),
  );
  near(
    t,
    plus(cut.spc(1), aboutOrigin([0, 0, 2, 0, 0, 0], [2, 0.5, 0])),
    zeros(6),
    1e-9,
    'X1 is from the offset end',
  );
});

t.test('a load that would be lost is refused', async (t) => {
  const bar = (...pins) => [members('CBAR', 1, pins), pbar()];
  for (const [bulk, message] of [
    [[bar(), pload1('FY', 'LE', [1, 1, 4.1, 1])], /X2.*beyond end B/],
    [[bar(), pload1('FY', 'FR', [1.1, 1])], /X1.*beyond end B/],
    [[bar(), pload1('FY', 'FR', [0.5, 1, 0.2, 1])], /X2 cannot be below/],
    [[bar(4, 4), pload1('MXE', 'FR', [0.5, 1])], /cannot carry.*component 4/],
    [[members('CBAR'), 'PBAR,1,1,1.', pload1('FYE', 'FR', [0.5, 1])], /cannot carry.*component 2/],
    [[members('CROD'), 'PROD,1,1,1.', pload1('FX', 'FR', [0.5, 1])], /PLOAD1 on a ROD/],
    [[bar(), pload1('FX', 'FR', [0.5, 1], { eid: 9 })], /element 9 is not defined/],
  ])
    t.throws(() => loaded(bulk, fix(123456, 1)), message, String(message));
  t.throws(() => solve(staticsDeck(bar(), 'DEFORM = 5')), /DEFORM set 5 is not defined/);
});

t.test('the files', async (t) => {
  const bulk = [
    members('CBEAM'),
    pbeam({
      stations: [
        ['YESA', 0.5],
        ['YESA', 1],
      ],
    }),
    fix(123456, 1),
    pload1('FYE', 'FR', [0, 2, 1, 2]),
    'PARAM,PRTNEU,Y',
    'PARAM,PRTANS,Y',
  ];
  const requests = [
    'LOAD = 1',
    'FORCE(PRINT,PUNCH) = ALL',
    'STRESS(PRINT,PUNCH) = ALL',
    'ELDATA(1,PRINT) = ALL',
  ];
  const { folder, f06, errors, warnings } = run(staticsDeck(bulk, requests));
  t.same([errors, warnings], [[], []]);
  const file = (extension) => textOf(join(folder, `deck.${extension}`));
  for (const text of [f06, file('ANS')]) {
    t.match(
      text,
      /F O R C E S {3}I N {3}B E A M.*\n.*\n.*\n0 {9}1\n {18}1 {3}0\.000 {4}1\.600000E\+01 /,
    );
    t.match(text, /^ {18}0 {3}0\.500 {3}-4\.000000E\+01 {2}3\.200000E\+01 /m);
  }
  t.match(file('PCH'), /ELEMENT TYPE = +2 {2}BEAM[^]*?^ +1 +1 +0\.000000E\+00 +1\.600000E\+01/m);
  t.match(file('NEU'), /BEAM EndA Plane1 Moment.*\n(.*\n){5} *1, *1\.6\d*E\+01/);
  t.match(file('BUG'), /PBEAM fields A to F2 at X\/XB = 0\.5/);
});

t.test('Craig-Bampton transformations have a row for each station', async (t) => {
  const bulk = [
    members('CBEAM', 2),
    pbeam({
      stations: [
        ['YESA', 0.5],
        ['YESA', 1],
      ],
    }),
    'SUPORT,1,123456',
    lanczos(2),
  ];
  const { folder, errors } = run(
    modesDeck(bulk, ['FORCE = ALL', 'STRESS = ALL']).replace('SOL 3', 'SOL 31'),
  );
  t.same(errors, []);
  t.equal(textOf(join(folder, 'deck.OT8')).match(/BEAM +2 +X\/XB +0\.5000/g).length, 6 + 4);
});
