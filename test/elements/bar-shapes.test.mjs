// Each PBARL section is drawn here as one outline, and integrated slice by slice.
import t from 'tap';
import { dot, range, solveLinear, total } from '../support/algebra.mjs';
import { eachLoad, fix, grids, load, mat1, METAL, pick, reals } from '../support/cards.mjs';
import { card } from '../support/deck.mjs';
import { near } from '../support/near.mjs';

/** Corners are "z,y". After a bar comes a hole. */
const SHAPES = {
  BAR: [[4, 6], '0,0 4,0 4,6 0,6'],
  BOX: [[8, 10, 1, 2], '0,0 8,0 8,10 0,10 | 2,1 6,1 6,9 2,9'],
  BOX1: [[10, 12, 1, 2, 3, 4], '0,0 10,0 10,12 0,12 | 4,2 7,2 7,11 4,11'],
  CHAN: [[6, 10, 1, 2], '0,0 6,0 6,2 1,2 1,8 6,8 6,10 0,10'],
  CHAN1: [[5, 1, 6, 10], '0,0 6,0 6,2 1,2 1,8 6,8 6,10 0,10'],
  CHAN2: [[1, 2, 6, 10], '0,0 10,0 10,6 9,6 9,2 1,2 1,6 0,6'],
  CROSS: [[6, 2, 10, 4], '3,0 5,0 5,3 8,3 8,7 5,7 5,10 3,10 3,7 0,7 0,3 3,3'],
  H: [[6, 4, 9, 1], '0,0 2,0 2,4 8,4 8,0 10,0 10,9 8,9 8,5 2,5 2,9 0,9'],
  HAT: [[7, 1, 6, 2], '0,0 3,0 3,6 7,6 7,0 10,0 10,1 8,1 8,7 2,7 2,1 0,1'],
  HEXA: [[2, 10, 6], '2,0 8,0 10,3 8,6 2,6 0,3'],
  I: [[12, 8, 6, 2, 1, 3], '0,0 8,0 8,1 5,1 5,9 7,9 7,12 1,12 1,9 3,9 3,1 0,1'],
  I1: [[6, 2, 7, 9], '0,0 8,0 8,1 5,1 5,8 8,8 8,9 0,9 0,8 3,8 3,1 0,1'],
  L: [[6, 10, 1, 2], '0,0 6,0 6,1 2,1 2,10 0,10'],
  T: [[8, 10, 1, 2], '3,0 5,0 5,9 8,9 8,10 0,10 0,9 3,9'],
  T1: [[8, 7, 1, 2], '0,3 7,3 7,0 8,0 8,8 7,8 7,5 0,5'],
  T2: [[8, 10, 1, 2], '0,0 8,0 8,1 5,1 5,10 3,10 3,1 0,1'],
  Z: [[3, 1, 6, 10], '3,0 7,0 7,2 4,2 4,10 0,10 0,8 3,8'],
};

/** The width across a level, with its first and second moments in z. */
function slice(loops, y) {
  const cuts = loops
    .flatMap((loop) =>
      loop.flatMap(([z0, y0], i) => {
        const [z1, y1] = loop.at(i - 1);
        return y0 < y === y1 < y ? [] : z0 + ((z1 - z0) * (y - y0)) / (y1 - y0);
      }),
    )
    .sort((a, b) => b - a);
  return [1, 2, 3].map((n) => total(cuts.map((z, i) => ((-1) ** i * z ** n) / n)));
}

function sectionOf(outline) {
  const loops = outline
    .split(' | ')
    .map((loop) => loop.split(' ').map((at) => at.split(',').map(Number)));
  // Two Gauss points in each unit of height are exact, since every corner is at a whole number.
  const levels = range(12).flatMap((y) => [-1, 1].map((side) => y + 0.5 + side / Math.sqrt(12)));
  const integral = (ofY, ofZ) => total(levels.map((y) => (y ** ofY * slice(loops, y)[ofZ]) / 2));
  const area = integral(0, 0);
  const [y, z] = [integral(1, 0) / area, integral(0, 1) / area];
  return {
    area,
    i1: integral(2, 0) - area * y * y,
    i2: integral(0, 2) - area * z * z,
    i12: integral(1, 1) - area * y * z,
    corners: loops[0].map((corner) => [corner[1] - y, corner[0] - z]),
  };
}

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
      // With I12 the neutral axis tilts, and the four standard points can miss the worst corner.
      const isAtCorner = (value) => stresses.some((stress) => Math.abs(value / stress - 1) < 1e-10);
      if (Math.abs(i12) < 1e-9 || type === 'BOX1')
        near(t, found, extremes, 1e-10, 'the stress points find the extremes');
      else t.ok(found.every(isAtCorner), 'the stress points are corners');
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
