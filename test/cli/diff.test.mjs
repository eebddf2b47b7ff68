import { join } from 'node:path';
import t from 'tap';
import { Comparison } from '../../dist/output/f06/diff/compare.js';
import { ResultFile } from '../../dist/output/f06/diff/read.js';
import { BRACKET, BRACKET_CONTROL, PULL, rod } from '../input/models.mjs';
import { deck } from '../support/deck.mjs';
import { command, folderWith, run, textOf } from '../support/run.mjs';

const example = (name) => textOf(new URL(`../../examples/${name}.dat`, import.meta.url));

function compare(a, b, criteria) {
  const folder = folderWith({ a, b });
  const files = ['a', 'b'].map((name) => new ResultFile(join(folder, name)));
  const { tables, looseModes } = new Comparison(files, {
    tolerance: 1e-4,
    absolute: 0,
    ...criteria,
  });
  const faults = tables.filter(({ worst, missing }) => worst || missing.flat().length > 0);
  const compared = tables.reduce((sum, table) => sum + table.compared, 0);
  return { faults, compared, loose: looseModes.get('roots'), unknown: [...files[0].unknown] };
}

const bracket = run(
  deck(['ESE = ALL', BRACKET_CONTROL], [BRACKET.map((fields) => fields.join()), 'PARAM,GRDPNT,0']),
).f06;

t.test('every number of every table is compared', async (t) => {
  const { faults, compared, unknown } = compare(bracket, bracket);
  t.same([faults, unknown], [[], []]);
  // Each number is spoilt at once, so those that are compared must all differ.
  const results = bracket.slice(bracket.indexOf(' OUTPUT FOR'));
  const rows = results
    .split('\n')
    .filter((line) => !/(MAX|MIN|ABS)\*|TOTAL|AUTOSPC|CPU|Max abs/.test(line))
    .join('\n');
  const NUMBER = /[ -](\d\.\d{3,}E[+-]\d\d|0\.0(?= |$))/gm;
  const spoilt = compare(
    results,
    results.replace(NUMBER, (text) => ' NaN'.padEnd(text.length)),
  );
  const differing = spoilt.faults.reduce((sum, table) => sum + table.differing, 0);
  t.equal(differing, rows.match(NUMBER).length);
  t.ok(compared > differing, 'and so are the mass properties');
});

t.test('the tolerance, and where the difference lies', async (t) => {
  const a = run(rod([], [...PULL, 'STRESS = ALL'])).f06;
  const b = a.replace('2.000000E-01', '2.001000E-01');
  t.match(compare(a, b).faults, [
    {
      name: 'subcase 1, displacements',
      differing: 1,
      worst: { row: 'grid 2', column: 'T1', values: [0.2, 0.2001] },
    },
  ]);
  for (const criteria of [{ tolerance: 1e-3 }, { absolute: 2e-4 }, { ignore: /ments, T1/ }])
    t.same(compare(a, b, criteria).faults, [], Object.keys(criteria)[0]);
  t.equal(compare(a, a.replace('2.000000E-01', '2.000000-101')).faults[0].worst.values[1], 2e-101);
});

t.test('what is missing is a difference, unless it is a force of zero', async (t) => {
  const control = [...PULL, 'SPCF = ALL'];
  const all = run(rod([], control)).f06;
  const some = run(rod([], ['SET 1 = 2', 'SPC = 1', 'LOAD = 1', 'DISP = 1'])).f06;
  t.match(compare(all, some).faults, [
    { name: /displacements/, missing: [[], ['grid 1']] },
    { name: /SPC forces/, absentFrom: 1 },
  ]);
  const withRow = (value) =>
    all.replace(
      /^ +1 +0 -1.000000E\+02.*\n/m,
      (row) => row + row.replace('1', '2').replace('-1.000000E+02', value),
    );
  t.same(compare(all, withRow(' 1.000000E-14')).faults, []);
  t.match(compare(all, withRow(' 1.000000E+00')).faults, [{ missing: [['grid 2'], []] }]);
});

t.test('margins of safety', async (t) => {
  const withLimit = (limit) =>
    run(rod([], [...PULL, 'STRESS = ALL']).replace('.3,1.5', `.3,1.5,,,,${limit},${limit}`)).f06;
  t.match(compare(withLimit('100.'), withLimit('110.')).faults, [
    { worst: { column: 'axial margin', values: [1, 1.2] } },
  ]);
});

