// One small structure in any units: two halves of a strip, a joint between them, and soft mounts.
import { range } from '../support/algebra.mjs';
import { grid, load, reals } from '../support/cards.mjs';
import { card, real } from '../support/deck.mjs';
import { kindNamed, mesh } from '../support/mesh.mjs';

/** How many of each unit make a metre, a kilogram and a second. */
export const UNITS = {
  'm-kg': { length: 1, mass: 1, time: 1 },
  'mm-tonne': { length: 1e3, mass: 1e-3, time: 1 },
  'inch-slinch': { length: 1 / 0.0254, mass: 1 / 175.126835, time: 1 },
  'micrometre-kg': { length: 1e6, mass: 1, time: 1 },
  'mm-g-ms': { length: 1e3, mass: 1e3, time: 1e3 },
  // The same numbers are those of a device some micrometres long, in SI.
  'micro-scale': { length: 1e-6, mass: 1e-18, time: 1e-6 },
};
export const SI = UNITS['m-kg'];
export const forceIn = ({ length, mass, time }) => (mass * length) / time ** 2;

export const BODIES = ['BAR', 'MIN4', 'TRIA3', 'MITC4+', 'HEXA8', 'TETRA10'];
export const JOINTS = ['springs', 'bushing', 'bar'];
/** The ends of the first half, those of the second, and the grid of a mass at the tip. */
export const [ROOT, NEAR, FAR, TIP] = [901, 902, 903, 904];
/** That of each mount, in N/m and N m. The strip is somewhat stiffer. */
const MOUNT = 2e3;
const YOUNG = 2e9;

/** A direction that lies along no axis, so that no term cancels exactly. */
const placed = ([x, y, z], { length }) =>
  [0.8 * x - 0.6 * y, 0.48 * x + 0.64 * y - 0.6 * z, 0.36 * x + 0.48 * y + 0.8 * z].map(
    (each) => each * length,
  );
const ENDS = [0, 0.5, 0.52, 1.02];

function half(body, index, units) {
  const [start, base, ends] = [ENDS[2 * index], 200 * index, [ROOT + 2 * index, NEAR + 2 * index]];
  if (body === 'BAR') {
    const ids = [ends[0], base + 1, base + 2, ends[1]];
    return [
      [1, 2].map((i) => grid(base + i, placed([start + i / 6, 0, 0], units))),
      range(3).map((i) => card('CBAR', base + i + 1, 1, ids[i], ids[i + 1], '0.', '0.', '1.')),
    ];
  }
  const kind = kindNamed(body);
  const { nodes, cells } = mesh(kind, [2, 1, 1], (u, v, w) =>
    placed([start + u / 2, 0.1 * (v - 0.5), 0.06 * (w - 0.5)], units),
  );
  const idsOf = (some) => some.map(({ id }) => base + id);
  return [
    nodes.map(({ id, xyz }) => grid(base + id, xyz)),
    cells.map((cell, i) => card(kind.type, base + i + 1, 1, idsOf(cell))),
    ends.map((hub, u) =>
      card('RBE2', hub, hub, kind.isSolid ? 123 : 123456, idsOf(nodes.filter((n) => n.u === u))),
    ),
  ];
}

function property(body, { length }) {
  if (body === 'BAR')
    return card(
      'PBAR',
      1,
      1,
      reals(
        6e-3 * length ** 2,
        [2e-6, 5e-6, 4e-6].map((i) => i * length ** 4),
      ),
    );
  const kind = kindNamed(body);
  return [kind.property(0.06 * length), kind.parameters];
}

/** Six stiffnesses about so large, each a little different. */
function sixfold(size, units) {
  const force = forceIn(units);
  return range(6).map((i) => size * (1 + i / 7) * force * units.length ** (i < 3 ? -1 : 1));
}

function jointOf(joint, size, units) {
  const k = sixfold(size, units);
  if (joint === 'rigid') return card('RBE2', 800, NEAR, 123456, FAR);
  if (joint === 'bushing')
    return [
      card('CBUSH', 800, 800, NEAR, FAR, '0.', '0.', '1.'),
      card('PBUSH', 800, 'K', reals(k)),
    ];
  // Scalar springs need coincident grids to be in balance.
  if (joint === 'springs')
    return [
      [grid(905, placed([ENDS[2], 0, 0], units)), card('RBE2', 810, NEAR, 123456, 905)],
      k.map((each, i) => card('CELAS2', 800 + i, real(each), 905, i + 1, FAR, i + 1)),
    ];
  const { length } = units;
  return [
    card('CBAR', 800, 800, NEAR, FAR, '0.', '0.', '1.'),
    card(
      'PBAR',
      800,
      800,
      reals(
        0.02 * length ** 2,
        [1e-4, 1e-4, 2e-4].map((i) => i * length ** 4),
      ),
    ),
    card('MAT1', 800, real((size * forceIn(units)) / length ** 2), '', '.3'),
  ];
}

/** A point mass with a radius of gyration of a tenth of a metre, unless it has no `inertia`. */
export function pointMass(id, at, kilograms, units, inertia = 0.01) {
  const m = kilograms * units.mass;
  const i = inertia * m * units.length ** 2;
  return card('CONM2', id, at, '', reals(m, 0, 0, 0), '', reals(i, 0, 1.3 * i, 0, 0, 1.7 * i));
}

/**
 * The joint is `contrast` times as stiff as a mount, and the strip `stiffening` times as stiff as
 * usual. `support` is 'mounts', 'clamp', 'pin' or 'none'. Set 1 pushes the tip, mostly along the strip.
 */
export function frame({
  body = 'BAR',
  joint = 'rigid',
  contrast = 1e3,
  stiffening = 1,
  support = 'mounts',
  units = SI,
}) {
  const { length, mass } = units;
  const force = forceIn(units);
  const young = (stiffening * YOUNG * force) / length ** 2;
  const push = [
    ...placed([-100, 2, 3], { length: force }),
    ...placed([1, 2, -1], { length: force * length }),
  ];
  return [
    ENDS.map((x, i) => grid(ROOT + i, placed([x, 0, 0], units))),
    [half(body, 0, units), half(body, 1, units), property(body, units)],
    card('MAT1', 1, real(young), '', '.3', real((1200 * mass) / length ** 3)),
    jointOf(joint, contrast * MOUNT, units),
    [pointMass(820, TIP, 2, units), load(TIP, push)],
    support === 'mounts'
      ? sixfold(MOUNT, units).map((k, i) => card('CELAS2', 830 + i, real(k), ROOT, i + 1))
      : [],
    { clamp: `SPC1,1,123456,${ROOT}`, pin: `SPC1,1,123,${ROOT}` }[support] ?? [],
  ];
}
