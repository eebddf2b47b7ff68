import { writeFileSync } from 'node:fs';
import t from 'tap';
import { readOp4 } from '../../dist/output/op4/read.js';
import { OP4_FORMS, Op4Writer } from '../../dist/output/op4/write.js';
import { contentsOf, fileWith, IMAGINARY, LAYOUTS, op4File, REAL } from './files.mjs';

const DENSE = { encoding: 'LE4', storage: 'dense', type: 2 };

function written(form, ...matrices) {
  const chunks = [];
  const writer = new Op4Writer((bytes) => chunks.push(Buffer.from(bytes)), form);
  for (const matrix of matrices) writer.add(matrix);
  writer.flush();
  return Buffer.concat(chunks);
}
const dense = (columns, more) => ({
  ...{ name: 'A', rows: columns[0].length, columns: columns.length, form: 2 },
  column: (j) => ({ values: Float64Array.from(columns[j]) }),
  ...more,
});
/** Lists every row but the null ones at the ends, so that some of its values are zero. */
const listed = (columns) =>
  dense(columns, {
    column(j) {
      const rows = Int32Array.from(columns[j].keys()).filter((i) => columns[j][i] || i % 4);
      return { rows, values: Float64Array.from(rows, (i) => columns[j][i]) };
    },
  });

t.test('every layout is read', async (t) => {
  for (const layout of LAYOUTS) {
    const file = fileWith(Buffer.concat([op4File(layout), op4File(layout, 'LONGNAME')]));
    const matrix = { form: 2, real: REAL, imaginary: layout.type > 2 ? IMAGINARY : undefined };
    const expected = ['A', 'LONGNAME'].map((name) => ({ name, ...matrix }));
    t.strictSame(contentsOf(file), expected, Object.values(layout).join(' '));
  }
});

t.test("Nastran's forms are written as Nastran lays them out", async (t) => {
  for (const [form, storage] of Object.entries({
    NASTRAN: 'dense',
    SPARSE: 'sparse',
    BIGMAT: 'BIGMAT',
  })) {
    const expected = op4File({ ...DENSE, storage });
    // Either count of words closes a matrix; ours is that of one double.
    expected.writeInt32LE(2, expected.length - 16);
    for (const make of [dense, listed]) t.same(written(form, make(REAL)), expected, form);
  }
});

t.test("MYSTRAN's form has every column, and its own trailer", async (t) => {
  const record = (integers, tail) => {
    const payload = Buffer.concat(
      [Int32Array.from(integers), tail].map(({ buffer }) => Buffer.from(buffer)),
    );
    const marker = Buffer.from(Int32Array.of(payload.length).buffer);
    return [marker, payload, marker];
  };
  const expected = Buffer.concat([
    ...record([4, 5, 1, 2], Uint8Array.from(Buffer.from('EIGEN_VA'))),
    ...REAL.flatMap((column, j) => record([j + 1, 1, 10], Float64Array.from(column))),
    ...record([5, 1, 2], new Float64Array(2)),
  ]);
  for (const make of [dense, listed])
    t.same(written('MYSTRAN', { ...make(REAL), name: 'EIGEN_VAL', form: 1 }), expected);
});

t.test('every form keeps every bit', async (t) => {
  const awkward = [[Math.PI, -1e-300, 5e-324, -Number.MAX_VALUE, 1 / 3]];
  // One string too long for a packed length, and then too many rows for a packed row.
  const [long, tall] = [40_000, 70_000].map((length) => [Array.from({ length }, (_, i) => i)]);
  for (const form of OP4_FORMS) {
    const all = [awkward, long, tall, [[0], [0]]];
    const found = contentsOf(fileWith(written(form, ...all.map((columns) => dense(columns)))));
    t.equal(JSON.stringify(found.map(({ real }) => real)), JSON.stringify(all), form);
  }
});

t.test('the FORM tells the shape', async (t) => {
  const matrices = [dense([[1]], { symmetric: true }), dense([[1]]), dense([[1, 2]], { form: 1 })];
  const formsIn = (form) =>
    contentsOf(fileWith(written(form, ...matrices))).map(({ form }) => form);
  t.same(formsIn('MYSTRAN'), [2, 2, 1]);
  t.same(formsIn('ASCII'), [6, 1, 2]);
});

