import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import {
  apply,
  ASKEW,
  identity,
  plus,
  product,
  range,
  times,
  transpose,
  zeros,
} from '../support/algebra.mjs';
import { fix, grids, load, reals, staticsDeck, system } from '../support/cards.mjs';
import { card, deck } from '../support/deck.mjs';
import { lanczos, modesDeck, nearEach } from '../support/eigen.mjs';
import { weightOf } from '../support/matrices.mjs';
import { near } from '../support/near.mjs';
import { folderWith, run, textOf } from '../support/run.mjs';
import { solve } from '../support/solve.mjs';
import { columnsOf, componentDeck, helix, matricesIn, output4, withExecutive } from './models.mjs';

const BODY = card(
  'CONM2',
  99,
  6,
  '',
  reals(0.1, 0.2, -0.3, 0.4),
  '',
  reals(0.03, 0.01, 0.04, -0.005, 0, 0.05),
);
const PART = [helix(1, 10), BODY, 'SUPORT,1,123456,10,123', lanczos(5), 'PARAM,WTMASS,.5'];

t.test('the matrices of a component obey their definitions', async (t) => {
  const statements = [
    output4('kgg,MGG,phixg,PHIZG,KRRGN'),
    output4('MRRGN,KBB,mr,MRN,RBM0'),
    output4('TR6_0,RBRCG,RBMCG,CG_LTM,IF_LTM'),
    output4('LTM,DM,KLL,KLR(t),LAMA'),
    output4('MPFACTOR,MEFFMASS,MI'),
  ];
  const { folder, f06, warnings } = run(componentDeck(PART, [], statements));
  const m = matricesIn(folder, 'OU1');
  t.same(warnings, []);
  const projected = (matrix) => product(transpose(m.PHIXG), matrix, m.PHIXG);
  near(t, m.KXX, projected(m.KGG), 1e-9, 'KXX');
  near(t, m.MXX, projected(m.MGG), 1e-9, 'MXX');
  near(
    t,
    product(m.KLL, m.DLR),
    transpose(m.KRL).map((row) => times(row, -1)),
    1e-9,
    'DLR',
  );
  near(t, m.RBM0, times([...weightOf(PART).rigidBody], 0.5), 1e-9, 'RBM0 is the weight generator');
  near(t, product(m.KRRcb, m.TR6_0), zeros(54), 1e-7, 'a rigid motion takes no force');
  near(
    t,
    columnsOf(m.MCG.slice(0, 3), 3, 3),
    zeros(9),
    1e-10,
    'MCG is about the centre of gravity',
  );
  const unit = identity(6).map((row, i) => times(row, i < 3 ? 0.5 : 1));
  near(
    t,
    product(columnsOf(m.CG_LTM, 0, 9), m.TR6_CG),
    unit,
    1e-9,
    'a rigid acceleration is its own net load factor',
  );
  near(t, m.LTM, [m.CG_LTM, m.IF_LTM], 0, 'LTM');
  near(t, m.MPFACTOR, product(transpose(m.MRN), m.TR6_0), 1e-9, 'MPFACTOR');
  near(
    t,
    m.MEFFMASS,
    m.MPFACTOR.flat().map((factor) => factor ** 2),
    1e-9,
    'MEFFMASS',
  );
  const accelerations = m.PHIXG.map((row) => [...row, ...zeros(9)]);
  const forces = product(m.KGG, m.PHIZG).map((row, i) =>
    plus(row, product([m.MGG[i]], accelerations)[0]),
  );
  const boundary = [0, 1, 2, 3, 4, 5, 54, 55, 56];
  near(
    t,
    forces.slice(0, 60),
    range(60).map((i) => m.IF_LTM[boundary.indexOf(i)] ?? zeros(23)),
    1e-9,
    'M a + K u is IF_LTM at the boundary, and zero inside',
  );
  t.match(f06, /as % of the weight generator( +1\.000000E\+02){6}/);
  t.equal(
    textOf(join(folder, 'deck.OP1')),
    textOf(join(folder, 'deck.OU1')),
    "the manual's name for the file",
  );
});

