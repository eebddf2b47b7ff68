// Preloaded into a run: saves the first matrix that MUMPS is to factor, with its order, and exits.
'use strict';
const { openSync, writeFileSync } = require('node:fs');

/**
 * @typedef {{ rows: number, rowStart: Float64Array, column: Int32Array, value: Float64Array }} Matrix
 * @param {{ matrix: Matrix, scale: Float64Array, order: Int32Array }} job
 * @returns {never}
 */
function save({ matrix, scale, order }) {
  const terms = matrix.rowStart[matrix.rows];
  const file = openSync(String(process.env.MYSTRAN_NATIVE_CAPTURE), 'w');
  const parts = [Int32Array.of(matrix.rows), matrix.rowStart, scale, order];
  for (const part of [...parts, matrix.column.subarray(0, terms), matrix.value.subarray(0, terms)])
    writeFileSync(file, part);
  process.exit(0);
}

const { dlopen } = process;
process.dlopen = (module, ...rest) => {
  dlopen(module, ...rest);
  const { exports } = /** @type {NodeJS.Module} */ (module);
  exports.Factor = new Proxy(exports.Factor, {
    construct(Factor, [job]) {
      if (job.library === 'mumps') save(job);
      return new Factor(job);
    },
  });
};
