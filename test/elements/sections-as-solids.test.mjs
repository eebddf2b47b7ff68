// A short cantilever of each library section, against twenty-grid bricks of the same part.
import t from 'tap';
import { minus, range, zeros } from '../support/algebra.mjs';
import { fix, grid, load, mat1, reals } from '../support/cards.mjs';
import { card, deck } from '../support/deck.mjs';
import { near } from '../support/near.mjs';
import { solve } from '../support/solve.mjs';
import { loopsOf, sectionOf, SHAPES } from './section-outlines.mjs';

/** The bricks are short at the root, where it restrains their warping. */
const LEVELS = [0, 3, 16, 40];
const LENGTH = 40;
const MATERIAL = mat1({ e: 7e4, nu: 0 });
const [ROOT, TIP] = [9001, 9002];

/** The cells between these lines, each as a map from the unit square to y and z. */
const cellsBetween = (as, bs, place = (a, b) => [a, b]) =>
  range(as.length - 1).flatMap((i) =>
    range(bs.length - 1).map(
      (j) => (s, r) => place(as[i] + s * (as[i + 1] - as[i]), bs[j] + r * (bs[j + 1] - bs[j])),
    ),
  );

function cellsOf(outline) {
  const loops = loopsOf(outline);
  const [zs, ys] = [0, 1].map((axis) =>
    [...new Set(loops.flat().map((corner) => corner[axis]))]
      .sort((a, b) => a - b)
      .flatMap((to, i, all) => (to - all[i - 1] > 3 ? [all[i - 1] + 1, to - 1, to] : to)),
  );
  const crossings = ([y, z]) =>
    loops.flatMap((loop) =>
      loop.filter(([z0, y0], i) => z0 > z && y0 < y !== loop.at(i - 1)[1] < y),
    );
  return cellsBetween(ys, zs).filter((cell) => crossings(cell(0.5, 0.5)).length % 2 === 1);
}

const THIRDS = [-1, -0.4, 0.4, 1];
const disc = (a, b) => [3 * a * Math.sqrt(1 - (b * b) / 2), 3 * b * Math.sqrt(1 - (a * a) / 2)];
const polar = (r, eighths) => [Math.cos, Math.sin].map((f) => r * f((eighths * Math.PI) / 4));
const hexagon = (a, b) => [3 + 3 * a, 5 + b * (5 - 2 * Math.abs(a))];
const PARTS = [
  ...Object.entries(SHAPES).map(([type, [sizes, outline]]) => [
    type,
    sizes,
    type === 'HEXA' ? cellsBetween([-1, 0, 1], THIRDS, hexagon) : cellsOf(outline),
    sectionOf(outline).centroid,
  ]),
  ['ROD', [3], cellsBetween(THIRDS, THIRDS, disc), [0, 0]],
  ['TUBE', [3, 2], cellsBetween([2, 3], range(9), polar), [0, 0]],
];

const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
const EDGES = [
  [0.5, 0],
  [1, 0.5],
  [0.5, 1],
  [0, 0.5],
];

/** Each end is rigid in its own plane. Set 1 clamps the root, and set 2 leaves it free to warp. */
function bricks(cells, axis) {
  const points = new Map();
  const idOf = (xyz) => {
    const key = xyz.map((x) => Math.round(1e6 * x)).join();
    if (!points.has(key)) points.set(key, { id: points.size + 1, xyz });
    return points.get(key).id;
  };
  const elements = cells.flatMap((cell) =>
    LEVELS.slice(1).map((to, i) => {
      const from = LEVELS[i];
      const layers = [
        [from, CORNERS],
        [to, CORNERS],
        [from, EDGES],
        [(from + to) / 2, CORNERS],
        [to, EDGES],
      ];
      return layers.flatMap(([x, places]) =>
        places.map((at) => idOf([x, ...minus(cell(...at), axis)])),
      );
    }),
  );
  const at = (x) => [...points.values()].filter(({ xyz }) => xyz[0] === x).map(({ id }) => id);
  return [
    [...points.values()].map(({ id, xyz }) => grid(id, xyz)),
    elements.map((nodes, i) => card('CHEXA', i + 1, 1, nodes)),
    'PSOLID,1,1',
    card('RBE2', 9000, TIP, 23, at(LENGTH)),
    fix(123, ...at(0)),
    card('SPC1', 2, 23, at(0)),
    card('SPC1', 2, 1, at(0)[0]),
  ];
}

/** The tip's motion under a force along y, one along z and a torque. */
function bentAndTwisted(...bulk) {
  const loads = [1, 2, 3].map((i) => load(TIP, zeros(6).with(i, 1), { sid: i }));
  const control = [1, 2, 3].map((i) => [`SUBCASE ${i}`, `LOAD = ${i}`, `SPC = ${i < 3 ? 1 : 2}`]);
  const solved = solve(deck(control, [bulk, grid(TIP, [LENGTH, 0, 0]), MATERIAL, loads]));
  return { ...solved, motions: solved.cases.map(({ u }) => u(TIP)) };
}

const member = (name, type, sizes) =>
  bentAndTwisted(
    grid(ROOT, zeros(3)),
    card(`C${name}`, 1, 1, ROOT, TIP, reals(0, 1, 0)),
    card(`P${name}L`, 1, 1, '', type, '', '', '', '', reals(sizes)),
    [1, 2].map((sid) => card('SPC1', sid, 123456, ROOT)),
  );

for (const [type, sizes, cells, centroid] of PARTS) {
  t.test(type, async (t) => {
    const [beam, bar] = ['BEAM', 'BAR'].map((name) => member(name, type, sizes));
    const fromAxis = beam.structure.model.groups[0].sections[0].property.centroid;
    const { motions } = bentAndTwisted(bricks(cells, minus(centroid, fromAxis)));
    const twist = motions[2][3];
    near(t, beam.motions[2][3], twist, 0.05, 'torsion');
    for (const plane of [0, 1]) {
      const sway = (motion) => motion[plane].slice(1, 3);
      near(t, sway(beam.motions), sway(motions), 0.015, `bending and shear in plane ${plane + 1}`);
      near(t, sway(bar.motions), sway(beam.motions), 1e-10, 'as a bar too');
      near(t, motions[plane][3] / twist, 0, 0.1, 'the shear centre, to a hundredth of the size');
    }
  });
}
