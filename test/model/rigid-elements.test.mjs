import t from 'tap';
import {
  aboutOrigin,
  apply,
  applyToBoth,
  ASKEW,
  carried,
  cross,
  minus,
  plus,
  range,
  times,
  total,
  zeros,
} from '../support/algebra.mjs';
import { enforce, fix, grid, grids, load, statics, system } from '../support/cards.mjs';
import { card } from '../support/deck.mjs';
import {
  BAR_PROPERTY,
  frame,
  IDS,
  JOINTS,
  LOAD,
  motionsOf,
  resultantOf,
} from '../support/frame.mjs';
import { near } from '../support/near.mjs';
import { KINDS, ORIGIN, toDirections } from '../support/systems.mjs';

const MOTION = [0.1, -0.2, 0.3, 0.04, 0.05, -0.06];

const ELEMENTS = {
  RBE2: { cards: 'RBE2,21,1,123456,2,3,4,5,6', dependent: [2, 3, 4, 5, 6] },
  'a chain of RBE2': {
    cards: ['RBE2,21,3,123456,4', 'RBE2,22,1,123456,2', 'RBE2,23,2,123456,3'],
    dependent: [2, 3, 4],
  },
  'RBE3 on translations': {
    cards: card('RBE3', 21, '', 6, 123456, '1.', 123, 1, 2, '2.5', 123, 3, 4),
    dependent: [6],
  },
  'RBE3 on mixed components': {
    cards: card('RBE3', 21, '', 6, 123456, '1.', 123456, 1, '3.', 13, 2, 3, '.5', 25, 4),
    dependent: [6],
  },
  'RBE2 on an RBE3': {
    cards: ['RBE2,22,6,123456,5', card('RBE3', 21, '', 6, 123456, '1.', 123, 1, 2, 3)],
    dependent: [5, 6],
  },
  RSPLINE: {
    cards: card('RSPLINE', 21, '.1', 1, 2, 123456, 3, 123456, 4, '', 5, 123456, 6),
    dependent: [2, 3, 5],
  },
};

for (const [name, { cards, dependent }] of Object.entries(ELEMENTS)) {
  const independent = IDS.filter((id) => !dependent.includes(id));
  for (const kind of KINDS) {
    const rigid = (id) =>
      applyToBoth(toDirections(kind, JOINTS[id - 1]), carried(MOTION, JOINTS[id - 1]));
    const result = statics(
      [
        grids(JOINTS, { cd: 1 }),
        system(1, ASKEW, { kind, origin: ORIGIN }),
        cards,
        'CELAS2,1,1.,1,1',
      ],
      independent.map((id) => enforce(id, rigid(id))),
    );
    near(
      t,
      motionsOf(result),
      IDS.map(rigid),
      1e-11,
      `${name} follows a rigid motion in CORD2${kind}`,
    );
  }
  const { mpc, spc, applied } = statics(
    frame(),
    cards,
    fix(123456, 1),
    dependent.map((id) => load(id, LOAD)),
  );
  near(t, resultantOf(mpc), zeros(6), 1e-8, `the forces of ${name} balance`);
  near(
    t,
    resultantOf(spc),
    times(resultantOf(applied), -1),
    1e-10,
    'and the load reaches the support',
  );
}

await t.test('RBE2 on translations only', async (t) => {
  const { u } = statics(
    grids(JOINTS.slice(0, 2)),
    'RBE2,21,1,123,2',
    enforce(1, MOTION),
    'CELAS2,1,8.,2,4',
    load(2, [0, 0, 0, 2, 0, 0]),
  );
  const moved = carried(MOTION, minus(JOINTS[1], JOINTS[0]));
  near(t, u(2), [...moved.slice(0, 3), 0.25, 0, 0], 1e-12, 'is a ball joint');
});

await t.test('RBE3 shares a load as a bolt group does', async (t) => {
  const weights = [1, 2, 3, 4];
  const bolts = [
    [0, 0, 0],
    [4, 0, 0],
    [3, 2, 0],
    [-1, 3, 0],
  ];
  const [reference, force] = [
    [5, 6, 0],
    [3, -2, 0, 0, 0, 7],
  ];
  const { spc } = statics(
    [grids([...bolts, reference]), fix(123456, 1, 2, 3, 4), load(5, force), 'CELAS2,1,1.,1,1'],
    card(
      'RBE3',
      21,
      '',
      5,
      123456,
      weights.flatMap((weight, i) => [`${weight}.`, 123, i + 1]),
    ),
  );
  const centre = times(
    plus(...bolts.map((bolt, i) => times(bolt, weights[i]))),
    1 / total(weights),
  );
  const arms = bolts.map((bolt) => minus(bolt, centre));
  const polar = total(arms.map((arm, i) => weights[i] * Math.hypot(...arm) ** 2));
  const moment = aboutOrigin(force, minus(reference, centre)).slice(3);
  const shares = arms.map((arm, i) =>
    times(
      plus(times(force.slice(0, 3), 1 / total(weights)), times(cross(moment, arm), 1 / polar)),
      -weights[i],
    ),
  );
  near(
    t,
    range(4, 1).flatMap((id) => spc(id).slice(0, 3)),
    shares,
    1e-12,
    'w F / Σw + w M r / Σwr²',
  );
});

await t.test('RSPLINE', async (t) => {
  const points = [0, 1, 2.5, 4].map((x) => apply(ASKEW, [x, 0, 0]));
  const ends = [points.map((xyz, i) => grid(i + 1, xyz)), enforce(1, MOTION), enforce(4, LOAD)];
  const spline = statics(ends, 'RSPLINE,21,.1,1,2,123456,3,123456,4', 'CELAS2,1,1.,1,1');
  const beam = statics(
    ends,
    BAR_PROPERTY,
    range(3, 1).map((id) => card('CBAR', id, 1, id, id + 1, '0.', '0.', '1.')),
  );
  near(
    t,
    [2, 3].flatMap(spline.u),
    [2, 3].map(beam.u),
    1e-11,
    'takes the shape of an unloaded beam',
  );
});
