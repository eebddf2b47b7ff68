import t from 'tap';
import {
  aboutOrigin,
  apply,
  ASKEW,
  inPlaneAxes,
  mean,
  minus,
  plus,
  radians,
  times,
  transpose,
  zeros,
} from '../support/algebra.mjs';
import {
  enforce,
  fix,
  grids,
  load,
  mat1,
  METAL,
  pick,
  planeStress,
  reals,
  statics,
  system,
  upperTriangle,
} from '../support/cards.mjs';
import { card, real } from '../support/deck.mjs';
import { stiffnessOf, weightOf } from '../support/matrices.mjs';
import { box, distorted, kindNamed, mesh, SHELLS } from '../support/mesh.mjs';
import { near } from '../support/near.mjs';

const { e, alpha, tref, nu } = METAL;
const [LENGTH, WIDTH, T] = [4, 1, 0.1];
const AREA = WIDTH * T;
const INERTIA = (WIDTH * T ** 3) / 12;
const isRoot = ({ u }) => u === 0;
const isTip = ({ u }) => u === 1;
const anywhere = () => true;
const IN_BASIC = 'PARAM,STR_CID,0';
const stripOf = (kind, divisions = [4, 2]) => mesh(kind, divisions, box(LENGTH, WIDTH, T));

/** With no Poisson's ratio, a clamped strip is a beam. */
function cantilever(kind, tipLoad, { fields, property = kind.property(T), divisions } = {}) {
  const model = stripOf(kind, divisions);
  const result = statics(
    [model.cards({ fields }), property, mat1({ e, nu: 0 }), IN_BASIC],
    [model.fix(123456, isRoot), model.spread(isTip, tipLoad)],
  );
  return { ...result, model, tip: model.meanMotion(isTip, result) };
}

const inSystem = (xyz) => apply(transpose(ASKEW), xyz);
const column = (rows, names) => rows.flatMap((row) => pick(row, names));

