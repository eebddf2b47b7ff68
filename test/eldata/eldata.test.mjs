import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { apply, ASKEW, largest, minus, range, times, total, zeros } from '../support/algebra.mjs';
import {
  enforce,
  fix,
  grid,
  grids,
  load,
  mat1,
  METAL,
  pick,
  planeStress,
  staticsDeck,
} from '../support/cards.mjs';
import { beam, lanczos, modesDeck } from '../support/eigen.mjs';
import { box, kindNamed, mesh, SHELLS, SOLIDS } from '../support/mesh.mjs';
import { near } from '../support/near.mjs';
import { run, textOf } from '../support/run.mjs';
import { solve } from '../support/solve.mjs';
import { blocksOf, elementData } from './files.mjs';

const { e, g, nu, rho, alpha, tref } = METAL;
const HEAT = `TEMPD,1,${tref + 50}.`;
const QUADS = SHELLS.filter(({ type }) => type.startsWith('CQUAD'));
const stressOf = ({ se, ste }, u) => minus(apply(se, u), ste[0] ?? zeros(9));
const translations = (me) => me.map((row, i) => row[i]).filter((_, i) => i % 6 === 0);

for (const kind of [...SHELLS, ...SOLIDS])
  t.test(`${kind.name}: the files agree with each other and with the results`, async (t) => {
    const model = mesh(kind, [1, 1, 1], (...at) => apply(ASKEW, box(3, 2, 1)(...at)));
    const { text, me, ke, thermal, pressure, points, u, p } = elementData(
      model.cards(),
      kind.property(0.2),
      mat1(),
      HEAT,
      kind.isSolid ? [] : 'PLOAD2,1,5.,1',
      model.nodes.map(({ id }) =>
        enforce(
          id,
          range(6).map((i) => 1e-3 * Math.sin(id * id + 3 * i)),
        ),
      ),
    );
    const size = 6 / kind.pieces.length;
    near(t, p, minus(apply(ke, u), thermal[0]), 1e-10, 'F25 is KE u less the thermal load');
    near(t, total(translations(me)), rho * size * (kind.isSolid ? 1 : 0.2), 1e-12, 'the mass');
    t.ok(Math.min(...translations(me)) > 0, 'is at every node');
    const normal = total(pressure[0].filter((_, i) => i % 6 === 2));
    near(t, normal, kind.isSolid ? 0 : 5 * size, 1e-12, 'pressure times area');
    const rows = solve(text)
      .rows('stress')
      .filter(({ element }) => element === 1);
    rows.forEach((row, i) => {
      const s = stressOf(points[kind.isSolid ? i : 0], u);
      const found = kind.isSolid
        ? s.slice(0, 6)
        : [...range(3).map((k) => s[k] + row.fibre * s[3 + k]), s[6], s[7]];
      const names = kind.isSolid ? 'xx yy zz xy yz zx' : 'xx yy xy xz yz';
      near(t, found, pick(row, names), 1e-10, `SE u − STE is the stress of row ${i + 1}`);
    });
  });

t.test("an offset bar's data are those of a beam between its own ends", async (t) => {
  const [length, area, i1, i2] = [4, 0.3, 0.02, 0.05];
  const { ke, me, points, u, p, bug, text } = elementData(
    grids([
      [0, 0, 0],
      [0, 4, 0],
    ]),
    'CBAR,1,1,1,2,0.,0.,1.\n,,,.5,0.,0.,.5,0.,0.',
    'PBAR,1,1,.3,.02,.05,.04',
    mat1(),
    fix(123456, 1),
    load(2, [0, 6, 0]),
  );
  const diagonal = [area * length ** 2, 12 * i1, 12 * i2].map((term) => (e * term) / length ** 3);
  near(t, [ke[0][0], ke[1][1], ke[2][2], ke[0][4]], [...diagonal, 0], 1e-12, 'KE');
  near(t, translations(me), [0.6 * rho, 0.6 * rho], 1e-12, 'ME');
  near(t, p.slice(6), [6, 0, 0, 0, -3, 0], 1e-10, 'the load is eccentric at the end');
  near(t, apply(ke, u), p, 1e-10, 'KE u');
  const printed = solve(text).rows('nodalForce')[1];
  near(t, pick(printed, 't1 t2 t3 r1 r2 r3'), p.slice(6), 1e-10, 'as in the F06');
  const bending = 3 / i2;
  near(t, stressOf(points[0], u), [20, 0, bending, 0, bending, 0, 0, 0, 0], 1e-10, 'SE u');
  t.match(bug, /ELDATA\( 4,PRINT\) requests for BAR {6}element number {8}1\n[^]*?Row +1\n {2}5.25/);
  t.match(bug, /PEL loads.*subcase +1\n\n.*\n +1 +-6.000000E\+00/);
});