t.test('modes', async (t) => {
  const plate = example('plate-modes').replace(
    'BEGIN BULK',
    'STRESS = ALL\nMPFACTOR = ALL\nBEGIN BULK',
  );
  // In the first mode, these two rotations are equal and opposite.
  const [a, b] = ['15,5', '51,4'].map(
    (point) => run(plate.replace(/^EIGRL.*/m, `EIGR,1,MGIV,,,1,3\n,POINT,${point}`)).f06,
  );
  const centre = (f06) => Number(/^ +11 +0 +\S+ +\S+ +(\S+)/m.exec(f06)[1]);
  t.ok(centre(a) * centre(b) < 0, 'the first mode has opposite signs');
  const { faults, loose } = compare(a, b);
  t.same([faults, loose.repeated], [[], [2, 3]]);
  const stiffer = a.replace(/ 9\.18\d+E\+04/, ' 9.190000E+04');
  t.match(compare(a, stiffer).faults, [{ worst: { row: 'mode 1', column: 'eigenvalue' } }]);

  const free = example('component')
    .replace(/^(OUTPUT4|SUPORT|ACCE|PARAM).*\n/gm, '')
    .replace('SOL 31', 'SOL 3\n');
  const [c, d] = ['EIGRL,1,,,8', 'EIGR,1,MGIV,,,1,8'].map(
    (card) => run(free.replace(/^EIGRL.*/m, `${card}\nCONM2,8,1,,1.,,,,,.1,,.1,,,.1`)).f06,
  );
  t.match(compare(c, d), { faults: { length: 0 }, loose: { rigid: [1, 2, 3, 4, 5, 6] } });
});

t.test('dynamic response', async (t) => {
  const cards = [
    'DAREA,2,2,1,1.',
    'RLOAD1,2,2,,,1',
    'TLOAD1,3,2,,,1',
    'TABLED1,1',
    ',0.,1.,9.,1.,ENDT',
  ];
  const response = (solution, selects, describers, damping) =>
    run(
      rod(
        [...cards, 'FREQ,1,.5,1.5,3.', 'TSTEP,1,5,.05', `PARAM,G,${damping}`, 'PARAM,W3,9.'],
        ['SPC = 1', selects, `DISP(${describers}) = ALL`, `STRESS(${describers}) = ALL`],
      ).replace(/SOL \d+/, `SOL ${solution}`),
    ).f06;
  for (const [solution, selects, row] of [
    [108, ['DLOAD = 2', 'FREQ = 1'], 'point 2, frequency 1.5'],
    [109, ['DLOAD = 3', 'TSTEP = 1'], /^point 2, time/],
  ]) {
    const first = response(solution, selects, 'SORT1,REAL', 0.1);
    const same = compare(first, response(solution, selects, 'SORT2,PHASE', 0.1));
    t.match(same, { faults: { length: 0 }, unknown: { length: 0 } }, 'in any order and form');
    t.match(compare(first, response(solution, selects, 'SORT2', 0.11)).faults, [
      { name: /displacement vector/, worst: { row, column: /^T1/ } },
      { name: /stresses in rod/, worst: { column: /^AXIAL/ } },
    ]);
  }
  for (const [name, tables] of [
    ['damped-modes', [/complex eigenvalues/, /complex mode 1, complex eigenvector/]],
    ['shaker-random', [/power spectral density/, /root mean square/]],
  ]) {
    const { f06 } = run(example(name));
    const { faults, unknown } = compare(
      f06,
      f06.replace(/E\+0(\d)/g, 'E+1$1').replace(/E-0/g, 'E+0'),
    );
    t.same(unknown, []);
    for (const table of tables)
      t.ok(
        faults.some((fault) => table.test(fault.name)),
        String(table),
      );
  }
});

t.test('the command', async (t) => {
  const a = run(rod()).f06;
  const folder = folderWith({ a, b: a.replace('2.000000E-01', '2.100000E-01'), none: 'no tables' });
  t.match(command(folder, 'diff', 'a', 'b', '--tolerance', '.1'), { status: 0, stdout: /agree/ });
  t.match(command(folder, 'diff', 'a', 'b'), {
    status: 1,
    stdout: /\[grid 2\] T1: 2.000000e-1 against 2.100000e-1\nThe results differ/,
  });
  t.match(command(folder, 'diff', 'none', 'none'), { status: 2, stderr: /no results/ });
});
