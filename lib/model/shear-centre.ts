export type Point = readonly [y: number, z: number];

/**
 * Of a thin wall along `path`, with one thickness for each straight part. A path that ends where it
 * starts is a closed cell. It is the pole whose sectorial coordinate ω has no moment about y or z.
 */
export function thinWallShearCentre(path: readonly Point[], thickness: readonly number[]): Point {
  const parts = thickness.map((t, i) => {
    const [[y0, z0], [y1, z1]] = [path[i], path[i + 1]];
    const length = Math.hypot(y1 - y0, z1 - z0);
    return { area: length * t, slenderness: length / t, swept: y0 * z1 - y1 * z0 };
  });
  const total = (of: (part: (typeof parts)[number], i: number) => number): number =>
    parts.reduce((sum, part, i) => sum + of(part, i), 0);
  const isClosed = path[0].every((value, i) => value === path[parts.length][i]);
  const flow = isClosed ? total(({ swept }) => swept) / total((part) => part.slenderness) : 0;
  const sectorial = [0];
  for (const { swept, slenderness } of parts)
    sectorial.push(sectorial[sectorial.length - 1] + swept - flow * slenderness);

  const product = (f: number[], g: number[]): number =>
    total(
      ({ area }, i) =>
        (area * (f[i] * (2 * g[i] + g[i + 1]) + f[i + 1] * (g[i] + 2 * g[i + 1]))) / 6,
    );
  const ones = path.map(() => 1);
  const [y, z] = [0, 1].map((axis) => {
    const values = path.map((point) => point[axis]);
    const mean = product(values, ones) / product(ones, ones);
    return values.map((value) => value - mean);
  });
  const [yy, zz, yz] = [product(y, y), product(z, z), product(y, z)];
  const [wy, wz] = [product(sectorial, y), product(sectorial, z)];
  const determinant = yy * zz - yz * yz;
  return [(wz * yy - wy * yz) / determinant, (wz * yz - wy * zz) / determinant];
}

/** From the outer corner of a channel whose flanges point along z. */
export function channelShearCentre(b: number, h: number, web: number, flange: number): Point {
  const [low, high] = [flange / 2, h - flange / 2];
  return thinWallShearCentre(
    [
      [low, b],
      [low, web / 2],
      [high, web / 2],
      [high, b],
    ],
    [flange, web, flange],
  );
}

/** From the middle of the plane that the brims lie on. */
export function hatShearCentre(h: number, t: number, crown: number, brim: number): Point {
  const half: Point[] = [
    [t / 2, crown / 2 + brim],
    [t / 2, (crown - t) / 2],
    [h - t / 2, (crown - t) / 2],
  ];
  const other = half.map(([y, z]): Point => [y, -z]).reverse();
  return thinWallShearCentre([...half, ...other], [t, t, t, t, t]);
}
