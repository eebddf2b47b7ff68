// PCOMP and PCOMP1 against classical lamination theory, worked here ply by ply.
import t from 'tap';
import {
  apply,
  identity,
  inPlaneAxes,
  minus,
  plus,
  radians,
  solveLinear,
  times,
  total,
  transpose,
  zeros,
} from '../support/algebra.mjs';
import { load, pick, reals, statics } from '../support/cards.mjs';
import { card, real } from '../support/deck.mjs';
import { weightOf } from '../support/matrices.mjs';
import { box, kindNamed, mesh, EVERY_SHELL } from '../support/mesh.mjs';
import { near } from '../support/near.mjs';

const [E1, E2, NU12, G12, RHO] = [1.4e5, 1e4, 0.3, 5e3, 1.6];
const EXPANSION = [-1e-6, 3e-5, 0];
const LIMITS = [1500, 1200, 50, 200, 70];
const COMPLIANCE = [
  [1 / E1, -NU12 / E1, 0],
  [-NU12 / E1, 1 / E2, 0],
  [0, 0, 1 / G12],
];
const mat8 = (limits = LIMITS, ...rest) =>
  card(
    'MAT8',
    1,
    reals(E1, E2, NU12, G12, 5e3, 3e3, RHO, EXPANSION.slice(0, 2), 0, limits),
    '',
    ...rest,
  );

/** `state` is the strain and the curvature; `heat` is the warming and its gradient. */
function plyStress(degrees, z, state, heat) {
  const strain = inPlaneAxes(
    radians(degrees),
    plus(state.slice(0, 3), times(state.slice(3), z)),
    2,
  );
  return solveLinear(COMPLIANCE, minus(strain, times(EXPANSION, heat[0] + z * heat[1])));
}

/** N and M, by two Gauss points in each ply. */
const resultants = (plies, state, heat) =>
  plus(
    ...plies.flatMap(({ degrees, z, thickness }) =>
      [-1, 1].map((side) => {
        const at = z + (side * thickness) / Math.sqrt(12);
        const stress = inPlaneAxes(radians(-degrees), plyStress(degrees, at, state, heat));
        return times([...stress, ...times(stress, at)], thickness / 2);
      }),
    ),
  );

function stateUnder(plies, loads, heat) {
  const abd = transpose(identity(6).map((state) => resultants(plies, state, [0, 0])));
  return solveLinear(abd, minus(loads, resultants(plies, zeros(6), heat)));
}

function stack(angles, thicknesses, bottom = -total(thicknesses) / 2) {
  return angles.map((degrees, i) => ({
    degrees,
    thickness: thicknesses[i],
    z: bottom + total(thicknesses.slice(0, i)) + thicknesses[i] / 2,
  }));
}

const pcomp = (plies, { z0, ft, lam } = {}) =>
  card(
    'PCOMP',
    1,
    z0,
    '',
    '90.',
    ft,
    '0.',
    '',
    lam,
    plies.flatMap(({ thickness, degrees }) => [1, ...reals(thickness, degrees), '']),
  );

const UNEVEN = [
  [0, 37, -52, 81],
  [0.01, 0.02, 0.015, 0.03],
];
const LAYUPS = {
  unsymmetric: { plies: stack(...UNEVEN), property: pcomp(stack(...UNEVEN)) },
  'with Z0': { plies: stack(...UNEVEN, -0.01), property: pcomp(stack(...UNEVEN), { z0: '-.01' }) },
  SYM: {
    plies: stack([30, -60, -60, 30], [0.01, 0.02, 0.02, 0.01]),
    property: pcomp(stack([30, -60], [0.01, 0.02]), { lam: 'SYM' }),
  },
  PCOMP1: {
    plies: stack([0, 45, 90], [0.02, 0.02, 0.02]),
    property: 'PCOMP1,1,,,90.,,1,.02\n+,0.,45.,90.',
  },
};

/** A free unit square with uniform N and M on its edges. Its material's axis is the basic x. */
function coupon(kind, [nx, ny, nxy, mx, my, mxy], ...bulk) {
  const model = mesh(kind, [2, 2], box(1, 1, 0));
  // In Kirchhoff's theory a twisting moment on the edges is four forces at the corners.
  const twist = kind.isKirchhoff ? 0 : mxy;
  const corners = model.nodes
    .filter(({ u, v }) => u % 1 === 0 && v % 1 === 0)
    .map(({ id, u, v }) => load(id, [0, 0, (u === v ? -2 : 2) * (mxy - twist)]));
  const edges = [0, 1].flatMap((end) => [
    model.spread(({ u }) => u === end, times([nx, nxy, 0, -twist, mx, 0], 2 * end - 1)),
    model.spread(({ v }) => v === end, times([nxy, ny, 0, -my, twist, 0], 2 * end - 1)),
  ]);
  const result = statics(
    model.cards({ fields: [0] }),
    edges,
    corners,
    'SPC1,1,12345,1',
    'SPC1,1,2,2',
    bulk,
  );
  return { ...result, corner: result.u(model.nodes.find(({ u, v }) => u + v === 2).id) };
}