t.test('the habits of other text writers are understood', async (t) => {
  const end = '       2       1       1\n 1.000000000E+00\n';
  const head = '       1       3       2       2';
  for (const [name, text] of Object.entries({
    'no format': `${head}A\n       1       1       3\n 1.000000000E+00 0.000000000E+00-2.000000000-100\n`,
    'a field that overflows': `${head}A       1P,3E8.1\n       1       1       3\n 1.0E+00 0.0E+00-2.0E-100\n`,
    'wide sizes': `${' '.repeat(15)}1${' '.repeat(15)}3       2       2A       1P,3E9.1|I16\n       1       1       3\n  1.0E+00  0.0E+00-2.0E-100\n`,
    "pyNastran's counts": `${head}A       1P,3E9.1\n       1       0       5\n  327681\n  1.0E+00\n  327683\n-2.0E-100\n`,
  }))
    for (const ending of ['\n', '\r\n'])
      t.same(
        contentsOf(fileWith(`${text}${end}\n`.replaceAll('\n', ending)))[0].real,
        [[1, 0, -2e-100]],
        name,
      );
});

t.test('a file cut anywhere is refused', async (t) => {
  const path = fileWith('');
  for (const layout of LAYOUTS.filter(
    ({ type, encoding }) => type === 2 && /LE4|BE8|^E/.test(encoding),
  )) {
    const bytes = op4File(layout);
    // The number on the last line of text means nothing.
    const needed = layout.encoding === 'E' ? bytes.lastIndexOf('\n', -2) + 2 : bytes.length;
    const passed = [];
    for (let length = 0; length < needed; length++) {
      writeFileSync(path, bytes.subarray(0, length));
      try {
        passed.push([length, ...readOp4(path)]);
      } catch ({ code, message }) {
        const subject = length > 60 ? 'matrix A' : '.*matrix.*';
        if (code !== 903 || !RegExp(`a.op4, ${subject}, offset \\d+: `).test(message))
          passed.push(message);
      }
    }
    t.same(passed, [], Object.values(layout).join(' '));
  }
});

t.test('a file that lies is refused, with the place', async (t) => {
  const changed = (offset, value) => {
    const bytes = op4File(DENSE);
    bytes.writeInt32LE(value, offset);
    return bytes;
  };
  const text = (storage, from, to) =>
    String(op4File({ encoding: 'E', storage, type: 2 })).replace(from, to);
  for (const [content, message] of [
    [
      changed(4, 2e9),
      /matrix A, offset 136: column 5 claims 1 words|matrix A, offset 164: the file ends/,
    ],
    [changed(4, 2), /matrix A, offset 84: column 4 is not one of the header's 2/],
    [changed(4, 3), /after matrix A, offset 136: a record of 20 bytes is not a matrix header/],
    [changed(8, 3), /matrix A, offset 32: column 2 has rows 1 to 4, but the header has 3/],
    [changed(8, 2e9), /matrix A, offset 0: 2000000000 by 4 is past the limit/],
    [changed(16, 9), /the type is 9/],
    [changed(32, 2e9), /offset 32: a record claims 2000000000 bytes but the file has 128 left/],
    [changed(44, 1e9), /offset 32: column 2 claims 1000000000 words but has 32 bytes/],
    [changed(52, -1), /row 1 of column 2 is NaN/],
    [changed(80, 43), /offset 32: a record's two lengths differ/],
    [changed(88, 2), /offset 84: row 2 of column 2 is repeated/],
    [text('dense', '       1       4', '       199999999'), /claims 99999999 values but has 4/],
    [
      text('dense', '1.500000000E+00', '1.500000000Q+00'),
      /"1.500000000Q\+00" is not a finite number/,
    ],
    [text('sparse', '-2.000000000E+00', ''), /column 2 does not have the 8 words/],
    ['SOL 1\nCEND\n', /first matrix, offset 0: "SOL 1" is not an OUTPUT4 matrix header/],
  ])
    t.throws(() => contentsOf(fileWith(content)), { code: 903, message }, message.source);
});
