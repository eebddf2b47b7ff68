// The mass of solids, and the resultants of the loads that are spread over them.
import t from 'tap';
import {
  aboutOrigin,
  apply,
  ASKEW,
  cross,
  dot,
  largest,
  mean,
  minus,
  plus,
  range,
  times,
  total,
  unit,
  zeros,
} from '../support/algebra.mjs';
import { grids, mat1, METAL, reals, statics } from '../support/cards.mjs';
import { card } from '../support/deck.mjs';
import { lanczos, modes, orderOf } from '../support/eigen.mjs';
import { massOf, weightOf } from '../support/matrices.mjs';
import { box, EVERY_SOLID, kindNamed, mesh, SOLIDS } from '../support/mesh.mjs';
import { near } from '../support/near.mjs';
import { cornersOf, frustum, FRUSTUM, isRoot, tensorIn } from './solid-models.mjs';

const { g, rho } = METAL;
const QUADRATIC = SOLIDS.filter(({ isQuadratic }) => isQuadratic);
const bulkOf = (kind, model) => [model.cards(), kind.property(), mat1()];
const forceAt = (force, point) => aboutOrigin([...force, ...zeros(3)], point);
const lumpsOf = (bulk) => massOf(bulk).flatMap((row, i) => (i % 6 === 0 ? row[i] : []));

/** Of the applied loads, on grids that are numbered from 1 and all held. */
function resultantOf(points, ...bulk) {
  const { applied } = statics(bulk, card('SPC1', 1, 123, range(points.length, 1)));
  return plus(...points.map((xyz, i) => aboutOrigin(applied(i + 1), xyz)));
}

for (const kind of EVERY_SOLID) {
  await t.test(`a frustum of ${kind.name}`, async (t) => {
    const model = mesh(kind, [1, 1, 1], frustum, { straight: true });
    const bulk = bulkOf(kind, model);
    const points = model.nodes.map(({ xyz }) => xyz);
    const mass = rho * FRUSTUM.volume;
    const weight = weightOf(bulk);
    near(t, weight.mass, mass, 1e-12, 'has its mass');
    near(t, weight.centre, FRUSTUM.centre, 1e-12, 'and its centre of gravity');
    near(
      t,
      resultantOf(points, bulk, 'GRAV,1,0,2.,1.,2.,3.'),
      forceAt(times([2, 4, 6], mass), FRUSTUM.centre),
      1e-12,
      'where its weight acts',
    );
    near(
      t,
      resultantOf(points, bulk, 'RFORCE,2,0,,1.,0.,1.,0.', 'LOAD,1,1.,1.,2').slice(0, 3),
      times(FRUSTUM.centre, mass * (2 * Math.PI) ** 2),
      1e-12,
      'and a spin pulls with m ω² r',
    );
  });
}

const sphere = (thickness, angle) => (u, v, w) => {
  const [radius, east, north] = [10 + thickness * (w - 0.5), angle * u, angle * v];
  const ring = radius * Math.cos(north);
  return [ring * Math.cos(east), ring * Math.sin(east), radius * Math.sin(north)];
};

for (const kind of QUADRATIC) {
  await t.test(`the lumped mass of ${kind.name}`, async (t) => {
    const thick = bulkOf(kind, mesh(kind, [1, 1, 1], sphere(4, 0.5)));
    const [lumped, coupled] = [weightOf(thick), weightOf(thick, 'PARAM,COUPMASS,1')];
    near(t, lumped.mass, coupled.mass, 1e-12, 'is that of the curved element');
    near(t, lumped.centre, coupled.centre, 1e-12, 'at the same centre');
    const thin = bulkOf(kind, mesh(kind, [1, 1, 1], sphere(0.04, 0.2)));
    t.ok(Math.min(...lumpsOf(thick), ...lumpsOf(thin)) > 0, 'is positive, even in a thin dome');
    near(t, weightOf(thin).mass, weightOf(thin, 'PARAM,COUPMASS,1').mass, 1e-11, 'and all there');

    const excess = (count) => {
      const cube = mesh(kind, [count, count, count], box(1, 1, 1));
      return total(weightOf(bulkOf(kind, cube)).principalInertias) / (rho / 2) - 1;
    };
    near(t, orderOf(excess, 1), 2, 1e-6, 'has an inertia that converges with order 2');

    const falling = statics(thick, 'PARAM,INREL,-2', 'GRAV,1,0,1.,1.,2.,3.').rows('stress');
    near(t, largest(falling.flatMap(tensorIn)), 0, 1e-9, 'and a free fall leaves no stress');
  });
}

