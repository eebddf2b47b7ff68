// Finds the freedoms that have no stiffness, grid by grid.
import { symmetricEigen } from '../linalg/small.js';
import { positionsOf, type SparseMatrix } from '../linalg/sparse.js';
import type { Model } from '../model/model.js';
import type { DofSets } from './sets.js';

/** A plate's stiffness across itself can be far below the usual ratio, and is real all the same. */
const PLATE_RATIO = 1e-14;
/** A lever arm this short, against the coordinates, is their round-off and resists no rotation. */
const LEAST_ARM = 1e-14;

function gridsOnPlates({ grids, groups }: Model): Uint8Array {
  const onPlate = new Uint8Array(grids.count);
  for (const group of groups)
    if (group.family === 'shell')
      group.nodes.forEach(
        (grid, p) =>
          (onPlate[grid] |= Number(
            group.sections[Math.floor(p / group.nodesEach)].laminate.hasBending,
          )),
      );
  return onPlate;
}

/** The n×n block on the diagonal of K at the given rows, which ascend and lie close together. */
function blockAt(k: SparseMatrix, rows: readonly number[]): number[] {
  const n = rows.length;
  const block = new Array<number>(n * n).fill(0);
  rows.forEach((row, i) => {
    for (let p = k.rowStart[row]; p < k.rowStart[row + 1] && k.column[p] <= rows[n - 1]; p++) {
      const j = rows.indexOf(k.column[p]);
      if (j >= 0) block[i * n + j] = block[j * n + i] = k.value[p];
    }
  });
  return block;
}

/** A quick proof, from the determinant, that no eigenvalue of a 3×3 block is that small. */
function isClearlyStiff(b: readonly number[], floor: number, ratio: number): boolean {
  const determinant =
    b[0] * (b[4] * b[8] - b[5] * b[5]) -
    b[1] * (b[1] * b[8] - b[5] * b[2]) +
    b[2] * (b[1] * b[5] - b[4] * b[2]);
  const trace = b[0] + b[4] + b[8];
  return b.length === 9 && determinant > (floor + (ratio + 1e-14) * trace) * trace ** 2;
}

/**
 * Holds the component that moves most in each direction without stiffness, until none is left. Such
 * a direction has no more than `floor`, or than `ratio` times the stiffest one.
 */
function singularRows(k: SparseMatrix, free: number[], floor: number, ratio: number): number[] {
  const held: number[] = [];
  while (free.length > 0) {
    const block = blockAt(k, free);
    if (isClearlyStiff(block, floor, ratio)) break;
    const empty = free.findIndex((_, i) => block[i * free.length + i] === 0);
    if (empty >= 0) {
      held.push(...free.splice(empty, 1));
      continue;
    }
    const { values, vectors } = symmetricEigen(block, free.length);
    const least = Math.max(floor, ratio * values[free.length - 1]);
    const soft = vectors.filter((_, i) => Math.abs(values[i]) <= least);
    if (soft.length === 0) break;
    const motion = free.map((_, i) => soft.reduce((sum, vector) => sum + vector[i] ** 2, 0));
    held.push(
      ...free.splice(
        motion.findIndex((each) => each > Math.max(...motion) - 1e-9),
        1,
      ),
    );
  }
  return held;
}

/** Works on the N-set, where a grid has the stiffness that rigid elements bring to it. */
export function findSingularFreedoms(Knn: SparseMatrix, sets: DofSets, model: Model): Int32Array {
  const { on, ratio, nset } = model.parameters.AUTOSPC;
  if (!on) return new Int32Array(0);
  const { numbering } = sets;
  const n = sets.members('N');
  const rowOf = positionsOf(n, numbering.size);
  const onPlate = gridsOnPlates(model);
  const diagonal = (row: number): number =>
    Knn.rowStart[row] < Knn.rowStart[row + 1] && Knn.column[Knn.rowStart[row]] === row
      ? Knn.value[Knn.rowStart[row]]
      : 0;
  const isFree = (row: number): boolean => sets.has('F', n[row]) && !sets.has('R', n[row]);

  const extent = model.grids.xyz.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  const singular = new Set<number>();
  let translational = 0;
  for (let dof = 0; dof < numbering.size;) {
    const grid = numbering.gridOf[dof];
    const isRotation = numbering.componentOf(dof) > 0;
    const limit = onPlate[grid] && !isRotation ? Math.min(ratio, PLATE_RATIO) : ratio;
    const free: number[] = [];
    let largest = 0;
    for (const end = dof + Math.min(3, model.grids.components[grid]); dof < end; dof++) {
      if (rowOf[dof] < 0) continue;
      largest = Math.max(largest, Math.abs(diagonal(rowOf[dof])));
      if (isFree(rowOf[dof])) free.push(rowOf[dof]);
    }
    if (!isRotation) translational = largest;
    const roundOff = isRotation ? translational * (LEAST_ARM * extent) ** 2 : 0;
    for (const row of singularRows(Knn, free, Math.max(limit * largest, roundOff), limit))
      singular.add(n[row]);
  }
  if (nset >= 2) {
    const largest = n.reduce((most, _, row) => Math.max(most, diagonal(row)), 0);
    n.forEach((dof, row) => isFree(row) && diagonal(row) < ratio * largest && singular.add(dof));
  }
  return Int32Array.from(singular).sort();
}
