import { ROOTS, type Kind } from './kinds.js';
import type { Rows } from './rows.js';

/** Roots below this share of the next one are the round-off of rigid motions. */
const RIGID = 1e-7;
/** Two units in the last digit that is printed. */
const REPEATED = 2e-6;

function rigidCount(roots: readonly number[]): number {
  let [count, largest] = [0, 0];
  roots.forEach((root, i) => {
    if (i > 0 && largest <= RIGID * Math.abs(root)) count = i;
    largest = Math.max(largest, Math.abs(root));
  });
  return count;
}

/** The modes whose shapes two right answers need not share. Both files must show it of a mode. */
export class LooseModes {
  readonly rigid: number[] = [];
  readonly repeated: number[] = [];

  constructor(tables: readonly (Rows | undefined)[]) {
    const lists = tables.map((rows) => [...(rows?.values() ?? [])].map(({ values }) => values[0]));
    const rigid = Math.min(...lists.map(rigidCount));
    const isRepeated = (roots: number[], i: number): boolean =>
      [i - 1, i + 1].some((j) => Math.abs(roots[j] - roots[i]) <= REPEATED * Math.abs(roots[i]));
    lists.at(0)?.forEach((_, i) => {
      if (i < rigid) this.rigid.push(i + 1);
      else if (lists.every((roots) => isRepeated(roots, i))) this.repeated.push(i + 1);
    });
  }

  has(mode: number): boolean {
    return this.rigid.includes(mode) || this.repeated.includes(mode);
  }

  /** Whether a cell of a table of roots depends on such a shape, or is round-off. */
  spoils(kind: Kind, row: string, column: string): boolean {
    const mode = Number(/\d+/.exec(row));
    const isRoot = kind === ROOTS && !column.startsWith('generalised');
    return isRoot ? this.rigid.includes(mode) : this.has(mode);
  }
}
