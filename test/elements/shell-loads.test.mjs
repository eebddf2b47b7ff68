// Each distributed load on a shell has the exact resultant force and moment; and MID4's heat.
import t from 'tap';
import { aboutOrigin, apply, ASKEW, plus, range, times, total } from '../support/algebra.mjs';
import { mat1, METAL, pick, reals, statics } from '../support/cards.mjs';
import { card } from '../support/deck.mjs';
import { weightOf } from '../support/matrices.mjs';
import { box, EVERY_SHELL, kindNamed, mesh } from '../support/mesh.mjs';
import { near } from '../support/near.mjs';

const outline = (u, v) => [3 * u + 0.4 * v - 1.5 * u * v, v + 0.8 * u * v, 0];
const placed = (u, v) => plus([3, -1, 2], apply(ASKEW, outline(u, v)));
const areaAt = (u, v) => (3 - 1.5 * v) * (1 + 0.8 * u) - (0.4 - 1.5 * u) * 0.8 * v;
const NORMAL = apply(ASKEW, [0, 0, 1]);
const GAUSS = [0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)].map((at, i) => ({
  at,
  weight: (i === 1 ? 8 : 5) / 18,
}));

/** Of a load per unit area, by a rule that is exact for it. */
const resultantOf = (traction) =>
  plus(
    ...GAUSS.flatMap((a) =>
      GAUSS.map((b) => {
        const point = placed(a.at, b.at);
        const force = times(traction(point), a.weight * b.weight * areaAt(a.at, b.at));
        return aboutOrigin([...force, 0, 0, 0], point);
      }),
    ),
  );

const PANEL = {
  ...kindNamed('MIN4'),
  name: 'CSHEAR',
  type: 'CSHEAR',
  property: () => 'PSHEAR,1,1,.1',
};
const WALLS = [
  PANEL,
  ...EVERY_SHELL,
  ...EVERY_SHELL.map((kind) => ({
    ...kind,
    name: `${kind.name} membrane`,
    property: () => 'PSHELL,1,1,.1',
  })),
];
const pressure = ([x, y, z]) => 2 + 3 * x - 5 * y + z;

for (const kind of WALLS) {
  await t.test(`loads on a ${kind.name} with no two sides alike`, async (t) => {
    const model = mesh(kind, [1, 1], placed, { straight: true });
    const bulk = [model.cards(), kind.property(0.1), mat1(), model.fix(123456, () => true)];
    const resultant = (...cards) => {
      const { applied } = statics(bulk, cards);
      return plus(...model.nodes.map(({ id, xyz }) => aboutOrigin(applied(id), xyz)));
    };
    const pload4 = (...direction) =>
      model.cells.map((cell, i) => {
        const values = cell.filter((node) => !node.isMidside).map(({ xyz }) => pressure(xyz));
        return card('PLOAD4', 1, i + 1, [...reals(values), ''].slice(0, 4), '', '', '', direction);
      });
    const normal = resultantOf((point) => times(NORMAL, pressure(point)));
    near(t, resultant(pload4()), normal, 1e-10, 'a pressure that varies');
    const directed = resultantOf((point) => times([0.6, 0, 0.8], pressure(point)));
    near(t, resultant(pload4(reals(3, 0, 4))), directed, 1e-10, 'and with a direction');
    const uniform = resultantOf(() => times(NORMAL, 7));
    near(
      t,
      resultant(card('PLOAD2', 1, '7.', range(model.cells.length, 1))),
      uniform,
      1e-10,
      'PLOAD2',
    );
    const weight = resultantOf(() => times([1, -2, 3], 0.1 * METAL.rho));
    for (const coupled of [-1, 1])
      near(
        t,
        resultant('GRAV,1,,1.,1.,-2.,3.', `PARAM,COUPMASS,${coupled}`),
        weight,
        1e-10,
        `gravity, with COUPMASS ${coupled}`,
      );
    if (kind.isQuadratic) return;
    const { mass, centre } = weightOf(bulk);
    const lumped = aboutOrigin([...times([1, -2, 3], mass), 0, 0, 0], [...centre]);
    near(t, lumped, weight, 1e-10, 'the lumped mass has the true centre');
  });
}

for (const kind of EVERY_SHELL)
  await t.test(`the mass of a ${kind.name} laminate is where its plies are`, async (t) => {
    const model = mesh(kind, [1, 1], box(2, 1, 0));
    const { centre } = weightOf(
      [model.cards({ fields: ['', '.5'] }), 'PCOMP,1,1.,3.\n+,1,1.,0.,,2,3.,0.'],
      ['MAT1,1,1.+4,,.3,8.', 'MAT1,2,1.+4,,.3,1.'],
    );
    near(
      t,
      centre,
      [1, 0.5, 0.5 + (8 * 1.5 + 3 * 3.5 + 3 * 3) / 14],
      1e-12,
      'with Z0, ZOFFS and NSM',
    );
  });