t.test('the transformation matrices recover a static solution', async (t) => {
  const requests = ['DISP', 'ACCE', 'ELFORCE(BOTH)', 'STRESS'].map((name) => `${name} = ALL`);
  const { folder } = run(componentDeck(PART, requests));
  const m = { ...matricesIn(folder, 'OU8'), ...matricesIn(folder, 'OU9') };
  t.same(Object.keys(m), ['OTM_ELFE', 'OTM_ELFN', 'OTM_STRE', 'OTM_ACCE', 'OTM_DISP']);
  // An acceleration of the whole boundary is gravity the other way; one end also moves.
  const state = [0, 0, 2, 0, 0, 0, 0, 0, 2, ...zeros(5), ...zeros(6), 0.01, 0, 0];
  const held = [fix(123456, 1), fix(23, 10), 'SPC,1,10,1,.01', 'GRAV,1,,2.,0.,0.,-1.'];
  const { u, rows } = solve(staticsDeck([PART.with(2, held)]));
  near(t, apply(m.OTM_DISP, state).slice(0, 60), range(10, 1).map(u), 1e-8, 'displacements');
  near(
    t,
    apply(m.OTM_ELFE, state),
    rows('force').map((row) => Object.values(row).slice(2)),
    1e-8,
    'forces',
  );
  const described = textOf(join(folder, 'deck.OT8')).match(/^ +\d+ Element .*/gm);
  t.equal(
    described.length,
    m.OTM_ELFE.length + m.OTM_ELFN.length + m.OTM_STRE.length,
    'each row is described',
  );
});

t.test("the example of MYSTRAN's theory manual", async (t) => {
  const places = {
    11: [0, 0, 0],
    12: [100, 0, 0],
    13: [50, 0, 50],
    21: [0, 100, 0],
    22: [100, 100, 0],
    31: [50, 50, 0],
    32: [50, 50, 0],
  };
  const bars = {
    201: [11, 21],
    202: [12, 22],
    203: [11, 12],
    204: [21, 22],
    211: [11, 31],
    212: [12, 31],
    213: [21, 31],
    214: [22, 31],
  };
  const bulk = [
    Object.entries(places).map(([id, xyz]) => card('GRID', id, '', reals(xyz))),
    Object.entries(bars).map(([id, ends]) =>
      card('CBAR', id, id < 210 ? 2 : 3, ends, reals(0, 0, 1)),
    ),
    [21, 22].map((end, i) => card('CBAR', 101 + i, 1, 13, end, reals(0, 0.5, 1), '', 56, 456)),
    [
      [0.36, 0.09],
      [0.1, 10],
      [6, 6],
    ].map(([area, inertia], i) =>
      card('PBAR', i + 1, 1, reals(area, inertia, inertia, 2 * inertia)),
    ),
    [11, 12, 21, 22, 32].map((id) => card('CONM2', 900 + id, id, '', reals(150, 0, 0, -5))),
    'RBE2,401,31,123456,32',
    'MAT1,1,1.+7,,.3,.1',
    fix(456, 13),
    'SUPORT,11,123,12,23,13,123',
    'PARAM,WTMASS,.002591',
    lanczos(2),
  ];
  const control = ['SPC = 1', 'SET 1 = 22', 'SET 2 = 211', 'DISP = 1', 'ELFORCE = 2'];
  const { folder } = run(componentDeck(bulk, control, output4('LAMA,CG_LTM,MEFFMASS')));
  const m = Object.assign(
    ...['OU1', 'OU8', 'OU9'].map((extension) => matricesIn(folder, extension)),
  );
  // The manual numbers grid 13 first.
  const first = (matrix) => matrix.map((row) => row[5]);
  nearEach(t, m.EIGEN_VA.flat(), [3.895211e3, 7.011163e3], 1e-6, 'the roots');
  nearEach(
    t,
    first(m.CG_LTM),
    [-6.6582179e-5, -2.997856e-5, -4.3569703e-5, -3.3384445e-4, 8.1368782e-3, 5.6339376e-4],
    1e-6,
    'CG_LTM',
  );
  nearEach(
    t,
    first(m.OTM_DISP).slice(0, 5),
    [-1.412939e-5, 1.62214e-5, 8.242222e-5, 5.883709e-7, -1.667433e-6],
    1e-5,
    'a displacement column',
  );
  nearEach(
    t,
    first(m.OTM_ELFE).slice(0, 4),
    [0.2091876, 0.7894539, 1.515607, -1.439344],
    1e-5,
    'a force column',
  );
});

