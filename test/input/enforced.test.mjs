import fc from 'fast-check';
import t from 'tap';
import { run } from '../support/run.mjs';
import { rod, tableOf } from './models.mjs';

const NAMES = 'GRID T1 T2 T3 R1 R2 R3'.split(' ');
const ROWS = [
  [1, 0.5, -0.25, 0.75, 0.01, 0.02, 0.03],
  [2, 1.5, 2.5, -3.5, 0.04, 0.05, 0.06],
];
const csv = (rows, separator = ',') => rows.map((row) => row.join(separator)).join('\n');
const PLAIN = csv([NAMES, ...ROWS]);

function enforce(text) {
  const { f06, errors, warnings } = run(rod([], ['ENFORCED = u.csv', 'DISP = ALL']), {
    'u.csv': text,
  });
  const about = (messages) =>
    messages
      .flatMap(({ message, place }) => (place?.card === 'ENFORCED' ? message : []))
      .join('\n');
  const rows = tableOf(f06, 'DISPLACEMENTS').map(([id, , ...values]) => [id, ...values]);
  return { rows, error: about(errors), warning: about(warnings) };
}
const CLEAN = { rows: ROWS, error: '', warning: '' };

t.test('the columns may stand in any order', async (t) => {
  const orders = fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6], { minLength: 7 });
  const cases = fc.tuple(orders, fc.constantFrom(',', ';', '\t', '  '));
  for (const [order, separator] of fc.sample(cases, { seed: 1, numRuns: 16 })) {
    const rows = [NAMES, ...ROWS].map((row) => order.map((column) => row[column]));
    t.same(enforce(csv(rows, separator)), CLEAN, rows[0].join(separator));
  }
  const turned = ROWS.map(([id, ...u]) => [id, ...u.slice(3), ...u.slice(0, 3)]);
  for (const heading of [
    'Node ID,RX [rad],RY [rad],RZ [rad],UX (mm),UY (mm),UZ (mm)',
    'Run 4\n# id,r1,r2,r3,t1,t2,t3\n-,rad,rad,rad,mm,mm,mm',
    '$ GRID R1 R2 R3 T1 T2 T3',
    ',R1,R2,R3,\u04221,\u04222,\u04223',
    'R1,R2,R3,T1,T2,T3',
    'Columns from the rig: grid, R1, R2, R3, T1, T2, T3',
  ])
    t.same(enforce(`${heading}\n${csv(turned)}`), CLEAN, heading);
});

t.test('a first line that is a remark', async (t) => {
  for (const heading of [
    'T1 T2 T3 and R1 R2 R3 of 2 grids',
    'These are the results of the test',
    '4',
  ])
    t.same(enforce(`${heading}\n${csv(ROWS)}`), CLEAN, heading);
});

t.test('columns that are missing, unknown or repeated', async (t) => {
  const rows = [NAMES, ...ROWS];
  for (const [text, error] of [
    [csv(rows.map((row) => row.toSpliced(2, 1))), /^the heading has no column T2$/],
    [PLAIN.replace('T2', 'T1'), /no column T2, and has more than one column T1/],
    [PLAIN.replace('R3', 'TEMP'), /no column R3.*"TEMP" in column 7/],
    [PLAIN.replace(',R3', '').replace('T1,T2', 'T2,T1'), /no column R3/],
    [csv(ROWS.map((row) => [...row, 9])), /found 7 values.*needs a heading/],
  ])
    t.match(enforce(text).error, error);
  const extra = enforce(csv(rows.map((row, i) => row.toSpliced(1, 0, i ? 'ok' : 'State'))));
  t.same(extra.rows, ROWS);
  t.match(extra.warning, /"State" in column 2.* is not read/);
  const foreign = enforce(`Knoten,a,b,c,d,e,f\n${csv(ROWS)}`);
  t.same(foreign.rows, ROWS);
  t.match(foreign.warning, /"a" in column 2.*are read as/);
});

t.test('marks and signs in the values', async (t) => {
  const commas = (separator) => csv([NAMES, ...ROWS], separator).replaceAll('.', ',');
  for (const text of [
    commas(';'),
    commas('\t'),
    commas(' '),
    PLAIN.replaceAll('-', '\u2013'),
    PLAIN.replaceAll('5', '５'),
  ])
    t.same(enforce(text), CLEAN);
  t.equal(enforce(commas(';').replace('1,5', '1,234')).rows[1][1], 1.234);
  for (const [text, error] of [
    [PLAIN.replace('1.5', '1,5'), /decimal or thousands comma/],
    [PLAIN.replace('1.5', '"1,234"'), /"1,234" may have a thousands comma/],
    [PLAIN.replace('1.5', '"1,234.5"'), /between its thousands/],
    [commas(';').replace('1,5', '1.234'), /"1.234" may have a thousands point/],
    [PLAIN.replace('\n1,', '\n"1,000",'), /an ID has nothing between/],
    [PLAIN.replace('0.5', 'O.5'), /letter O/],
  ])
    t.match(enforce(text).error, error);
  t.match(
    enforce('1\t0\t0\t0\t0\t0\t0\n2\t1,234\t0\t0\t0\t0\t0').warning,
    /read as a decimal mark/,
  );
});
