// Rods and bars against beam theory. Each lies along the x axis of system 1, which is askew.
import t from 'tap';
import {
  aboutOrigin,
  apply,
  ASKEW,
  carried,
  minus,
  plus,
  solveLinear,
  times,
  zeros,
} from '../support/algebra.mjs';
import { fix, grids, load, mat1, METAL, pick, reals, statics, system } from '../support/cards.mjs';
import { card } from '../support/deck.mjs';
import { weightOf } from '../support/matrices.mjs';
import { near } from '../support/near.mjs';

const { e, g, alpha, tref, rho } = METAL;
const [LENGTH, A, I1, I2, J] = [4, 0.6, 0.05, 0.02, 0.03];
const ENDS = [zeros(3), [LENGTH, 0, 0]];
const POINTS = [
  [0.5, 0.3],
  [-0.4, 0.3],
  [-0.4, -0.2],
  [0.5, -0.2],
];
const ALLOWABLES = [900, 700, 400];
const LOAD = [30, -2, 5, 1, 4, -6];

const line = (points) => [
  grids(points, { cp: 1, cd: 1 }),
  system(1, ASKEW),
  mat1({ ...METAL, allowables: ALLOWABLES }),
];
const pbar = ({ k1 = 0, k2 = 0, i12 = 0 } = {}) =>
  card('PBAR', 1, 1, reals(A, I1, I2, J), '', '', reals(POINTS, k1, k2, i12, 0.25));
const cbar = (id, ...rest) => card('CBAR', id, 1, id, id + 1, reals(1, 1, 0), '', ...rest);
const tipLoad = (values) => load(2, values, { cid: 1 });

/** The curvatures v'' and w'' under the moments M1 and M2. */
const curvatures = (moments, i12 = 0) =>
  solveLinear(
    [
      [e * I1, e * i12],
      [e * i12, e * I2],
    ],
    moments,
  );

function cantileverTip([px, py, pz, mx, my, mz], { k1, k2, i12 } = {}) {
  const [ofForce, ofMoment] = [curvatures([py, pz], i12), curvatures([mz, -my], i12)];
  const shear = [k1 ? py / k1 : 0, k2 ? pz / k2 : 0];
  const [v, w] = plus(
    times(ofForce, LENGTH ** 3 / 3),
    times(ofMoment, LENGTH ** 2 / 2),
    times(shear, LENGTH / (g * A)),
  );
  const slopes = plus(times(ofForce, LENGTH ** 2 / 2), times(ofMoment, LENGTH));
  return [(px * LENGTH) / (e * A), v, w, (mx * LENGTH) / (g * J), -slopes[1], slopes[0]];
}

const FORCES = 'moment1A moment2A moment1B moment2B shear1 shear2 axial torque';
const forcesUnder = ([px, py, pz, mx, my, mz]) => [
  mz + py * LENGTH,
  pz * LENGTH - my,
  mz,
  -my,
  py,
  pz,
  px,
  mx,
];

const RODS = {
  CROD: ['CROD,1,1,1,2', card('PROD', 1, 1, reals(A, J, 0.25))],
  CONROD: card('CONROD', 1, 1, 2, 1, reals(A, J, 0.25)),
};

for (const [name, cards] of Object.entries(RODS)) {
  for (const [force, allowable] of [
    [30, 900],
    [-30, 700],
  ]) {
    await t.test(`${name} under ${force} and a torque`, async (t) => {
      const loads = [force, 0, 0, 2, 0, 0];
      const { u, rows } = statics(line(ENDS), cards, fix(123456, 1), tipLoad(loads));
      near(t, u(2), cantileverTip(loads), 1e-11, 'PL / EA and TL / GJ');
      near(t, pick(rows('force')[0], 'axial torque'), [force, 2], 1e-11, 'forces');
      const [axial, torsional] = [force / A, 0.5 / J];
      const expected = [axial, allowable / Math.abs(axial) - 1, torsional, 400 / torsional - 1];
      near(
        t,
        pick(rows('stress')[0], 'axial axialMargin torsional torsionalMargin'),
        expected,
        1e-11,
        'stresses and margins',
      );
    });
  }
}

