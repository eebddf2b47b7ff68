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
    'Node RX_rad RY_rad RZ_rad UX_mm UY_mm UZ_mm',
    'Node R1 rad R2 rad R3 rad T1 mm T2 mm T3 mm',
    'Node thx thy thz u v w',
    'Grid, R1-R3, T1..T3',
    'Grid/R1/R2/R3/T1/T2/T3',
    'Node\tRotation X\tRotation Y\tRotation Z\tTranslation X\tTranslation Y\tTranslation Z',
    'Node X Rot Y Rot Z Rot X Disp Y Disp Z Disp',
    'Node Label,UR.UR1,UR.UR2,UR.UR3,U.U1,U.U2,U.U3',
    'Grid ID R1 R2 R3 T1 T2 T3',
    'POINT ID.   R1 R2 R3 T1 T2 T3',
    'Knoten,R4 mean,R5 mean,R6 mean,T1 mean,T2 mean,T3 mean',
    'ID RX RY RZ X Y Z',
    'grid,4,5,6,1,2,3',
    'Columns from the rig: grid, R1, R2, R3, T1, T2, T3',
  ])
    t.same(enforce(`${heading}\n${csv(turned)}`), CLEAN, heading);
});

t.test('a first line that is a remark', async (t) => {
  for (const heading of [
    'T1 T2 T3 and R1 R2 R3 of 2 grids',
    'These are the results of the test',
    '4',
    'Node,T1 mm,T2 mm,T3 mm,R1 rad,R2 rad,R3 rad',
    'Grid, T1 disp, T2 disp, T3 disp, R1 rot, R2 rot, R3 rot',
    'Grid,T1,T2,T3,R4,R5,R6',
    'GRID,T1,T2,T3,T4,T5,T6',
    'Node X Y Z Rot X Rot Y Rot Z',
    'T1 T2 T3 R1 R2 R3 at 20 deg C',
  ])
    t.same(enforce(`${heading}\n${csv(ROWS)}`), CLEAN, heading);
});

t.test('a line like a heading that is not understood leaves the usual order', async (t) => {
  for (const heading of [
    'Enforced T1 T2 T3 from run 4',
    'rotations RX RY RZ follow UX UY UZ',
    'Grid, rotations, translations',
    'RX RY RZ in rad, UX UY UZ in mm',
    'Knoten,a,b,c,d,e,f',
    'Knoten wx wy wz vx vy vz',
    'Node X Rot Y Rot Z Rot X Y Z',
    'GRID,T1,T1,T3,R1,R2,R3',
    'GRID,T1,T2,T3,R1,R2,TEMP',
    'GRID,T2,T1,T3,R1,R2',
  ]) {
    const { rows, error, warning } = enforce(`${heading}\n${csv(ROWS)}`);
    t.same([rows, error], [ROWS, ''], heading);
    t.match(warning, /^[^\n]*not understood as a heading.*usual order[^\n]*$/, heading);
  }
});

t.test('a heading that is read with a doubt', async (t) => {
  for (const [heading, warning] of [
    ['Measured at last: UX UY UZ RZ RY RX', /read as GRID, T1, T2, T3, R3, R2, R1/],
    ['Rotations RX RY RZ, displacements UX UY UZ', /read as GRID, R1, R2, R3, T1/],
    ['GRID,T1,T2,T3,R1 [deg],R2 [deg],R3 [deg]', /read as radians/],
    [`${NAMES}\n-,mm,mm,mm,deg,deg,deg`, /read as radians/],
    [`GRID,R1,R2,R3,T1,T2,T3\n${NAMES}`, /as line 2 names them/],
  ])
    t.match(enforce(`${heading}\n${csv(ROWS)}`).warning, warning, heading);
});

t.test('columns that are missing, unknown or repeated', async (t) => {
  const rows = [NAMES, ...ROWS];
  for (const [text, error] of [
    [csv(rows.map((row) => row.toSpliced(2, 1))), /^the heading has no column T2$/],
    [csv(rows.map((row) => [...row, row[1]])), /has more than one column T1/],
    [`GRID,R1,R2,R3,T1,T2,TEMP\n${csv(ROWS)}`, /no column T3.*"TEMP" in column 7/],
    [csv(ROWS.map((row) => [...row, 9])), /found 7 values.*needs a heading/],
  ])
    t.match(enforce(text).error, error);
  const extra = enforce(csv(rows.map((row, i) => row.toSpliced(1, 0, i ? 'ok' : 'State'))));
  t.same(extra.rows, ROWS);
  t.match(extra.warning, /"State" in column 2.* is not read/);
  const listing = ROWS.map((row) => row.toSpliced(1, 0, 'G'));
  t.same(enforce(`POINT ID.  TYPE  T1 T2 T3 R1 R2 R3\n${csv(listing, ' ')}`).rows, ROWS);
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
