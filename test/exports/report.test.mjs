// What the HTML report holds. browser.mjs checks what it shows.
import t from 'tap';
import { shortNumber } from '../../dist/output/html/numbers.js';
import { ReportFile } from '../../dist/output/html/report-file.js';
import { withoutFolders } from '../../dist/output/html/folders.js';
import { ASKEW, range } from '../support/algebra.mjs';
import { grid, system } from '../support/cards.mjs';
import { deck } from '../support/deck.mjs';
import { EVERY_SHELL, SOLIDS } from '../support/mesh.mjs';
import { near } from '../support/near.mjs';
import { textOf } from '../support/run.mjs';
import { reportOf } from './files.mjs';
import {
  adapter,
  cantilever,
  HOSTILE,
  oscillator,
  pulledCube,
  SHAKEN,
  STEPPED,
  SWAYING,
  TWISTED,
} from './models.mjs';

const threes = (values) => range(values.length / 3).map((i) => values.slice(3 * i, 3 * i + 3));

function ringsOf({ ringSizes, ringPoints, xyz }) {
  const [places, points] = [threes(xyz), [...ringPoints]];
  return ringSizes.map((size) => points.splice(0, size).map((point) => places[point]));
}

/** The volume inside faces that turn anticlockwise seen from outside. */
function enclosed(rings) {
  const triple = (a, b, c) =>
    range(3).reduce(
      (sum, i) => sum + a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
      0,
    );
  const fans = rings.flatMap((ring) =>
    ring.slice(2).map((next, i) => triple(ring[0], ring[i + 1], next)),
  );
  return fans.reduce((sum, each) => sum + each / 6, 0);
}

for (const { name, isSolid } of [...SOLIDS, ...EVERY_SHELL]) {
  t.test(`a pulled block of ${name}`, async (t) => {
    const { mesh, fields, words } = reportOf(pulledCube(name, 2));
    const { translation, vonMises, averaged, majorPrincipal } = fields(0);
    const stretched = threes(mesh.xyz).map(([x]) => [1e-4 * x, 0, 0]);
    near(t, translation, stretched, 1e-6, 'has its displacements, unasked');
    const stresses = [...vonMises, ...averaged, ...majorPrincipal];
    near(
      t,
      stresses,
      stresses.map(() => 7),
      1e-6,
      'and its stresses',
    );
    t.match(
      words,
      'In balance FX FY FZ MX MY MZ Applied loads 7.000 0 0 0 0 -3.500 Reactions -7.000 0 0 0 0 3.500 Sum 0 0 0 0 0 0',
    );
    t.match(words, 'Mass 2.00000 X Y Z Centre of gravity 0.5000 0.5000 0');
    if (!isSolid) return;
    const rings = ringsOf(mesh);
    const isOutside = (ring) =>
      range(3).some((k) =>
        ring.every((at) => Math.abs(at[k] - (k < 2 ? 0.5 : 0)) === 0.5 && at[k] === ring[0][k]),
      );
    t.ok(rings.every(isOutside), 'only outer faces are drawn');
    near(t, enclosed(rings), 1, 1e-12, 'and all of them');
  });
}

t.test('peaks are named, and vectors are in basic axes', async (t) => {
  const turned = cantilever([], system(5, ASKEW)).replace(
    grid(2, [2, 0, 0]),
    grid(2, [2, 0, 0], { cd: 5 }),
  );
  const { words, fields } = reportOf(turned);
  t.match(turned, /^GRID,2,.*,5,/m);
  t.match(words, 'Peak displacement 1.143e-4 grid 2 Peak stress 3.000 BAR 7');
  near(t, fields(0).translation, [0, 0, 0, 0, 8 / 7e4, 0], 1e-6, 'the displacement');
  near(t, fields(0).force, [0, 0, 0, 0, 3, 0], 1e-6, 'the load');
});

t.test('a load that a grounded spring carries is not in balance', async (t) => {
  const { words } = reportOf(cantilever([], 'CELAS2,9,26250.,2,2'));
  t.match(words, /Not in balance .* Sum 0 1\.500 0 0 0 3\.000/);
});

t.test('round-off is no imbalance', async (t) => {
  const askew = cantilever().replace(grid(2, [2, 0, 0]), grid(2, [0.7, 0.3, 1.1]));
  t.match(
    reportOf(askew.replace('FORCE,', 'MOMENT,')).words,
    /In balance .* Sum 0 0 0 0 0 0/,
    'under a pure moment',
  );
  const moved = askew.replace(/^FORCE.*/m, 'SPCD,1,1,4,.3');
  t.notMatch(reportOf(moved).words, /Not in balance|Failed/, 'or a rigid motion');
});

