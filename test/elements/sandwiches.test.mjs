// Transverse shear in laminates, against beam theory and against solid models of the same walls.
import t from 'tap';
import { identity, largest, mean, range, times, total } from '../support/algebra.mjs';
import { enforce, mat1, pick, reals, statics, system } from '../support/cards.mjs';
import { card, deck } from '../support/deck.mjs';
import { inspect } from '../support/matrices.mjs';
import { box, EVERY_SHELL, kindNamed, mesh } from '../support/mesh.mjs';
import { near } from '../support/near.mjs';
import { solve } from '../support/solve.mjs';

const SHEARING = EVERY_SHELL.filter(({ isKirchhoff }) => !isKirchhoff);
const [LENGTH, WIDTH, FORCE] = [200, 20, 100];
const FLOW = FORCE / WIDTH;

/** With no Poisson's ratio, a strip is a beam. `e` and `g` are along it. */
const METAL = { e: 7e4, g: 3.5e4 };
const WALLS = {
  sandwich: [
    { ...METAL, t: 0.5 },
    { e: 0.1, g: 50, t: 20 },
    { ...METAL, t: 0.5 },
  ],
  'unequal faces': [
    { e: 2e5, g: 8e4, t: 0.5 },
    { e: 300, g: 100, t: 12 },
    { e: 100, g: 30, t: 8 },
    { ...METAL, t: 0.4 },
  ],
  'cross-ply': [0, 1, 0, 1, 1].map((across) => ({
    ...(across ? { e: 1e4, g: 3e3, angle: 90 } : { e: 1.4e5, g: 5e3 }),
    t: 3,
  })),
};

const mat8 = ({ e, g, angle }, i) =>
  card('MAT8', i + 1, angle ? reals(14 * e, e, 0, g, 2 * g, g) : reals(e, e / 2, 0, g, g, g / 2));
const pcomp = (plies, { z0, sb, ft } = {}) => [
  card(
    ...['PCOMP', 1, z0, '', sb, ft, '', '', ''],
    plies.flatMap(({ t, angle = 0 }, i) => [i + 1, ...reals(t, angle), '']),
  ),
  plies.map(mat8),
];

/** τ = Q S / EI at a height in a ply, and the shear rigidity from its energy, by small slices. */
function beamOf(plies) {
  const bottoms = plies.map((_, i) => total(plies.slice(0, i).map(({ t }) => t)));
  const moment = (power, from) =>
    total(
      plies.map(
        ({ e, t }, i) =>
          (e * ((bottoms[i] + t - from) ** power - (bottoms[i] - from) ** power)) / power,
      ),
    );
  const neutral = moment(2, 0) / moment(1, 0);
  const bending = moment(3, neutral);
  const part = (i, s) =>
    (plies[i].e * ((bottoms[i] - neutral) ** 2 - (bottoms[i] + s * plies[i].t - neutral) ** 2)) / 2;
  const stress = (i, s) => (total(range(i).map((k) => part(k, 1))) + part(i, s)) / bending;
  const slices = range(2000).map((k) => (k + 0.5) / 2000);
  const energy = plies.map(({ g, t }, i) => (total(slices.map((s) => stress(i, s) ** 2)) * t) / g);
  const peaks = plies.map((_, i) => largest([0, ...slices, 1].map((s) => stress(i, s))));
  return { bending, shear: slices.length / total(energy), stress, peaks };
}

function cantilever(kind, wall, ...bulk) {
  const model = mesh(kind, [20, 1], box(LENGTH, WIDTH, 0));
  const isTip = ({ u }) => u === 1;
  const result = statics(
    [model.cards({ fields: [0] }), wall, bulk],
    [model.fix(123456, ({ u }) => u === 0), model.spread(isTip, [0, 0, FORCE])],
  );
  /** Over the middle of the span, for each ply. */
  const byPly = (quantity, of) => {
    const rows = result.rows(quantity);
    const inner = rows.filter(
      ({ element }) => Math.abs(model.cells[element - 1][0].u - 0.5) < 0.21,
    );
    return [...new Set(rows.map(({ point }) => point))].map(
      (ply) => mean(inner.filter(({ point }) => point === ply).map((row) => [of(row)]))[0],
    );
  };
  return { ...result, tip: model.meanMotion(isTip, result)[2], byPly };
}

