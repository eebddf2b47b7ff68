import type { Parsed } from '../../deck/card.js';
import type { PLOAD4 } from '../../deck/cards/loads.js';
import { Code } from '../../diagnostics.js';
import type { Context } from '../context.js';
import type { Grids } from '../grids.js';
import type { ElementRef } from './groups.js';

const digits = (words: string): number[][] => words.split(' ').map((word) => [...word].map(Number));

export interface Surface {
  /** Corners, anticlockwise from outside. */
  readonly faces: number[][];
  /** In the order of the midside nodes. */
  readonly edges: number[][];
  /** Whether field 9 picks this triangle. `other` is its corner of the element, if it has one. */
  readonly picksTriangle: (face: readonly number[], other: number | undefined) => boolean;
  readonly rule: string;
}

const DIAGONAL = 'G1 and G3 at opposite corners of a four-sided face';
export const SURFACES: Readonly<Record<string, Surface>> = {
  TETRA: {
    faces: digits('021 013 123 203'),
    edges: digits('01 12 20 03 13 23'),
    picksTriangle: (face, other) => other !== undefined && !face.includes(other),
    rule: 'G1 at a corner of the face, and G4 at the corner that is not on it',
  },
  PYRAM: {
    faces: digits('0321 014 124 234 304'),
    edges: digits('01 12 23 30 04 14 24 34'),
    picksTriangle: ([first, ...rest], other) =>
      first !== 4 && other !== 4 && rest.some((corner) => corner === other),
    rule: `${DIAGONAL}, or at the two base corners of a triangle`,
  },
  PENTA: {
    faces: digits('021 345 0143 1254 2035'),
    edges: digits('01 12 20 03 14 25 34 45 53'),
    picksTriangle: (_, other) => other === undefined,
    rule: `${DIAGONAL}, or G1 alone at a corner of a triangle`,
  },
  HEXA: {
    faces: digits('0321 4567 0154 1265 2376 3047'),
    edges: digits('01 12 23 30 04 15 26 37 45 56 67 74'),
    picksTriangle: () => false,
    rule: DIAGONAL,
  },
};

/** The nodes of the face that a PLOAD4 names: corners from G1, anticlockwise from outside, then midsides. */
export function faceOf(
  { group, position }: ElementRef,
  card: Parsed<typeof PLOAD4>,
  grids: Grids,
  context: Context,
): number[] | undefined {
  const { faces, edges, picksTriangle, rule } = SURFACES[group.type.replace(/\d+$/, '')];
  const count = Math.max(...faces.flat()) + 1;
  const ids = [...group.nodes.subarray(position * group.nodesEach).subarray(0, count)].map(
    (grid) => grids.ids[grid],
  );
  const first = ids.findIndex((id) => id === card.g1);
  const other = card.g3 === undefined ? undefined : ids.indexOf(card.g3);
  const corners = faces
    .filter((face) => face.includes(first) && other !== -1)
    .map((face) => face.map((_, i) => face[(i + face.indexOf(first)) % face.length]))
    .find((face) => (face.length === 4 ? face[2] === other : picksTriangle(face, other)));
  if (!corners)
    return context.error(
      Code.badField,
      `expected, for ${group.type} ${card.eid}, ${rule}`,
      card,
      'g1',
    );
  if (group.nodesEach === count) return corners;
  const middles = corners.map((corner, i) => {
    const next = corners[(i + 1) % corners.length];
    return count + edges.findIndex((edge) => edge.includes(corner) && edge.includes(next));
  });
  return [...corners, ...middles];
}
