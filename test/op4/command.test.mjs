import { linkSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { readCsv } from '../../dist/output/op4/csv.js';
import { readMatrixMarket } from '../../dist/output/op4/matrix-market.js';
import { command, folderWith, textOf } from '../support/run.mjs';
import { contentsOf, fileWith, IMAGINARY, op4File, REAL } from './files.mjs';

const LAYOUT = { encoding: 'BE4', storage: 'sparse', type: 2 };
const TWO = Buffer.concat([op4File(LAYOUT, '=1+"2",3'), op4File({ ...LAYOUT, type: 3 }, 'Z')]);
const words = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.trim().replace(/ +/g, ' '));

t.test('list and print', async (t) => {
  const folder = folderWith({ 'a.op4': TWO });
  t.same(words(command(folder, 'op4', 'list', 'a.op4').stdout).slice(1), [
    '=1+"2",3 5 4 2 real 32-bit big-endian, sparse, double',
    'Z 5 4 2 complex 32-bit big-endian, sparse, single',
  ]);
  t.same(words(command(folder, 'op4', 'print', 'a.op4', '--matrix', 'z').stdout).slice(0, 5), [
    'Z: 5 by 4, form 2',
    'row column real imaginary',
    '5 1 0 7',
    '1 2 1.5 0.5',
    '3 2 -2 0',
  ]);
});

t.test('a matrix survives a tour of every form', async (t) => {
  const folder = folderWith({ '0.op4': TWO });
  const tour = ['0.op4', '1.csv', '2.mystran', '3.sparse', '4.ascii', '5.bigmat', '6.nastran'];
  const convert = (...args) =>
    t.match(command(folder, 'op4', 'convert', ...args), { status: 0, stderr: /^$/ });
  tour.slice(1).forEach((name, k) => convert(tour[k], name, '--to', name.slice(2)));
  t.strictSame(contentsOf(join(folder, '6.nastran')), contentsOf(join(folder, '0.op4')));
  t.match(
    textOf(join(folder, '1.csv')),
    /^"matrix =1\+""2"",3",5,4,2,real\n0,1.5,0,0\n/,
    'a name is text',
  );
  convert('0.op4', 'one.mtx', '--matrix', 'Z');
  convert('one.mtx', 'one.op4');
  t.same(contentsOf(join(folder, 'one.op4')), [
    { name: 'Z', form: 2, real: REAL, imaginary: IMAGINARY },
  ]);
});

t.test('a command that fails changes no file', async (t) => {
  const files = { 'a.op4': TWO, 'cut.op4': TWO.subarray(0, -9), 'old.op4': 'old' };
  files['nan.op4'] = op4File(LAYOUT).fill(255, 52, 60);
  const folder = folderWith(files);
  linkSync(join(folder, 'a.op4'), join(folder, 'link.op4'));
  for (const [args, status, stderr] of [
    ['convert a.op4 link.op4', 1, /it is the input file/],
    ['convert cut.op4 old.op4', 1, /cut.op4, matrix Z, offset \d+/],
    ['convert nan.op4 old.op4', 1, /row 1 of column 2 is NaN/],
    ['convert a.op4 b.mtx', 1, /holds one matrix/],
    ['convert a.op4 none/b.op4', 1, /cannot write none.b.op4/],
    ['print a.op4 --matrix K', 1, /has no matrix "K"/],
    ['list none.op4', 1, /does not exist/],
    ['convert a.op4 b.op4 --to XML', 2, /"XML" is not a form/],
    ['convert a.op4', 2, /Usage/],
    ['show a.op4', 2, /Usage/],
  ])
    t.match(command(folder, 'op4', ...args.split(' ')), { status, stderr }, args);
  t.same(readdirSync(folder).sort(), [...Object.keys(files), 'link.op4'].sort());
  for (const [name, content] of Object.entries(files))
    t.same(readFileSync(join(folder, name)), Buffer.from(content));
});

const market = (text) =>
  contentsOf(
    fileWith(`%%MatrixMarket matrix ${text.replaceAll('|', '\n')}`, 'k.mtx'),
    readMatrixMarket,
  );
const csv = (text) => contentsOf(fileWith(text.replaceAll('|', '\r\n'), 'k.csv'), readCsv);

t.test('Matrix Market and CSV from other programs', async (t) => {
  for (const [read, text, real, imaginary] of [
    [market, 'array real general|% note|2 2|1|2|3|4', '1,2 3,4'],
    [market, 'array integer symmetric|2 2|1|2|4', '1,2 2,4'],
    [market, 'array real skew-symmetric|2 2|2', '0,2 -2,0'],
    [market, 'coordinate pattern general|2 2 1|1 2', '0,0 1,0'],
    [market, 'coordinate real general|1 1 2|1 1 1e-1|1 1 .4', '0.5'],
    [market, 'coordinate complex hermitian|2 2 1|2 1 3 4', '0,3 3,0', '0,4 -4,0'],
    [csv, '\ufeff1,"2"|3, 4e0|', '1,3 2,4'],
    [csv, 'matrix K,2,1,2,real|1,,,,|2,,,,|,,,,', '1,2'],
  ]) {
    const [matrix] = read(text);
    t.same(
      [matrix.name, matrix.real.join(' '), matrix.imaginary?.join(' ')],
      ['K', real, imaginary],
      text,
    );
  }
  for (const [read, text, message] of [
    [market, 'coordinate real general|2 2 2|1 1 1', /ends too soon/],
    [market, 'coordinate real general|2 2 1|1 1 1|2 2 1', /line 4.*more terms/],
    [market, 'coordinate real general|2 2 1|3 1 1', /line 3.*outside 2 by 2/],
    [market, 'coordinate real symmetric|2 2 2|2 1 1|1 2 1', /only one triangle/],
    [market, 'array real general|9999999999 1', /past the limit/],
    [csv, '1,2|3', /line 2.*expected 2 cells/],
    [csv, '1,,2', /"" is not a finite number/],
    [csv, '1-2', /"1-2" is not a finite number/],
    [csv, 'matrix K,1,1,1,real|1|2', /line 3.*expected a heading/],
  ])
    t.throws(() => read(text), { code: 903, message }, text);
});
