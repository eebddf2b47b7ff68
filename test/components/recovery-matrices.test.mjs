import t from 'tap';
import { frame, ROOT, TIP } from '../properties/frame.mjs';
import { apply, plus, range, times, total, zeros } from '../support/algebra.mjs';
import { fix, load, statics } from '../support/cards.mjs';
import { deck } from '../support/deck.mjs';
import { lanczos, nearEach } from '../support/eigen.mjs';
import { near } from '../support/near.mjs';
import { run } from '../support/run.mjs';
import { beamB, columnsOf, cycles, matricesIn } from './models.mjs';

const BOTH_ENDS = 'SUPORT,100,123456,110,123456';
const LOADED = ['PARAM,APLOAD,1', 'DEFUSET,U1,U1', 'USET1,U1,123456,105'];

function reduced(bulk, control = 'ELFORCE = ALL') {
  const { folder, errors, warnings } = run(deck(['METHOD = 1', control], bulk, 103));
  return { errors, warnings, ...(errors.length === 0 && matricesIn(folder, 'OU1')) };
}

const block = (matrix, rows, columns) => rows.map((i) => columns.map((j) => matrix[i][j]));
const column = (matrix, j) => matrix.map((row) => row[j]);
const namesOf = (matrices) => Object.keys(matrices).slice(2).join(' ');
/** T2 and R3 at each end, and T2 at the middle. */
const [BENDING, MIDDLE] = [[1, 5, 7, 11], 31];

const m = reduced([beamB(), BOTH_ENDS, lanczos('', undefined, 100), 'PARAM,LTM,MODEACCE', LOADED]);

t.test('the matrices of a beam held at both ends', async (t) => {
  t.same(m.warnings, []);
  t.equal(namesOf(m), 'MGEN KGEN PHICB T1 T2 T3 D1 D2 D3 L1 L2 L3');
  const bending = [
    1.59238, 4.387997, 8.590717, 14.14489, 20.92349, 28.59401, 36.43853, 43.2631, 47.77762,
  ];
  const axial = range(9, 1).map((n) => 100.6584 * Math.sin((n * Math.PI) / 20));
  const found = cycles(range(27, 12).map((i) => m.KGEN[i][i]));
  t.equal(m.KGEN.length, 12 + 27);
  nearEach(
    t,
    found,
    [...bending, ...bending, ...axial].sort((a, b) => a - b),
    5e-7,
    'frequencies',
  );
  const [k, mass] = [m.KGEN, m.MGEN].map((matrix) => block(matrix, [1, 5], BENDING).flat());
  nearEach(t, k, [120, 6000, -120, 6000, 6000, 4e5, -6000, 2e5], 1e-9, 'kRR');
  nearEach(
    t,
    mass,
    [18.5716, 257.73, 6.4284, -154.77, 257.73, 4760.25, 154.77, -3572.25],
    1e-9,
    'mRR',
  );
  nearEach(
    t,
    [m.KGEN[0][0], m.MGEN[0][0], m.MGEN[0][6], m.KGEN[3][3]],
    [5e4, 16.75, 8.25, 53846.15],
    1e-7,
    'axial and torsion',
  );
  const effective = [0, 2, 4, 6, 8].map((n) =>
    total(
      found.map((f, i) =>
        Math.abs(f / bending[n] - 1) < 1e-5 ? (m.MGEN[12 + i][1] + m.MGEN[12 + i][7]) ** 2 : 0,
      ),
    ),
  );
  nearEach(
    t,
    effective,
    [34.51141, 6.584935, 2.580479, 1.139002, 0.1841691],
    5e-7,
    'effective mass',
  );
  near(t, total(effective), 45, 1e-9, 'and its sum');
});

t.test('a force and an acceleration', async (t) => {
  near(t, m.D3[MIDDLE][1], 1e6 / 192e7, 1e-9, 'D3');
  near(t, block(m.T3, BENDING, [MIDDLE]), [-0.5, -12.5, -0.5, 12.5], 1e-9, 'T3');
  near(t, m.D1[MIDDLE][1] + m.D1[MIDDLE][7], -1.302083e-2, 3e-7, 'D1');
  for (const [count, byModes] of [
    [1, 5.03908e-4],
    [3, 5.174624e-4],
    [9, 5.208333e-4],
  ]) {
    const planar = [beamB({ ps: 1345 }), 'SUPORT,100,26,110,26', lanczos(count)];
    const { D2, KGEN } = reduced([planar, 'PARAM,LTM,MODEDISP']);
    near(
      t,
      total(range(count, 4).map((j) => D2[10][j] ** 2 / KGEN[j][j])),
      byModes,
      2e-7,
      `${count} modes`,
    );
    const { D3 } = reduced([planar, 'PARAM,LTM,MODEACCE', 'PARAM,APPLOAD,1']);
    t.equal(D3[0].length, 18, 'without U1, every interior freedom');
    near(t, D3[10][8], 5.208333e-4, 2e-7, 'mode acceleration is exact');
  }
});

