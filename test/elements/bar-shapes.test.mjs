// The PBARL sections against their outlines and the handbooks.
import t from 'tap';
import { dot, solveLinear, total } from '../support/algebra.mjs';
import { eachLoad, fix, grids, load, mat1, METAL, pick, reals } from '../support/cards.mjs';
import { card } from '../support/deck.mjs';
import { near } from '../support/near.mjs';
import { sectionOf, SHAPES } from './section-outlines.mjs';

function ring(outer, inner) {
  const i = (Math.PI * (outer ** 4 - inner ** 4)) / 4;
  const corners = [
    [outer, 0],
    [0, outer],
    [-outer, 0],
    [0, -outer],
  ];
  return { area: Math.PI * (outer ** 2 - inner ** 2), i1: i, i2: i, i12: 0, corners };
}

const SECTIONS = [
  ...Object.entries(SHAPES).map(([type, [dimensions, outline]]) => [
    type,
    dimensions,
    sectionOf(outline),
  ]),
  ['ROD', [3], ring(3, 0)],
  ['TUBE', [3, 2], ring(3, 2)],
  ['TUBE2', [3, 1], ring(3, 2)],
];

/** A cantilever of unit length under each of these tip loads. */
const cantilever = (type, dimensions, loads, extra = []) =>
  eachLoad(
    loads.map((values) => (sid) => load(2, values, { sid })),
    [
      [
        grids([
          [0, 0, 0],
          [1, 0, 0],
        ]),
        fix(123456, 1),
        'CBAR,1,1,1,2,0.,1.,0.',
        mat1(),
        extra,
      ],
      card('PBARL', 1, 1, '', type, '', '', '', '', reals(dimensions)),
    ],
  );

for (const [type, dimensions, { area, i1, i2, i12, corners }] of SECTIONS) {
  await t.test(`PBARL ${type}`, async (t) => {
    const [pulled, ...bent] = cantilever(type, dimensions, [
      [1, 0, 0],
      [0, 0, 0, 0, 0, 1],
      [0, 0, 0, 0, -1, 0],
    ]);
    near(t, pulled.u(2)[0], 1 / (METAL.e * area), 1e-10, 'area');
    [
      [1, 0],
      [0, 1],
    ].forEach((moments, plane) => {
      const bending = solveLinear(
        [
          [i1, i12],
          [i12, i2],
        ],
        moments,
      );
      const { u, rows } = bent[plane];
      near(
        t,
        [u(2)[5] * METAL.e, -u(2)[4] * METAL.e],
        bending,
        1e-10,
        `inertias, plane ${plane + 1}`,
      );
      const stresses = corners.map((corner) => -dot(corner, bending));
      const extremes = [Math.max(...stresses), Math.min(...stresses)];
      const found = pick(rows('stress')[0], 'most least');
      near(t, found, extremes, 1e-10, 'the extremes are those of the whole outline');
    });
  });
}

await t.test('torsion constants', async (t) => {
  const wall = 0.01;
  for (const [type, dimensions, j, tolerance] of [
    ['ROD', [3], (Math.PI * 81) / 2, 1e-12],
    ['TUBE', [3, 2], (Math.PI * 65) / 2, 1e-12],
    // Saint-Venant's coefficients for a square and for sides of 2 to 1.
    ['BAR', [1, 1], 0.1406, 3e-3],
    ['BAR', [1, 2], 0.2287 * 2, 3e-3],
    // Thin walls: Bredt's formula when closed, and the sum of b t³ / 3 when open.
    ['BOX', [4, 6, wall, 2 * wall], (4 * 24 ** 2) / (14 / wall), 2e-2],
    ['L', [4, 6, wall, wall], (10 * wall ** 3) / 3, 1e-2],
    ['T', [4, 6, wall, wall], (10 * wall ** 3) / 3, 1e-2],
    ['I', [6, 4, 3, wall, wall, wall], (13 * wall ** 3) / 3, 1e-2],
    ['CHAN', [4, 6, wall, wall], (14 * wall ** 3) / 3, 1e-2],
    ['HAT', [4, wall, 6, 2], (18 * wall ** 3) / 3, 1e-2],
    // A regular hexagon of side 1, and a square that stands on its corner.
    ['HEXA', [0.5, 2, Math.sqrt(3)], 1.0355, 4e-2],
    ['HEXA', [1, 2, 2], 0.1406 * 4, 5e-3],
  ]) {
    const [{ u }] = cantilever(type, dimensions, [[0, 0, 0, 1, 0, 0]]);
    near(t, 1 / (METAL.g * u(2)[3]), j, tolerance, `${type} ${dimensions}`);
  }
});

await t.test('shear flexibility of a rectangle', async (t) => {
  const [shearing, rigid] = ['Y', 'N'].map(
    (on) => cantilever('BAR', [4, 6], [[0, 1, 0]], `PARAM,PBARLSHR,${on}`)[0].u(2)[1],
  );
  near(t, rigid, 1 / (3 * METAL.e * 72), 1e-12, 'none with PBARLSHR N');
  near(t, shearing - rigid, 1.2 / (METAL.g * 24), 1e-12, 'five sixths of the area by default');
});

await t.test("thin walls have Cowper's shear factors", async (t) => {
  const { nu, g } = METAL;
  const sum = (m, ...terms) => total(terms.map((term, power) => term * m ** power));
  /** The flanges are n times as wide as the depth, and have m times the area of the webs. */
  const box = (m, n) =>
    (10 * (1 + nu) * (1 + 3 * m) ** 2) /
    (sum(m, 12, 72, 150, 90) + nu * sum(m, 11, 66, 135, 90) + 10 * n * n * sum(m, 0, 3 + nu, 3));
  const iBeam = (m, n) =>
    (10 * (1 + nu) * (1 + 3 * m) ** 2) /
    (sum(m, 12, 72, 150, 90) +
      nu * sum(m, 11, 66, 135, 90) +
      n * n * sum(m, 0, 30 + 40 * nu, 30 + 45 * nu));
  const wall = 1e-4;
  for (const [type, dimensions, plane, k] of [
    ['BOX', [1, 1, wall, wall], 1, (20 * (1 + nu)) / (48 + 39 * nu)],
    ['BOX', [2, 1, 3 * wall, wall], 1, box(6, 2)],
    ['BOX', [2, 1, 3 * wall, wall], 2, box(1 / 6, 1 / 2)],
    ['BOX1', [1, 3, wall, wall, 2 * wall, 2 * wall], 1, box(1 / 6, 1 / 3)],
    ['I1', [2, wall, 1 - 2 * wall, 1], 1, iBeam(4, 2)],
    ['H', [1, 2 * wall, 2, wall], 2, iBeam(4, 2)],
  ]) {
    const push = (size) => [0, 0, 0].with(plane, size);
    const [pulled, flexible] = cantilever(type, dimensions, [[1, 0, 0], push(1)]);
    const [rigid] = cantilever(type, dimensions, [push(1)], 'PARAM,PBARLSHR,N');
    const area = 1 / (METAL.e * pulled.u(2)[0]);
    const found = 1 / (g * area * (flexible.u(2)[plane] - rigid.u(2)[plane]));
    near(t, found, k, 1e-3, `${type} ${dimensions}, plane ${plane}`);
  }
});