for (const kind of SHELLS) {
  const corners = kind.pieces[0].length;

  await t.test(`${kind.name} strip under tension and a moment`, async (t) => {
    const property = card('PSHELL', 1, 1, real(T), 1, '2.', '', '', '', reals(-0.02, 0.04));
    const { tip, rows } = cantilever(kind, [5, 0, 0, 0, 0.3, 0], { property });
    const curvature = 0.3 / (2 * e * INERTIA);
    near(t, tip[0], (5 * LENGTH) / (e * AREA), 1e-9, 'PL / EA');
    near(
      t,
      [tip[2], tip[4]],
      [(-curvature * LENGTH ** 2) / 2, curvature * LENGTH],
      1e-9,
      'ML² / 2EI, with 12I/T³',
    );
    const expected = [-0.02, 0.04].map((z) => 5 / AREA + e * z * curvature);
    near(t, column(rows('stress').slice(0, 2), 'xx'), expected, 1e-9, 'stress at Z1 and Z2');
  });

  await t.test(`${kind.name} offset`, async (t) => {
    const { tip, rows } = cantilever(kind, [5, 0, 0], { fields: ['', '.03'] });
    const curvature = (-5 * 0.03) / (e * INERTIA);
    const stretch = LENGTH * (5 / (e * AREA) - 0.03 * curvature);
    near(
      t,
      [tip[0], tip[2]],
      [stretch, (-curvature * LENGTH ** 2) / 2],
      1e-8,
      'a pull at the grids bends it',
    );
    near(
      t,
      pick(rows('force')[0], 'nxx mxx'),
      [5, 0.15],
      1e-8,
      'forces are about the offset plane',
    );
    const { centre } = weightOf(
      stripOf(kind).cards({ fields: ['', '.03'] }),
      kind.property(T),
      mat1(),
    );
    near(t, centre[2], 0.03, 1e-12, 'the mass moves with it');
  });

  await t.test(`${kind.name} corner thicknesses`, async (t) => {
    const fields = [
      '',
      '',
      Array(6 - corners).fill(''),
      reals([0.1, 0.3, 0.2, 0.2].slice(0, corners)),
    ].flat();
    near(
      t,
      cantilever(kind, [5, 0, 0], { fields }).tip[0],
      (5 * LENGTH) / (e * 0.2),
      1e-9,
      'give their mean',
    );
  });

  await t.test(`${kind.name} deep strip under a tip force`, async (t) => {
    const { tip } = cantilever(kind, [0, 0, 1], { property: kind.property(2), divisions: [32, 8] });
    // The shear is a seventh of the whole.
    const shear = kind.isKirchhoff ? 0 : LENGTH / ((5 / 6) * (e / 2) * 2);
    near(
      t,
      tip[2],
      LENGTH ** 3 / (2 * e) + shear,
      5e-3,
      kind.isKirchhoff ? 'bends only' : 'bends and shears',
    );
  });

  await t.test(`${kind.name} temperatures`, async (t) => {
    const model = mesh(kind, [3, 2], distorted(box(LENGTH, WIDTH, T)));
    const heated = (isHeld, ...cards) =>
      statics(model.cards(), kind.property(T), mat1(), IN_BASIC, model.fix(123456, isHeld), cards);
    const growth = alpha * (70 - tref);
    const free = heated(({ id }) => id === 1, 'TEMPD,1,70.', 'SPC1,1,2,2');
    near(
      t,
      model.nodes.flatMap(({ id }) => free.u(id).slice(0, 3)),
      model.nodes.map(({ xyz }) => times(xyz, growth)),
      1e-9,
      'TEMPD: grows freely',
    );
    const stresses = column(free.rows('stress', { corners: true }), 'xx yy xy');
    near(t, stresses, zeros(stresses.length), 1e-8, 'without stress');

    const gradient = card(
      'TEMPP1',
      1,
      1,
      '70.',
      '300.',
      '',
      '',
      '',
      '',
      2,
      'THRU',
      model.cells.length,
    );
    const rows = heated(anywhere, gradient).rows('stress', { corners: true });
    const pressed = ({ fibre }) =>
      times([1, 1, 0], (-e * (growth + alpha * 300 * fibre)) / (1 - nu));
    near(
      t,
      column(rows, 'xx yy xy'),
      rows.map(pressed),
      1e-10,
      'TEMPP1: -E α T / (1 - ν) when held',
    );

    const strip = stripOf(kind, [3, 2]);
    const bowl = statics(
      strip.cards(),
      kind.property(T),
      mat1(),
      'SPC1,1,123456,1\nSPC1,1,2,2',
      gradient,
    );
    const heights = strip.nodes.map(({ xyz: [x, y] }) => (-alpha * 300 * (x * x + y * y)) / 2);
    near(
      t,
      strip.nodes.map(({ id }) => bowl.u(id)[2]),
      heights,
      1e-8,
      'and a sphere when free',
    );

    const ramp = strip.nodes.map(({ id, u }) => card('TEMP', 1, id, real(tref + 100 * u)));
    const grown = statics(
      strip.cards(),
      kind.property(T),
      mat1({ ...METAL, nu: 0 }),
      strip.fix(13456, isRoot),
      strip.fix(2, anywhere),
      ramp,
    );
    near(
      t,
      strip.meanMotion(isTip, grown)[0],
      50 * alpha * LENGTH,
      1e-9,
      'TEMP: grows by the integral of α T',
    );
  });

  await t.test(`${kind.name} pressure`, async (t) => {
    const resultant = (model, cards) => {
      const { applied } = statics(
        model.cards({ cd: 1 }),
        system(1, ASKEW),
        kind.property(T),
        mat1(),
        model.fix(123456, anywhere),
        cards,
      );
      return plus(...model.nodes.map(({ id, xyz }) => aboutOrigin(applied(id), inSystem(xyz))));
    };
    const tilted = (map) => mesh(kind, [3, 2], (...at) => apply(ASKEW, map(...at)));
    const [regular, irregular] = [tilted(box(4, 2, 0)), tilted(distorted(box(4, 2, 0)))];
    const last = regular.cells.length;
    const uniform = [0, 0, 24, 24, -48, 0];
    near(
      t,
      resultant(regular, `PLOAD2,1,3.,1,THRU,${last}`),
      uniform,
      1e-12,
      'PLOAD2 acts along the normal',
    );
    near(t, resultant(regular, `PLOAD4,1,1,3.,,,,THRU,${last}`), uniform, 1e-12, 'so does PLOAD4');
    const ramp = (model) =>
      model.cells.map((cell, i) =>
        card('PLOAD4', 1, i + 1, reals(cell.map(({ xyz }) => 3 * inSystem(xyz)[0]))),
      );
    const ofRamp = [0, 0, 48, 48, -128, 0];
    near(t, resultant(regular, ramp(regular)), ofRamp, 0.03, 'a ramp has nearly its moments');
    near(t, resultant(regular, ramp(regular))[2], 48, 1e-12, 'and exactly its force');
    near(t, resultant(irregular, ramp(irregular)), ofRamp, 0.05, 'on an irregular mesh too');
  });

  const POINTS = [
    [0, 0, 0],
    [2, 0, 0],
    [2.4, 1.5, 0],
    [-0.2, 1, 0],
  ].slice(0, corners);
  const ids = POINTS.map((_, i) => i + 1);
  const element = (...fields) => [
    grids(POINTS),
    card(kind.type, 1, 1, ids, fields),
    kind.parameters,
  ];
  const strained = ([xx, yy, xy]) =>
    POINTS.map(([x, y], i) => enforce(i + 1, [xx * x + xy * y, yy * y, 0, 0, 0, 0]));

  await t.test(`${kind.name} material angle`, async (t) => {
    const law = [
      [9e4, 1e4, 6e3],
      [1e4, 3e4, -2e3],
      [6e3, -2e3, 8e3],
    ];
    const [strain, expansion, angle] = [[1e-3, -4e-4, 7e-4], [1e-5, 3e-5, 2e-5], radians(25)];
    const bulk = [
      element('25.'),
      'PSHELL,1,1,.1',
      card('MAT2', 1, reals(upperTriangle(law), 0, expansion)),
      IN_BASIC,
    ];
    const mechanical = minus(inPlaneAxes(angle, strain, 2), times(expansion, 50));
    const { rows } = statics(bulk, strained(strain), 'TEMPD,1,50.');
    near(
      t,
      pick(rows('stress')[0], 'xx yy xy'),
      inPlaneAxes(-angle, apply(law, mechanical)),
      1e-11,
      'is measured from side 1-2',
    );
    const free = statics(bulk, 'TEMPD,1,50.', fix(12, 1), fix(2, 2));
    near(
      t,
      pick(free.rows('strain')[0], 'xx yy xy'),
      inPlaneAxes(-angle, times(expansion, 50), 2),
      1e-10,
      'and turns the expansion',
    );
  });

  await t.test(`${kind.name} principal stresses`, async (t) => {
    const principal = apply(planeStress(METAL), [2e-3, -1e-3, 0]);
    const [major, minor] = principal;
    for (const degrees of [-80, -45, -10, 30, 45, 75]) {
      const bulk = [
        element(),
        kind.property(T),
        mat1(),
        strained(inPlaneAxes(radians(-degrees), [2e-3, -1e-3, 0], 2)),
      ];
      const { rows } = statics(bulk, IN_BASIC);
      const vonMises = Math.sqrt(major ** 2 - major * minor + minor ** 2);
      const found = [
        ...pick(rows('stress')[0], 'angle major minor equivalent'),
        rows('stress', { maxShear: true })[0].equivalent,
      ];
      near(
        t,
        found,
        [degrees, major, minor, vonMises, (major - minor) / 2],
        1e-11,
        `at ${degrees} degrees`,
      );
    }
  });

  await t.test(`${kind.name} K6ROT`, async (t) => {
    const drilling = (k6rot) =>
      stiffnessOf(element(), kind.property(T), mat1(), `PARAM,K6ROT,${k6rot}`)[5][5];
    near(
      t,
      [drilling('0.'), drilling('200.')],
      [0, 2 * drilling('100.')],
      1e-12,
      'scales the drilling stiffness',
    );
    const bulk = [
      element(),
      kind.property(T),
      mat1(),
      'PARAM,K6ROT,100.',
      fix(12345, 1),
      fix(2, 2),
    ];
    const { spc } = statics(bulk, load(3, [0, 0, 0, 0, 0, 4]));
    near(t, spc(2)[1], -2, 1e-9, 'carries a drilling moment to the supports');
  });
}