t.test('inertia relief balances the load', async (t) => {
  const free = cantilever([], ['PARAM,INREL,-2', 'CONM2,8,1,,1.\n,1.,,1.,,,1.']).replace(
    /^SPC.*\n/gm,
    '',
  );
  t.match(reportOf(free).words, /In balance .* Sum 0 0 0 0 0 0/);
});

t.test('modes are listed with their effective mass, and drawn', async (t) => {
  const { words, scene } = reportOf(oscillator(103, 'METHOD = 1', 'EIGRL,1,,,1'));
  t.match(words, 'Mode 1 1.00000 100.0 0 0');
  t.match(scene.views, [{ kind: 'mode', title: 'Mode 1: 1.000 Hz' }]);
});

t.test('every kind of element is drawn', async (t) => {
  const { scene, words } = reportOf(adapter({ around: 12, rows: 2 }));
  t.same(
    scene.types.map(({ name }) => name),
    ['BAR', 'QUAD4', 'RBE2', 'CONM'],
  );
  t.match(words, 'BAR 12 QUAD4 24 RBE2 1 CONM 1');
  t.equal(words.split('In balance').length - 1, 2, 'and both subcases balance');
});

t.test("an element's colour is the extreme of its rows in the tables", async (t) => {
  const bulk = textOf(new URL('../op2/every-card.bdf', import.meta.url));
  const { mesh, fields, tables } = reportOf(
    deck(['SPC = 1', 'MPC = 1', 'LOAD = 1', 'STRESS(CORNER) = ALL'], bulk),
  );
  const drawn = fields(0);
  const check = (name, column, field, extreme = Math.max) => {
    const rows = tables()
      .filter((table) => table.name === name)
      .flatMap(({ columns }) => columns.element.map((id, row) => [id, columns[column][row]]))
      .filter(([, value]) => value !== null);
    const ids = [...new Set(rows.map(([id]) => id))];
    const wanted = ids.map((id) =>
      extreme(...rows.filter(([own]) => own === id).map(([, value]) => value)),
    );
    near(
      t,
      ids.map((id) => drawn[field][mesh.cellIds.indexOf(id)]),
      wanted,
      1e-6,
      `${name} ${column}`,
    );
  };
  for (const name of ['shellStress', 'plyStress', 'solidStress'])
    check(name, 'vonMises', 'vonMises');
  for (const name of ['shellStress', 'plyStress']) check(name, 'minor', 'minorPrincipal', Math.min);
  check('barStress', 'most', 'majorPrincipal');
  check('plyStress', 'failureIndex', 'failureIndex');
});

t.test('results that would make the file too large are listed and not drawn', async (t) => {
  const { pack } = ReportFile.prototype;
  t.teardown(() => (ReportFile.prototype.pack = pack));
  // The supports and two results then pass the limit.
  ReportFile.prototype.pack = function (arrays) {
    this.size += 6e6;
    return pack.call(this, arrays);
  };
  const { scene, words } = reportOf(cantilever(range(5, 1).map((id) => `SUBCASE ${id}`)));
  t.equal(scene.views.length, 2);
  t.match(words, /leaves out the last 3 results.* Subcase 5 1\.143e-4 grid 2/);
});

t.test('responses are plotted with their peaks', async (t) => {
  const stepped = reportOf(STEPPED);
  t.match(
    stepped.words,
    'Grid 2 T1 0.05066 0.5000',
    'twice the static deflection, at half a period',
  );
  t.match(stepped.words, 'ELAS2 1 -2.000 0.5000');
  const points = /<polyline points="([^"]*)/.exec(stepped.page)[1].split(' ');
  t.ok(points.length > 400 && points.length <= 1200, 'a long history is thinned');
  near(
    t,
    Math.max(...stepped.fields(0).translation),
    0.5 / Math.PI ** 2,
    1e-4,
    'the peak is drawn',
  );
  const shaken = reportOf(SHAKEN);
  t.match(shaken.words, 'Grid 2 T1 0.6333 1.000', '1 / k g at resonance');
  near(t, Math.max(...shaken.fields(0).translation), 25 / (4 * Math.PI ** 2), 1e-6, 'at its phase');
});

