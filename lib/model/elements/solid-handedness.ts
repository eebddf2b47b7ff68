// Whether the grids of a solid run the way that its card asks.
import { cross, difference, dot3, scale, type Vec3 } from '../../linalg/vec3.js';
import type { Grids } from '../grids.js';
import type { Surface } from './solid-faces.js';

/** An edge as it leaves a corner: the corner at its far end, and its midside node. */
type Edge = readonly [end: number, middle: number];

/** For each corner where three edges meet, those edges as a right-handed triad. */
function triadsOf({ faces, edges }: Surface): [number, Edge[]][] {
  const corners = Math.max(...faces.flat()) + 1;
  return Array.from({ length: corners }, (_, corner): [number, Edge[]] => {
    const ends = edges.filter((edge) => edge.includes(corner)).map(([a, b]) => a + b - corner);
    const [face] = faces.filter((each) => each.includes(corner));
    const inFace = [face.length - 1, 1].map(
      (step) => face[(face.indexOf(corner) + step) % face.length],
    );
    return [
      corner,
      [...inFace, ...ends.filter((end) => !inFace.includes(end))].map((end) => [
        end,
        corners + edges.findIndex((edge) => edge.includes(corner) && edge.includes(end)),
      ]),
    ];
  }).filter(([, triad]) => triad.length === 3);
}

/**
 * Makes the test for one shape. It adds up the Jacobians at the corners, since any one may be flat.
 * They come from the tangents of the edges: in a thin curved wall the chords can cross over.
 */
export function handednessTest(
  surface: Surface,
  grids: Grids,
): (nodes: readonly number[]) => boolean {
  const triads = triadsOf(surface);
  return (nodes) => {
    let jacobians = 0;
    for (const [corner, triad] of triads) {
      const from = grids.position(nodes[corner]);
      const [a, b, c] = triad.map(([end, middle]): Vec3 => {
        const chord = difference(grids.position(nodes[end]), from);
        return middle < nodes.length
          ? difference(scale(difference(grids.position(nodes[middle]), from), 4), chord)
          : chord;
      });
      jacobians += dot3(cross(a, b), c);
    }
    return jacobians >= 0;
  };
}