const tipOf = ({ bending, shear }) => FLOW * (LENGTH ** 3 / (3 * bending) + LENGTH / shear);

for (const [name, plies] of Object.entries(WALLS)) {
  const beam = beamOf(plies);
  const middles = plies.map((_, i) => FLOW * beam.stress(i, 0.5));
  // A ply at 90 degrees has the strip's x along its −2.
  const along = ({ point, xz, yz }) => (plies[point - 1].angle ? -yz : xz);
  for (const kind of SHEARING)
    await t.test(`${kind.name} cantilever, ${name}`, async (t) => {
      const { tip, byPly } = cantilever(kind, pcomp(plies, { sb: '.2', ft: 'STRE' }));
      near(t, tip, tipOf(beam), 1e-3, 'P L³ / 3 EI + P L / GA');
      near(t, byPly('stress', along), middles, 1e-3, 'Q S / EI at the middle of each ply');
      const strains = middles.map((stress, i) => stress / plies[i].g);
      near(t, byPly('strain', along), strains, 1e-3, 'and its strain');
      const indices = times(beam.peaks, FLOW / 0.2);
      const [bonds, failures] = ['bondIndex', 'failureIndex'].map((column) =>
        byPly('stress', (row) => row[column]),
      );
      near(t, bonds, indices, 2e-3, "the bond index has the ply's largest shear");
      near(t, failures, bonds, 1e-12, 'and reaches the failure index');
    });

  await t.test(`a solid model of the ${name} wall`, async (t) => {
    // Three layers of bricks in each ply, and a load that varies as a sine between two supports.
    const heights = plies.flatMap(({ t }) => [t / 3, t / 3, t / 3]);
    const heightAt = (w) => {
      const layer = Math.min(Math.floor(w * heights.length), heights.length - 1);
      return total(heights.slice(0, layer)) + (w * heights.length - layer) * heights[layer];
    };
    const [span, count] = [400, 20];
    const pressure = ({ u }) => Math.sin((Math.PI * u) / 2);
    const solid = mesh(kindNamed('HEXA20'), [count, 1, heights.length], (u, v, w) => [
      (span * u) / 2,
      WIDTH * v,
      heightAt(w),
    ]);
    const plyOf = (i) => Math.floor((i % heights.length) / 3) + 1;
    const bricks = statics(
      solid.nodes.map(({ id, xyz }) => card('GRID', id, '', reals(xyz))),
      solid.cells.map((cell, i) =>
        card(
          'CHEXA',
          i + 1,
          plyOf(i),
          cell.map(({ id }) => id),
        ),
      ),
      plies.map(({ e, g }, i) => [
        card('PSOLID', i + 1, i + 1, 0),
        card('MAT9', i + 1, reals(e, 0, 0, 0, 0, 0, e, 0, 0, 0, 0, 1e4, 0, 0, 0, g, 0, 0, g, 0, g)),
      ]),
      [
        solid.fix(2, () => true),
        solid.fix(3, ({ u }) => u === 0),
        solid.fix(1, ({ u }) => u === 1),
      ],
      solid.cells.map((cell, i) =>
        cell[0].w > 0
          ? []
          : card('PLOAD4', 1, i + 1, reals(cell.slice(0, 4).map(pressure)), cell[0].id, cell[2].id),
      ),
    );
    const shell = mesh(kindNamed('QUAD8'), [count, 1], box(span / 2, WIDTH, 0));
    const layered = statics(
      [shell.cards(), pcomp(plies), shell.fix(24, () => true), shell.fix(3, ({ u }) => u === 0)],
      shell.fix(15, ({ u }) => u === 1),
      shell.cells.map((cell, i) => card('PLOAD4', 1, i + 1, reals(cell.slice(0, 4).map(pressure)))),
    );
    const isMiddle = ({ u }) => u === 1;
    const [sag, solidSag] = [
      shell.meanMotion(isMiddle, layered),
      solid.meanMotion(isMiddle, bricks),
    ];
    near(t, sag[2], solidSag[2], 0.01, 'deflection');
    const inPlies = layered.rows('stress').filter(({ element }) => element === 6);
    const centres = bricks.rows('stress').filter(({ point }) => point === 0);
    const inBricks = plies.map((_, i) => centres[5 * heights.length + 3 * i + 1]);
    near(
      t,
      inPlies.map(along),
      inBricks.map(({ zx }) => zx),
      0.02,
      'shear in each ply',
    );
  });
}

