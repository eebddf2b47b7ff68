import { join } from 'node:path';
import t from 'tap';
import { LIMITS } from '../../dist/deck/limits.js';
import { deck } from '../support/deck.mjs';
import { command, folderWith, run, textOf } from '../support/run.mjs';
import { FORMATS, PULL, ROD, rod, stretchOf, tableOf } from './models.mjs';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const SAVED = {
  'UTF-8': (text) => text,
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'UTF-16 without a mark': utf16,
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'Windows-1252': (text) => Buffer.from(text.replace('€', '\x80'), 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no final newline': (text) => text.trimEnd(),
  'Ctrl-Z': (text) => `${text.trimEnd()}\x1a`,
  'lower case': (text) => text.toLowerCase(),
  'blank lines': (text) => `\n${text.replaceAll('\n', '  \n\n')}`,
  'no-break spaces': (text) => text.replaceAll(' ', '\u00a0'),
};

t.test('files as people save them', async (t) => {
  const main = deck(['TITLE = Été €', PULL], "INCLUDE 'pièce no 1.bdf'");
  const part = `${ROD.flatMap((line) => FORMATS.small(line.split(','))).join('\n')}\n`;
  for (const [name, save] of Object.entries(SAVED)) {
    const { f06 } = run(save(main), { 'pièce no 1.bdf': save(part) });
    t.equal(stretchOf(f06), 0.2, name);
    t.match(f06, '\n ÉTÉ €\n', `${name}: the title`);
  }
  for (const name of ['CRLF', 'CR', 'UTF-16'])
    t.equal(run(SAVED[name](rod('GRID,X'))).errors[0].place.line, 15, `${name}: line numbers`);
});

const FORCE = 'FORCE,1,2,,100.,1.\n';

t.test('INCLUDE', async (t) => {
  const files = { 'Sub dir/Load.bdf': FORCE, 'Sub dir/next.bdf': 'INCLUDE Load.bdf' };
  for (const line of [
    "INCLUDE 'Sub dir/Load.bdf'",
    'include "Sub dir/Load.bdf" $ a remark',
    'INCLUDE Sub dir/Load.bdf $ a remark',
    'INCLUDE ‘Sub dir/Load.bdf’',
    "INCLUDE '.\\SUB DIR\\load.BDF'",
    "INCLUDE 'Sub dir/\n    Load.bdf'",
    "INCLUDE 'Sub dir/next.bdf'",
  ])
    t.equal(stretchOf(run(rod(line), files).f06), 0.4, line);

  const absolute = join(folderWith({ 'a.bdf': FORCE }), 'a.bdf');
  t.equal(stretchOf(run(rod(`INCLUDE '${absolute}'`)).f06), 0.4, 'an absolute path');

  const moved = run(rod("INCLUDE 'C:\\Jobs\\Sub dir\\Load.bdf'"), files);
  t.equal(stretchOf(moved.f06), 0.4, 'a path on a Windows drive');
  t.match(moved.warnings, [{ message: /is not on this machine/ }]);

  const twice = run(rod('INCLUDE Sub dir/next.bdf'), { ...files, 'Load.bdf': FORCE + FORCE });
  t.equal(stretchOf(twice.f06), 0.4, 'the nearest of two files');
  t.match(twice.warnings, [{ message: /could also mean/ }]);

  const sections = { a: 'SOL 1', b: PULL.join('\n'), c: `${ROD.join('\n')}\nENDDATA\nJUNK` };
  const text = `INCLUDE a\nCEND\nINCLUDE b\nBEGIN BULK\nINCLUDE c\n${FORCE}ENDDATA`;
  t.equal(stretchOf(run(text, sections).f06), 0.4, 'every section, and past an included ENDDATA');

  for (const [line, message] of [
    ["INCLUDE 'none.bdf'", /does not exist/],
    ['INCLUDE', /does not exist/],
    ["INCLUDE 'Sub dir'", /not a regular file/],
    ['INCLUDE deck.dat', /includes itself/],
    ["INCLUDE 'Sub dir/Load.bdf", /no closing quote/],
    ["INCLUDE 'Sub dir/Load.bdf', 'Sub dir/next.bdf'", /expected one file name/],
  ])
    t.match(
      run(rod(line), files).errors[0],
      { message, place: { line: 15, card: 'INCLUDE' } },
      line,
    );

  const { errors } = run(rod('INCLUDE a.bdf'), { 'a.bdf': '$\nGRID,3,,X' });
  t.match(errors, [{ place: { file: /a\.bdf$/, line: 2 } }], 'an error names the included file');

  const folder = folderWith({ 'job/deck.dat': rod('INCLUDE a.bdf'), 'a.bdf': FORCE });
  command(folder, 'job/deck.dat');
  t.equal(stretchOf(textOf(join(folder, 'job/deck.F06'))), 0.4, 'from the working folder');
});

t.test('ENFORCED', async (t) => {
  const enforce = (rows, bulk = [], control = []) =>
    run(rod(bulk, ['ENFORCED = Test run.csv', 'SPCF = ALL', control]), { 'Test run.csv': rows });
  const plain = 'measured\n1,0,0,0,0,0,0\n2,0.25,0,0,0,0,0\n';
  for (const [name, rows] of Object.entries({
    ...Object.fromEntries(Object.entries(SAVED).map(([name, save]) => [name, save(plain)])),
    'Fortran reals': plain.replace('0.25', ' 2.5D-01'),
    'semicolons and decimal commas': plain.replaceAll(',', ';').replace('.', ','),
    tabs: plain.replaceAll(',', '\t'),
    blanks: plain.replaceAll(',', '  '),
    quotes: plain.replace(/[\d.]+/g, '"$&"'),
    'no heading': plain.replace('measured\n', ''),
    'two headings and an empty row': `Run 4,,\n,,,,,,\n${plain}`,
  }))
    t.equal(tableOf(enforce(rows).f06, 'SPC FORCES').at(-1)?.[2], 125, name);

  for (const [name, { errors }, error] of [
    ['a missing grid', enforce(plain.replace(/2,.*/, '')), { message: /no row for grid 2/ }],
    ['an unknown grid', enforce(`${plain}3,0,0,0,0,0,0`), { code: 1900, place: { line: 4 } }],
    ['a second row', enforce(`${plain}2,0,0,0,0,0,0`), { code: 1344, place: { line: 4 } }],
    ['a bad value', enforce(plain.replace('0.25', 'n/a')), { place: { line: 3, field: /T1/ } }],
    ['an empty cell', enforce(plain.replace('0.25', '')), { place: { line: 3, field: /T1/ } }],
    ['a bare decimal comma', enforce(plain.replace('.', ',')), { message: /found 7 values/ }],
    ['an SPC', enforce(plain, [], 'SPC = 1'), { code: 1330 }],
    ['an OMIT', enforce(plain, 'OMIT,2,1'), { code: 1330 }],
    ['a second file', enforce(plain, [], 'ENFORCED = b.csv'), { message: /already names/ }],
    ['no file', run(rod([], 'ENFORCED = a.csv')), { code: 903, place: { line: 4 } }],
  ])
    t.match(errors[0], error, name);
});

t.test('limits', async (t) => {
  const nested = (depth) => {
    const chain = Array.from({ length: depth }, (_, i) => [
      `f${i + 1}`,
      i + 1 < depth ? `INCLUDE f${i + 2}` : FORCE,
    ]);
    return run(rod('INCLUDE f1'), Object.fromEntries(chain));
  };
  t.equal(stretchOf(nested(LIMITS.includeDepth).f06), 0.4, 'INCLUDE at the greatest depth');
  t.match(nested(LIMITS.includeDepth + 1).errors, [{ code: 10003 }], 'and past it');

  t.same(run(rod('$'.repeat(LIMITS.lineLength))).errors, [], 'the longest line');
  t.match(run(rod('$'.repeat(LIMITS.lineLength + 1))).errors, [
    { code: 10003, place: { line: 15 } },
  ]);

  t.match(run(rod(`SPOINT,3,THRU,${LIMITS.id}`)).errors, [{ code: 10003 }], 'scalar points');
  const wide = rod(`SPC1,1,23456,1,THRU,${LIMITS.id}`, [
    'SPC = 1',
    'LOAD = 1',
    `SET 1 = 1 THRU ${LIMITS.id}`,
    'DISP = 1',
  ]);
  t.equal(stretchOf(run(wide).f06), 0.2, 'other ranges are not expanded');

  t.same(run(rod(`GRID,${LIMITS.id}`)).errors, [], 'the largest ID');
  t.match(run(rod(`GRID,${LIMITS.id + 1}`)).errors, [{ place: { field: /ID/ } }]);
});
