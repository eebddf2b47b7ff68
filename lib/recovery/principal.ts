/**
 * Writes the principal angle in degrees, the major and minor values, and von Mises or the maximum
 * shear. A strain's `xy` is the engineering shear, and so is its maximum shear.
 */
export function setPrincipals(
  row: Float64Array,
  at: number,
  xx: number,
  yy: number,
  xy: number,
  isStrain: boolean,
  maxShear: boolean,
): void {
  const shear = isStrain ? xy / 2 : xy;
  const half = (xx - yy) / 2;
  const radius = Math.sqrt(half * half + shear * shear);
  const centre = (xx + yy) / 2;
  // Where the circle is only round-off, every direction is principal.
  row[at] = radius <= 1e-12 * Math.abs(centre) ? 0 : (Math.atan2(shear, half) * 90) / Math.PI;
  row[at + 1] = centre + radius;
  row[at + 2] = centre - radius;
  row[at + 3] = maxShear
    ? (isStrain ? 2 : 1) * radius
    : Math.sqrt(centre * centre + 3 * radius * radius);
}