const rigidityOf = (...wall) =>
  inspect([mesh(kindNamed('MIN4'), [1, 1], box(1, 1, 0)).cards(), wall], ({ walkers }) =>
    [54, 55, 63].map((term) => walkers[0].group.sections[0].laminate.stiffness[term]),
  );

await t.test('the shear rigidity of a wall', async (t) => {
  const fibre = 'MAT8,1,1.4+5,1.+4,.3,5.+3,6.+3,2.+3';
  const turned = times([4e3 + 1e3, Math.sqrt(3) * 1e3, 4e3 - 1e3], (5 / 6) * 3);
  const three = 'PCOMP,1\n+,1,.5,30.,,1,1.5,30.\n+,1,1.,30.';
  near(t, rigidityOf(three, fibre), turned, 1e-9, 'of one material is 5/6 G t, at any angle');
  near(
    t,
    rigidityOf(three, fibre, 'PARAM,PCMPTSTM,1.'),
    times(turned, 1.2),
    1e-9,
    'or PCMPTSTM G t',
  );
  const plies = WALLS['unequal faces'];
  near(t, rigidityOf(pcomp(plies, { z0: '3.+4' })), rigidityOf(pcomp(plies)), 1e-9, 'ignores Z0');
  const faces = ['PCOMP,1\n+,1,.5,0.,,2,20.,0.\n+,1,.5,0.', 'MAT8,1,7.+4,7.+4,.3'];
  near(
    t,
    rigidityOf(faces, 'MAT8,2,1.-6,1.-6,0.,,50.,30.'),
    times([50, 0, 30], 20.5 ** 2 / 20),
    5e-4,
    'with no G12, and faces that are rigid in shear, is G d² / c',
  );
});

await t.test('an angle-ply wall', async (t) => {
  const angles = [30, -60, 15, 75, -45];
  const wall = (slices) => [
    card(
      ...['PCOMP', 1, '', '', '', '', '', '', ''],
      angles.flatMap((angle) => range(slices).flatMap(() => [1, ...reals(1 / slices, angle), ''])),
    ),
    'MAT8,1,1.4+5,1.+4,.3,5.+3,6.+3,2.+3',
  ];
  near(t, rigidityOf(wall(40)), rigidityOf(wall(1)), 1e-9, 'is as stiff in thin slices');
  const model = mesh(kindNamed('MIN4'), [1, 1], box(1, 1, 0));
  const { rows } = statics(
    [model.cards(), wall(40)],
    model.nodes.map(({ id, xyz: [x, y] }) => enforce(id, [0, 0, 1e-3 * (x - 2 * y), 0, 0, 0])),
  );
  const inWall = rows('stress').map(({ xz, yz, point }) => {
    const angle = (angles[Math.floor((point - 1) / 40)] * Math.PI) / 180;
    const [c, s] = [Math.cos(angle), Math.sin(angle)];
    return [c * xz - s * yz, s * xz + c * yz];
  });
  const force = pick(rows('force')[0], 'qx qy');
  near(t, times(mean(inWall), 5), force, 1e-4, 'and its plies carry both shear forces');
});

for (const kind of SHEARING)
  await t.test(`${kind.name} on a core that is far stiffer across the strip`, async (t) => {
    const wall = (across) => [
      'PCOMP,1\n+,1,.5,0.,,2,20.,90.\n+,1,.5,0.',
      [mat1({ e: 7e4, nu: 0 }), card('MAT8', 2, reals(0.1, 0.1, 0, 0.1, across, 50))],
    ];
    const beam = beamOf(WALLS.sandwich);
    const { tip, byPly } = cantilever(kind, wall(5e4));
    near(t, tip, tipOf(beam), 3e-3, 'deflects by the modulus along it');
    near(t, -byPly('stress', ({ yz }) => yz)[1], FLOW * beam.stress(1, 0.5), 2e-3, 'core shear');
  });

await t.test('a MAT2 ply is rigid in shear, whatever its moduli', async (t) => {
  const wall = ['PCOMP,1\n+,1,.5,0.,,2,20.,0.\n+,1,.5,0.', mat1({ e: 7e4, nu: 0 })];
  const { tip, warnings } = cantilever(kindNamed('QUAD8'), [wall, 'MAT2,2,.1,0.,0.,.1,0.,.05']);
  near(t, tip, tipOf({ ...beamOf(WALLS.sandwich), shear: Infinity }), 1e-3, 'P L³ / 3 EI');
  t.match(warnings.join(), /ply 2 looks like a core/);
});