t.test('rods and springs', async (t) => {
  const ends = [grid(1, [0, 0, 0]), grid(2, [0, 3, 4]), mat1(), fix(123456, 1, 2), HEAT];
  const rod = elementData(ends, 'CROD,1,1,1,2', 'PROD,1,1,2.,3.,.5');
  const { se, ste } = rod.points[0];
  near(t, [se[0][6], se[1][9], ste[0][0]], [e / 5, g / 10, 50 * e * alpha], 1e-12, 'rod stress');
  near(t, rod.thermal[0][6], 100 * e * alpha, 1e-12, 'rod thermal load');
  const spring = elementData(ends, 'SPOINT,7', 'CELAS2,1,30.,7,1,2,3', 'SLOAD,1,7,6.');
  t.equal(spring.ke.length, 7, 'a scalar point has one freedom');
  near(t, spring.p, [6, 0, 0, -6, 0, 0, 0], 1e-12, 'spring forces');
  const grounded = elementData(ends, 'SPOINT,7', 'CELAS4,1,30.,7', 'SLOAD,1,7,6.');
  near(t, [grounded.u[0], grounded.p[0]], [0.2, 6], 1e-12, 'a grounded spring');
});

t.test('where MYSTRAN is wrong', async (t) => {
  const skewed = (warp) => [
    [0, 0, 0],
    [3, -0.4, warp],
    [3.5, 2, 0],
    [0.2, 3, warp],
  ];
  const quad = (kind, warp) => [
    kind.parameters,
    grids(skewed(warp)),
    `${kind.type},1,1,1,2,3,4`,
    kind.property(0.2),
    mat1(),
  ];

  for (const kind of QUADS) {
    const free = elementData(quad(kind, 0.2), HEAT, fix(123456, 1), fix(6, 2, 3, 4));
    const strain = largest(free.p) / largest(free.thermal[0]);
    t.ok(strain < 1e-9, `a warped ${kind.name} expands freely`);
    const bent = solve(free.text).rows('stress');
    const stress = largest(bent.flatMap((row) => pick(row, 'xx yy xy')));
    t.ok(stress < 1e-9 * 50 * e * alpha, 'with no stress');

    // w = −(x² + y²) / 2 has the same curvature in any axes, and a pure twist has no trace.
    const curved = (kx, ky) =>
      elementData(
        quad(kind, 0),
        skewed(0).map(([x, y], i) =>
          enforce(i + 1, [0, 0, -(kx * x * x + ky * y * y) / 2, -ky * y, kx * x, 0]),
        ),
      );
    const { points, u } = curved(1, 0);
    const [xx, yy, xy] = stressOf(points[0], u).slice(3);
    const radius = Math.hypot((xx - yy) / 2, xy);
    const principal = [(xx + yy) / 2 + radius, (xx + yy) / 2 - radius];
    const exact = apply(planeStress(METAL), [1, 0, 0]).slice(0, 2);
    near(t, principal, exact, 1e-9, `SE2 of a skewed ${kind.name} gives constant curvature`);
  }

  // The mean membrane force of any element is Σ x f / A over its nodal forces.
  const square = [
    [0, 0, -0.1],
    [2, 0, 0.1],
    [2, 2, -0.1],
    [0, 2, 0.1],
  ];
  for (const kind of QUADS) {
    const { p, text } = elementData(
      kind.parameters,
      grids(square),
      `${kind.type},1,1,1,2,3,4`,
      kind.property(0.2),
      mat1(),
      fix(123456, 1, 2, 4),
      enforce(3, [1e-3, 0, 0.05, 0, 0, 0]),
    );
    const mean = [0, 1].map((i) => total(square.map((at, a) => at[i] * p[6 * a + i])) / 4);
    const found = pick(solve(text).rows('force')[0], 'nxx nyy');
    near(t, found, mean, 1e-9, `the forces of a warped ${kind.name} are those at its grids`);
  }

  const offset = elementData(
    grids([
      [0, 0, 0],
      [2, 0, 0],
      [0, 1, 0],
    ]),
    'CTRIA3,1,1,1,2,3,,.3',
    kindNamed('TRIA3').property(0.2),
    mat1(),
    fix(123456, 1, 3),
    load(2, [4, 5, 6]),
  );
  near(t, offset.p.slice(6, 12), [4, 5, 6, 0, 0, 0], 1e-9, 'an offset shell balances its load');

  const bush = elementData(
    grids(skewed(0).slice(0, 2)),
    'CBUSH,1,1,1,2,0.,0.,1.',
    'PBUSH,1,K,1.,2.,3.,4.,5.,6.',
    enforce(1, [0, 0, 0, 0, 0, 1]),
    enforce(2, [0.4, 3, 0, 0, 0, 1]),
  );
  near(t, stressOf(bush.points[0], bush.u), zeros(9), 1e-12, 'a turned bushing has no stress');

  for (const name of ['TETRA10', 'PENTA6', 'PENTA15', 'HEXA8', 'HEXA20']) {
    const model = mesh(kindNamed(name), [1, 1, 1], box(3, 2, 1));
    const { points } = elementData(
      model.cards(),
      kindNamed(name).property(),
      mat1(),
      model.fix(123, () => true),
      model.nodes.map(({ id }) => `TEMP,1,${id},${tref + id * id}.`),
    );
    const corners = model.cells[0].filter(({ isMidside }) => !isMidside);
    near(
      t,
      corners.map((_, i) => points[i + 1].ste[0][0]),
      times(
        corners.map(({ id }) => id * id),
        (e * alpha) / (1 - 2 * nu),
      ),
      1e-10,
      `STE of a ${name} is E α ΔT / (1 − 2ν) at each corner`,
    );
  }

  const panel = elementData(
    grids([
      [0, 0, 0],
      [2, 0, 0],
      [2, 1, 0],
      [0, 1, 0],
    ]),
    'CSHEAR,1,1,1,2,3,4',
    'PSHEAR,1,1,.1',
    mat1(),
    HEAT,
    fix(123456, 1, 2, 3, 4),
  );
  const flows = pick(solve(panel.text).rows('force')[0], 'xx yy xy');
  near(
    t,
    [panel.p, flows],
    zeros(27),
    0,
    'a heated rectangular panel loads no grid and has no force',
  );
});

