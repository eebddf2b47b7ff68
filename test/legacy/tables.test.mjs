// The Lij files that repeat the deck, against what frame.dat says.
import { join } from 'node:path';
import t from 'tap';
import { readLij } from '../../dist/output/lij/read.js';
import { extensionsIn, FRAME, kept } from './lij.mjs';

const files = kept(FRAME.replace('ENDDATA', 'USET1,U2,13,2,THRU,4\nGRAV,9,,2.,0.,0.,-1.\nENDDATA'));

for (const [extension, layout, expected] of [
  [
    'L1I',
    'iiirrr',
    [
      [5, 6, 0, 10, 20, 30, 'FORCE'],
      [6, 7, 0, 0, 0, 4, 'FORCE'],
    ],
  ],
  [
    'L1N',
    'iii',
    [
      [45, 2, 2, 'O'],
      [45, 5, 5, 'O'],
    ],
  ],
  [
    'L1O',
    'iiiir',
    [
      [1, 123456, 1, 1, 0, 'SB'],
      [1, 12456, 4, 4, 0, 'SB'],
      [1, 3, 4, 4, 0.001, 'SE'],
    ],
  ],
  ['L1P', 'iiirrrrrr', [[9, 0, 0, 0, 0, -2, 0, 0, 0]]],
])
  t.strictSame(files.rows(extension, layout), expected, extension);

for (const [extension, name, expected] of [
  ['L1B', 'GRID, RGRID', '7  1 0 0 0 0 6 0 0 0  2 0 0 0 0 6 3 0 0  3 0 8 0 0 6 3 2 0'],
  ['L1B', 'COORDINATE SYSTEM DATA', '1  22 8 0 0 0  1 0 0'],
  ['L1C', 'TSET', '7  SB SB SB SB SB SB  L L M O O L'],
  ['L1C', 'TDOF', '42 20  1 1 2 1 7 0 7'],
  ['L1D', 'GROUT', '7 2  0 0  0 0  1 1  0 0'],
  ['L1D', 'ELOUT', '4 2  4 0  4 0  4 0  4 0'],
  ['L1D', 'ANY_xxxx_OUTPUT', '0 2 0 0 0 0 0 0 4 0'],
  ['L1G', 'EDAT', '31  30 1 2 5 -1 0 0 0  10 1 1 2 3 4 0 0 0 1 0  20 1 3 5 -1 0 0 0  25 1 1 5'],
  ['L1G', 'PROD, RPROD', '1 2 4  -25 1 0.1 0 0 0'],
  ['L1G', 'PSHEL, RPSHEL', '1 6 7  1 1 1 1 0 1  0.2 1 0 0 -0.1 0.1 0'],
  ['L1G', 'MATL, RMATL', '1 2 30  1 1  70000 28000 0.25 0.01 0.00002'],
  ['L1K', 'GTEMP', '7 1  30 30 30 30 30 30 30'],
  ['L1Q', 'PPNT', '4 2  0 1  0 0'],
  ['L1Q', 'PDATA', '1 0.5'],
  ['L1Y', 'CONM2, RCONM2', '1  40 6 0  2 0.1 0.2 0.3'],
]) {
  const words = expected.split(/ +/);
  t.strictSame(
    files.section(extension, name).slice(0, words.length).map(String),
    words,
    `${extension} ${name}`,
  );
}

t.equal(
  extensionsIn(files.folder)
    .filter((name) => name.startsWith('L1'))
    .map((name) => name[2])
    .join(''),
  'ABCDEFGHIJKLNOPQRSXYZ',
  'a file of cards exists only with its cards',
);
t.same([files.summary.length, files.summary[2]], [413, ' STATICS         '], 'L1A has 412 lines');
t.match(files.counters, {
  NGRID: 7,
  NELE: 4,
  NCBAR: 2,
  NCROD: 1,
  NUM_SPC_RECORDS: 2,
  NRECARD: 2,
  NTSUB: 1,
});

t.test('a title with accents is read back', async (t) => {
  const { folder } = kept(
    FRAME.replace(/^TITLE.*\n/gm, '').replace('CEND', 'CEND\nTITLE = CAFÉ 10°'),
  );
  const [titles] = Object.values(readLij(join(folder, 'deck.L1D')).sections);
  t.equal(titles[2], 'CAFÉ 10°');
});
