// CSHEAR in frames of rods: the shear flows of statics, and the flexibility of Garvey's closed forms.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import {
  apply,
  ASKEW,
  carried,
  identity,
  largest,
  minus,
  plus,
  range,
  times,
} from '../support/algebra.mjs';
import { fix, grids, load, mat1, METAL, pick, statics } from '../support/cards.mjs';
import { deck } from '../support/deck.mjs';
import { stiffnessOf } from '../support/matrices.mjs';
import { near } from '../support/near.mjs';
import { command, run } from '../support/run.mjs';
import { solve } from '../support/solve.mjs';

const { g, nu, alpha, tref } = METAL;
const THICKNESS = 0.1;
const flat = (...corners) => corners.map(([x, y]) => [x, y, 0]);
const TRAPEZOID = flat([0, -1], [4, -0.2], [4, 0.6], [0, 1]);
const GENERAL = flat([0, 0], [4, -0.5], [3.3, 2], [0.6, 3]);
const WARPED = GENERAL.with(2, [3.3, 2, 0.15]);
const SIDES = 'side12 side23 side34 side41';

const panel = (points) => [grids(points), 'CSHEAR,1,1,1,2,3,4', 'PSHEAR,1,1,.1', mat1()];
const rods = (area) => [
  range(4, 1).map((i) => `CROD,${i + 1},2,${i},${(i % 4) + 1}`),
  `PROD,2,1,${area}`,
];
const SIMPLY_HELD = [fix(3456, 1, 2, 3, 4), fix(12, 1), fix(1, 4)];
const panelRow = (result, quantity) => result.rows(quantity).find(({ element }) => element === 1);

const webOf = (points, area = '1.') =>
  statics(panel(points), rods(area), SIMPLY_HELD, load(3, [0, 100, 0]));
/** In so stiff a frame that only the panel gives. */
const workOn = (points) => 100 * webOf(points, '1.+6').u(3)[1];

await t.test('a tapered web under an end load', async (t) => {
  const result = webOf(TRAPEZOID);
  // Its flanges meet at x = 20/3, and about that point only the webs have a moment.
  const [short, long] = [100 / 0.8, (100 / 2) * (0.8 / 2)];
  const flows = [Math.sqrt(short * long), short, Math.sqrt(short * long), long];
  near(t, pick(panelRow(result, 'force'), SIDES), flows, 1e-10, 'the flow on each side');
  const stresses = times([short, (short + long) / 2], 1 / THICKNESS);
  near(t, pick(panelRow(result, 'stress'), 'xy average'), stresses, 1e-10, 'peak and average');
  near(t, panelRow(result, 'strain').xy, stresses[0] / g, 1e-10, 'strain');

  // Equation 20 of section 5.3 of NASTRAN's theoretical manual.
  const [a, b] = [0.2, -0.1];
  const skew = 1 + (2 * (a * a + a * b + b * b)) / (3 * (1 + nu));
  const energy = ((4 * 1.4) / (g * THICKNESS)) * skew * short * long;
  near(t, workOn(TRAPEZOID), energy, 1e-5, 'the work of the load');
});

await t.test('a tapered web in the files of a run', async (t) => {
  const bulk = [panel(TRAPEZOID), rods('1.'), SIMPLY_HELD, load(3, [0, 100, 0])];
  const control = ['SPC = 1', 'STRESS = ALL'];
  const { f06, folder } = run(deck([control, 'LOAD = 1'], bulk));
  t.match(
    f06,
    /T A P E R E D[^]*? 1 {2}1.250000E\+03 {2}7.250000E\+02 {2}5.000000E\+02 {2}1.250000E\+03/,
  );
  writeFileSync(join(folder, 'other.F06'), f06.replace('7.250000E+02', '8.250000E+02'));
  t.match(
    command(folder, 'diff', 'deck.F06', 'other.F06').stdout,
    /average/,
    'diff reads the table',
  );

  const slowly = ['RLOAD1,2,1,,,3', 'TABLED1,3\n+,0.,1.,1.,1.,ENDT', 'FREQ,4,1.-6'];
  const response = run(deck([control, 'DLOAD = 2', 'FREQUENCY = 4'], [bulk, slowly], 108));
  t.match(response.f06, /S H E A R {3}P A N E L S[^]*? 1.250000E\+03/, 'and in a slow response');
});

