// Stresses, equilibrium and distributed loads of rods, tubes, bars, beams, bushings and springs.
import t from 'tap';
import {
  aboutOrigin,
  apply,
  applyToBoth,
  ASKEW,
  cross,
  dot,
  minus,
  plus,
  range,
  solveLinear,
  times,
  transpose,
  unit,
  zeros,
} from '../support/algebra.mjs';
import {
  fix,
  grid,
  load,
  METAL,
  pick,
  reals,
  statics,
  staticsDeck,
  system,
} from '../support/cards.mjs';
import { card } from '../support/deck.mjs';
import { orderOf } from '../support/eigen.mjs';
import { near } from '../support/near.mjs';
import { solve } from '../support/solve.mjs';
import { respond } from '../response/respond.mjs';
import {
  A,
  FORCES,
  I1,
  I2,
  integral,
  J,
  LENGTH as L,
  members,
  mix,
  pbeam,
  POINTS,
} from './beam-models.mjs';

const { e, g, rho, alpha, tref } = METAL;
const TURN = 2 * Math.PI;
const I12 = 0.012;
const SIX = 't1 t2 t3 r1 r2 r3';
const AT_SPRING = 'x y z aboutX aboutY aboutZ';
const loaded = (...bulk) =>
  solve(staticsDeck(bulk, bulk.flat(9).join().includes('GRAV') ? [] : 'LOAD = 1'));
const eachAxis = (sizes) => sizes.map((size, i) => zeros(sizes.length).with(i, size));

const UNIFORM = [A, I1, I2, I12, J];
const AT_B = [0.3, 0.02, 0.01, -0.004, 0.01];
const tapered = (s) => UNIFORM.map((value, i) => mix(value, AT_B[i], s));
const PBAR = card('PBAR', 1, 1, reals(A, I1, I2, J), '', '', reals(POINTS, 0, 0, I12, 0.25));
const CENTROID = [0.1, -0.05];
const STATIONS = [
  ['YESA', 0.4],
  ['YESA', 1, ...AT_B],
];

/** The card, its property, the section along it, and the centroid. */
const KINDS = {
  'a bar with I12': ['CBAR', PBAR, () => UNIFORM, [0, 0]],
  'a beam with I12': [
    'CBEAM',
    pbeam({ atA: UNIFORM, stations: [['YESA', 1]] }),
    () => UNIFORM,
    [0, 0],
  ],
  'a tapered beam whose centroid is off its axis': [
    'CBEAM',
    pbeam({ atA: UNIFORM, stations: STATIONS, n: CENTROID }),
    tapered,
    CENTROID,
  ],
};

/** In element axes: the same at both ends, so that those stay the axes of system 1. */
const OFFSET = [0, 0.3, -0.2];
const ENDS = { plain: [], offset: ['', '', reals(OFFSET, OFFSET)] };

/** Navier's stress at the four points, under a force and a moment about the axis. */
function navier([n, , , , my, mz], [a, i1, i2, i12], [yc, zc]) {
  const slopes = solveLinear(
    [
      [i1, i12],
      [i12, i2],
    ],
    [-mz - yc * n, my - zc * n],
  );
  return [0, 2, 4, 6].map((p) => n / a + dot(slopes, [POINTS[p] - yc, POINTS[p + 1] - zc]));
}

/** The whole stress at the four points of each end or station. */
const fibres = (solved) =>
  solved.rows('stress').map((row) => ({
    s: row.station ?? row.point,
    stresses: pick(row, 'c d e f').map((stress) => stress + (row.axial ?? 0)),
    extremes: pick(row, 'most least'),
  }));