/** Two metals, each 0.1 thick, and the PSHELL that lamination theory makes of them. */
const METALS = [
  { e: 1000, alpha: 1e-5 },
  { e: 3000, alpha: 3e-5 },
];
const BIMETAL = [
  'PCOMP,1\n+,1,.1,0.,,2,.1,0.',
  METALS.map(({ e, alpha }, i) => card('MAT1', i + 1, reals(e), '', reals(0, 0, alpha))),
];
const mat2 = (mid, weights) => {
  const e = total(METALS.map((metal, i) => weights[i] * metal.e));
  const alpha = total(METALS.map((metal, i) => weights[i] * metal.e * metal.alpha)) / e;
  return card('MAT2', mid, reals(e, 0, 0, e, 0, e / 2, 0, alpha, alpha));
};
const DERIVED = [
  'PSHELL,1,11,.2,12\n+,,,14',
  [mat2(11, [0.5, 0.5]), mat2(12, [0.5, 0.5]), mat2(14, [0.125, -0.125])],
];

for (const kind of EVERY_SHELL) {
  await t.test(`a bimetal ${kind.name} by MID4`, async (t) => {
    const model = mesh(kind, [1, 1], box(1, 1, 0));
    const heat = range(model.cells.length, 1).map((id) => `TEMPP1,1,${id},100.,700.`);
    const [free, clamped] = [['SPC1,1,123456,1', 'SPC1,1,2,2'], model.fix(123456, () => true)].map(
      (held) =>
        [DERIVED, BIMETAL].map((wall) => statics(model.cards({ fields: [0] }), wall, heat, held)),
    );
    const [found, wanted] = free.map(({ u }) => model.nodes.map(({ id }) => u(id)));
    near(t, found, wanted, 1e-6, 'curls as the PCOMP does');
    const [forces, layered] = clamped.map(({ rows }) =>
      rows('force').map((row) => pick(row, 'nxx nyy mxx myy')),
    );
    near(t, forces, layered, 1e-10, 'and clamped, has its forces');
    near(t, forces[0][0], -1 - 0.04 * 7, 1e-10, 'which are ∫ −E α T dz');
  });
}

await t.test("a MID4 in Nastran's derived form has its moduli times its expansion", async (t) => {
  const model = mesh(kindNamed('MIN4'), [1, 1], box(1, 1, 0));
  const derived = [
    ['PSHELL,1,11,.2,12\n+,,,400000001', DERIVED[1].slice(0, 2)],
    'MAT2,400000001,-250.,0.,0.,-250.,0.,-125.\n+,-.01,-.01',
  ];
  const [found, wanted] = [derived, BIMETAL].map((wall) =>
    statics(model.cards(), wall, 'TEMPP1,1,1,100.,700.', 'SPC1,1,123456,1', 'SPC1,1,2,2').u(3),
  );
  near(t, found, wanted, 1e-6, 'and curls as the PCOMP does');
});

await t.test('a tapered bimetal has the thermal moment of each thickness', async (t) => {
  const kind = kindNamed('QUAD8');
  const model = mesh({ ...kind, beforeTheta: reals(0.1, 0.3, 0.3, 0.1) }, [1, 1], box(1, 1, 0));
  const { applied } = statics(
    model.cards(),
    DERIVED,
    'TEMPD,1,100.',
    model.fix(123456, () => true),
  );
  // The work on a unit curvature is ∫ M dA, and M is t² (0.04 / 0.2²).
  const work = model.nodes.map(
    ({ id, xyz: [x] }) => applied(id)[4] * x - (applied(id)[2] * x * x) / 2,
  );
  near(t, total(work), (0.3 ** 3 - 0.1 ** 3) / 3 / 0.2, 1e-9, '∫ M dA');
});

await t.test('a MID4 that cannot expand is reported in a heated model', async (t) => {
  const model = mesh(kindNamed('MIN4'), [1, 1], box(1, 1, 0));
  const wall = ['PSHELL,1,1,.2,1\n+,,,14', mat1(), 'MAT2,14,-250.,0.,0.,-250.,0.,-125.'];
  const warningsWith = (...cards) =>
    statics(
      model.cards(),
      wall,
      model.fix(123456, () => true),
      cards,
    ).warnings.join();
  t.match(warningsWith('TEMPD,1,100.'), /MID4 has no expansion/);
  t.notMatch(warningsWith('PLOAD2,1,1.,1'), /MID4/);
});
