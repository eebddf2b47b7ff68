import t from 'tap';
import { apply, applyToBoth, ASKEW, identity, inAxes, transpose } from '../support/algebra.mjs';
import { enforce, fix, grid, load, mat1, pick, reals, statics, system } from '../support/cards.mjs';
import { card } from '../support/deck.mjs';
import { frame, IDS, JOINTS, LOAD, motionsOf } from '../support/frame.mjs';
import { weightOf } from '../support/matrices.mjs';
import { kindNamed, mesh } from '../support/mesh.mjs';
import { near } from '../support/near.mjs';
import { KINDS, ORIGIN, positionOf, toDirections } from '../support/systems.mjs';

const DEFINING = [
  [0, 0, 0],
  [0, 0, 2],
  [3, 0, -1],
].map((point) => positionOf('R', point));

/** Ways to define one and the same system 1. */
const DEFINITIONS = {
  CORD2: (kind) => system(1, ASKEW, { kind, origin: ORIGIN }),
  CORD1: (kind) => [
    card(`CORD1${kind}`, 1, 51, 52, 53),
    DEFINING.map((xyz, i) => grid(51 + i, xyz, { ps: 123456 })),
  ],
  'nested CORD2': (kind) => [
    card(`CORD2${kind}`, 1, 2, reals(0, 0, 0, 2, 0, 0, 3, 120, 0)),
    system(2, identity(3), { kind: 'S', rid: 3 }),
    system(3, ASKEW, { origin: ORIGIN }),
  ],
};

const inBasic = statics(frame(), fix(123456, 1), load(6, LOAD));

for (const kind of KINDS) {
  const along = (id, values) => applyToBoth(toDirections(kind, JOINTS[id - 1]), values);

  for (const [name, define] of Object.entries(DEFINITIONS)) {
    await t.test(`${name}${kind}`, async (t) => {
      for (const point of [
        [2, 30, 50],
        [3, 140, -110],
      ]) {
        const { centre } = weightOf(define(kind), grid(1, point, { cp: 1 }), 'CONM2,1,1,,1.');
        near(t, centre, positionOf(kind, point), 1e-12, `places ${point}`);
      }
      const turned = statics(frame(1), define(kind), fix(123456, 1), load(6, LOAD));
      near(
        t,
        motionsOf(turned),
        IDS.map((id) => along(id, inBasic.u(id))),
        1e-10,
        'as a displacement system',
      );
      near(
        t,
        turned.spc(1),
        along(1, inBasic.spc(1)),
        1e-10,
        'gives reactions along its directions',
      );
      const loaded = statics(
        frame(),
        define(kind),
        fix(123456, 1),
        load(6, along(6, LOAD), { cid: 1 }),
      );
      near(t, motionsOf(loaded), motionsOf(inBasic), 1e-10, 'as the system of a load');
    });
  }

  await t.test(`STR_CID of kind ${kind}`, async (t) => {
    const solid = kindNamed('HEXA8');
    const model = mesh(solid, [1, 1, 1], (u, v, w) => [2 + u, 1 + v, 3 + w]);
    const { rows } = statics(
      [
        model.cards(),
        solid.property(),
        mat1({ e: 1000, nu: 0 }),
        DEFINITIONS.CORD2(kind),
        'PARAM,STR_CID,1',
      ],
      model.nodes.map(({ id, u, v }) => enforce(id, [0.01 * u, 0, 0.004 * v])),
    );
    const axes = transpose(toDirections(kind, [2.5, 1.5, 3.5]));
    near(
      t,
      pick(rows('stress')[0], 'xx yy zz xy yz zx'),
      inAxes(axes, [10, 0, 0, 0, 2, 0]),
      1e-11,
      'takes the directions at the centre',
    );
  });
}

await t.test('GRDSET', async (t) => {
  const { u } = statics(
    [DEFINITIONS.CORD2('C'), 'GRDSET,,1,,,,1,23456', grid(1, [2, 30, 1])],
    ['CELAS2,1,10.,1,1', 'CELAS2,2,10.,1,2', load(1, [1, 2, 3])],
  );
  const [radial] = apply(toDirections('C', positionOf('C', [2, 30, 1])), [1, 2, 3]);
  near(t, u(1), [radial / 10, 0, 0, 0, 0, 0], 1e-12, 'supplies CP, CD and PS');
});
