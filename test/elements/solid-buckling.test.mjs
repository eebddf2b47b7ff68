// Buckling loads of solids. Lateral buckling needs the stress to vary within an element.
import t from 'tap';
import { assembleDifferentialStiffness } from '../../dist/assembly/matrices.js';
import { apply as applySparse } from '../../dist/linalg/sparse.js';
import { apply, ASKEW, cross, range } from '../support/algebra.mjs';
import { enforce, mat1, statics } from '../support/cards.mjs';
import { card, real } from '../support/deck.mjs';
import { buckling, lanczos, orderOf } from '../support/eigen.mjs';
import { box, EVERY_SOLID, mesh } from '../support/mesh.mjs';
import { near } from '../support/near.mjs';
import { DISTINCT_SOLIDS, frustum, isRoot, isTip } from './solid-models.mjs';

// The default for a file run on its own is too short for a busy machine.
t.setTimeout(600_000);

const [e, alpha] = [1e7, 1e-5];
const [length, thickness, depth] = [20, 0.1, 1];
const bending = (e * depth * thickness ** 3) / 12;
/** One element through the thickness has the torsion constant of a thin strip. */
const torsion = ((e / 2) * depth * thickness ** 3) / 3;
const heated = (model, rise) => [
  model.nodes.map(({ id, xyz }) => card('TEMP', 1, id, real(rise(xyz[2])))),
  model.fix(123, isTip),
];

const PROBLEMS = {
  "Euler's column": {
    exact: (Math.PI ** 2 * bending) / (4 * length ** 2),
    loads: (model) => model.spread(isTip, [-1, 0, 0]),
    within: 1e-3,
  },
  "Prandtl's cantilever": {
    exact: (4.013 * Math.sqrt(bending * torsion)) / length ** 2,
    loads: (model) => model.spread(isTip, [0, 0, -1]),
    // The root cannot warp, which adds about 1.5 %.
    within: 0.035,
  },
  'a strip heated between walls': {
    exact: (4 * Math.PI ** 2 * bending) / (length ** 2 * e * alpha * depth * thickness),
    loads: (model) => heated(model, () => 1),
    within: 2e-3,
  },
  'a strip heated on one edge': {
    exact:
      (2 * Math.PI * Math.sqrt(bending * torsion)) /
      ((length * e * alpha * thickness * depth ** 3) / 12),
    loads: (model) => heated(model, (z) => z),
    within: 0.02,
  },
};

/** The first factor over the exact one, less 1. */
function errorOf(kind, divisions, { exact, loads }, shape = box(length, thickness, depth)) {
  const model = mesh(kind, divisions, shape);
  const bulk = [model.cards(), kind.property(), mat1({ e, nu: 0, alpha })];
  return buckling(bulk, model.fix(123, isRoot), loads(model), lanczos(1, 0)).roots[0] / exact - 1;
}

const canBend = ({ name, isQuadratic }) => isQuadratic || name === 'HEXA8';

for (const kind of DISTINCT_SOLIDS.filter(canBend))
  for (const [name, problem] of Object.entries(PROBLEMS)) {
    const [coarse, fine] = [16, 32].map((count) => errorOf(kind, [count, 1, 1], problem));
    const limit = (4 * fine - coarse) / 3;
    t.ok(
      Math.abs(fine) < 0.08 && Math.abs(limit) < problem.within,
      `${kind.name}, ${name}: out by ${fine.toFixed(4)}, and in the limit by ${limit.toFixed(4)}`,
    );
  }

// These lock in a thin strip, so they have a square post.
for (const kind of DISTINCT_SOLIDS.filter((each) => !canBend(each))) {
  const post = { exact: (Math.PI ** 2 * e) / 12 / 400, loads: PROBLEMS["Euler's column"].loads };
  const order = orderOf((n) => errorOf(kind, [10 * n, n, n], post, box(10, 1, 1)), 1);
  t.ok(order > 1.6, `${kind.name} nears Euler's load with order ${order.toFixed(2)}`);
}

// Turning a stressed body turns its nodal forces, and does nothing else.
for (const kind of EVERY_SOLID) {
  const model = mesh(kind, [1, 1, 1], (u, v, w) => apply(ASKEW, frustum(u, v + (u * w) / 5, w)));
  const { result, spc, structure } = statics(
    [model.cards(), kind.property(), mat1()],
    model.nodes.map(({ id }) => [
      enforce(
        id,
        range(3).map((i) => 1e-3 * Math.sin(id * id + i)),
      ),
      card('TEMP', 1, id, real(50 * Math.cos(id))),
    ]),
  );
  const [{ temperature }] = structure.model.cases;
  const Kd = assembleDifferentialStiffness(structure, result.displacement, temperature);
  const turn = [1, -2, 3];
  const turned = (vectorAt) =>
    model.nodes.flatMap((node) => [...cross(turn, vectorAt(node)), 0, 0, 0]);
  near(
    t,
    applySparse(Kd, Float64Array.from(turned(({ xyz }) => xyz))),
    turned(({ id }) => spc(id)),
    1e-10,
    `${kind.name}: the stresses at the integration points balance the nodal forces`,
  );
}
