import t from 'tap';
import { apply, ASKEW, largest, range, times, zeros } from '../support/algebra.mjs';
import { fix, grid, grids, load, mat1, pick, statics, staticsDeck } from '../support/cards.mjs';
import { card } from '../support/deck.mjs';
import { BAR_PROPERTY, frame, JOINTS, LOAD } from '../support/frame.mjs';
import { inspect } from '../support/matrices.mjs';
import { box, distorted, kindNamed, mesh } from '../support/mesh.mjs';
import { near } from '../support/near.mjs';
import { run } from '../support/run.mjs';

const LIBRARIES = ['SPARSE,MUMPS', 'SPARSE,SUPERLU', 'BANDED'].map(
  (name) => `PARAM,SOLLIB,${name}`,
);

for (const name of ['MIN4', 'HEXA8']) {
  const kind = kindNamed(name);
  const model = mesh(kind, [14, 8, 2], distorted(box(4, 2, 0.5)));
  const bulk = [
    model.cards(),
    kind.property(0.1),
    mat1(),
    model.fix(123456, ({ u }) => u === 0),
    model.spread(({ u }) => u === 1, [1, 2, 3]),
  ];
  const motionsWith = (...cards) => {
    const { u } = statics(bulk, cards);
    return model.nodes.flatMap(({ id }) => u(id));
  };
  const usual = motionsWith();
  for (const library of LIBRARIES)
    near(
      t,
      motionsWith(library, 'PARAM,GRIDSEQ,BANDIT', 'OMIT1,123,100,THRU,110'),
      usual,
      1e-8,
      `${library} agrees on ${name}`,
    );
}

await t.test('GRIDSEQ', async (t) => {
  // A ladder of 50 rungs, whose IDs are scattered. In the best order its band is two grids wide.
  const idOf = (i) => ((37 * i) % 100) + 1;
  const members = range(100).flatMap((i) => [
    ...(i < 98 ? [[i, i + 2]] : []),
    ...(i % 2 ? [] : [[i, i + 1]]),
  ]);
  const ladder = [
    range(100).map((i) => grid(idOf(i), [i >> 1, i % 2, 0])),
    members.map((ends, i) => card('CONROD', i + 1, ends.map(idOf), 1, '1.')),
    mat1(),
  ];
  const band = (...cards) =>
    inspect([ladder, cards], ({ numbering: { rank, grids: all } }) =>
      largest(members.map(([a, b]) => rank[all.indexOf(idOf(a))] - rank[all.indexOf(idOf(b))])),
    );
  t.equal(band('PARAM,GRIDSEQ,INPUT'), 2, 'INPUT follows the deck');
  t.equal(band('PARAM,GRIDSEQ,GRID'), 74, 'GRID follows the IDs');
  ladder[0].sort();
  t.ok(band() > 50, 'a scattered deck has a wide band');
  t.ok(band('PARAM,GRIDSEQ,BANDIT') <= 3, 'which BANDIT narrows');
  t.equal(band(range(100).map((i) => card('SEQGP', idOf(i), i + 1))), 2, 'as does SEQGP');
});

const FREE_ARM = apply(ASKEW, [2, 0, 0]);
const MECHANISMS = {
  'a pair of grids on a spring': {
    bulk: [grids(JOINTS.slice(0, 2)), 'CELAS2,1,10.,1,2,2,2'],
    balanced: [load(1, [0, 5, 0]), load(2, [0, -5, 0])],
    unbalanced: load(1, [0, 5, 0]),
    place: /grid [12] component 2/,
    force: ['value', -5],
  },
  'a skewed bar on a ball joint': {
    bulk: [grids([zeros(3), FREE_ARM]), 'CBAR,1,1,1,2,0.,0.,1.', BAR_PROPERTY, fix(123, 1)],
    balanced: load(2, times(FREE_ARM, 3)),
    unbalanced: load(2, [0, 0, 1]),
    place: /grid [12] component [1-6]/,
    force: ['axial', 6],
  },
  'a loose rod beside a sound frame': {
    bulk: [
      frame(),
      fix(123456, 1),
      load(6, times(LOAD, 100)),
      grid(7, zeros(3)),
      grid(8, [1, 0, 0]),
      'CONROD,20,7,8,1,1.',
    ],
    balanced: [load(7, [-2, 0, 0]), load(8, [2, 0, 0])],
    unbalanced: load(8, [2, 0, 0]),
    place: /grid [78] component 1/,
    element: 20,
    force: ['axial', 2],
  },
};

for (const [name, { bulk, balanced, unbalanced, place, element = 1, force }] of Object.entries(
  MECHANISMS,
)) {
  for (const library of LIBRARIES) {
    await t.test(`${name}, ${library}`, async (t) => {
      const { warnings, rows } = statics(bulk, balanced, library);
      t.match(
        warnings.find((text) => text.includes('mechanism')),
        place,
        'unloaded: a warning names the place',
      );
      near(
        t,
        pick(
          rows('force').find((row) => row.element === element),
          force[0],
        ),
        [force[1]],
        1e-9,
        'and the force is right',
      );

      const loaded = (...extra) =>
        run(staticsDeck([bulk, unbalanced, library, extra], 'DISP = ALL'));
      const refused = loaded();
      t.match(refused.errors[0]?.message, place, 'loaded: an error names the place');
      t.notMatch(refused.f06, /D I S P L A C E M E N T S/, 'and there are no results');
      const forced = loaded('PARAM,BAILOUT,-1');
      t.same(forced.errors, [], 'BAILOUT -1 goes on');
      t.match(
        forced.warnings.map(({ message }) => message).join(),
        /load moves a mechanism/,
        'with a warning',
      );
      t.match(forced.f06, /D I S P L A C E M E N T S/, 'to the results');
    });
  }
}