for (const [kind, [name, property, sectionAt, centroid]] of Object.entries(KINDS)) {
  for (const [ends, rest] of Object.entries(ENDS)) {
    const offset = rest.length > 0 ? OFFSET : zeros(3);
    const member = [members(name, 1, ...rest), property];

    t.test(`${kind}, ${ends}: stresses and forces under each end load`, async (t) => {
      for (const values of eachAxis([30, -2, 5, 1, 4, -6])) {
        const solved = statics(member, fix(123456, 1), load(2, values, { cid: 1 }));
        const at = (s) => aboutOrigin(values, minus([L * (1 - s), 0, 0], offset));
        const found = fibres(solved);
        const wanted = found.map(({ s }) => navier(at(s), sectionAt(s), centroid));
        near(
          t,
          [1, found.map(({ stresses, extremes }) => [stresses, extremes])],
          [1, wanted.map((four) => [four, Math.max(...four), Math.min(...four)])],
          1e-9,
          `stresses, ${values}`,
        );
        const nodal = solved.rows('nodalForce').map((row) => pick(row, SIX));
        near(
          t,
          nodal,
          [solved.spc(1), values],
          1e-9,
          'the nodal forces are the reaction and the load',
        );
        if (name === 'CBAR') {
          near(t, solved.rows('stress')[0].torsion, (at(0)[3] * 0.25) / J, 1e-9, 'torsion');
          continue;
        }
        const rows = solved.rows('force');
        const resultants = rows.map(({ station }) => {
          const [n, vy, vz, torque, my, mz] = at(station);
          return [mz + centroid[0] * n, -my + centroid[1] * n, vy, vz, n, torque];
        });
        near(
          t,
          rows.map((row) => pick(row, FORCES)),
          resultants,
          1e-9,
          'forces',
        );
      }
    });

    t.test(`${kind}, ${ends}: a temperature that is linear over the section`, async (t) => {
      const heat = (rise, [y, z]) =>
        card('TEMPRB', 1, 1, reals(tref + rise, tref + rise, y, y, z, z));
      const free = statics(member, fix(123456, 1), heat(40, [5, -8]));
      near(
        t,
        fibres(free).map(({ stresses }) => stresses),
        zeros(4 * fibres(free).length),
        1e-9,
        'free',
      );
      if (sectionAt === tapered) return;
      // The card's gradients are ∫ T y dA / I1 and ∫ T z dA / I2, here of T = 40 + 5 y − 8 z.
      const held = statics(
        member,
        fix(123456, 1, 2),
        heat(40, [5 - (8 * I12) / I1, (5 * I12) / I2 - 8]),
      );
      const wanted = [0, 2, 4, 6].map((p) => -e * alpha * (40 + 5 * POINTS[p] - 8 * POINTS[p + 1]));
      near(
        t,
        fibres(held).map(({ stresses }) => stresses),
        [wanted, wanted],
        1e-9,
        'held, −E α T',
      );
    });
  }
}

t.test(
  'a heated member that is pinned at one end has a moment that falls to zero there',
  async (t) => {
    const sections = {
      CBAR: card('PBAR', 1, 1, reals(A, I1, I2, J), '', '', reals(POINTS)),
      CBEAM: pbeam(),
    };
    for (const [name, property] of Object.entries(sections)) {
      const heat = card('TEMPRB', 1, 1, reals(tref, tref, 5, 5));
      const solved = statics(members(name, 1, '', 6), property, fix(123456, 1, 2), heat);
      const atA = [0, 2, 4, 6].map((p) => -1.5 * e * alpha * 5 * POINTS[p]);
      near(
        t,
        fibres(solved).map(({ stresses }) => stresses),
        [atA, zeros(4)],
        1e-9,
        name,
      );
    }
  },
);

