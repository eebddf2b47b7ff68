// The problems and reference values of MacNeal and Harder, "A proposed standard set of problems to
// test finite element accuracy" (1985). Each takes an element and a refinement of the standard
// mesh, and gives its answers over the reference values.
import { dot, identity, radians, times, total, zeros } from '../support/algebra.mjs';
import { eachLoad, load, mat1, reals, statics, system } from '../support/cards.mjs';
import { card } from '../support/deck.mjs';
import { box, mesh } from '../support/mesh.mjs';

const isRoot = ({ u }) => u === 0;
const isTip = ({ u }) => u === 1;
const anywhere = () => true;
const polar = (radius, angle, z) => [radius * Math.cos(angle), radius * Math.sin(angle), z];

/** A linear solid needs more layers too, or Poisson's ratio stiffens it in bending. */
const refined = (kind, divisions, n) => [...times(divisions, n), kind.isQuadratic ? 1 : n];

// With no drilling stiffness, facets that meet at a small angle hinge on each other.
const DRILLING = 'PARAM,K6ROT,10000.';

/** The broken line through equally spaced values, at u from 0 to 1. */
function between(values, u) {
  const at = u * (values.length - 1);
  const i = Math.min(Math.floor(at), values.length - 2);
  return values[i] + (at - i) * (values[i + 1] - values[i]);
}

/** `references` are the tip deflections under a unit load, by basic axis. */
function cantilever({ divisions, map, thickness, material, references, extra = [] }) {
  return (kind, n) => {
    const model = mesh(kind, refined(kind, divisions, n), map);
    const axes = Object.keys(references);
    return eachLoad(
      axes.map((axis) => (sid) => model.spread(isTip, zeros(3).with(axis, 1), sid)),
      [model.cards(), kind.property(thickness), mat1(material), model.fix(123456, isRoot), extra],
    ).map((result, i) => model.meanMotion(isTip, result)[axes[i]] / references[axes[i]]);
  };
}

const straightBeam = (slants) => ({
  divisions: [6, 1],
  map: (u, v, w) => [
    6 * u + 0.2 * (v - 0.5) * between(slants, u),
    0.2 * (v - 0.5),
    0.1 * (w - 0.5),
  ],
  thickness: 0.1,
  material: { e: 1e7, nu: 0.3 },
});

/**
 * The twist under a unit torque. The paper's 0.03208 is 6% below Saint-Venant's value, which is the
 * reference here. Kirchhoff's theory has a torsion constant of b t³ / 3, however thick the strip.
 */
const torsion =
  ({ divisions, map, thickness, material }) =>
  (kind, n) => {
    const model = mesh(kind, refined(kind, divisions, n), map);
    const tip = model.shares(isTip);
    const polarMoment = total(tip.map(({ share, xyz: [, y, z] }) => share * (y * y + z * z)));
    const forces = tip.map(({ share, xyz: [, y, z] }) => times([0, -z, y], share / polarMoment));
    const { u } = statics(
      [model.cards(), kind.property(thickness), mat1(material), model.fix(123456, isRoot)],
      tip.map(({ id }, i) => load(id, forces[i])),
    );
    return [
      total(tip.map(({ id }, i) => dot(forces[i], u(id)))) / (kind.isKirchhoff ? 0.0234 : 0.03406),
    ];
  };

const curvedBeam = (references) =>
  cantilever({
    divisions: [6, 1],
    map: (u, v, w) => polar(4.32 - 0.2 * v, (u * Math.PI) / 2, 0.1 * w),
    thickness: 0.1,
    material: { e: 1e7, nu: 0.25 },
    references,
  });

const twistedBeam = cantilever({
  divisions: [12, 2],
  map: (u, v, w) => {
    const [y, z] = [1.1 * (v - 0.5), 0.32 * (w - 0.5)];
    const [cos, sin] = polar(1, (u * Math.PI) / 2);
    return [12 * u, y * cos - z * sin, y * sin + z * cos];
  },
  thickness: 0.32,
  material: { e: 29e6, nu: 0.22 },
  references: { 2: 0.005424, 1: 0.001754 },
  extra: DRILLING,
});

/** Spreads a load over a shell, or the top of a solid. */
const onSurface = (kind) => (kind.isSolid ? ({ w }) => w === 1 : anywhere);

/** A point load, shared by the grids through the thickness. */
function atPoint(model, isOn, force, sid) {
  const nodes = model.nodes.filter(isOn);
  return nodes.map(({ id }) => load(id, times(force, 1 / nodes.length), { sid }));
}

/** A quarter of a plate 2 wide, under a uniform and then a central load. */
function plate(length, edge, references) {
  return (kind, n) => {
    const thickness = kind.isSolid ? 0.01 : 0.0001;
    const model = mesh(kind, refined(kind, [4, 4], n), box(1, length / 2, thickness));
    const isCentre = ({ u, v }) => u === 0 && v === 0;
    const loads = [
      (sid) =>
        kind.isSolid
          ? model.spread(onSurface(kind), [0, 0, (1e-4 * length) / 2], sid)
          : card('PLOAD2', sid, '1.E-4', 1, 'THRU', model.cells.length),
      (sid) => atPoint(model, isCentre, [0, 0, 1e-4], sid),
    ];
    return eachLoad(loads, [
      [model.cards(), kind.property(thickness), mat1({ e: 1.7472e7, nu: 0.3 })],
      [model.fix(15, isRoot), model.fix(24, ({ v }) => v === 0)],
      [model.fix(edge[0], isTip), model.fix(edge[1], ({ v }) => v === 1)],
    ]).map(
      ({ u }, i) => (u(model.nodes.find(isCentre).id)[2] * (thickness / 1e-4) ** 3) / references[i],
    );
  };
}
const [SUPPORTED, CLAMPED] = [
  [234, 135],
  [123456, 123456],
];