t.test('a random response has its spectral density and its RMS value', async (t) => {
  const control = ['DLOAD = 1', 'FREQ = 1', 'RANDOM = 9', 'DISP(PSDF,RMS) = ALL'];
  const noise = ['RANDPS,9,1,1,1.,0.,8', 'TABRND1,8\n,.001,1.,100.,1.,ENDT'];
  const bulk = ['PARAM,G,.2', 'RLOAD1,1,5,,,6', 'FREQ1,1,.5,.01,100', noise];
  const { words } = reportOf(oscillator(108, control, bulk));
  const density = (f) => 1 / ((4 * Math.PI ** 2) ** 2 * ((1 - f * f) ** 2 + 0.04));
  const square = range(1000).reduce((sum, i) => sum + density(0.5005 + i / 1000) / 1000, 0);
  t.match(words, `Grid 2 T1 ${shortNumber(density(1))} 1.000`);
  near(
    t,
    Number(/Displacement, RMS Value Grid 2 T1 (\S+)/.exec(words)[1]),
    Math.sqrt(square),
    1e-3,
    'the root of its area',
  );
});

t.test('complex modes are listed and drawn', async (t) => {
  const { words, scene } = reportOf(
    oscillator(107, 'CMETHOD = 1', ['CDAMP2,3,2.,2,1,1,1', 'EIGC,1,HESS,,,,,2']),
  );
  t.match(words, `-1.00000 ${shortNumber(Math.sqrt(4 * Math.PI ** 2 - 1), 6)}`);
  t.match(scene.views[0], { kind: 'mode', title: 'Subcase 1, complex mode 1' });
  t.same(
    scene.types.map(({ name }) => name),
    ['ELAS2', 'DAMP2', 'CONM'],
  );
});

t.test('a mechanism is shown in motion', async (t) => {
  const { scene, mesh, fields, words } = reportOf(SWAYING);
  t.match(words, /Failed: 1 error .* Error 981 in subcase 1 the load moves a mechanism/);
  t.notMatch(words, 'Peak');
  t.match(scene.views, { length: 1, 0: { kind: 'mechanism' } });
  t.ok([3, 4].includes(scene.marks.find(({ isError }) => isError).grids[0]), 'its grid is marked');
  const sway = mesh.gridIds.map((id) => [Number(id > 2), 0, 0]);
  near(t, fields(0).translation, sway, 1e-6, 'the top moves with the load, and nothing strains');
});

t.test('a bad element is drawn even inside a solid', async (t) => {
  const { scene, mesh } = reportOf(TWISTED);
  t.match(
    scene.marks.filter(({ isError }) => isError),
    { length: 1, 0: { elements: [14] } },
  );
  t.equal(mesh.ringCells.filter((cell) => mesh.cellIds[cell] === 14).length, 6);
});

t.test('an element that could not be built is shown by its grids', async (t) => {
  const { scene, mesh } = reportOf(cantilever([], [grid(3, [3, 0, 0]), 'CROD,8,99,2,3']));
  t.match(
    scene.marks.find(({ isError }) => isError),
    { elements: [8], grids: [2, 3] },
  );
  t.same(mesh.gridIds, [1, 2, 3]);
});

t.test('a deck that cannot be read has a report of its errors', async (t) => {
  const { scene, words, html } = reportOf('nonsense');
  t.equal(scene, null);
  t.match(words, /Why the run failed Error \d+/);
  t.notMatch(html, /<script/);
});

t.test("the deck's words stay text, and its folder stays private", async (t) => {
  const control = ['TITLE', 'SUBTITLE', 'LABEL'].map((name) => `${name} = ${HOSTILE}`);
  const { html, scene, errors } = reportOf(cantilever(control, 'PARAM,<IMG>,1'));
  t.same(errors, []);
  t.notMatch(html, /<IMG|<\/SCRIPT|<!--/);
  t.equal(scene.views[0].title, `Subcase 1: ${HOSTILE}`);
  t.match(html, /<small>deck\.dat, line \d+/);
  t.match(
    html,
    /three\.js authors\s+Permission is hereby granted/,
    'the licence goes with the script',
  );
});

t.test('no message names a folder', async (t) => {
  const { words } = reportOf(cantilever([], grid(2, [1, 1, 1])));
  t.match(words, 'also defined by the GRID at deck.dat, line');
  const texts = ['at /my work/a (1)/in.dat,', 'jobs/in.dat', 'read /home/me/k.op4: 12I/T3 TS/T'];
  const messages = texts.map((message) => ({ message }));
  t.same(
    withoutFolders(messages, ['/my work/a (1)/deck.dat', 'jobs/deck.html']).map(
      ({ message }) => message,
    ),
    ['at in.dat,', 'in.dat', 'read k.op4: 12I/T3 TS/T'],
  );
});

t.test('numbers keep their digits at every size', async (t) => {
  const values = [0, -0, 1, 9.9996, 999960, -12345, 1e-3, 9.9e-4, 1e21, NaN];
  t.same(
    values.map((value) => shortNumber(value)),
    ['0', '0', '1.000', '10.00', '1.000e6', '-12350', '0.001000', '9.900e-4', '1.000e21', '–'],
  );
});