const SECTIONS = {
  'no shear flexibility': {},
  'shear flexibility': { k1: 0.8, k2: 0.4 },
  I12: { i12: 0.015 },
  'I12, which turns shear flexibility off': { i12: 0.015, given: { k1: 0.8, k2: 0.4 } },
  'I12 and shear, by DEBUG 12': { i12: -0.015, k1: 0.8, k2: 0.4, extra: 'DEBUG,12,1' },
};

for (const [name, { given, extra = [], ...section }] of Object.entries(SECTIONS)) {
  await t.test(`CBAR cantilever with ${name}`, async (t) => {
    const { u, rows } = statics(
      line(ENDS),
      cbar(1),
      pbar({ ...section, ...given }),
      extra,
      fix(123456, 1),
      tipLoad(LOAD),
    );
    near(t, u(2), cantileverTip(LOAD, section), 1e-11, 'tip motion');
    const forces = forcesUnder(LOAD);
    near(t, pick(rows('force')[0], FORCES), forces, 1e-11, 'forces');

    const axial = LOAD[0] / A;
    const ends = [0, 2].map((at) => {
      const bending = times(apply(POINTS, curvatures(forces.slice(at, at + 2), section.i12)), -e);
      return [...bending, axial, axial + Math.max(...bending), axial + Math.min(...bending)];
    });
    const stresses = rows('stress');
    near(
      t,
      stresses.flatMap((row) => pick(row, 'c d e f axial most least')),
      ends,
      1e-11,
      'stresses',
    );
    const torsional = (LOAD[3] * 0.25) / J;
    const [most, least] = [Math.max(ends[0][5], ends[1][5]), Math.min(ends[0][6], ends[1][6])];
    const margins = [900 / most - 1, torsional, -700 / least - 1, 400 / torsional - 1];
    near(
      t,
      stresses.flatMap((row) => pick(row, 'margin torsion')),
      margins,
      1e-11,
      'margins',
    );
  });
}

await t.test('CBAR offsets are rigid arms', async (t) => {
  const offsets = [
    [0.2, -0.3, 0.5],
    [-0.1, 0.6, 0.4],
  ];
  const points = ENDS.map((end, i) => minus(end, offsets[i]));
  const { u, rows } = statics(
    line(points),
    cbar(1, '', '', reals(offsets)),
    pbar(),
    fix(123456, 1),
    tipLoad(LOAD),
  );
  const arm = times(offsets[1], -1);
  const atEnd = aboutOrigin(LOAD, arm);
  near(t, u(2), carried(cantileverTip(atEnd), arm), 1e-11, 'tip motion');
  near(t, pick(rows('force')[0], FORCES), forcesUnder(atEnd), 1e-11, 'forces');
});

for (const [name, orientation] of Object.entries({
  'a grid': 'CBAR,1,1,1,2,3',
  BAROR: ['CBAR,1,,1,2', 'BAROR,,1,,,0.,1.,0.'],
})) {
  const { u } = statics(
    line([...ENDS, [2, 5, 0]]),
    orientation,
    pbar(),
    fix(123456, 1, 3),
    tipLoad(LOAD),
  );
  near(t, u(2), cantileverTip(LOAD), 1e-11, `CBAR oriented by ${name}`);
}