const roof = (kind, n) => {
  const model = mesh(kind, refined(kind, [8, 8], n), (u, v, w) => {
    const [z, y] = polar(25 + 0.25 * (w - 0.5), radians(40 * v));
    return [25 * u, y, z];
  });
  const { u } = statics(
    [model.cards(), kind.property(0.25), mat1({ e: 4.32e8, nu: 0 }), DRILLING],
    [model.fix(156, isRoot), model.fix(246, ({ v }) => v === 0), model.fix(234, isTip)],
    model.spread(onSurface(kind), [0, 0, -90 * 25 * 25 * radians(40)], 1),
  );
  return [u(model.nodes.find((node) => node.u === 0 && node.v === 1).id)[2] / -0.3024];
};

const hemisphere = (kind, n) => {
  const model = mesh(kind, refined(kind, [8, 8], n), (u, v, w) => {
    const [radius, z] = polar(10 + 0.04 * (w - 0.5), radians(72 * v));
    return polar(radius, (u * Math.PI) / 2, z);
  });
  const [isPulled, isPushed] = [0, 1].map((end) => (node) => node.u === end && node.v === 0);
  const { id } = model.nodes.find(isPulled);
  const { u } = statics(
    [model.cards(), kind.property(0.04), mat1({ e: 6.825e7, nu: 0.3 })],
    [model.fix(246, isRoot), model.fix(156, isTip), model.fix(3, (node) => node.id === id)],
    [atPoint(model, isPulled, [1, 0, 0]), atPoint(model, isPushed, [0, -1, 0])],
  );
  return [u(id)[0] / 0.094];
};

/** Ten degrees of a thick cylinder in plane strain, under unit pressure. */
const cylinder = (nu, reference) => (kind, n) => {
  const model = mesh(kind, [5 * n, n, 1], (u, v, w) =>
    polar(between([3, 3.5, 4.2, 5.2, 6.75, 9], u), radians(10 * v), w),
  );
  const lame = (1000 * nu) / (1 + nu) / (1 - 2 * nu);
  const g = 500 / (1 + nu);
  const material = kind.isSolid
    ? [kind.property(), mat1({ e: 1000, nu })]
    : ['PSHELL,1,1,1.', card('MAT2', 1, reals(lame + 2 * g, lame, 0, lame + 2 * g, 0, g))];
  const result = statics(
    [model.cards({ cd: 1 }), material, system(1, identity(3), { kind: 'C' })],
    [model.fix(3456, anywhere), model.fix(2, ({ v }) => v === 0 || v === 1)],
    model
      .shares(isRoot)
      .map(({ id, share }) => load(id, [3 * radians(10) * share, 0, 0], { cid: 1 })),
  );
  return [model.meanMotion(isRoot, result)[0] / reference];
};

const BEAMS = {
  regular: zeros(7),
  trapezoidal: [0, 1, -1, 1, -1, 1, 0],
  parallelogram: [0, 1, 1, 1, 1, 1, 0],
};

export const BENCHMARKS = {
  ...Object.fromEntries(
    Object.entries(BEAMS).flatMap(([shape, slants]) => [
      [
        `${shape} beam, extension`,
        cantilever({ ...straightBeam(slants), references: { 0: 3e-5 } }),
      ],
      [
        `${shape} beam, in plane`,
        cantilever({ ...straightBeam(slants), references: { 1: 0.1081 } }),
      ],
      [
        `${shape} beam, out of plane`,
        cantilever({ ...straightBeam(slants), references: { 2: 0.4321 } }),
      ],
      [`${shape} beam, twist`, torsion(straightBeam(slants))],
    ]),
  ),
  'curved beam, in plane': curvedBeam({ 1: 0.08734 }),
  'curved beam, out of plane': (kind, n) =>
    // Beam theory gives 0.4545 with Kirchhoff's torsion constant.
    curvedBeam({ 2: kind.isKirchhoff ? 0.4545 : 0.5022 })(kind, n),
  'twisted beam': twistedBeam,
  'square plate, supported': plate(2, SUPPORTED, [4.062, 11.6]),
  'square plate, clamped': plate(2, CLAMPED, [1.26, 5.6]),
  'long plate, supported': plate(10, SUPPORTED, [12.97, 16.96]),
  'long plate, clamped': plate(10, CLAMPED, [2.56, 7.23]),
  'Scordelis-Lo roof': roof,
  hemisphere,
  'thick cylinder, 0.49': cylinder(0.49, 5.0399e-3),
  'thick cylinder, 0.499': cylinder(0.499, 5.0602e-3),
  'thick cylinder, 0.4999': cylinder(0.4999, 5.0623e-3),
};
