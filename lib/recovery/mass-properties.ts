import { assembleBodyMass, usesCoupledMass } from '../assembly/matrices.js';
import type { Structure } from '../assembly/structure.js';
import { rigidBodyMotions } from '../dofs/rigid-body.js';
import { indexOfLargest, innerProducts } from '../linalg/dense.js';
import { symmetricEigen } from '../linalg/small.js';
import { times } from '../linalg/sparse.js';
import { cross, dot3, scale, vec3, type Vec3 } from '../linalg/vec3.js';

/** In basic axes and the deck's units, before WTMASS. Scalar masses have no place, and are left out. */
export interface MassProperties {
  readonly mass: number;
  /** From the reference point. */
  readonly centre: Vec3;
  /** 6×6, about the reference point. */
  readonly rigidBody: Float64Array;
  /** 3×3, about the centre of gravity. */
  readonly inertia: readonly number[];
  /** Ascending, each with its axis. The axes are right-handed. */
  readonly principalInertias: readonly number[];
  readonly principalAxes: readonly Vec3[];
}

export function massProperties(structure: Structure, reference: Vec3): MassProperties {
  const motions = rigidBodyMotions(structure.numbering, reference);
  const rigidBody = innerProducts(
    motions,
    times(
      assembleBodyMass(structure, () => usesCoupledMass(structure)),
      motions,
    ),
  ).data;
  const mass = rigidBody[0];
  const centre = scale([rigidBody[11], rigidBody[15], rigidBody[4]], mass === 0 ? 0 : 1 / mass);
  const inertia = [0, 1, 2].flatMap((i) =>
    [0, 1, 2].map(
      (j) =>
        rigidBody[21 + 6 * i + j] -
        mass * ((i === j ? dot3(centre, centre) : 0) - centre[i] * centre[j]),
    ),
  );
  const { values, vectors } = symmetricEigen(inertia, 3);
  const [first, second] = vectors.map((axis) =>
    scale(vec3(axis), Math.sign(axis[indexOfLargest(Float64Array.from(axis))])),
  );
  return {
    mass,
    centre,
    rigidBody,
    inertia,
    principalInertias: values,
    principalAxes: [first, second, cross(first, second)],
  };
}
