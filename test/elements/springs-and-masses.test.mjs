import t from 'tap';
import {
  aboutOrigin,
  apply,
  applyToBoth,
  ASKEW,
  carried,
  identity,
  minus,
  plus,
  product,
  range,
  times,
  transpose,
  zeros,
} from '../support/algebra.mjs';
import {
  enforce,
  fix,
  grid,
  grids,
  load,
  mat1,
  METAL,
  pick,
  reals,
  statics,
  system,
} from '../support/cards.mjs';
import { card } from '../support/deck.mjs';
import { massOf, stiffnessOf, weightOf } from '../support/matrices.mjs';
import { near } from '../support/near.mjs';

const TWO_GRIDS = grids([
  [0, 0, 0],
  [1, 2, 3],
]);
const GRID_ENDS = {
  points: TWO_GRIDS,
  ends: [
    [1, 2],
    [2, 6],
  ],
  dofs: [1, 11],
  size: 12,
};
const SCALAR_ENDS = { points: 'SPOINT,1,2', ends: [[1], [2]], dofs: [0, 1], size: 2 };
const SCALARS = [
  { n: 1, value: 7, ...GRID_ENDS },
  { n: 2, value: '40.', ...GRID_ENDS },
  { n: 3, value: 7, ...SCALAR_ENDS },
  { n: 4, value: '40.', ...SCALAR_ENDS },
];
const PROPERTIES = ['PELAS,7,40.,,.5', 'PMASS,7,40.'];

for (const { n, value, points, ends, dofs, size } of SCALARS) {
  for (const [name, matrixOf] of [
    [`CELAS${n}`, stiffnessOf],
    [`CMASS${n}`, massOf],
  ]) {
    for (const count of [1, 2]) {
      const stretch = range(size).map((dof) =>
        dof === dofs[0] ? 1 : dof === dofs[1] ? 1 - count : 0,
      );
      near(
        t,
        matrixOf(
          points,
          card(name, 1, value, ...ends.slice(0, count)),
          PROPERTIES[Number(name.includes('MASS'))],
        ).flat(),
        stretch.map((sign) => times(stretch, 40 * sign)),
        1e-15,
        `${name} ${count === 1 ? 'to the ground' : 'between two freedoms'}`,
      );
    }
  }
}

await t.test('springs in series', async (t) => {
  const { u, rows } = statics(
    [grid(1, [0, 0, 0]), 'SPOINT,2,3,4', 'SLOAD,1,4,8.', PROPERTIES[0]],
    ['CELAS1,1,7,1,5', 'CELAS2,2,20.,2,0,1,5,,3.', 'CELAS3,3,7,3,2', 'CELAS4,4,10.,3,4'],
  );
  near(t, [u(1)[4], ...u(2), ...u(3), ...u(4)], [0.2, 0.6, 0.8, 1.6], 1e-12, 'each adds P / k');
  near(
    t,
    rows('force').map(({ value }) => value),
    [-8, -8, -8, 8],
    1e-12,
    'force is k (u2 - u1), as in MYSTRAN',
  );
  near(
    t,
    rows('stress')
      .slice(0, 3)
      .map(({ value }) => value),
    [-4, -24, -4],
    1e-12,
    'stress is S times force',
  );
});

await t.test('several CMASS on one grid', async (t) => {
  const mass = massOf(grid(1, [0, 0, 0]), 'CMASS2,1,2.,1,3', 'CMASS2,2,5.,1,3', 'CMASS2,3,4.,1,5');
  near(
    t,
    mass.map((row, i) => row[i]),
    [0, 0, 7, 0, 4, 0],
    1e-15,
    'each keeps its component, and they add',
  );
});

const LOAD = [3, -2, 5, 1, 4, -6];
const K = [100, 200, 300, 400, 500, 600];
const END = apply(ASKEW, [2, 0, 0]);
const Y = reals(apply(ASKEW, [1, 1, 0]));

// `at` is the spring's place in the element's axes, which are those of system 1.
const BUSHINGS = {
  'an orientation vector': { fields: [Y], at: [1, 0, 0] },
  'an orientation grid': { fields: [3], at: [1, 0, 0] },
  S: { fields: [Y, '', '.2'], at: [0.4, 0, 0] },
  'CID and OCID': { fields: ['', '', '', 1, '', 1, reals(0.3, 0.4, -0.5)], at: [0.3, 0.4, -0.5] },
};