await t.test('a panel with a straight corner', async (t) => {
  const triangle = panel(flat([0, 0], [2, 0], [4, 0], [4, 3]));
  const { u, spc, rows, warnings } = statics(
    triangle,
    fix(123456, 1, 2, 4),
    fix(23456, 3),
    load(3, [1, 0, 0]),
  );
  const energy = (6 * rows('force')[0].xy ** 2) / (g * THICKNESS);
  near(t, u(3)[0], energy, 1e-12, 'has the energy of a uniform shear');
  near(t, plus(...[1, 2, 3, 4].map(spc)), [-1, 0, 0, 0, 0, 0], 1e-12, 'is in equilibrium');
  t.match(warnings.join(), /180 degrees/);
});

await t.test('a parallelogram', async (t) => {
  const points = flat([0, 0], [4, 2], [4, 3], [0, 1]);
  const result = webOf(points);
  near(
    t,
    pick(panelRow(result, 'force'), `xy average ${SIDES}`),
    Array(6).fill(100),
    1e-10,
    'flow',
  );
  const energy = (4 / (g * THICKNESS)) * (1 + (2 * 0.5 ** 2) / (1 + nu)) * 100 ** 2;
  near(t, workOn(points), energy, 1e-5, 'is softer by 2 tan²θ / (1 + ν)');
});

await t.test('a panel with no parallel sides', async (t) => {
  const result = statics(
    panel(GENERAL),
    fix(3456, 2),
    fix(123456, 1, 3, 4),
    'SPC,1,2,1,.001,2,2,.002',
  );
  const flows = pick(panelRow(result, 'force'), SIDES);
  const onSide = (i) =>
    times(minus(GENERAL[(i + 1) % 4], GENERAL[i]), (flows[i] * (i % 2 ? 1 : -1)) / 2);
  near(
    t,
    range(4, 1).map((id) => result.spc(id).slice(0, 3)),
    range(4).map((i) => plus(onSide(i), onSide((i + 3) % 4))),
    1e-12,
    'each grid has half the force of its two sides',
  );
  const renumbered = panel(GENERAL).with(1, 'CSHEAR,1,1,3,2,1,4');
  near(t, stiffnessOf(renumbered).flat(), stiffnessOf(panel(GENERAL)), 1e-12, 'in any order');
});

await t.test('a warped panel', async (t) => {
  const points = WARPED.map((point) => apply(ASKEW, point));
  const k = stiffnessOf(panel(points));
  const forces = identity(6).flatMap((motion) =>
    apply(
      k,
      points.flatMap((point) => carried(motion, point)),
    ),
  );
  near(t, largest(forces) / largest(k.flat()), 0, 1e-12, 'does not resist rigid motion');
});

await t.test('a skewed panel in a heated frame', async (t) => {
  const result = statics(
    panel(GENERAL),
    rods('1.'),
    fix(3456, 1, 2, 3, 4),
    fix(12, 1),
    fix(2, 2),
    `TEMPD,1,${tref + 100}.`,
  );
  const scale = g * alpha * 100;
  near(t, panelRow(result, 'stress').xy / scale, 0, 1e-10, 'expands with it, without stress');
  const [a, b] = [1, 3].map((id) => plus(GENERAL[id - 1], result.u(id).slice(0, 3)));
  const stretch = Math.hypot(...minus(b, a)) / Math.hypot(...GENERAL[2]) - 1;
  near(t, stretch, alpha * 100, 1e-4, 'by α ΔT');
});

await t.test('a web that carries shear pushes a soft corner out of its plane', async (t) => {
  // The diagonal from grid 2 has the compression q √(a² + b²) / 2, and the frame carries no load.
  const points = flat([0, 0], [4, 0], [4, 3], [0, 3]);
  const shear = [
    [-2, -1.5],
    [-2, 1.5],
    [2, 1.5],
    [2, -1.5],
  ].map((force, i) => load(i + 1, [...force, 0]));
  const bulk = [
    [panel(points), rods('1.'), shear, 'CELAS2,9,10.,2,3', 'EIGRL,1,0.,,1'],
    [fix(456, 2), fix(3456, 1, 3, 4), fix(12, 1), fix(1, 4)],
  ];
  const control = ['SPC = 1', 'SUBCASE 1', 'LOAD = 1', 'SUBCASE 2', 'METHOD = 1'];
  near(t, solve(deck(control, bulk, 105)).roots[0], 20, 1e-9, 'at q = 2 k');
});
