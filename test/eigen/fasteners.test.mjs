// Preloads on links whose rotations little resists: fasteners, struts and the offsets of shells.
import t from 'tap';
import { range } from '../support/algebra.mjs';
import { fix, grid, mat1, METAL, reals } from '../support/cards.mjs';
import { card, deck } from '../support/deck.mjs';
import { buckling, lanczos } from '../support/eigen.mjs';
import { box, EVERY_SHELL, kindNamed, mesh } from '../support/mesh.mjs';
import { near } from '../support/near.mjs';
import { solve } from '../support/solve.mjs';

const { e } = METAL;

/** Two sheets 2 thick and 2 apart, which overlap by one element and may be curved across. */
function lapJoint(fastener, radius, force, misalignment = 0) {
  const at = (x, y, z) =>
    radius
      ? [x, (radius + z) * Math.sin(y / radius), (radius + z) * Math.cos(y / radius)]
      : [x, y, z];
  const id = (sheet, i, j) => 1000 * sheet + 10 * i + j + 1;
  const cards = [0, 1].flatMap((sheet) =>
    [0, 1, 2, 3, 4, 5, 6].flatMap((i) =>
      [0, 1, 2, 3, 4].map((j) => [
        grid(id(sheet, i, j), at(20 * i + (100 + misalignment) * sheet, 10 * (j - 2), 2 * sheet)),
        i < 6 && j < 4
          ? card(
              'CQUAD4',
              id(sheet, i, j),
              1,
              [
                [0, 0],
                [1, 0],
                [1, 1],
                [0, 1],
              ].map(([a, b]) => id(sheet, i + a, j + b)),
            )
          : [],
      ]),
    ),
  );
  const ends = [0, 1, 2, 3, 4].map((j) => [
    fix(123456, id(0, 0, j)),
    fix(23456, id(1, 6, j)),
    card('FORCE', 1, id(1, 6, j), '', reals(force, 1, 0, 0)),
  ]);
  const fasteners = [0, 1].flatMap((i) =>
    [1, 3].map((j) => fastener(5000 + 10 * i + j, id(0, 5 + i, j), id(1, i, j))),
  );
  return [cards, ends, fasteners, 'PSHELL,1,1,2.,1,,1', mat1(), lanczos(1)];
}

const FASTENERS = {
  RBE2: [(id, a, b) => card('RBE2', id, a, 123456, b)],
  'RBE2 from the other sheet': [(id, a, b) => card('RBE2', id, b, 123456, a)],
  CBUSH: [
    (id, a, b) => card('CBUSH', id, 8, a, b, '', '', '', 0),
    'PBUSH,8,K,3.+4,3.+4,5.+5,1.+8,1.+8,100.',
  ],
  CBAR: [(id, a, b) => card('CBAR', id, 9, a, b, reals(1, 0, 0)), 'PBARL,9,1,,ROD\n+,3.'],
};
const PRELOADED = [
  'SPC = 1',
  'SUBCASE 1',
  'LOAD = 1',
  'SUBCASE 2',
  'STATSUB(PRELOAD) = 1',
  'METHOD = 1',
];

for (const [name, [fastener, property = []]] of Object.entries(FASTENERS))
  await t.test(`a lap joint of ${name} does not depend on a weak drilling stiffness`, async (t) => {
    for (const [radius, k6rot, misalignment] of [
      [0, 1],
      [0, 100],
      [2000, 0],
      // A bar that leans further sways on the weak drilling, as the manual says.
      [0, 1, name === 'CBAR' ? 0.2 : 0.8],
    ]) {
      const rootsWith = (drilling) => {
        const [pushed, pulled] = [-300, 300].map((force) => [
          [lapJoint(fastener, radius, force, misalignment), property],
          card('PARAM', 'K6ROT', reals(drilling)),
        ]);
        return [buckling(pushed).roots[0], solve(deck(PRELOADED, pulled, 103)).roots[0]];
      };
      const [weak, firm] = [k6rot, 1e4].map(rootsWith);
      const ratios = weak.map((root, i) => root / firm[i]);
      near(
        t,
        ratios,
        [1, 1],
        0.01,
        `K6ROT ${k6rot}, radius ${radius}, lean ${misalignment ?? 0}: buckling, and a mode in tension`,
      );
    }
  });

await t.test('a blade that stands on a thick plate still buckles sideways', async (t) => {
  const plate = mesh(kindNamed('MIN4'), [2, 2], box(100, 100, 0));
  const root = plate.nodes.find(({ u, v }) => u === 0.5 && v === 0.5).id;
  for (const bars of [4, 7, 12]) {
    const ids = [root, ...range(bars, 101)];
    const factorWith = (...held) =>
      Math.abs(
        buckling(
          [plate.cards(), 'PSHELL,1,1,20.,1,,1', 'PARAM,K6ROT,100.', mat1(), lanczos(1), held],
          plate.fix(123456, ({ id }) => id !== root),
          range(bars, 1).map((i) => [
            grid(ids[i], [50, 50, (100 * i) / bars]),
            card('CBAR', 100 + i, 9, ids[i - 1], ids[i], reals(1, 0, 0)),
          ]),
          ['PBAR,9,1,10.,83.3,.833,3.12', card('FORCE', 1, ids[bars], '', reals(1, 1, 0, 0))],
        ).roots[0],
      );
    const [weak, firm] = [factorWith(), factorWith(fix(6, root))];
    const prandtl = (4.013 * Math.sqrt(e * 0.833 * METAL.g * 3.12)) / 100 ** 2;
    near(t, firm, prandtl, 0.03, `${bars} bars, with the drilling held: Prandtl's load`);
    t.ok(
      weak <= firm && weak > 0.7 * firm,
      `and on K6ROT alone, ${(weak / firm).toFixed(2)} of that`,
    );
  }
});

await t.test('a strut with token springs turns as a rod does', async (t) => {
  for (const tokens of [
    [0, 0, 0, 0, 0],
    [1e-3, 1e-3, 1e-3, 1e-3, 1e-3],
    [0, 0, 1, 1, 1],
  ]) {
    const { roots } = buckling(
      [grid(1, [0, 0, 0]), grid(2, [0, 0, 100]), fix(123456, 1), 'FORCE,1,2,,1.,0.,0.,-1.'],
      ['CBUSH,1,1,1,2,1.,0.,0.', card('PBUSH', 1, 'K', reals(1e6, tokens)), lanczos(1)],
      ['CELAS2,2,1.,2,1', 'CELAS2,3,2.,2,2'],
    );
    near(t, roots[0], 100, 1e-3, `k L, with ${tokens}`);
  }
});

for (const kind of EVERY_SHELL)
  await t.test(`a load on the offset of a ${kind.name} turns with it`, async (t) => {
    // The plate is clamped at one end, and a post under its other end pushes against its bending.
    const [length, thickness, post] = [10, 0.1, 4];
    const model = mesh(kind, [8, 1], box(length, 1, 0));
    const { roots } = buckling(
      [model.cards({ fields: ['', ...reals(post)] }), kind.property(thickness), mat1({ e, nu: 0 })],
      [model.fix(123456, ({ u }) => u === 0), model.fix(246, () => true)],
      [model.spread(({ u }) => u === 1, [0, 0, 1]), lanczos(1)],
    );
    // Its end turns by M L / E I under the moment P a θ.
    near(t, roots[0], (e * thickness ** 3) / 12 / (length * post), 0.01, 'E I / L a');
  });
