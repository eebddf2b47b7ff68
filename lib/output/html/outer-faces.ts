import { accumulate } from '../../linalg/sparse.js';
import type { CellBlock } from '../cells.js';

/** Calls `visit` with the ascending corners of every face, padded with -1. The array is reused. */
function forEachFace(blocks: readonly CellBlock[], visit: (corners: Int32Array) => void): void {
  const corners = new Int32Array(4);
  for (const { topology, nodes, nodesEach } of blocks) {
    for (let first = 0; topology && first < nodes.length; first += nodesEach) {
      for (const face of topology.faces) {
        corners[3] = -1;
        for (let i = 0; i < face.length; i++) {
          const grid = nodes[first + face[i]];
          let at = i;
          for (; at > 0 && corners[at - 1] > grid; at--) corners[at] = corners[at - 1];
          corners[at] = grid;
        }
        visit(corners);
      }
    }
  }
}

/** For each face of each shell and solid in turn, 1 if another element has the same face. */
export function sharedFaces(blocks: readonly CellBlock[], gridCount: number): Uint8Array {
  // Faces are filed under their least grid, so each is compared with only a few.
  const start = new Int32Array(gridCount + 1);
  forEachFace(blocks, (corners) => start[corners[0] + 1]++);
  const count = accumulate(start);
  const next = start.slice();
  const filed = new Int32Array(4 * count);
  const isShared = new Uint8Array(count);
  let face = 0;
  forEachFace(blocks, (corners) => {
    const end = 4 * next[corners[0]]++;
    for (let p = 4 * start[corners[0]]; p < end; p += 4)
      if (filed[p + 1] === corners[1] && filed[p + 2] === corners[2] && filed[p + 3] === corners[3])
        isShared[face] = isShared[filed[p]] = 1;
    filed.set(corners, end);
    filed[end] = face++;
  });
  return isShared;
}