for (const [name, { fields, at }] of Object.entries(BUSHINGS)) {
  await t.test(`CBUSH with ${name}`, async (t) => {
    const { u, rows } = statics(
      [grids([[0, 0, 0], END, apply(ASKEW, [0, 1, 0])]), system(1, ASKEW), fix(123456, 1, 3)],
      [
        card('CBUSH', 1, 1, 1, 2, ...fields),
        card('PBUSH', 1, 'K', reals(K)),
        load(2, LOAD, { cid: 1 }),
      ],
    );
    const arm = minus([2, 0, 0], at);
    const force = aboutOrigin(LOAD, arm);
    const stretch = force.map((value, i) => value / K[i]);
    near(
      t,
      u(2),
      applyToBoth(ASKEW, carried(stretch, arm)),
      1e-11,
      'moves as six springs on an arm',
    );
    near(t, pick(rows('force')[0], 'x y z aboutX aboutY aboutZ'), force, 1e-11, 'force');
  });
}

await t.test('a grounded CBUSH', async (t) => {
  const { u } = statics(
    [grid(1, [1, 2, 3]), system(1, ASKEW), load(1, LOAD, { cid: 1 })],
    ['CBUSH,1,1,1,,,,,1', card('PBUSH', 1, 'K', reals(K))],
  );
  near(
    t,
    u(1),
    applyToBoth(
      ASKEW,
      LOAD.map((value, i) => value / K[i]),
    ),
    1e-12,
    'moves by P / k along its axes',
  );
});

await t.test('CSHEAR', async (t) => {
  const corners = [
    [0, 0, 0],
    [3, 0, 0],
    [3, 2, 0],
    [0, 2, 0],
  ];
  const panel = [
    grids(corners),
    'CSHEAR,1,1,1,2,3,4',
    'PSHEAR,1,1,.1',
    mat1(),
    'PARAM,QUADAXIS,SIDE12',
  ];
  const strained = statics(
    panel,
    corners.map(([x, y], i) => enforce(i + 1, [0.002 * y + 0.01 * x, -0.03 * y])),
  );
  const found = ['strain', 'stress', 'force'].map((quantity) => strained.rows(quantity)[0].xy);
  near(
    t,
    found,
    [0.002, 0.002 * METAL.g, 0.0002 * METAL.g],
    1e-12,
    'feels only the shear of a uniform strain',
  );

  const rods = [
    [2, 3],
    [3, 4],
    [1, 2],
    [4, 1],
  ].map((ends, i) => card('CONROD', i + 2, ends, 1, '.5'));
  const { u, rows } = statics(panel, rods, fix(12, 1, 4), load(3, [0, 10, 0]));
  near(t, rows('force').find(({ element }) => element === 1).xy, 5, 1e-12, 'a web carries P / h');
  // Each of the three loaded rods carries half of the shear along its side.
  const ofRods = (2 * 7.5 ** 2 * 3 + 5 ** 2 * 2) / (0.5 * METAL.e);
  near(
    t,
    10 * u(3)[1],
    ofRods + (25 * 6) / (0.1 * METAL.g),
    1e-12,
    'the work done is the energy stored',
  );
});

const INERTIA = [
  [5, 0.3, -0.4],
  [0.3, 6, 0.7],
  [-0.4, 0.7, 8],
];
const [PLACE, OFFSET] = [
  [1, 2, 3],
  [0.5, -0.2, 0.8],
];

for (const [cid, axes, centre] of [
  [0, identity(3), plus(PLACE, OFFSET)],
  [1, ASKEW, plus(PLACE, apply(ASKEW, OFFSET))],
  [-1, identity(3), OFFSET],
]) {
  await t.test(`CONM2 with CID ${cid}`, async (t) => {
    const terms = INERTIA.flatMap((row, i) =>
      row.slice(0, i + 1).map((term, j) => (i === j ? term : -term)),
    );
    const found = weightOf(
      [grid(1, PLACE, { cd: 2 }), system(1, ASKEW), system(2, transpose(ASKEW), { kind: 'S' })],
      card('CONM2', 1, 1, cid, '4.', reals(OFFSET), '', reals(terms)),
    );
    near(t, [found.mass, ...found.centre], [4, ...centre], 1e-12, 'mass and centre');
    near(t, found.inertia, product(axes, INERTIA, transpose(axes)), 1e-12, 'inertia');
  });
}

await t.test('WTMASS', async (t) => {
  const bulk = [grid(1, zeros(3)), 'CONM2,1,1,,4.', 'PARAM,WTMASS,.25'];
  near(
    t,
    [massOf(bulk)[0][0], weightOf(bulk).mass],
    [1, 4],
    1e-15,
    'scales the matrix, not the weight table',
  );
});
