// The stresses of solids at the centre and the corners, against closed forms.
import t from 'tap';
import {
  apply,
  ASKEW,
  dot,
  identity,
  mean,
  minus,
  range,
  times,
  total,
  zeros,
} from '../support/algebra.mjs';
import {
  enforce,
  grids,
  load,
  mat1,
  reals,
  statics,
  staticsDeck,
  system,
  upperTriangle,
} from '../support/cards.mjs';
import { card, real } from '../support/deck.mjs';
import { box, distorted, EVERY_SOLID, kindNamed, mesh } from '../support/mesh.mjs';
import { near } from '../support/near.mjs';
import { solve } from '../support/solve.mjs';
import { cornersOf, DISTINCT_SOLIDS, isRoot, isTip, tensorIn } from './solid-models.mjs';

const BASIC = 'PARAM,STR_CID,0';
const placeOf = (model, { element, point }) =>
  point > 0
    ? model.nodes[point - 1].xyz
    : mean(cornersOf(model.cells[element - 1]).map(({ xyz }) => xyz));

/** The mesh's third direction, which is a wedge's axis, runs along x. */
const lengthwise = (u, v, w) => [3 * w, u, v - 0.5];

await t.test('a brick in pure bending has no shear', async (t) => {
  for (const name of ['HEXA8', 'HEXA8 2 REDUCED']) {
    const kind = kindNamed(name);
    const model = mesh(kind, [1, 1, 1], box(3, 1, 1));
    const { rows } = statics(
      [model.cards(), kind.property(), mat1({ e: 1000, nu: 0 }), model.fix(123, isRoot)],
      model.nodes.filter(isTip).map(({ id, xyz }) => load(id, [xyz[2], 0, 0])),
    );
    const exact = rows('stress').map((row) => [12 * placeOf(model, row)[2], ...zeros(5)]);
    near(t, rows('stress').map(tensorIn), exact, 1e-10, `${name}: M z / I alone`);
    near(t, rows('strain').map(tensorIn), times(exact.flat(), 1e-3), 1e-10, 'and its strain');
  }
});

await t.test('a wedge that is bent along its axis has no shear', async (t) => {
  const kind = kindNamed('PENTA6');
  const model = mesh(kind, [1, 1, 1], lengthwise);
  const rows = statics(
    [model.cards(), kind.property(), mat1({ e: 1000, nu: 0 }), BASIC],
    model.nodes.map(({ id, xyz: [x, , z] }) => enforce(id, [x * z, 0, (-x * x) / 2])),
  ).rows('stress');
  const exact = rows.map((row) => [1000 * placeOf(model, row)[2], ...zeros(5)]);
  near(t, rows.map(tensorIn), exact, 1e-10, 'E κ z alone');
});

await t.test('a cantilever one quadratic element deep carries its shear force', async (t) => {
  for (const name of ['HEXA20', 'HEXA20 2 FULL', 'PENTA15', 'PENTA15 2 FULL']) {
    const kind = kindNamed(name);
    const model = mesh(kind, [1, 1, 2], lengthwise);
    const rows = statics(
      [model.cards(), kind.property(), mat1({ e: 1000, nu: 0 }), BASIC],
      [model.fix(123, ({ w }) => w === 0), model.spread(({ w }) => w === 1, [0, 0, 1])],
    ).rows('stress');
    const exact = rows.map((row) => placeOf(model, row)).map(([x, , z]) => [12 * (x - 3) * z, 1]);
    const found = rows.map(({ xx, zx }) => [xx, zx]);
    if (kind.type === 'CHEXA') near(t, found, exact, 1e-8, `${name}: M z / I and V / A`);
    // The diagonal between two wedges shares the shear out unevenly.
    const [centres, corners] = [0, 1].map((isCorner) =>
      mean(rows.filter(({ point }) => Math.sign(point) === isCorner).map(({ zx }) => [zx])),
    );
    near(t, [centres, corners], [1, 1], 1e-8, `${name}: V / A is the mean of centres and corners`);
  }
});