t.test('together they are a static solution', async (t) => {
  const p = [1, -2, 3, 4, -5, 6];
  const gravity = [0.1, 0.2, -0.3];
  const uR = zeros(12).with(7, 1e-3).with(9, 2e-4);
  const whole = statics(
    beamB(),
    fix(123456, 100, 110),
    'SPC,1,110,2,1.-3,110,4,2.-4',
    load(105, p),
    `GRAV,1,,1.,${gravity}`,
  );
  const a = [...times([...gravity, 0, 0, 0, ...gravity, 0, 0, 0], -1), ...zeros(27)];
  const recovered = (kind) =>
    plus(apply(m[`${kind}1`], a), apply(m[`${kind}2`], uR), apply(m[`${kind}3`], p));
  near(t, recovered('D'), range(11, 100).map(whole.u), 1e-9, 'displacements');
  near(
    t,
    recovered('L'),
    whole.rows('force').map((row) => Object.values(row).slice(2)),
    1e-9,
    'element forces',
  );
  const forces = plus(
    apply(m.T1, a),
    apply(m.T2, [...uR, ...zeros(27)]),
    apply(columnsOf(m.T3, 30, 6), p),
  );
  near(t, forces, [100, 110].map(whole.spc), 1e-9, 'interface forces');
});

t.test('each method writes what it needs', async (t) => {
  const mast = [beamB(), 'SUPORT,100,123456', lanczos(3)];
  for (const [cards, names] of [
    ['PARAM,LTM,NO', ''],
    ['PARAM,LTM,MODEDISP', ' T1 T2 D2 L2'],
    [['PARAM,LTM,MODEDISP', 'PARAM,STATDET,1', LOADED], ' T1 T3 D2 L2'],
    [['PARAM,LTM,MODEACCE', 'PARAM,STATDET,1'], ' T1 D1 D2 L1'],
  ])
    t.equal(namesOf(reduced([mast, cards])), `MGEN KGEN PHICB${names}`);
  const [byDisplacement, byAcceleration] = ['DISP', 'ACCE'].map((method) =>
    reduced(
      [mast, `PARAM,LTM,MODE${method}`]
        .flat(Infinity)
        .map((line) => line.replace(/^PBAR.*/, '$&\n+,1.,2.')),
      'STRESS = ALL',
    ),
  );
  near(
    t,
    column(byDisplacement.L2, 8),
    times(column(byAcceleration.L1, 8), -byDisplacement.KGEN[8][8]),
    1e-9,
    'stresses superpose',
  );
  t.match(reduced([mast, 'PARAM,LTM,MODEDISP'], []).warnings, [
    { message: /no matrices L1 to L3/ },
  ]);
});

t.test('mistakes are clear errors', async (t) => {
  const bulk = [beamB(), BOTH_ENDS, lanczos(3), 'PARAM,LTM,MODEACCE'];
  for (const [cards, message] of [
    ['PARAM,STATDET,1', /not statically determinate/],
    [['PARAM,APPLOAD,1', 'USET1,U1,2,110'], /L-set lacks grid 110/],
    ['DEFUSET,U1,U2', /another name/],
  ])
    t.match(reduced([bulk, cards]).errors, [{ message }]);
});

t.test('a stiff joint does not hide a redundant boundary', async (t) => {
  const bulk = [
    frame({ joint: 'bushing', contrast: 1e17, support: 'none' }),
    [lanczos(3), 'PARAM,LTM,MODEACCE', 'PARAM,STATDET,1'],
  ];
  t.same(reduced([bulk, `SUPORT,${ROOT},123456`]).errors, []);
  t.match(reduced([bulk, `SUPORT,${ROOT},123456,${TIP},123456`]).errors, [
    { message: /not statically determinate/ },
  ]);
});