await t.test('the shares of a regular element are those of the coupled diagonal', async (t) => {
  for (const [name, corner, midside] of [
    ['TETRA10', 1 / 36, 4 / 27],
    ['HEXA20', 7 / 248, 16 / 248],
  ]) {
    const kind = kindNamed(name);
    const [cell] = mesh(kind, [1, 1, 1], box(3, 2, 1)).cells;
    const element = card(kind.type, 1, 1, range(cell.length, 1));
    const lumps = lumpsOf([grids(cell.map(({ xyz }) => xyz)), element, kind.property(), mat1()]);
    const shares = cell.map(({ isMidside }) => (isMidside ? midside : corner));
    near(t, lumps, times(shares, (6 * rho) / kind.pieces.length), 1e-12, name);
  }
});

await t.test('the torsion of a square bar with lumped mass', async (t) => {
  const exact = ((Math.PI / 20) ** 2 * g * 6 * 0.140577) / rho;
  for (const kind of QUADRATIC) {
    const [coarse, fine] = [1, 2].map((count) => {
      const model = mesh(kind, [8, count, count], box(10, 1, 1));
      const found = modes(bulkOf(kind, model), model.fix(123, isRoot), lanczos(6));
      const twistOf = ({ u }) =>
        Math.abs(
          total(model.nodes.map(({ id, xyz }) => dot(u(id).slice(1, 3), [-xyz[2], xyz[1] - 0.5]))),
        );
      const twists = found.modes.map(twistOf);
      return Math.sqrt(found.roots[twists.indexOf(Math.max(...twists))] / exact);
    });
    const figures = `${coarse.toFixed(3)} of the frequency, then ${fine.toFixed(3)}`;
    t.ok(coarse < fine && 1 - fine < (1 - coarse) / 2 && fine < 1, `${kind.name}: ${figures}`);
    if (kind.type === 'CTETRA') t.ok(coarse > 0.88, 'and one across is within 12 %');
  }
});

/** Each face anticlockwise from outside, and after the colon the grid for field 9. */
const FACES = {
  CTETRA: '132:4 124:3 234:1 314:2',
  CPYRAM: '1432:3 125:2 235:3 345:4 415:1',
  CPENTA: '132: 456: 1254:5 2365:6 3146:4',
  CHEXA: '1432:3 5678:7 1265:6 2376:7 3487:8 4158:5',
};
const pressureAt = (xyz) => 7 + dot([1, -2, 3], xyz);

/** Of a linear pressure on a flat triangle. The middles of the sides integrate it exactly. */
function onTriangle([a, b, c], direction) {
  const area = times(cross(minus(b, a), minus(c, a)), 1 / 2);
  const force = direction ? times(unit(direction), Math.hypot(...area)) : times(area, -1);
  const middles = [mean([a, b]), mean([b, c]), mean([c, a])];
  return mean(middles.map((at) => forceAt(times(force, pressureAt(at)), at)));
}

for (const kind of SOLIDS) {
  await t.test(`a varying PLOAD4 on each face of a ${kind.name}`, async (t) => {
    const turned = (...at) => apply(ASKEW, frustum(...at));
    const [cell] = mesh(kind, [1, 1, 1], turned, { straight: true }).cells;
    const points = cell.map(({ xyz }) => xyz);
    const bulk = [
      grids(points),
      card(kind.type, 1, 1, range(cell.length, 1)),
      kind.property(),
      mat1(),
    ];
    for (const [face, other] of FACES[kind.type].split(' ').map((word) => word.split(':')))
      for (const direction of [undefined, [2, -1, 4]]) {
        const corners = [...face].map((id) => cornersOf(cell)[id - 1].xyz);
        const pressures = range(4).map((i) => (corners[i] ? reals(pressureAt(corners[i]))[0] : ''));
        const along = direction ? [0, ...reals(direction)] : [];
        const triangles = range(face.length - 2, 1).map((i) =>
          [0, i, i + 1].map((k) => corners[k]),
        );
        near(
          t,
          resultantOf(points, bulk, card('PLOAD4', 1, 1, pressures, face[0], other, along)),
          plus(...triangles.map((triangle) => onTriangle(triangle, direction))),
          1e-12,
          `${face}${direction ? ', with a direction' : ''}`,
        );
      }
  });
}

await t.test('a thin curved wall of quadratic solids', async (t) => {
  for (const kind of QUADRATIC) {
    const model = mesh(kind, [1, 1, 1], sphere(0.04, 0.2));
    const warningsOf = (each) =>
      statics(
        bulkOf(kind, each),
        each.fix(123, () => true),
      ).warnings.join();
    t.notMatch(warningsOf(model), /left-handed/, `${kind.name} is right-handed`);
    const mirrored = mesh(kind, [1, 1, 1], (...at) => times(sphere(0.04, 0.2)(...at), -1));
    t.match(warningsOf(mirrored), /left-handed/, 'and its mirror image is renumbered');
  }
});