t.test('rods and tubes', async (t) => {
  const [outer, inner] = [0.5, 0.4];
  const [area, j] = [
    Math.PI * (outer ** 2 - inner ** 2),
    (Math.PI * (outer ** 4 - inner ** 4)) / 2,
  ];
  for (const [name, property] of [
    ['CROD', card('PROD', 1, 1, reals(area, j, outer))],
    ['CTUBE', card('PTUBE', 1, 1, reals(2 * outer, outer - inner))],
  ]) {
    const rod = [members(name), property, fix(123456, 1), fix(2356, 2)];
    const pulled = statics(rod, load(2, [30, 0, 0, 2, 0, 0], { cid: 1 }));
    const stress = [30 / area, (2 * outer) / j];
    near(t, pick(pulled.rows('stress')[0], 'axial torsional'), stress, 1e-10, `${name} stress`);
    near(
      t,
      pick(pulled.rows('strain')[0], 'axial torsional'),
      [stress[0] / e, stress[1] / g],
      1e-10,
      'strain',
    );
    near(t, pick(pulled.rows('force')[0], 'axial torque'), [30, 2], 1e-10, 'force');
    near(
      t,
      pulled.rows('nodalForce').map((row) => pick(row, 't1 r1')),
      [-30, -2, 30, 2],
      1e-10,
      'nodal',
    );
    const heated = statics(
      rod,
      fix(1, 2),
      card('TEMP', 1, 1, reals(tref + 10), 2, reals(tref + 50)),
    );
    near(t, heated.rows('stress')[0].axial, -30 * e * alpha, 1e-10, 'held and heated');
  }
});

t.test('bushings and springs balance their nodal forces', async (t) => {
  const [a, b, point, values] = [
    [1, 2, 3],
    [3, 1, 4],
    [0.5, -1, 2],
    [3, -2, 5, 1, 4, -6],
  ];
  const pair = [system(1, ASKEW), grid(1, a), grid(2, b, { cd: 1 }), fix(123456, 1)];
  const bush = statics(
    pair,
    card('CBUSH', 1, 1, 1, 2, '', '', '', 1, '', 0, reals(point)),
    card('PBUSH', 1, 'K', reals(10, 20, 30, 40, 50, 60), '', 'RCV', reals(2, 3, 4, 5)),
    load(2, values),
  );
  const atSpring = applyToBoth(transpose(ASKEW), aboutOrigin(values, minus(b, plus(a, point))));
  near(t, pick(bush.rows('force')[0], AT_SPRING), atSpring, 1e-10, 'the force at the spring');
  near(
    t,
    pick(bush.rows('stress')[0], AT_SPRING),
    atSpring.map((x, i) => x * (i < 3 ? 2 : 3)),
    1e-10,
    'its stress',
  );
  near(
    t,
    bush.rows('nodalForce').map((row) => pick(row, SIX)),
    [times(aboutOrigin(values, minus(b, a)), -1), applyToBoth(transpose(ASKEW), values)],
    1e-10,
    'the nodal forces',
  );
  const spring = statics(
    pair,
    'CELAS2,1,40.,1,1,2,2,,.5',
    fix(13456, 2),
    load(2, [0, 6, 0], { cid: 1 }),
  );
  near(
    t,
    spring.rows('nodalForce').map((row) => pick(row, 't1 t2')),
    [-6, 0, 0, 6],
    1e-10,
    'a spring',
  );
  near(
    t,
    ['force', 'stress'].map((name) => spring.rows(name)[0].value),
    [6, 3],
    1e-10,
    'its force and stress',
  );
});

/** About grid 1, in the axes of system 1, of the loads at the grids of a row of members. */
const resultantOf = ({ applied }, count) =>
  plus(...range(count + 1).map((i) => aboutOrigin(applied(i + 1), [(L * i) / count, 0, 0])));

