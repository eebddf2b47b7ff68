// Integrals over a bar's cubic displacement field, in element axes between its two ends.
import { addUpperBtDB, mirrorUpper } from '../../linalg/small.js';
import { gauss } from '../quadrature.js';

const RULE = gauss(4);
const field = new Float64Array(7 * 12);
const form = new Float64Array(7 * 7);

function put(row: number, component: number, atA: number, atB: number): void {
  field[12 * row + component] = atA;
  field[12 * row + 6 + component] = atB;
}

/** The translations and the twist, with ∫ρ dA and ∫ρ r² dA as their inertias. */
export function consistentMass(
  me: Float64Array,
  length: number,
  perLength: number,
  polarPerLength: number,
): void {
  me.fill(0);
  form.fill(0);
  form[0] = form[5] = form[10] = perLength;
  form[15] = polarPerLength;
  for (const { at, weight } of RULE) {
    const s = (1 + at[0]) / 2;
    const fromB = s * s * (3 - 2 * s);
    const slopeA = length * s * (1 - s) ** 2;
    const slopeB = length * s * s * (s - 1);
    field.fill(0);
    put(0, 0, 1 - s, s);
    put(1, 1, 1 - fromB, fromB);
    put(1, 5, slopeA, slopeB);
    put(2, 2, 1 - fromB, fromB);
    put(2, 4, -slopeA, -slopeB);
    put(3, 3, 1 - s, s);
    addUpperBtDB(me, field, form, 4, 12, (weight * length) / 2);
  }
  mirrorUpper(me, 12);
}

/** Rows 0 to 2 are the rotation θ, rows 3 to 5 its derivative, and row 6 the axial strain. */
function rotationField(s: number, length: number): void {
  const chord = (6 * s * (1 - s)) / length;
  const chordRate = (6 - 12 * s) / length ** 2;
  field.fill(0);
  put(0, 3, 1 - s, s);
  put(3, 3, -1 / length, 1 / length);
  put(6, 0, -1 / length, 1 / length);
  // θy = −w′ and θz = v′
  for (let axis = 1; axis <= 2; axis++) {
    const sign = axis === 1 ? -1 : 1;
    put(axis, 3 - axis, -sign * chord, sign * chord);
    put(axis, 3 + axis, (1 - s) * (1 - 3 * s), s * (3 * s - 2));
    put(3 + axis, 3 - axis, -sign * chordRate, sign * chordRate);
    put(3 + axis, 3 + axis, (6 * s - 4) / length, (6 * s - 2) / length);
  }
}

function pair(i: number, j: number, value: number): void {
  form[7 * i + j] = form[7 * j + i] = value;
}

/**
 * The second-order energy of a bar under the force (N, Vy, Vz) and the moment m, per length:
 *   N (θy² + θz² + r² θx′²) / 2 − θx (Vy θy + Vz θz) / 2 − ε (Vy θz − Vz θy) − m · (θ × θ′) / 2.
 * `endForces` are those on the two ends, and r is the polar radius of gyration.
 */
export function geometricStiffness(
  kd: Float64Array,
  length: number,
  endForces: Float64Array,
  gyrationSquared: number,
): void {
  const tension = endForces[6];
  const shearY = endForces[7];
  const shearZ = endForces[8];
  kd.fill(0);
  form.fill(0);
  pair(1, 1, tension);
  pair(2, 2, tension);
  pair(3, 3, tension * gyrationSquared);
  pair(0, 1, -shearY / 2);
  pair(0, 2, -shearZ / 2);
  pair(6, 1, shearZ);
  pair(6, 2, -shearY);
  for (const { at, weight } of RULE) {
    const s = (1 + at[0]) / 2;
    for (let i = 0; i < 3; i++) {
      const moment = s * endForces[9 + i] - (1 - s) * endForces[3 + i];
      pair((i + 1) % 3, 3 + ((i + 2) % 3), -moment / 2);
      pair((i + 2) % 3, 3 + ((i + 1) % 3), moment / 2);
    }
    rotationField(s, length);
    addUpperBtDB(kd, field, form, 7, 12, (weight * length) / 2);
  }
  mirrorUpper(kd, 12);
}
