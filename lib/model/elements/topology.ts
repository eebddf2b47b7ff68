// How the nodes of an element join up, for what draws it or spreads values over it.
import type { Family, GroupOf } from './groups.js';
import { SURFACES } from './solid-faces.js';

export interface Topology {
  readonly corners: number;
  /** The two corners of each midside node, in the nodes' order. A linear element has none. */
  readonly midsides: readonly (readonly number[])[];
  /** The corners of each face, anticlockwise from outside. A shell is one face. */
  readonly faces: readonly (readonly number[])[];
}

/** Undefined for all but shells, panels and solids. */
export function topologyOf({ family, type, nodesEach }: GroupOf<Family>): Topology | undefined {
  if (family === 'solid') {
    const { faces, edges } = SURFACES[type.replace(/\d+$/, '')];
    const corners = Math.max(...faces.flat()) + 1;
    return { corners, midsides: nodesEach > corners ? edges : [], faces };
  }
  if (family !== 'shell' && family !== 'panel') return undefined;
  const face = nodesEach % 3 === 0 ? [0, 1, 2] : [0, 1, 2, 3];
  const corners = face.length;
  const edges = face.map((corner) => [corner, (corner + 1) % corners]);
  return { corners, midsides: nodesEach > corners ? edges : [], faces: [face] };
}