/** ∫ Na Nb dV over the volume, for the linear functions of two corners of a regular element. */
const alongEdge = (isSame) => (isSame ? 1 / 3 : 1 / 6);
const OVERLAPS = {
  CTETRA: (a, b) => (a === b ? 1 / 10 : 1 / 20),
  CPENTA: (a, b) => (a % 3 === b % 3 ? 1 / 6 : 1 / 12) * alongEdge(a < 3 === b < 3),
  CHEXA: (a, b) =>
    alongEdge(((a + 1) & 2) === ((b + 1) & 2)) *
    alongEdge((a & 2) === (b & 2)) *
    alongEdge(a < 4 === b < 4),
};
const ANISOTROPIC = identity(6).map((row, i) => row.map((one) => 1e4 * (1 + one * (9 - i))));
const SHEAR_ALONE = identity(6).map((row, i) => times(row, i < 3 ? 0 : 1e4 * i));

// The corners must fix the whole strain, or at least the part of it that the material resists.
for (const kind of EVERY_SOLID.filter(({ name }) => !/PYRAM|(15|20) 3 FULL/.test(name))) {
  const isLinear = !/(15|20)( 3|$)/.test(kind.name);
  const model = mesh(kind, [1, 1, 1], (u, v, w) => apply(ASKEW, [3 * u + v, 2 * v + w / 2, w]));
  const motionOf = (id) => range(3).map((i) => 1e-3 * Math.sin(id * id + 3 * i));
  const { rows, spc } = statics(
    [model.cards(), kind.property(0, isLinear ? 1 : -1), system(1, identity(3))],
    card('MAT9', 1, reals(upperTriangle(isLinear ? ANISOTROPIC : SHEAR_ALONE))),
    model.nodes.map(({ id }) => enforce(id, motionOf(id))),
  );
  const [stresses, strains] = ['stress', 'strain'].map((quantity) =>
    rows(quantity).filter(({ point }) => point > 0),
  );
  const count = cornersOf(model.cells[0]).length;
  const products = stresses.flatMap((stress, a) =>
    range(count).map(
      (b) =>
        OVERLAPS[kind.type](a % count, b) *
        dot(tensorIn(stress), tensorIn(strains[a - (a % count) + b])),
    ),
  );
  near(
    t,
    (total(products) * 6) / model.cells.length,
    total(model.nodes.map(({ id }) => dot(spc(id).slice(0, 3), motionOf(id)))),
    kind.type === 'CTETRA' ? 1e-7 : 1e-10,
    `${kind.name}: the corner stresses do the work of the nodal forces`,
  );
}

const MATERIAL = { e: 2.5, nu: 0.25, alpha: 1 };
/** Solutions of elasticity without body forces, for λ = G = 1. */
const FIELDS = {
  bending: {
    motion: (x, y, z) => [x * z, (-y * z) / 4, -(x * x + (z * z - y * y) / 4) / 2],
    stress: (x, y, z) => [2.5 * z, 0, 0, 0, 0, 0],
  },
  // Plane strain, with a parabola of shear across the depth.
  shear: {
    motion: (x, y, z) => [(3 * x * x * z - (7 * z ** 3) / 3) / 2, 0, -(x ** 3 + x * z * z) / 2],
    stress: (x, y, z) => [8 * x * z, 2 * x * z, 0, 0, 0, -4 * z * z],
  },
  // Saint-Venant's, with the warping of a triangular section.
  torsion: {
    motion: (x, y, z) => [y ** 3 - 3 * y * z * z, -x * z, x * y],
    stress: (x, y, z) => [0, 0, 0, 3 * (y * y - z * z) - z, 0, y - 6 * y * z],
  },
  'a thermal gradient': {
    temperature: (x, y, z) => x * x + z,
    motion: (x, y, z) => [(5 * x ** 3) / 9, 0, (5 * z * z) / 6],
    stress: (x, y, z) => times([z, x * x + z, x * x, 0, 0, 0], -10 / 3),
  },
};

