// Writes a benchmark deck to standard output: node models.mjs SHAPE ANALYSIS SIZE
import { BuildError, main } from '../build/project.mjs';

/** @typedef {(string | number)[]} Card A name and its fields. A number is an integer field. */

/** @type {(count: number) => number[]} */
const range = (count) => Array.from({ length: count }, (_, index) => index);

/** A real below 10 in magnitude, in the eight columns of a field. */
const real = (/** @type {number} */ value) => value.toFixed(5);

const CLAMP = 1;
const LOAD = 2;
const METHOD = 3;
const MATERIAL = 1;

/**
 * A tapered, elliptic shell with stringers and frames, clamped at its base and loaded at its top.
 * It has about 12 size² degrees of freedom.
 * @param {number} size the number of elements along it; twice as many go round
 * @param {string} analysis
 * @returns {Generator<Card>}
 */
function* barrel(size, analysis) {
  const [SKIN, STIFFENER, PITCH] = [1, 2, 10];
  const columns = 2 * size;
  /** @type {(row: number, column: number) => number} */
  const grid = (row, column) => 1 + row * columns + (column % columns);
  /** @type {(column: number) => number[]} */
  const outward = (column) => [Math.cos, Math.sin].map((f) => f((Math.PI * column) / size));

  yield ['PSHELL', SKIN, MATERIAL, '0.005', MATERIAL, '', MATERIAL];
  yield ['PBAR', STIFFENER, MATERIAL, '4.-4', '5.3-8', '1.5-8', '1.2-8'];
  let element = 0;
  for (const row of range(size + 1))
    for (const column of range(columns)) {
      const [x, y] = outward(column);
      const radius = 1 - (0.1 * row) / size;
      const here = grid(row, column);
      // A circular section would have its modes in equal pairs.
      yield ['GRID', here, '', ...[1.2 * radius * x, radius * y, (3.2 * row) / size].map(real)];
      if (row === size) continue;
      const [beside, above] = [grid(row, column + 1), grid(row + 1, column)];
      yield ['CQUAD4', ++element, SKIN, here, beside, grid(row + 1, column + 1), above];
      const radial = [x, y, 0].map(real);
      if (column % PITCH === 0) yield ['CBAR', ++element, STIFFENER, here, above, ...radial];
      if (row % PITCH === PITCH / 2) yield ['CBAR', ++element, STIFFENER, here, beside, ...radial];
    }

  if (analysis !== 'cb') yield ['SPC1', CLAMP, 123456, 1, 'THRU', columns];
  else
    for (const column of range(columns))
      if (column % 4 === 0) yield ['SUPORT', grid(0, column), 123456];
  const rim = range(columns).map((column) => grid(size, column));
  // MYSTRAN 17 corrupts its memory when it reduces a differential stiffness through an RBE2.
  if (analysis === 'buckling') {
    yield ['SPC1', CLAMP, 12, ...rim];
    for (const [column, id] of rim.entries())
      yield ['FORCE', LOAD, id, '', '100.', '0.', '0.', real(outward(column)[0] / 2 - 1)];
    return;
  }
  const top = grid(size + 1, 0);
  yield ['GRID', top, '', '0.', '0.', '3.2'];
  yield ['RBE2', ++element, top, 123456, ...rim];
  yield ['CONM2', element + 1, top, '', '80.'];
  yield ['FORCE', LOAD, top, '', '2.+4', '0.08', '0.03', '-1.'];
}

/**
 * A stubby column of bricks, clamped at its base and pushed down and aside at its top. It has
 * about 6 size³ degrees of freedom.
 * @param {number} size the number of elements across it; twice as many go up
 * @param {string} analysis
 * @returns {Generator<Card>}
 */
function* block(size, analysis) {
  const SOLID = 1;
  const [side, layers] = [size + 1, 2 * size];
  /** @type {(layer: number, row: number, column: number) => number} */
  const grid = (layer, row, column) => 1 + column + side * (row + side * layer);

  yield ['PSOLID', SOLID, MATERIAL, 0, 2, '', 'FULL'];
  yield ['GRDSET', '', '', '', '', '', '', 456];
  let element = 0;
  for (const layer of range(layers + 1))
    for (const row of range(side))
      for (const column of range(side)) {
        const here = grid(layer, row, column);
        const place = [0.6 * column, 0.45 * row, 0.7 * layer].map((length) => real(length / size));
        yield ['GRID', here, '', ...place];
        if (layer === layers) yield ['FORCE', LOAD, here, '', '500.', '0.08', '0.03', '-1.'];
        if (layer === layers || row === size || column === size) continue;
        const base = [here, here + 1, here + side + 1, here + side];
        yield ['CHEXA', ++element, SOLID, ...base, ...base.map((id) => id + side * side)];
      }
  if (analysis !== 'cb') yield ['SPC1', CLAMP, 123, 1, 'THRU', side * side];
  else for (const id of [1, side, side * size + 1, side * side]) yield ['SUPORT', id, 123];
}

const SOME_GRIDS = ['SET 1 = 1 THRU 100', 'DISPLACEMENT = 1'];
/** @type {Map<string, { sol: number, requests: string[], roots?: number }>} */
const ANALYSES = new Map(
  Object.entries({
    static: {
      sol: 1,
      requests: [`LOAD = ${LOAD}`, 'DISPLACEMENT = ALL', 'SPCFORCE = ALL', 'STRESS = ALL'],
    },
    modes: { sol: 3, requests: [...SOME_GRIDS, `METHOD = ${METHOD}`], roots: 20 },
    buckling: {
      sol: 5,
      requests: [...SOME_GRIDS, 'SUBCASE 1', `LOAD = ${LOAD}`, 'SUBCASE 2', `METHOD = ${METHOD}`],
      roots: 5,
    },
    cb: { sol: 31, requests: [...SOME_GRIDS, `METHOD = ${METHOD}`], roots: 20 },
  }),
);
const SHAPES = new Map(Object.entries({ barrel, block }));

/**
 * @param {Card} card
 * @returns {string} in small field
 */
function spell([name, ...fields]) {
  const rows = range(Math.ceil(fields.length / 8)).map((row) =>
    [row === 0 ? name : '+', ...fields.slice(8 * row, 8 * row + 8)]
      .map((field) => String(field).padEnd(8))
      .join(''),
  );
  return rows.join('+\n').trimEnd();
}

await main(() => {
  const [shapeName, analysisName, sizeText] = process.argv.slice(2);
  const shape = SHAPES.get(shapeName);
  const analysis = ANALYSES.get(analysisName);
  const size = Number(sizeText);
  if (!shape || !analysis || !Number.isInteger(size) || size < 2)
    throw new BuildError(
      'A model is barrel|block static|modes|buckling|cb SIZE, with SIZE from 2.',
    );

  /** @type {Card[]} */
  const cards = [['MAT1', MATERIAL, '7.2+10', '', '0.3', '2800.'], ...shape(size, analysisName)];
  if (analysis.roots) cards.push(['EIGRL', METHOD, '', '', analysis.roots]);
  const title = `TITLE = ${shapeName} ${analysisName} ${size}`.toUpperCase();
  const [executive, held] =
    analysisName === 'cb' ? [['OUTPUT4 KXX,MXX,,,//-1/21'], []] : [[], [`SPC = ${CLAMP}`]];
  const control = [`SOL ${analysis.sol}`, ...executive, 'CEND', title, 'ECHO = NONE', ...held];
  const lines = [...control, ...analysis.requests, 'BEGIN BULK', ...cards.map(spell), 'ENDDATA'];
  console.log(lines.join('\n'));
});