for (const kind of SHELLS.filter(({ type }) => type.startsWith('CQUAD4'))) {
  await t.test(`${kind.name} corner stresses`, async (t) => {
    const { rows, model } = cantilever(kind, [0, 0, 0], { divisions: [4, 1] });
    t.same(
      column(rows('force', { corners: true }).slice(0, 5), 'point'),
      [0, ...model.cells[0].map(({ id }) => id)],
      'name their grids',
    );
    const couple = model.nodes.filter(isTip).map(({ id, v }) => load(id, [3 * (2 * v - 1), 0, 0]));
    const bent = statics(
      model.cards(),
      kind.property(T),
      mat1({ e, nu: 0 }),
      model.fix(123456, isRoot),
      couple,
    );
    const found = bent.rows('stress', { corners: true });
    const across = ({ point }) => (point === 0 ? 0 : model.nodes[point - 1].xyz[1] - 0.5);
    near(
      t,
      column(found, 'xx'),
      found.map((row) => (3 * across(row) * 12) / T),
      1e-9,
      'are My / I in pure bending',
    );
  });
}

await t.test('a warped quadrilateral', async (t) => {
  const points = [
    [0, 0, 0],
    [2, 0, 0.05],
    [2.4, 1.5, 0],
    [-0.2, 1, 0.05],
  ];
  const turned = points.map((point, i) => enforce(i + 1, [0, -point[2], point[1], 1, 0, 0]));
  const bulk = [grids(points), 'CQUAD4,1,1,1,2,3,4', kindNamed('MIN4').property(T), mat1()];
  const force = Math.hypot(...statics(bulk, turned).spc(1));
  near(t, force / (e * T), 0, 2e-3, 'resists a rigid rotation only slightly');
});