/** For each field, the root mean square of the error at the centres, and of that at the corners. */
function errorsOf(kind, count, shape) {
  const model = mesh(kind, [count, count, count], shape, { straight: true });
  const isOutside = ({ u, v, w }) => [u, v, w].some((at) => at === 0 || at === 1);
  const fields = Object.values(FIELDS);
  const loads = fields.map(({ motion, temperature }, k) => [
    model.nodes
      .filter(isOutside)
      .map(({ id, xyz }) => motion(...xyz).map((x, i) => card('SPCD', 11 + k, id, i + 1, real(x)))),
    temperature
      ? model.nodes.map(({ id, xyz }) => card('TEMP', 2, id, real(temperature(...xyz))))
      : [],
  ]);
  const { cases } = solve(
    staticsDeck(
      [model.cards(), kind.property(), mat1(MATERIAL), BASIC, model.fix(123, isOutside), loads],
      fields.map(({ temperature }, k) => [
        `SUBCASE ${k + 1}`,
        `LOAD = ${11 + k}`,
        temperature ? 'TEMP = 2' : [],
      ]),
    ),
  );
  const centreOf = (corners) =>
    kind.type === 'CPYRAM'
      ? mean([...range(3).map(() => mean(corners.slice(0, 4))), corners[4]])
      : mean(corners);
  const centres = model.cells.map((cell) => centreOf(cornersOf(cell).map(({ xyz }) => xyz)));
  return fields.map(({ stress }, k) => {
    const squares = [[], []];
    for (const row of cases[k].rows('stress')) {
      const at = row.point > 0 ? model.nodes[row.point - 1].xyz : centres[row.element - 1];
      const error = minus(tensorIn(row), stress(...at));
      squares[Math.sign(row.point)].push(dot(error, error));
    }
    return squares.map((each) => Math.sqrt(total(each) / each.length));
  });
}

const skewed = (u, v, w) => [u + v / 4, v + w / 5, w - 0.5 + u / 6];

for (const kind of DISTINCT_SOLIDS) {
  // On meshes this coarse, distortion hides the order of a quadratic wedge or brick.
  const shape = kind.isQuadratic && kind.type !== 'CTETRA' ? skewed : distorted(skewed);
  const [coarse, fine] = [2, 4].map((count) => errorsOf(kind, count, shape));
  const order = kind.isQuadratic ? 2 : 1;
  Object.keys(FIELDS).forEach((name, k) => {
    const orders = [0, 1].map((i) => Math.log2(coarse[k][i] / fine[k][i]));
    const isExact = Math.max(...coarse[k], ...fine[k]) < 1e-6;
    const figures = orders.map((each) => each.toFixed(2)).join(' and ');
    t.ok(
      isExact || Math.min(...orders) > order - 0.25,
      `${kind.name} in ${name}: ${isExact ? 'exact' : `centre and corners converge with orders ${figures}`}`,
    );
  });
}

/** A ten-grid tetrahedron with its fifth grid at `along` of the way from the first to the second. */
function pinched(along) {
  const kind = kindNamed('TETRA10');
  const points = mesh(kind, [1, 1, 1], box(1, 1, 1)).cells[0].map(({ xyz }) => xyz);
  points[4] = [along, 0, -0.5];
  return statics(
    [grids(points), card('CTETRA', 1, 1, range(10, 1)), kind.property(), mat1()],
    points.map(([x], i) => [enforce(i + 1, [1e-3 * x * x, 0, 0]), `TEMP,1,${i + 1},${i * i}.`]),
  );
}

await t.test('a midside grid that crowds a corner', async (t) => {
  t.same(pinched(0.4).warnings, [], 'may be a little off the middle');
  t.match(pinched(0.2501).warnings.join(), /stress there may be far too large/);
  const { rows, warnings } = pinched(0.25);
  t.match(warnings.join(), /given the stress of the centre/);
  t.same(...rows('stress').slice(0, 2).map(tensorIn), 'with the temperature of the centre');
});

await t.test('a MAT1 with E alone', async (t) => {
  const model = mesh(kindNamed('TETRA4'), [1, 1, 1], box(1, 1, 1));
  const { warnings } = statics(
    [model.cards(), 'PSOLID,1,1', 'MAT1,1,1000.'],
    model.fix(123, () => true),
  );
  t.match(warnings.join(), /material 1 has E or G at zero/);
});
