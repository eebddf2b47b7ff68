// Changes of axes for stress and strain written as vectors, with engineering shear strains.
// If ε' = T ε, then σ = Tᵀ σ' and D = Tᵀ D' T.
import type { Axes } from './vec3.js';

/** xx, yy, zz, xy, yz, zx */
const FIRST = [0, 1, 2, 0, 1, 2];
const SECOND = [0, 1, 2, 1, 2, 0];

/** The 6×6 T for new axes, which are given in the old ones. */
export function solidStrainRotation(axes: Axes, t: Float64Array): Float64Array {
  for (let p = 0; p < 6; p++) {
    const [i, j] = [3 * FIRST[p], 3 * SECOND[p]];
    for (let q = 0; q < 6; q++) {
      const [k, l] = [FIRST[q], SECOND[q]];
      t[6 * p + q] = (axes[i + k] * axes[j + l] + axes[i + l] * axes[j + k]) * (p < 3 ? 0.5 : 1);
    }
  }
  return t;
}

/**
 * The 8×8 T of a shell for axes turned by `angle` about the normal. It acts on three membrane
 * strains, three curvatures and two transverse shear strains.
 */
export function shellStrainRotation(angle: number, t: Float64Array): Float64Array {
  const c = Math.cos(angle);
  const s = Math.sin(angle);
  for (let p = 0; p <= 27; p += 27) {
    t[p] = t[p + 9] = c * c;
    t[p + 1] = t[p + 8] = s * s;
    t[p + 2] = s * c;
    t[p + 10] = -s * c;
    t[p + 16] = -2 * s * c;
    t[p + 17] = 2 * s * c;
    t[p + 18] = c * c - s * s;
  }
  t[54] = t[63] = c;
  t[55] = s;
  t[62] = -s;
  return t;
}
