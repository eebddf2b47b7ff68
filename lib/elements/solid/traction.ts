// The consistent loads of a traction on a face of a solid, or on a shell.
import { addScaled, dot } from '../../linalg/dense.js';
import { cross, norm, ORIGIN, scale, sum, toBasic, type Vec3 } from '../../linalg/vec3.js';
import type { Grids } from '../../model/grids.js';
import type { Traction } from '../../model/pressures.js';
import { square, TRIANGLE } from '../quadrature.js';
import { HEXA, PENTA, tabulate } from './shapes.js';

interface FacePoint {
  readonly weight: number;
  /** For each corner. */
  readonly linear: Float64Array;
  /** For each node: its function, and the two natural derivatives. */
  readonly value: readonly number[];
  readonly slopes: readonly (readonly number[])[];
}

/** A face has the functions of the bottom of a wedge or a hexahedron. */
function facePoints(nodes: number): FacePoint[] {
  const [shape, corners, rule] =
    nodes % 3 === 0 ? ([PENTA, 3, TRIANGLE[7]] as const) : ([HEXA, 4, square(4)] as const);
  const onBottom = rule.map(({ at, weight }) => ({ at: [...at, -1], weight }));
  const own = Array.from({ length: nodes }, (_, a) => (a < corners ? a : a + corners));
  const linear = tabulate(shape, false, onBottom);
  return tabulate(shape, nodes > corners, onBottom).map(({ weight, value, slope }, p) => ({
    weight,
    linear: linear[p].value.subarray(0, corners),
    value: own.map((a) => value[a]),
    slopes: [0, 1].map((axis) => own.map((a) => slope[3 * a + axis])),
  }));
}

const tables: FacePoint[][] = [];

/** Overwrites `pe`, the loads at the element's nodes in basic axes. */
export function tractionLoad(
  { group, position, face, corners, direction }: Traction,
  grids: Grids,
  pe: Float64Array,
): void {
  const xyz = face.map((node) => grids.position(group.nodes[position * group.nodesEach + node]));
  const combined = (shares: readonly number[]): Vec3 =>
    shares.reduce((total, share, a) => sum(total, scale(xyz[a], share)), ORIGIN);
  const each = pe.length / group.nodesEach;
  const intensities = Float64Array.from(corners);
  pe.fill(0);
  for (const { weight, linear, value, slopes } of (tables[face.length] ??= facePoints(
    face.length,
  ))) {
    const area = cross(combined(slopes[0]), combined(slopes[1]));
    const force = direction
      ? scale(toBasic(direction.system.axesAt(combined(value)), direction.along), norm(area))
      : scale(area, -1);
    const intensity = weight * dot(linear, intensities);
    face.forEach((node, a) =>
      addScaled(pe.subarray(each * node, each * node + 3), force, intensity * value[a]),
    );
  }
}
