import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { readLij, readOp4, solve, writeOp4 } from '../../dist/index.js';
import { BRACKET, BRACKET_CONTROL } from '../input/models.mjs';
import { deck } from '../support/deck.mjs';
import { near } from '../support/near.mjs';
import { folderWith } from '../support/run.mjs';

const termsOf = ({ row, column, value, imaginary }) =>
  Array.from(value, (real, k) => [row[k], column[k], real, imaginary?.[k] ?? 0]).sort();

t.test('OUTPUT4 in every layout', async (t) => {
  const path = join(folderWith({}), 'a.op4');
  const real = {
    name: 'K',
    rows: 2,
    columns: 2,
    row: [1, 0, 1, 1],
    column: [0, 1, 1, 1],
    value: [-1, -1, Math.PI, 1],
  };
  const complex = {
    name: 'Z',
    rows: 3,
    columns: 4,
    row: [2, 0],
    column: [3, 0],
    value: [0, 1e-300],
    imaginary: [2, 0],
  };
  for (const layout of ['NASTRAN', 'SPARSE', 'BIGMAT', 'ASCII', 'MYSTRAN']) {
    await writeOp4(path, [real, complex], { layout });
    const [K, Z] = await readOp4(path);
    t.same(
      termsOf(K),
      [
        [0, 1, -1, 0],
        [1, 0, -1, 0],
        [1, 1, Math.PI + 1, 0],
      ],
      layout,
    );
    t.same([Z.name, Z.rows, Z.columns, Z.form, termsOf(Z)], ['Z', 3, 4, 2, termsOf(complex)]);
    t.equal(K.form, layout === 'MYSTRAN' ? 1 : 6);
  }
  const before = readFileSync(path);
  for (const bad of [
    { row: [2, 0, 1, 1] },
    { value: [1] },
    { value: [1, 1, 1, NaN] },
    { name: 'MUCHTOOLONG' },
    { rows: 1.5 },
  ])
    await t.rejects(writeOp4(path, [{ ...real, ...bad }]), TypeError, Object.keys(bad)[0]);
  t.same(readFileSync(path), before);
  await t.rejects(writeOp4(join(path, 'b.op4'), [real]), { code: 10007 });
  writeFileSync(path, before.subarray(0, 50));
  await t.rejects(readOp4(path), { code: 903, message: /matrix K/ });
});

t.test('Lij files', async (t) => {
  const out = folderWith({});
  const text = deck(
    BRACKET_CONTROL,
    BRACKET.map((fields) => fields.join()),
  );
  const { matrices, grids } = await solve(text, { out, formats: ['lij'], matrices: ['KLL'] });
  const files = {};
  for (const name of readdirSync(out).filter((name) => /\.L\d/.test(name)))
    files[name.slice(-3)] = await readLij(join(out, name));
  t.equal(new Set(Object.values(files).map(({ stamp }) => stamp)).size, 1);

  const { L1A, L1B, L1D, L1F, L1G, L2G, L2H, L3A } = files;
  const size = L1A.counters.NDOFL;
  near(
    t,
    termsOf(L2G.matrix).map((term) => term[2]),
    termsOf(matrices.KLL).map((term) => term[2]),
    1e-14,
    'KLL',
  );
  const [made, given] = [0, 1].map(() => new Float64Array(size));
  for (const [i, j, value] of termsOf(L2G.matrix)) made[i] += value * L3A.values[j];
  for (const [i, j, value] of termsOf(L2H.matrix)) if (j === 0) given[i] = value;
  near(t, made, given, 1e-8, 'KLL UL = PL');
  t.same(L1B.sections['GRID, RGRID'].slice(10, 19), [2, 0, 0, 0, 0, 6, 2, 0, 0]);
  t.equal(L1B.sections['GRID_SEQ, INV_GRID_SEQ'].length, 1 + 2 * grids.id.length);
  t.same(L1D.sections['S/C NUMBERS, TITLING, LOAD SET IDS'].slice(0, 7), [
    2,
    1,
    'BRACKET',
    '',
    '',
    9,
    0,
  ]);
  t.same(L1F.sections.L1F.slice(0, 14), [
    'RBE2',
    12,
    8,
    123456,
    7,
    'RBE3',
    13,
    9,
    123456,
    4,
    4,
    2,
    123,
    1,
  ]);
  t.equal(L1G.sections['ETYPE, EPNT, ESORT1, ESORT2, EOFF'][1], 'QUAD4');

  for (const extension of ['L2G', 'L3A', 'L1B']) {
    const path = join(out, `deck.${extension}`);
    writeFileSync(path, readFileSync(path).subarray(0, -3));
    await t.rejects(readLij(path), { code: 903, message: /offset/ }, `${extension} cut short`);
  }
  await t.rejects(readLij(join(out, 'deck.F06')), { code: 903 });
});