t.test('two components joined by their printed cards converge to the whole', async (t) => {
  const cdOf = (id) => (id === 13 ? 5 : undefined);
  const common = [
    system(5, ASKEW, { kind: 'C', origin: [3, 1, 0] }),
    'PARAM,COUPMASS,1',
    'PARAM,WTMASS,.5',
  ];
  const whole = solve(modesDeck([helix(1, 24, cdOf), common, fix(123456, 1), lanczos(6)])).roots;
  const errorWith = (count, form) => {
    const parts = [
      [1, 13, 'SUPORT,1,123456,13,123456'],
      [13, 24, 'SUPORT,13,123456'],
    ].map(([first, last, boundary], i) => {
      const parameters = [
        `PARAM,CUSERIN,${i + 1},${i + 1},${1001 + 1000 * i},${i + 1},R,${i}`,
        `PARAM,OP4FORM,${form}`,
      ];
      const { folder, f06 } = run(
        componentDeck(
          [helix(first, last, cdOf), common, boundary, lanczos(count), parameters],
          [],
          output4('KXX,MXX'),
        ),
      );
      return {
        statement: `IN4 ${i + 1} ${i ? '= ' : ''}${join(folder, 'deck.OU1')}`,
        cards: /^\$ BEGIN CUSERIN[^]*^\$ END CUSERIN.*/m.exec(f06)[0],
      };
    });
    const joined = modesDeck([
      parts.map(({ cards }) => cards),
      'PARAM,WTMASS,.5',
      fix(123456, 1),
      lanczos(6),
    ]);
    const { roots } = solve(
      withExecutive(
        parts.map(({ statement }) => statement),
        joined,
      ),
    );
    t.ok(
      roots.every((root, i) => root > whole[i] * (1 - 1e-9)),
      `${count} modes in ${form} form bound the roots from above`,
    );
    return Math.max(...roots.map((root, i) => root / whole[i] - 1));
  };
  const errors = [
    [2, 'MYSTRAN'],
    [6, 'NASTRAN'],
    [18, 'BIGMAT'],
    [66, 'ASCII'],
  ].map((each) => errorWith(...each));
  t.ok(
    errors.every((error, i) => i === 0 || error < errors[i - 1] / 5),
    `the error falls: ${errors.map((error) => error.toExponential(0))}`,
  );
  t.ok(errors[3] < 1e-7, 'to nothing with every mode');
});

t.test('a statically condensed part carries its loads into another deck', async (t) => {
  const loads = load(5, [1, 2, 3]);
  const part = run(
    withExecutive(
      output4('KAA,PA'),
      staticsDeck([helix(1, 8), fix(123456, 1), 'ASET1,123456,8', loads]),
    ),
  );
  const user = ['CUSERIN,50,50,1,0\n,8,123456', 'PUSERIN,50,7,KAA,,,PA', helix(8, 12), fix(3, 12)];
  const text = withExecutive(
    `IN4 7 ${join(part.folder, 'deck.OU1')}`,
    staticsDeck(user, 'GPFORCE = ALL'),
  );
  const whole = solve(staticsDeck([helix(1, 12), fix(123456, 1), fix(3, 12), loads]));
  near(t, solve(text).u(10), whole.u(10), 1e-9, 'the motion');
  const balance = /GRID POINT +8 [^]*?USERIN +ELEM +50[^]*?TOTALS +:(.*)/.exec(run(text).f06)[1];
  near(t, balance.trim().split(/ +/).map(Number), zeros(6), 1e-8, 'the force balance');
});

