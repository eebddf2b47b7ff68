// The mass, modes and buckling of a CBEAM against beam theory.
import t from 'tap';
import { apply, carried, dot, range, times, zeros } from '../support/algebra.mjs';
import { fix, grid, load, mat1, METAL, reals } from '../support/cards.mjs';
import { card } from '../support/deck.mjs';
import { buckling, lanczos, modes } from '../support/eigen.mjs';
import { massOf } from '../support/matrices.mjs';
import { near } from '../support/near.mjs';
import { A, I1, I2, integral, J, LENGTH as L, members, mix, pbeam } from './beam-models.mjs';

const { e, g, rho } = METAL;

t.test('mass', async (t) => {
  const property = pbeam({
    atA: [A, I1, I2, 0, J, 0.7],
    stations: [['NO', 1, A / 3]],
    nsi: 0.2,
    m: [0.3, -0.2],
    n: [0.1, 0.4],
  });
  const structural = (s) => rho * mix(A, A / 3, s);
  const own = integral(structural);
  const mass = own + 0.7 * L;
  const centre = times(
    [
      integral((s) => (structural(s) + 0.7) * s * L),
      0.1 * own + 0.3 * 0.7 * L,
      0.4 * own - 0.2 * 0.7 * L,
    ],
    1 / mass,
  );
  const polar = own * 0.17 + 0.7 * L * 0.13 + (rho * (I1 + I2) + 0.2) * L;
  for (const coupled of [-1, 1]) {
    const rows = massOf(members('CBEAM'), property, card('PARAM', 'COUPMASS', coupled));
    const rigid = (i) => [0, L].flatMap((x) => carried(zeros(6).with(i, 1), [x, 0, 0]));
    const term = (i, j) => dot(rigid(i), apply(rows, rigid(j)));
    const found = [term(0, 0), term(1, 5) / mass, term(2, 3) / mass, term(0, 4) / mass, term(3, 3)];
    near(t, found, [mass, ...centre, polar], 1e-10, `COUPMASS ${coupled}`);
  }
});

t.test('modes', async (t) => {
  // Kirchhoff's wedge: ω = 5.315 √(E I / ρ A L⁴) at the root. It is cut off just short of its edge.
  const [width, depth, count] = [1, 0.02, 30];
  const depthAt = (i) => depth * 0.8 ** i;
  const wedge = range(count, 1).map((id) => [
    grid(id + 1, [L * (1 - 0.8 ** id), 0, 0], { ps: 1345 }),
    card('CBEAM', id, id, id, id + 1, reals(0, 1, 0)),
    card(
      'PBEAML',
      id,
      1,
      '',
      'BAR',
      ['', '', '', ''],
      reals(width, depthAt(id - 1), 0),
      'YES',
      reals(1, width, depthAt(id)),
    ),
  ]);
  const { roots } = modes(
    grid(1, zeros(3), { ps: 123456 }),
    wedge,
    mat1(),
    lanczos(1),
    'PARAM,COUPMASS,1',
  );
  near(
    t,
    Math.sqrt(roots[0]),
    (5.315 * depth * Math.sqrt(e / (12 * rho))) / L ** 2,
    3e-4,
    'a wedge',
  );
  // Simply supported, with the centroid off the axis along z: y bending couples with twist.
  const [z, wave] = [0.3, Math.PI / L];
  const polar = (I1 + I2) / A + z * z;
  const coupledRoot = (bending, twist) => {
    const [a, b] = [1 - (z * z) / polar, bending + twist];
    return (b - Math.sqrt(b * b - 4 * a * bending * twist)) / (2 * a);
  };
  const column = (n) => [
    members('CBEAM', 16),
    pbeam({ n }),
    fix(234, 1, 17),
    fix(35, ...range(17, 1)),
    lanczos(1),
  ];
  for (const coupled of [-1, 1]) {
    const found = modes(
      column([0, z]),
      fix(1, ...range(17, 1)),
      card('PARAM', 'COUPMASS', coupled),
    ).roots;
    near(
      t,
      found[0],
      coupledRoot((e * I1 * wave ** 4) / (rho * A), (g * J * wave ** 2) / (rho * A * polar)),
      2e-3,
      `bending with twist, COUPMASS ${coupled}`,
    );
  }
  const pushed = buckling(column([0, z]), fix(1, 1), load(17, [-1, 0, 0], { cid: 1 }));
  near(
    t,
    pushed.roots[0],
    coupledRoot(e * I1 * wave ** 2, (g * J) / polar),
    1e-3,
    'flexural-torsional buckling',
  );
});

t.test('a tapered column buckles', async (t) => {
  // With I growing as the fourth power of a distance, P = π² E √(Ia Ib) / L².
  const radius = (i) => mix(0.02, 0.01, i / 8);
  const parts = range(8, 1).map((id) => [
    card('CBEAM', id, id, id, id + 1, reals(0, 1, 0)),
    card(
      'PBEAML',
      id,
      1,
      '',
      'ROD',
      ['', '', '', ''],
      reals(radius(id - 1), 0),
      '',
      '',
      reals(radius(id)),
    ),
  ]);
  const points = range(9).map((i) => grid(i + 1, [(L * i) / 8, 0, 0]));
  const { roots } = buckling(
    points,
    parts,
    mat1(),
    fix(1234, 1),
    fix(23, 9),
    load(9, [-1, 0, 0]),
    lanczos(1),
  );
  near(t, roots[0], (Math.PI ** 3 * e * (0.02 * 0.01) ** 2) / (4 * L * L), 5e-4, 'a cone');
});