for (const kind of EVERY_SHELL) {
  for (const [name, { plies, property }] of Object.entries(LAYUPS)) {
    await t.test(`${kind.name} laminate, ${name}`, async (t) => {
      for (const [cause, loads, heat] of [
        ['loads', [10, -4, 3, 0.05, 0.02, -0.03], [0, 0]],
        ['temperature', zeros(6), [-120, 400]],
      ]) {
        const heating = card(
          'TEMPP1',
          1,
          1,
          reals(heat),
          '',
          '',
          '',
          '',
          2,
          'THRU',
          4 * kind.pieces.length,
        );
        const { corner, rows } = coupon(kind, loads, property, mat8(), heating);
        const state = stateUnder(plies, loads, heat);
        const [ex, ey, exy, kx, ky, kxy] = state;
        near(
          t,
          corner.slice(0, 3),
          [ex + exy, ey, -(kx + ky + kxy) / 2],
          1e-7,
          `motion under ${cause}`,
        );
        const found = rows('stress');
        const stresses = found.map(({ point }) =>
          plyStress(plies[point - 1].degrees, plies[point - 1].z, state, heat),
        );
        near(
          t,
          found.flatMap((row) => pick(row, 'xx yy xy')),
          stresses,
          1e-7,
          `ply stresses under ${cause}`,
        );
      }
      const { mass } = weightOf(mesh(kind, [1, 1], box(1, 1, 0)).cards(), property, mat8());
      near(t, mass, RHO * total(plies.map(({ thickness }) => thickness)), 1e-12, 'mass');
    });
  }
}

const [XT, XC, YT, YC, S] = LIMITS;
const ONE_PLY = stack([0], [1]);
const indexAt = (ft, stress, material = mat8()) =>
  coupon(kindNamed('MIN4'), [...stress, 0, 0, 0], pcomp(ONE_PLY, { ft }), material).rows(
    'stress',
  )[0].failureIndex;
const STRENGTHS = [
  [XT, 0, 0],
  [-XC, 0, 0],
  [0, YT, 0],
  [0, -YC, 0],
  [0, 0, S],
  [0, 0, -S],
];

const quadratic = (f12) => (s1, s2, s12) =>
  s1 / XT -
  s1 / XC +
  s2 / YT -
  s2 / YC +
  s1 ** 2 / (XT * XC) +
  s2 ** 2 / (YT * YC) +
  (s12 / S) ** 2 +
  2 * f12 * s1 * s2;
const CRITERIA = [
  [
    'HILL',
    (s1, s2, s12) =>
      (s1 ** 2 - s1 * s2) / (s1 > 0 ? XT : XC) ** 2 +
      (s2 / (s2 > 0 ? YT : YC)) ** 2 +
      (s12 / S) ** 2,
  ],
  ['HOFF', quadratic(-0.5 / (XT * XC))],
  ['TSAI', quadratic(-2e-6), mat8(LIMITS, real(-2e-6))],
  ['STRE', (s1, s2, s12) => Math.max(s1 / XT, -s1 / XC, s2 / YT, -s2 / YC, Math.abs(s12) / S)],
];
const COMBINED = [
  [900, 20, 30],
  [-900, 30, -20],
  [1000, -150, 50],
  [-700, -180, 45],
];

for (const [ft, criterion, material] of CRITERIA) {
  await t.test(`failure index ${ft}`, async (t) => {
    const indices = (stresses) => stresses.map((stress) => indexAt(ft, stress, material));
    near(
      t,
      indices(STRENGTHS),
      STRENGTHS.map(() => 1),
      1e-9,
      'is 1 at each strength',
    );
    near(
      t,
      indices(COMBINED),
      COMBINED.map((stress) => criterion(...stress)),
      1e-9,
      'under combined stress',
    );
  });
}

await t.test('failure index STRN', async (t) => {
  const limits = [0.01, 0.008, 0.005, 0.02, 0.014];
  const expected = COMBINED.map((stress) => {
    const [e1, e2, e12] = apply(COMPLIANCE, stress);
    return Math.max(...[e1, -e1, e2, -e2, Math.abs(e12)].map((strain, i) => strain / limits[i]));
  });
  near(
    t,
    COMBINED.map((stress) => indexAt('STRN', stress, mat8(limits, '', '1.'))),
    expected,
    1e-9,
    'is the worst strain over its limit',
  );
});