t.test('PARTN keeps the listed freedoms in the order of the set', async (t) => {
  const vectors = ['PARVEC,ROWS,7,2,3,15', 'PARVEC1,ENDS,3,1,10'];
  const matricesWith = (...more) =>
    matricesIn(
      run(componentDeck([PART, vectors], [], [output4('KGG,PHIZG,DLR'), ...more])).folder,
      'OU1',
    );
  const [whole, cut] = [
    matricesWith(),
    matricesWith('PARTN KGG,ENDS,ROWS/ $', 'PARTN phizg,,rows/', 'PARTN DM,ENDS,/'),
  ];
  const pickFrom = (list, places) => places.map((place) => list[place]);
  t.same(
    cut.KGG,
    pickFrom(whole.KGG, [12, 16, 37]).map((row) => pickFrom(row, [2, 56])),
  );
  t.same(cut.PHIZG, pickFrom(whole.PHIZG, [12, 16, 37]));
  t.same(
    cut.DLR,
    whole.DLR.map((row) => pickFrom(row, [2, 8])),
  );
});

t.test('OUTPUT4 in modes follows the final normalisation', async (t) => {
  const { folder } = run(
    withExecutive(
      output4('PHIG,MI,MGG'),
      modesDeck([helix(1, 6), fix(123456, 1), 'EIGRL,1,,,3,,,,MAX']),
    ),
  );
  const m = matricesIn(folder, 'OU1');
  near(
    t,
    transpose(m.EIGEN_VE).map((shape) => Math.max(...shape)),
    [1, 1, 1],
    1e-12,
    'the shapes',
  );
  near(
    t,
    product(transpose(m.EIGEN_VE), m.MGG, m.EIGEN_VE).map((row, i) => row[i]),
    m.GEN_MASS,
    1e-10,
    'their masses',
  );
});

t.test('a grounded component gets a warning', async (t) => {
  t.match(run(componentDeck([PART, 'CELAS2,77,5.,4,3'])).warnings, [
    { message: /grounded in T3, R1, R2:/ },
  ]);
});

t.test('a dense matrix of over a gigabyte gets a warning before it is written', async (t) => {
  const bulk = ['SPOINT,1,THRU,12000', 'CELAS4,1,1.,1', 'SLOAD,1,1,1.', 'PARAM,OP4FORM,NASTRAN'];
  t.match(run(withExecutive(output4('KGG'), staticsDeck(bulk))).warnings, [
    { message: /KGG takes up to 1.1 GB/ },
  ]);
});

t.test('mistakes are clear errors', async (t) => {
  const stored = readFileSync(
    join(run(componentDeck(PART, [], output4('KXX,DLR'))).folder, 'deck.OU1'),
  );
  const file = join(folderWith({ 'part.ou1': stored }), 'part.ou1');
  const user = (property, statement = `IN4 1 = ${file}`) =>
    withExecutive(statement, deck([], [grids([[0, 0, 0]]), 'CUSERIN,1,1,1,0\n,1,123', property]));
  const cases = [
    [componentDeck(PART.with(2, [])), /needs a SUPORT card/],
    [componentDeck(PART.with(2, 'SUPORT,1,123')), /can still move/],
    [componentDeck(PART, [], output4('KXXX')), /no matrix is named "KXXX".*KXX/],
    [componentDeck(PART, [], output4('KXX', 28)), /a unit from 21 to 27/],
    [componentDeck(PART, [], 'OUTPUT4 KXX'), /expected MATRIX/],
    [componentDeck(PART, [], output4('PG')), /PG needs a static subcase/],
    [
      componentDeck(PART, [], [output4('KLL'), 'PARTN KLL,A,A/']),
      /no PARVEC or PARVEC1 card is named A/,
    ],
    [
      componentDeck([PART, 'PARVEC,A,1,1'], [], [output4('KLL'), 'PARTN KLL,,A/']),
      /L-set, which lacks grid 1 component 1/,
    ],
    [
      componentDeck([PART, 'PARVEC,A,1,1'], [], [output4('KXX'), 'PARTN KXX,,A/']),
      /cannot be partitioned/,
    ],
    [user('PUSERIN,1,1,KRRGN'), /KRRGN is 14 by 14, and element 1 needs 3 by 3/],
    [user('PUSERIN,1,1,KAA'), /has no matrix "KAA", only "KXX", "DLR"/],
    [user('PUSERIN,1,2,KXX'), /no IN4 statement has the ID 2/],
    [user('PUSERIN,1,1,KXX', 'IN4 1 = none.ou1'), /does not exist/],
  ];
  for (const [text, message] of cases) t.match(run(text).errors, [{ message }], message.source);
});
