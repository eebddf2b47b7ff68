// Measures of a table's stresses or strains that the F06 does not print.
import { symmetricEigen } from '../linalg/small.js';
import { setPrincipals } from './principal.js';
import type { ElementTable } from './tables.js';

/** Major, minor, angle, mean, maximum shear and von Mises, of xx, yy and xy from `column` on. */
export function planeInvariants(table: ElementTable, row: number, column: number): number[] {
  const [xx, yy, xy] = [0, 1, 2].map((i) => table.at(row, column + i));
  const found = new Float64Array(8);
  for (const at of [0, 4])
    setPrincipals(found, at, xx, yy, xy, table.quantity === 'strain', at === 4);
  return [found[1], found[2], found[0], (xx + yy) / 2, found[7], found[3]];
}

/** The principal values of a solid's row in ascending order, with their unit directions. */
export function solidPrincipals(
  table: ElementTable,
  row: number,
): ReturnType<typeof symmetricEigen> {
  const [xx, yy, zz] = [0, 1, 2].map((i) => table.at(row, i));
  const [xy, yz, zx] = [3, 4, 5].map(
    (i) => table.at(row, i) / (table.quantity === 'strain' ? 2 : 1),
  );
  return symmetricEigen([xx, xy, zx, xy, yy, yz, zx, yz, zz], 3);
}
