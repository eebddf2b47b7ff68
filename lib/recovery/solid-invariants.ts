/** After xx, yy, zz, xy, yz and zx at `at`, writes von Mises and the two octahedral values. */
export function setSolidInvariants(row: Float64Array, at: number, isStrain: boolean): void {
  let squares = 0;
  for (let i = 0; i < 3; i++)
    squares +=
      (row[at + i] - row[at + ((i + 1) % 3)]) ** 2 + (isStrain ? 1.5 : 6) * row[at + 3 + i] ** 2;
  row[at + 6] = Math.sqrt(squares / 2);
  row[at + 7] = (row[at] + row[at + 1] + row[at + 2]) / 3;
  row[at + 8] = Math.sqrt(squares) / 3;
}