for (const kind of SHELLS.filter(({ isKirchhoff }) => !isKirchhoff)) {
  await t.test(`${kind.name} transverse shear`, async (t) => {
    // Squares: on others MIN4T averages unequal relaxations, as in MYSTRAN, and is 1% out.
    const meanOf = (property, quantity, names) =>
      mean(
        cantilever(kind, [0, 0, 3], { property, fields: [0], divisions: [8, 2] })
          .rows(quantity)
          .map((row) => pick(row, names)),
      );
    near(t, meanOf(undefined, 'force', 'qx'), [3 / WIDTH], 1e-8, 'is the load over the width');
    const stress = 3 / ((5 / 6) * AREA);
    near(
      t,
      meanOf(undefined, 'stress', 'xz'),
      [stress],
      1e-8,
      'and acts on five sixths of the wall',
    );
    const laminate = 'PCOMP,1,,,10.,STRE\n+,1,.05,0.,,1,.05,0.';
    const peak = (1.5 * 3) / AREA;
    near(t, meanOf(laminate, 'stress', 'xz'), [0.75 * peak], 1e-8, 'plies have the parabola');
    near(
      t,
      meanOf(laminate, 'stress', 'failureIndex'),
      [peak / 10],
      1e-2,
      'where it can fail the bond',
    );
  });
}