t.test('each PLOAD1 has its exact resultant, with offsets and pins', async (t) => {
  const [atA, atB] = [
    [0.2, 0.3, -0.2],
    [-0.4, 0.6, 0.5],
  ];
  const chord = minus(plus([L, 0, 0], atB), atA);
  const [length, x] = [Math.hypot(...chord), unit(chord)];
  const z = unit(cross(x, [1, 1, 0]));
  const axes = [x, cross(z, x), z];
  for (const [name, property] of Object.values(KINDS).toSpliced(1, 1)) {
    const loads = ['F', 'M'].flatMap((kind) =>
      range(6).flatMap((i) => ['LE', 'FR', 'LEPR', 'FRPR'].map((scale) => ({ kind, i, scale }))),
    );
    const cards = loads.map(({ kind, i, scale }, n) => {
      const span = times([0.25, 0.75], scale[0] === 'L' ? length : 1);
      const type = kind + 'XYZ'[i % 3] + (i < 3 ? '' : 'E');
      return card('PLOAD1', n + 1, 1, type, scale, reals(span[0], 2, span[1], 4));
    });
    const { cases } = solve(
      staticsDeck(
        [members(name, 1, 5, 246, reals(atA, atB)), property, fix(123456, 1, 2), cards],
        loads.map((_, n) => [`SUBCASE ${n + 1}`, `LOAD = ${n + 1}`]),
      ),
    );
    const wanted = loads.map(({ kind, i, scale }) => {
      const along = i < 3 ? ASKEW[i] : axes[i - 3];
      const seen = i < 3 && scale.endsWith('PR') ? Math.hypot(...cross(along, x)) : 1;
      const whole = times(along, 1.5 * length * seen);
      const six = kind === 'F' ? [...whole, 0, 0, 0] : [0, 0, 0, ...whole];
      return aboutOrigin(six, plus(atA, times(chord, 19 / 36)));
    });
    near(
      t,
      cases.map((solved) => resultantOf(solved, 1)),
      wanted,
      1e-10,
      name,
    );
  }
});

const AXIS = [0.3, -0.5, 0.8];
const [SPEED, RATE] = [0.4, 0.7];
const [omega, gain] = [SPEED, RATE].map((size) => times(AXIS, TURN * size));
const RFORCE = card('RFORCE', 1, 1, 1, reals(SPEED, AXIS), '', reals(RATE));
const spinAt = (r) => minus(cross(gain, r), cross(omega, cross(omega, r)));
/** Of a body with this tensor of inertia: I α along the acceleration, less the gyroscopic ω × I ω. */
const spinMoment = (inertia) => minus(apply(inertia, gain), cross(omega, apply(inertia, omega)));

t.test('inertia loads have their exact resultants, with offsets and pins', async (t) => {
  const FIELDS = {
    GRAV: [() => card('GRAV', 1, 1, reals(2, AXIS)), () => times(AXIS, 2)],
    ACCEL1: [
      (count) => card('ACCEL1', 1, 1, reals(2, AXIS), '', '', 1, 'THRU', count + 1),
      () => times(AXIS, 2),
    ],
    RFORCE: [() => RFORCE, spinAt],
  };
  const rod = ['CROD', card('PROD', 1, 1, reals(A, J)), () => UNIFORM, [0, 0]];
  for (const [name, property, sectionAt, centroid] of [
    rod,
    ...Object.values(KINDS).toSpliced(1, 1),
  ]) {
    const rest = name === 'CROD' ? [] : [5, 6, reals(OFFSET, OFFSET)];
    const lineAt = (s) => plus([L * s, ...centroid], name === 'CROD' ? zeros(3) : OFFSET);
    for (const [kind, [cardOf, fieldAt]] of Object.entries(FIELDS)) {
      // A slice has the inertia of its twist, and none of bending.
      const onSlice = (s) => {
        const [a, i1, i2] = times(sectionAt(s), rho);
        const twist =
          kind === 'RFORCE' && name !== 'CROD' ? spinMoment(eachAxis([i1 + i2, 0, 0])) : zeros(3);
        return aboutOrigin([...times(fieldAt(lineAt(s)), a), ...twist], lineAt(s));
      };
      const wanted = range(6).map((i) => integral((s) => onSlice(s)[i], 2));
      for (const coupled of kind === 'RFORCE' ? [1] : [-1, 1]) {
        const bulk = [members(name, 1, ...rest), property, fix(123456, 1, 2), cardOf(1)];
        const found = resultantOf(loaded(bulk, `PARAM,COUPMASS,${coupled}`), 1);
        near(t, found, wanted, 1e-10, `${name}, ${kind}, COUPMASS ${coupled}`);
      }
    }
  }
});

