import { join } from 'node:path';
import t from 'tap';
import { bracket, PULL, rod } from '../input/models.mjs';
import { run, textOf } from '../support/run.mjs';

t.test('the frame', async (t) => {
  const { f06 } = run(rod([], ['TITLE = one', 'SUBT = two', PULL, 'SUBCASE 12', 'LABEL = three']));
  t.match(
    f06,
    /^ *\d+\n\n MYSTRAN Version 17\.0\.0 compatible.*\n\n >> MYSTRAN BEGIN {2}: .*deck\.dat\n/,
  );
  t.same(
    f06.match(/>> LINK.*/g),
    [0, 1, 2, 3, 5, 9].flatMap((n) => [`>> LINK  ${n} BEGIN`, `>> LINK  ${n} END`]),
  );
  t.match(f06, '\n OUTPUT FOR SUBCASE       12\n ONE\n TWO\n THREE\n');
  t.match(f06, /EPSILON ERROR ESTIMATE += +-?\d\.\d{6}E/);
  t.match(f06, / >> MYSTRAN END {4}: .*\n$/);
});

t.test('the echo', async (t) => {
  const echo = (line) =>
    run(rod('INCLUDE a').replace('ECHO = NONE', line), { a: 'GRID,3 $ spare' }).f06;
  for (const line of ['', 'ECHO = UNSORT'])
    t.match(echo(line), /\nCROD,1,1,1,2\n[^]*\nGRID,3 \$ spare\nENDDATA\n/);
  t.match(echo('ECHO = NONE'), '\nLOAD = 1\n');
  t.notMatch(echo('ECHO = NONE'), 'CROD');
});

t.test('a table, column for column', async (t) => {
  const { f06 } = run(rod('FORCE,1,2,,-300.,1.'));
  const zeros = (text) => text.repeat(5).trimEnd();
  t.match(f06, `\n              2        0 -4.000000E-01${zeros('  0.0         ')}\n`);
  for (const [label, text] of [
    ['MAX', '  0.0         '],
    ['MIN', ' -4.000000E-01'],
    ['ABS', '  4.000000E-01'],
  ])
    t.match(f06, `\n                ${label}* :  ${text}${zeros('  0.0         ')}\n`);
});

t.test('the MAX, MIN and ABS rows are those of the rows above them', async (t) => {
  const valuesIn = (line) => (line.match(/-?\d\.\d+E[+-]\d+|0\.0(?!\d)/g) ?? []).map(Number);
  const tables = run(bracket()).f06.split('OUTPUT FOR SUBCASE');
  for (const title of [
    /DISPLACEMENTS/,
    /APPLIEDFORCES/,
    /SPCFORCES/,
    /MPCFORCES/,
    /ENGINEERINGFORCES.*BAR/s,
    /ENGINEERINGFORCES.*BUSH/s,
    /ENGINEERINGFORCES.*ROD/s,
  ]) {
    const lines = tables.find((table) => title.test(table.replaceAll(' ', ''))).split('\n');
    const rows = lines
      .slice(
        1,
        lines.findIndex((line) => line.includes('MAX*')),
      )
      .map(valuesIn)
      .filter(({ length }) => length > 0);
    const columns = rows[0].map((_, i) => rows.flatMap((row) => row[i] ?? []));
    t.same(
      ['MAX*', 'MIN*', 'ABS*'].map((label) => valuesIn(lines.find((line) => line.includes(label)))),
      [
        columns.map((column) => Math.max(...column)),
        columns.map((column) => Math.min(...column)),
        columns.map((column) => Math.max(...column.map(Math.abs))),
      ],
      title.source,
    );
  }
});

t.test('SUPWARN keeps warnings out of the F06 only', async (t) => {
  t.match(run(rod('PARAM,OGEOM,NO')).f06, '*WARNING');
  const { folder, f06 } = run(rod(['PARAM,OGEOM,NO', 'PARAM,SUPWARN,Y']));
  t.notMatch(f06, '*WARNING');
  t.match(textOf(join(folder, 'deck.ERR')), '*WARNING');
});
