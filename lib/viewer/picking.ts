// What lies under the pointer, found among the points as they are on the screen.
import type { Vector3 } from 'three';
import type { Pieces, Shape } from './shape.js';

export interface Pick {
  readonly point: number;
  readonly cell?: number;
}

/** How near the pointer must come to a line or a dot, in pixels. */
const REACH = 7;

type Weights = (corners: readonly Vector3[], x: number, y: number) => number[] | undefined;

const inTriangle: Weights = ([a, b, c], x, y) => {
  const area = (p: Vector3, q: Vector3): number => (p.x - x) * (q.y - y) - (q.x - x) * (p.y - y);
  const parts = [area(b, c), area(c, a), area(a, b)];
  const weights = parts.map((part) => part / (parts[0] + parts[1] + parts[2]));
  return weights.every((weight) => weight >= 0) ? weights : undefined;
};

const onLine: Weights = ([a, b], x, y) => {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = Math.min(
    1,
    Math.max(0, ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy) || 0),
  );
  return Math.hypot(a.x + along * dx - x, a.y + along * dy - y) < REACH
    ? [1 - along, along]
    : undefined;
};

const onDot: Weights = ([a], x, y) => (Math.hypot(a.x - x, a.y - y) < REACH ? [1] : undefined);

/** The nearest cell at (x, y), and its point that is closest. `screen` has each point's pixels and depth. */
export function pick(
  shape: Shape,
  screen: readonly Vector3[],
  x: number,
  y: number,
): Pick | undefined {
  let [found, nearest]: [Pick | undefined, number] = [undefined, Infinity];
  const search = (
    { points, cells }: Pieces,
    each: number,
    weightsOf: Weights,
    lift: number,
  ): void =>
    cells.forEach((cell, i) => {
      const own = points.slice(each * i, each * (i + 1));
      const corners = own.map((point) => screen[point]);
      const weights = weightsOf(corners, x, y);
      if (!weights) return;
      const depth = weights.reduce((sum, weight, k) => sum + weight * corners[k].z, -lift);
      if (depth >= nearest) return;
      const distances = corners.map((corner) => Math.hypot(corner.x - x, corner.y - y));
      [found, nearest] = [{ cell, point: own[distances.indexOf(Math.min(...distances))] }, depth];
    });
  search(shape.triangles, 3, inTriangle, 0);
  search(shape.lines, 2, onLine, 2 * REACH);
  search(shape.dots, 1, onDot, 4 * REACH);
  return found;
}