await t.test('a sandwich column crimps before it reaches Euler’s load', async (t) => {
  const { bending, shear } = beamOf(WALLS.sandwich);
  const euler = (Math.PI / (2 * LENGTH)) ** 2 * bending;
  for (const kind of SHEARING) {
    const model = mesh(kind, [16, 1], box(LENGTH, WIDTH, 0));
    const bulk = [
      [model.cards({ fields: [0] }), pcomp(WALLS.sandwich), 'EIGRL,1,0.,,1'],
      [model.fix(123456, ({ u }) => u === 0), model.fix(2, () => true)],
      model.spread(({ u }) => u === 1, [-WIDTH, 0, 0]),
    ];
    const control = ['SPC = 1', 'SUBCASE 1', 'LOAD = 1', 'SUBCASE 2', 'METHOD = 1'];
    const [factor] = solve(deck(control, bulk, 105)).roots;
    near(t, factor, 1 / (1 / euler + 1 / shear), 2e-3, kind.name);
  }
});

await t.test('a sandwich tube under pressure', async (t) => {
  for (const kind of SHEARING.filter(({ isQuadratic }) => isQuadratic)) {
    const model = mesh(kind, [6, 1], (u, v) => [
      1e3 * Math.cos(u / 2),
      1e3 * Math.sin(u / 2),
      80 * v,
    ]);
    const { u } = statics(
      [model.cards({ cd: 1 }), system(1, identity(3), { kind: 'C' })],
      [
        'PCOMP,1\n+,1,.5,0.,,2,20.,0.\n+,1,.5,0.',
        mat1({ e: 7e4, nu: 0 }),
        'MAT8,2,.1,.1,0.,.1,50.,50.',
      ],
      [model.fix(246, (node) => node.u % 1 === 0), model.fix(3, ({ v }) => v === 0)],
      card('PLOAD2', 1, '1.', range(model.cells.length, 1)),
    );
    const radial = model.nodes.map(({ id }) => u(id)[0]);
    near(
      t,
      radial,
      radial.map(() => 1e6 / 7e4),
      2e-3,
      `${kind.name}: p R² / E t`,
    );
  }
});

await t.test('a bond that fails is not hidden by a negative in-plane index', async (t) => {
  const model = mesh(kindNamed('MIN4'), [1, 1], box(1, 1, 0));
  const [ply] = statics(
    [model.cards(), 'PCOMP,1,,,1.4,TSAI\n+,1,1.,0.', model.fix(123456, ({ u }) => u === 0)],
    ['MAT8,1,1.+5,1.+4,0.,5.+3,5.+3,5.+3\n+,,,,1000.,200.,50.,50.,70.'],
    model.spread(({ u }) => u === 1, [400, 0, 1]),
  ).rows('stress');
  near(t, pick(ply, 'bondIndex failureIndex'), [1.5 / 1.4, (1.5 / 1.4) ** 2], 1e-9, 'both pass 1');
});

await t.test('walls whose shear would be lost are reported', async (t) => {
  const warningsOf = (name, ...wall) => cantilever(kindNamed(name), wall).warnings.join();
  const faces = ['PCOMP,1\n+,1,.5,0.,,2,20.,0.\n+,1,.5,0.', 'MAT8,1,7.+4,7.+4,0.,3.+4'];
  t.match(warningsOf('MIN4', faces, 'MAT8,2,1.,1.,0.,1.'), /ply 2 looks like a core/);
  t.match(warningsOf('MIN4', faces, 'MAT8,2,1.,1.,0.,1.,50.'), /only one of G1Z and G2Z/);
  t.match(warningsOf('QUAD4K', pcomp(WALLS.sandwich)), /thin-plate element with a sandwich/);
  t.equal(warningsOf('MIN4', faces, 'MAT8,2,1.,1.,0.,1.,50.,30.'), '');
  t.equal(warningsOf('QUAD4K', pcomp(WALLS['cross-ply'])), '');
  const { tip } = cantilever(kindNamed('MITC4'), [faces, 'MAT8,2,.1,.1,0.,.1,50.']);
  near(t, tip, tipOf(beamOf(WALLS.sandwich)), 2e-3, 'a lone G1Z is used');
});
