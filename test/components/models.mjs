import { join } from 'node:path';
import { readOp4 } from '../../dist/output/op4/read.js';
import { toDense } from '../../dist/linalg/sparse.js';
import { range } from '../support/algebra.mjs';
import { grid, mat1, reals } from '../support/cards.mjs';
import { card, deck } from '../support/deck.mjs';
import { lanczos, modesDeck } from '../support/eigen.mjs';
import { run, textOf } from '../support/run.mjs';
import { solve } from '../support/solve.mjs';

/** A bar that winds through space. Grid i is on it for any i, so that pieces can be joined. */
export function helix(first, last, cdOf = () => undefined) {
  return [
    range(last - first + 1, first).map((id) =>
      grid(id, [Math.cos(id / 3), Math.sin(id / 3), id / 5], { cd: cdOf(id) }),
    ),
    range(last - first, first).map((id) => card('CBAR', id, 1, id, id + 1, 900)),
    grid(900, [0, 0, 50], { ps: 123456 }),
    card('PBAR', 1, 1, reals(0.01, 2e-4, 3e-4, 4e-4)),
    mat1(),
  ];
}

export const withExecutive = (statements, text) =>
  text.replace('CEND', [statements, 'CEND'].flat().join('\n'));

export const componentDeck = (bulk, control = [], statements = []) =>
  withExecutive(statements, deck(['METHOD = 1', control], bulk, 31));

/** The matrices of a file by name, each as a list of rows. */
export function matricesIn(folder, extension) {
  return Object.fromEntries(
    Array.from(readOp4(join(folder, `deck.${extension}`)), (matrix) => {
      const { rows, columns, data } = toDense(matrix.read().real);
      return [matrix.name, range(rows).map((i) => range(columns).map((j) => data[j * rows + i]))];
    }),
  );
}

export const output4 = (names, unit = 21) => `OUTPUT4 ${names}//-1/${unit} $`;
export const columnsOf = (matrix, first, count) =>
  matrix.map((row) => row.slice(first, first + count));

export const cycles = (eigenvalues) =>
  eigenvalues.map((value) => Math.sqrt(Math.abs(value)) / (2 * Math.PI));

/** Part of a beam of ten bars along x, on grids 100 to 110. `ps` is held at every grid. */
export function beamB({ first = 100, last = 110, ps = '' } = {}) {
  return [
    range(last - first + 1, first).map((id) => grid(id, [10 * (id - 100), 0, 0], { ps })),
    range(last - first, first).map((id) => card('CBAR', id - 99, 10, id, id + 1, '0.,1.,0.')),
    'PBAR,10,1,.5,1.,1.,1.4',
    'MAT1,1,1.+7,,.3,1.',
  ];
}

/** The same, bending in one plane, with consistent mass. */
export const planarB = (part) => [beamB({ ps: 1345, ...part }), 'PARAM,COUPMASS,1'];

/** Reduces a component, and gives the DMIG cards of K and M followed by `name`. */
export function punched(name, firstPoint, bulk, control = ['METHOD = 1']) {
  const params = [`PARAM,EXTOUT,DMIGPCH,${name}`, `PARAM,CUSERIN,1,1,${firstPoint}`];
  const { folder, errors } = run(deck(control, [bulk, params], 31));
  if (errors.length > 0) throw new Error(errors[0].message);
  return textOf(join(folder, 'deck.PCH'));
}

/** The frequencies of a model of the matrices that `punched` gave under these names. */
export function joinedCycles(count, names, ...bulk) {
  const control = ['K', 'M'].map((kind) => `${kind}2GG = ${names.map((name) => kind + name)}`);
  return cycles(solve(modesDeck([bulk, lanczos(count)], control)).roots);
}

/** A force of set 1. */
export const push = (id, force) => card('FORCE', 1, id, '', '1.', reals(force));