t.test('lumped mass converges with the square of the element length', async (t) => {
  const row = (count, ...loads) => loaded(members('CBEAM', count), pbeam(), fix(123456, 1), loads);
  const spin = (count) =>
    row(count, 'RFORCE,1,1,1,0.,0.,0.,1.\n,1.').spc(1)[5] / ((-TURN * rho * A * L ** 3) / 3) - 1;
  near(t, orderOf(spin, 2), 2, 1e-6, 'the moment of an angular acceleration');
  const sag = (count) =>
    row(count, 'GRAV,1,1,1.,0.,1.,0.').u(count + 1)[1] / ((rho * A * L ** 4) / (8 * e * I1)) - 1;
  near(t, orderOf(sag, 2), 2, 1e-6, 'the sag under gravity');
});

t.test('with coupled mass, one spinning bar has the exact stretch', async (t) => {
  const spin = ['RFORCE,1,1,1,1.,0.,0.,1.', 'PARAM,COUPMASS,1', 'PARAM,WTMASS,.5'];
  const { u } = loaded(members('CBAR'), PBAR, fix(123456, 1), spin);
  near(
    t,
    u(2),
    zeros(6).with(0, (0.5 * rho * TURN ** 2 * L ** 3) / (3 * e)),
    1e-10,
    'ρ ω² L³ / 3E',
  );
});

t.test('RFORCE pushes along its angular acceleration, on every kind of mass', async (t) => {
  const [place, arm, mass] = [[2, 1, -1], [0.3, -0.2, 0.6], 3];
  const inertia = [
    [4, -0.5, -0.2],
    [-0.5, 5, 0.7],
    [-0.2, 0.7, 6],
  ];
  const points = [
    system(1, ASKEW),
    [[0, 0, 0], place].map((xyz, i) => grid(i + 1, xyz, { cp: 1, cd: 1 })),
  ];
  const held = [points, 'CELAS2,1,1.,1,1,2,1', fix(123456, 1), fix(23456, 2), RFORCE];
  const body = card('CONM2', 9, 2, 1, reals(mass, arm), '', reals(4, 0.5, 5, 0.2, -0.7, 6));
  const wanted = aboutOrigin(
    [...times(spinAt(plus(place, arm)), mass), ...spinMoment(inertia)],
    arm,
  );
  for (const coupled of [-1, 1]) {
    const others = `PARAM,COUPMASS,${coupled}`;
    near(
      t,
      loaded(held, body, others).applied(2),
      wanted,
      1e-12,
      'an offset body with rotary inertia',
    );
    const scalar = loaded(held, 'CMASS2,9,3.,2,2', others).applied(2);
    near(t, scalar, zeros(6).with(1, mass * spinAt(place)[1]), 1e-12, 'a mass along one axis');
  }
  const shaken = respond(108, [held, body, 'RLOAD1,2,1,,,1.', 'FREQ,1,1.'], 'DLOAD = 2');
  near(t, shaken.of('appliedLoad', 2, 't2'), [wanted[1], 0], 1e-12, 'as a dynamic load');
});

t.test('an inertia load that meets no mass gets a warning', async (t) => {
  const light = [members('CBAR', 2).with(2, 'MAT1,1,7.E4,,.3'), PBAR, fix(123456, 1)];
  const accel1 = (id) => `ACCEL1,1,,1.,0.,0.,1.\n,${id}`;
  for (const [bulk, wanted] of [
    [['GRAV,1,,1.,0.,0.,1.'], /^GRAV gives no load, since the model has no mass/],
    [[RFORCE], /^RFORCE gives no load, since the model has no mass/],
    [[accel1(2), 'CONM2,9,3,,1.'], /^ACCEL1 gives no load, since its grids have no mass/],
    [[RFORCE, 'CONM2,9,1,,1.'], /^RFORCE .* no mass away from its axis/],
    [['GRAV,1,,1.,0.,0.,1.', 'SPOINT,8', 'CMASS4,9,1.,8'], /^GRAV .* no grid has mass/],
  ])
    t.match(loaded(light, bulk).warnings, [wanted], String(wanted));
  for (const bulk of [[accel1('2,3'), 'CONM2,9,3,,1.'], ['GRAV,1,,0.,0.,0.,1.']])
    t.same(loaded(light, bulk).warnings, [], 'none if there is a load, or none is meant');
});
