// The decks whose reports and files are checked, here, in the browser and by VTK.
import { range, times } from '../support/algebra.mjs';
import { fix, grid, grids, load, mat1, reals, staticsDeck } from '../support/cards.mjs';
import { card, deck } from '../support/deck.mjs';
import { box, kindNamed, mesh } from '../support/mesh.mjs';

/** A cone with two access holes and a ring, which carries a mass on a spider. */
export function adapter({ around = 72, rows = 14, sol = 1 } = {}) {
  const id = (i, j) => 1000 * (j + 1) + (i % around);
  const isHole = (i, j) =>
    Math.abs(((i / around + 0.42) % 0.5) - 0.25) < 0.04 && Math.abs((j + 0.5) / rows - 0.5) < 0.15;
  const cells = range(around).flatMap((i) =>
    range(rows).flatMap((j) => (isHole(i, j) ? [] : [[i, j]])),
  );
  const cornersOf = ([i, j]) => [id(i, j), id(i + 1, j), id(i + 1, j + 1), id(i, j + 1)];
  const place = (grid) => {
    const [angle, height] = [
      (2 * Math.PI * (grid % 1000)) / around,
      (Math.floor(grid / 1000) - 1) / rows,
    ];
    return [...times([Math.cos(angle), Math.sin(angle)], 800 - 330 * height), 620 * height];
  };
  const ring = (j) => range(around).map((i) => id(i, j));
  const statics = [
    'SUBCASE 1',
    'LABEL = 2 g lateral',
    'LOAD = 1',
    'SUBCASE 2',
    'LABEL = 6 g axial',
    'LOAD = 2',
  ];
  return deck(
    ['TITLE = Payload adapter', 'SPC = 1', sol === 1 ? statics : 'METHOD = 1'],
    [
      [...new Set(cells.flatMap(cornersOf))].map((each) => grid(each, place(each))),
      cells.map((cell) => card('CQUAD4', id(...cell), 1, cornersOf(cell))),
      ring(rows).map((each, i) => card('CBAR', each, 2, each, id(i + 1, rows), '0.,0.,1.')),
      grid(1, [0, 0, 900]),
      card(
        'RBE2',
        1,
        1,
        123,
        ring(rows).filter((_, i) => i % 3 === 0),
      ),
      'CONM2,2,1,,1.2\n,4.+5,,4.+5,,,3.+5',
      'PSHELL,1,1,3.,1,,1',
      'PBARL,2,1,,BAR\n,40.,30.',
      mat1({ e: 7e4, nu: 0.33, rho: 2.8e-9 }),
      fix(123, ring(0)),
      sol === 1 ? ['GRAV,1,,19620.,0.,-1.,0.', 'GRAV,2,,58860.,0.,0.,-1.'] : 'EIGRL,1,,,6',
    ],
    sol,
  );
}

/** A cube of side 1 and `count`³ blocks, clamped at x = 0 and pulled to a stress of 7. */
export function pulledCube(name, count, control = []) {
  const kind = kindNamed(name);
  const cube = mesh(kind, [count, count, count], box(1, 1, 1));
  const pull = cube.spread(({ u }) => u === 1, [7, 0, 0]);
  const bulk = [cube.cards(), kind.property(1), mat1({ e: 7e4, nu: 0, rho: 2 }), pull];
  return staticsDeck([bulk, cube.fix(kind.isSolid ? 123 : 123456, ({ u }) => u === 0)], control);
}

/** A square of rods with no diagonal, pushed sideways. Grids 3 and 4 can sway along x. */
export const SWAYING = staticsDeck([
  'GRDSET,,,,,,,3456',
  grids([
    [0, 0, 0],
    [1, 0, 0],
    [1, 1, 0],
    [0, 1, 0],
  ]),
  ['CROD,1,1,1,4', 'CROD,2,1,2,3', 'CROD,3,1,3,4', 'PROD,1,1,1.'],
  mat1(),
  fix(12, 1, 2),
  load(4, [5, 0, 0]),
]);

/** The middle one of 27 bricks, element 14, is twisted inside out. */
export const TWISTED = pulledCube('HEXA8', 3).replace(
  /^(CHEXA,14,1),(\d+),(\d+),(\d+),(\d+),(\d+),(\d+)/m,
  '$1,$2,$3,$5,$4,$6,$7',
);

/** A unit mass on a spring of (2π)² along x, which has a period of 1. `bulk` shakes it. */
export const oscillator = (sol, control, bulk) =>
  deck(
    ['DISP = ALL', 'FORCE = ALL', control],
    [
      grid(1, [0, 0, 0], { ps: 123456 }),
      grid(2, [1, 0, 0], { ps: 23456 }),
      card('CELAS2', 1, reals(4 * Math.PI ** 2), 2, 1, 1, 1),
      'CONM2,2,2,,1.',
      'DAREA,5,2,1,1.',
      'TABLED1,6\n,0.,1.,100.,1.,ENDT',
      bulk,
    ],
    sol,
  );

export const STEPPED = oscillator(
  112,
  ['METHOD = 1', 'DLOAD = 1', 'TSTEP = 1'],
  ['EIGRL,1,,,1', 'TLOAD1,1,5,,,6', 'TSTEP,1,2000,.0004'],
);

/** With 2 per cent of critical damping. */
export const SHAKEN = oscillator(
  108,
  ['DLOAD = 1', 'FREQ = 1'],
  ['PARAM,G,.04', 'RLOAD1,1,5,,,6', 'FREQ1,1,.5,.05,30'],
);

/** A bar of length 2 with E I = 7e4, and a load of 3 at its tip. Its fibres are 0.5 from the axis. */
export const cantilever = (control = [], bulk = []) =>
  staticsDeck(
    [
      grids([
        [0, 0, 0],
        [2, 0, 0],
      ]),
      'CBAR,7,1,1,2,0.,1.,0.',
      'PBAR,1,1,1.,1.,1.,1.\n,.5,0.,-.5,0.',
      mat1(),
      fix(123456, 1),
      load(2, [0, 3, 0]),
      bulk,
    ],
    control,
  );

export const HOSTILE = `</SCRIPT><IMG SRC=X ONERROR=ALERT(1)><!-- & "Q" 'É'`;
