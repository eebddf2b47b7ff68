// OUTPUT4 files as Nastran's manual lays them out, made without our writer.
import { join } from 'node:path';
import { forEachTerm } from '../../dist/linalg/sparse.js';
import { readOp4 } from '../../dist/output/op4/read.js';
import { folderWith } from '../support/run.mjs';

/** By column, with null columns, gaps, and values that single precision holds exactly. */
export const REAL = [
  [0, 0, 0, 0, 0],
  [1.5, 0, -2, 3, 0],
  [0, 0, 0, 0, 0],
  [0, 4, 5, 6, -0.25],
];
export const IMAGINARY = [
  [0, 0, 0, 0, 7],
  [0.5, 0, 0, -1, 0],
  [0, 0, 0, 0, 0],
  [0, 0, 8, 0, 0],
];

const product = (choices) =>
  Object.entries(choices).reduce(
    (all, [key, values]) =>
      all.flatMap((each) => values.map((value) => ({ ...each, [key]: value }))),
    [{}],
  );
export const LAYOUTS = product({
  encoding: ['LE4', 'BE4', 'LE8', 'BE8', 'E', 'D'],
  storage: ['dense', 'sparse', 'BIGMAT'],
  type: [1, 2, 3, 4],
});

/** A record is a list of { integers }, { reals } and { name }. */
function recordsOf({ encoding, storage, type }, name) {
  const isText = encoding.length === 1;
  const perValue = type % 2 === 0 && !encoding.endsWith('8') ? 2 : 1;
  const rows = REAL[0].length;
  const header = [
    { integers: [REAL.length, storage === 'BIGMAT' ? -rows : rows, 2, type] },
    { name },
  ];
  const columns = REAL.flatMap((column, j) => {
    const terms = column.map((value, i) => (type > 2 ? [value, IMAGINARY[j][i]] : [value]));
    const pattern = terms.map((term) => (term.some(Boolean) ? 'x' : ' ')).join('');
    const strings = [...pattern.matchAll(storage === 'dense' ? /x(.*x)?/g : /x+/g)].map(
      ({ index, 0: { length } }) => ({
        row: index + 1,
        reals: terms.slice(index, index + length).flat(),
      }),
    );
    if (strings.length === 0) return [];
    const [{ row, reals }] = strings;
    if (storage === 'dense')
      return [[{ integers: [j + 1, row, reals.length * (isText ? 1 : perValue)] }, { reals }]];
    const parts = strings.flatMap(({ row, reals }) => {
      const length = perValue * reals.length + 1;
      return [
        { integers: storage === 'BIGMAT' ? [length, row] : [row + 65536 * length] },
        { reals },
      ];
    });
    const words = parts.reduce(
      (sum, part) => sum + (part.integers?.length ?? perValue * part.reals.length),
      0,
    );
    return [[{ integers: [j + 1, 0, words] }, ...parts]];
  });
  return [header, ...columns, [{ integers: [REAL.length + 1, 1, 1] }, { reals: [1] }]];
}

function textOf([header, ...records], letter) {
  const fields = (integers) => integers.map((value) => String(value).padStart(8)).join('');
  const real = (value) => value.toExponential(9).replace(/e(.)/, `${letter}$10`).padStart(16);
  const lines = records.flat().flatMap(({ integers, reals }) =>
    integers
      ? fields(integers)
      : reals
          .map(real)
          .join('')
          .match(/.{1,48}/g),
  );
  return [
    `${fields(header[0].integers)}${header[1].name.padEnd(8)}1P,3${letter}16.9`,
    ...lines,
    '',
  ].join('\n');
}

export function op4File(layout, name = 'A') {
  const { encoding, type } = layout;
  const records = recordsOf(layout, name);
  if (encoding.length === 1) return Buffer.from(textOf(records, encoding));
  const isWide = encoding.endsWith('8');
  const pack = (Type, values) => {
    const bytes = Buffer.from(Type.from(values).buffer);
    return encoding.startsWith('LE') ? bytes : bytes[`swap${8 * Type.BYTES_PER_ELEMENT}`]();
  };
  const bytesOf = ({ integers, reals, name }) => {
    if (integers)
      return isWide ? pack(BigInt64Array, integers.map(BigInt)) : pack(Int32Array, integers);
    if (reals) return pack(isWide || type % 2 === 0 ? Float64Array : Float32Array, reals);
    return Buffer.from(name.padEnd(isWide ? 16 : 8));
  };
  return Buffer.concat(
    records.flatMap((record) => {
      const payload = Buffer.concat(record.map(bytesOf));
      const marker = pack(Int32Array, [payload.length]);
      return [marker, payload, marker];
    }),
  );
}

export const fileWith = (content, name = 'a.op4') => join(folderWith({ [name]: content }), name);

function columnsOf(matrix) {
  const columns = Array.from({ length: matrix.columns }, () => Array(matrix.rows).fill(0));
  forEachTerm(matrix, (i, j, value) => (columns[j][i] = value));
  return columns;
}

/** Every matrix of a file, with its parts as lists of columns. */
export const contentsOf = (path, reader = readOp4) =>
  [...reader(path)].map(({ name, form, read }) => {
    const { real, imaginary } = read();
    return { name, form, real: columnsOf(real), imaginary: imaginary && columnsOf(imaginary) };
  });
