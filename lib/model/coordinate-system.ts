import {
  BASIC_AXES,
  cross,
  difference,
  norm,
  orient,
  ORIGIN,
  sum,
  toBasic,
  toLocal,
  type Axes,
  type Vec3,
} from '../linalg/vec3.js';

export type SystemKind = 'rectangular' | 'cylindrical' | 'spherical';

export const DEGREE = Math.PI / 180;

/** Exact at the right angles, so that a grid meant for an axis lies on it. */
function cosSin(degrees: number): readonly [number, number] {
  const quarter = (degrees / 90) & 3;
  if (degrees % 90 === 0) return [[1, 0, -1, 0][quarter], [0, 1, 0, -1][quarter]];
  return [Math.cos(degrees * DEGREE), Math.sin(degrees * DEGREE)];
}

export class CoordinateSystem {
  static readonly BASIC = new CoordinateSystem(0, 'rectangular', ORIGIN, BASIC_AXES);

  constructor(
    readonly id: number,
    readonly kind: SystemKind,
    readonly origin: Vec3,
    readonly axes: Axes,
  ) {}

  /** From the origin, a point on z and a point in the x-z plane. Undefined if they are in line. */
  static through(
    id: number,
    kind: SystemKind,
    [a, b, c]: readonly Vec3[],
  ): CoordinateSystem | undefined {
    const zxy = new Float64Array(9);
    if (!orient(zxy, difference(b, a), difference(c, a))) return undefined;
    return new CoordinateSystem(
      id,
      kind,
      a,
      Float64Array.of(...zxy.subarray(3), ...zxy.subarray(0, 3)),
    );
  }

  /** The basic position of (x, y, z), (r, θ, z) or (r, θ, φ), with angles in degrees. */
  position(coordinates: Vec3): Vec3 {
    if (this.id === 0) return coordinates;
    return sum(this.origin, toBasic(this.axes, this.rectangular(coordinates)));
  }

  /** The directions in which the three coordinates grow at a basic position. */
  axesAt(point: Vec3): Axes {
    if (this.kind === 'rectangular') return this.axes;
    const [x, y, z] = toLocal(this.axes, difference(point, this.origin));
    const roundOff = 1e-13 * (norm(point) + norm(this.origin));
    const rho = Math.hypot(x, y);
    const r = Math.hypot(rho, z);
    // On the axis the angles are taken as zero.
    const [c, s] = rho > roundOff ? [x / rho, y / rho] : [1, 0];
    const around: Vec3 = [-s, c, 0];
    const radial: Vec3 = r > roundOff ? [(c * rho) / r, (s * rho) / r, z / r] : [0, 0, 1];
    const local: Vec3[] =
      this.kind === 'cylindrical'
        ? [[c, s, 0], around, [0, 0, 1]]
        : [radial, cross(around, radial), around];
    return Float64Array.from(local.flatMap((axis) => toBasic(this.axes, axis)));
  }

  private rectangular([first, second, third]: Vec3): Vec3 {
    if (this.kind === 'rectangular') return [first, second, third];
    const [cos, sin] = cosSin(second);
    if (this.kind === 'cylindrical') return [first * cos, first * sin, third];
    const [cosPhi, sinPhi] = cosSin(third);
    return [first * sin * cosPhi, first * sin * sinPhi, first * cos];
  }
}