const BEAM = [beam(3), mat1(), fix(123456, 1)];

t.test('each item goes to its own file, for its own set', async (t) => {
  const control = ['SET 5 = 1, 3', 'ELDATA(4,FIJFIL) = 5', 'ELDATA(3) = ALL', 'ELDA(3) = 5'];
  const { folder } = run(staticsDeck(BEAM, control));
  t.same(
    readdirSync(folder).filter((name) => /BUG|F2/.test(name)),
    ['deck.BUG', 'deck.F23'],
  );
  t.match(blocksOf(folder, 'F23'), [{ id: 1 }, { id: 3, type: 'BAR' }]);
  const printed = [...textOf(join(folder, 'deck.BUG')).matchAll(/ELDATA\( (\d).* (\d+)\n/g)];
  t.same(
    printed.map(([, item, id]) => item + id),
    ['31', '33'],
  );
  const modal = run(modesDeck([BEAM, lanczos(2)], 'ELDATA(6,FIJFIL) = ALL'));
  t.same(
    blocksOf(modal.folder, 'F25').map(({ id, data }) => 10 * data.vector + id),
    [11, 12, 13, 21, 22, 23],
  );
});

t.test('a bad request is refused', async (t) => {
  for (const [command, field, message] of [
    ['ELDATA = ALL', 'item', /from 0 to 9/],
    ['ELDATA(12) = ALL', 'item', /"12"/],
    ['ELDATA(4,PUNCH) = ALL', 'file', /"PUNCH"/],
    ['ELDATA(1,BOTH) = ALL', 'item', /from 2 to 6/],
  ]) {
    const { errors } = run(staticsDeck(BEAM, command));
    t.match(errors, [{ message, place: { card: 'ELDATA', line: 5, field } }], command);
  }
  t.match(run(staticsDeck(BEAM, 'ELDATA(7) = ALL')).warnings, [{ message: /not written/ }]);
});
