// The loads of an RFORCE on a rigid body.
import { cross, difference, vec3, type Vec3 } from '../linalg/vec3.js';

/** In radians. */
export interface Spin {
  readonly centre: Vec3;
  readonly velocity: Vec3;
  readonly acceleration: Vec3;
}

/** The force on a unit of mass: outward from the spin, and along the angular acceleration. */
export function spinField({ centre, velocity, acceleration }: Spin, position: Vec3): Vec3 {
  const arm = difference(position, centre);
  return difference(cross(acceleration, arm), cross(velocity, cross(velocity, arm)));
}

/** A body that turns about a point has the momenta M (0, ω), and the spin turns those. */
export function addTurnedMomenta(
  loads: Float64Array,
  momenta: Float64Array,
  first: number,
  velocity: Vec3,
): void {
  for (const at of [first, first + 3])
    cross(velocity, vec3(momenta, at)).forEach((rate, i) => (loads[at + i] -= rate));
}
