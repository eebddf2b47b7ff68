// Runs a deck with every ELDATA item, and reads F21 to F25 as a script would.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../support/algebra.mjs';
import { staticsDeck } from '../support/cards.mjs';
import { run, textOf } from '../support/run.mjs';

export const EVERY_ITEM = range(7).map((i) => `ELDATA(${i},${i < 2 ? 'PRINT' : 'BOTH'}) = ALL`);

/** What follows ELDOF in each file's block. */
const BODIES = {
  F21: ({ integer, reals }, n) => {
    const [thermal, pressure] = [integer(), integer()].map((k) => range(k).map(() => reals(n)));
    return { thermal, pressure };
  },
  F22: ({ reals }, n) => {
    const upper = range(n).map((i) => reals(n - i));
    return range(n).map((i) => range(n).map((j) => upper[Math.min(i, j)][Math.abs(i - j)]));
  },
  F23: (...details) => BODIES.F22(...details),
  F24: ({ integer, reals }, n) => {
    const [heated, points] = [integer(), integer()];
    return range(points + 1).map(() => {
      const se = range(9).map(() => reals(n));
      const parts = range(3).map(() => range(heated).map(() => reals(3)));
      return { se, ste: range(heated).map((k) => parts.flatMap((part) => part[k])) };
    });
  },
  F25: ({ integer, next }, n) => {
    const vector = integer();
    const pairs = range(n).map(() => next(16));
    const [u, p] = [0, 8].map((at) => pairs.map((pair) => pair.readDoubleLE(at)));
    return { vector, u, p };
  },
};

export function blocksOf(folder, extension) {
  const bytes = readFileSync(join(folder, `deck.${extension}`));
  let at = 0;
  const next = (length) => {
    if (bytes.readInt32LE(at) !== length || bytes.readInt32LE(at + 4 + length) !== length)
      throw new Error(`${extension}: no record of ${length} bytes at ${at}`);
    return bytes.subarray(at + 4, (at += length + 8) - 4);
  };
  const integer = () => next(4).readInt32LE();
  const reals = (count) => range(count).map(() => next(8).readDoubleLE());
  const blocks = [];
  for (integer(); at < bytes.length;) {
    next(64);
    if (extension === 'F25') next(45);
    const [id, type] = [integer(), next(8).toString().trim()];
    blocks.push({ id, type, data: BODIES[extension]({ integer, reals, next }, integer()) });
  }
  return blocks;
}

/** The first element's blocks, in its own axes. */
export function elementData(...bulk) {
  const text = staticsDeck([bulk, 'PARAM,ELFORCEN,LOCAL'], EVERY_ITEM);
  const { folder, errors } = run(text);
  if (errors.length > 0) throw new Error(errors[0].message);
  const [loads, me, ke, points, state] = Object.keys(BODIES).map(
    (extension) => blocksOf(folder, extension)[0].data,
  );
  return { ...loads, me, ke, points, ...state, text, bug: textOf(join(folder, 'deck.BUG')) };
}