await t.test('CBAR pins', async (t) => {
  const span = [line([...ENDS, [2 * LENGTH, 0, 0]]), pbar(), fix(123456, 1, 3)];
  const loads = [0, 3, 5, 0, 0, 0];
  const stiffness = (factor) => [3 / I1, 5 / I2].map((ratio) => (factor * ratio * LENGTH ** 3) / e);
  for (const [name, first, second, factor] of [
    ['clamped', [], [], 1 / 24],
    ['simply supported', [56], ['', 56], 1 / 6],
    ['propped', [], ['', 56], 7 / 96],
    ['hinged in the middle', ['', 56], [], 1 / 6],
    ['free to slide in shear', [], [23], 5 / 24],
  ]) {
    const { u } = statics(span, cbar(1, ...first), cbar(2, ...second), tipLoad(loads));
    near(t, u(2).slice(1, 3), stiffness(factor), 1e-11, name);
  }
  const { rows } = statics(span, cbar(1), cbar(2, 14), tipLoad([7, 0, 0, 2, 0, 0]));
  near(
    t,
    rows('force').flatMap((row) => pick(row, 'axial torque')),
    [7, 2, 0, 0],
    1e-11,
    'tension and torque released',
  );
});

const HEATINGS = {
  TEMPD: 'TEMPD,1,70.',
  TEMP: 'TEMP,1,1,40.,2,100.',
  TEMPRB: ['TEMPRB,1,1,100.,40.', 'TEMPD,1,500.'],
};

for (const [name, cards] of Object.entries({ ...RODS, CBAR: [cbar(1), pbar()] })) {
  for (const [source, heating] of Object.entries(HEATINGS)) {
    await t.test(`${name} heated by ${source}`, async (t) => {
      const strain = alpha * (70 - tref);
      const [free, held] = [[1], [1, 2]].map((ids) =>
        statics(line(ENDS), cards, heating, fix(123456, ids)),
      );
      near(t, free.u(2), [strain * LENGTH, ...zeros(5)], 1e-11, 'grows when free');
      const stresses = [free, held].map(({ rows }) => rows('stress')[0].axial);
      near(t, stresses, [0, -e * strain], 1e-11, 'is stressed only when held');
      near(t, held.spc(2)[0], -e * A * strain, 1e-11, 'and pushes on its supports');
    });
  }
}

await t.test('TEMPRB gradients', async (t) => {
  const heated = (gradients, element, ...ids) =>
    statics(
      line(ENDS),
      element,
      pbar(),
      card('TEMPRB', 1, 1, reals(tref, tref, gradients)),
      fix(123456, ids),
    );
  const free = heated([10, 40, -30, 20], cbar(1), 1);
  // The curvature, -α T', is linear from a to b.
  const tip = (a, b) => (-alpha * LENGTH ** 2 * (2 * a + b)) / 6;
  const slope = (a, b) => (-alpha * LENGTH * (a + b)) / 2;
  near(
    t,
    free.u(2),
    [0, tip(10, 40), tip(-30, 20), 0, -slope(-30, 20), slope(10, 40)],
    1e-11,
    'a free bar curves',
  );
  near(t, pick(free.rows('force')[0], FORCES), zeros(8), 1e-11, 'without force');
  const moments = (...rest) =>
    pick(heated(...rest).rows('force')[0], 'moment1A moment2A moment1B moment2B');
  const scale = e * alpha;
  near(
    t,
    moments([10, 40, -30, 20], cbar(1), 1, 2),
    times([10 * I1, -30 * I2, 40 * I1, 20 * I2], scale),
    1e-11,
    'a held bar has EI α T′',
  );
  near(
    t,
    moments([10, 10, 20, 20], cbar(1, '', 56), 1, 2),
    times([15 * I1, 30 * I2, 0, 0], scale),
    1e-11,
    'a propped bar has half as much again',
  );
});

await t.test('coupled mass', async (t) => {
  const inertias = (cards) => weightOf(line(ENDS), cards, 'PARAM,COUPMASS,1').principalInertias;
  const across = (rho * A * LENGTH ** 3) / 12;
  near(t, inertias(RODS.CROD), [0, across, across], 1e-12, 'a rod has mL² / 12');
  near(
    t,
    inertias([cbar(1), pbar()]),
    [rho * LENGTH * (I1 + I2), across, across],
    1e-12,
    'a bar has its polar inertia too',
  );
});
