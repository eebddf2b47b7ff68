// Rectangular, cylindrical and spherical coordinates, by their textbook definitions.
import {
  apply,
  ASKEW,
  cross,
  identity,
  minus,
  plus,
  product,
  radians,
  transpose,
  unit,
} from './algebra.mjs';

export const ORIGIN = [-1, -2, 0.5];

const RECTANGULAR_OF = {
  R: (point) => point,
  C: ([r, theta, z]) => [r * Math.cos(radians(theta)), r * Math.sin(radians(theta)), z],
  S: ([r, theta, phi]) =>
    RECTANGULAR_OF.C([r * Math.sin(radians(theta)), phi, r * Math.cos(radians(theta))]),
};

export const KINDS = Object.keys(RECTANGULAR_OF);

/** The basic position of a point given in a system at ORIGIN with the axes ASKEW. */
export const positionOf = (kind, point) => plus(ORIGIN, apply(ASKEW, RECTANGULAR_OF[kind](point)));

/** Takes basic components to those along the same system's directions at a basic position. */
export function toDirections(kind, position) {
  const local = apply(transpose(ASKEW), minus(position, ORIGIN));
  const around = unit(cross([0, 0, 1], local));
  const directions = {
    R: identity(3),
    C: [cross(around, [0, 0, 1]), around, [0, 0, 1]],
    S: [unit(local), cross(around, unit(local)), around],
  };
  return product(directions[kind], transpose(ASKEW));
}
