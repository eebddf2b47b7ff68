import { zeros, type DenseMatrix } from '../linalg/dense.js';
import { difference, ORIGIN, rigidTransfer, type Axes, type Vec3 } from '../linalg/vec3.js';
import type { Grids } from '../model/grids.js';
import type { Numbering } from './numbering.js';

/** The six unit rigid motions about a point, on the G-set. Scalar points stay still. */
export function rigidBodyMotions(numbering: Numbering, centre: Vec3, axes?: Axes): DenseMatrix {
  const { grids, size } = numbering;
  const motions = zeros(size, 6);
  for (let grid = 0; grid < grids.count; grid++) {
    if (grids.components[grid] < 6) continue;
    const transfer = rigidTransfer(
      difference(grids.position(grid), centre),
      grids.axesOf(grid),
      axes,
    );
    for (let p = 0; p < 36; p++)
      motions.data[(p % 6) * size + numbering.first[grid] + Math.floor(p / 6)] = transfer[p];
  }
  return motions;
}

/** The position of the grid with this ID, or the basic origin if there is none. */
export function referencePoint(grids: Grids, id: number): Vec3 {
  const grid = grids.indexOf(id);
  return grid < 0 ? ORIGIN : grids.position(grid);
}
