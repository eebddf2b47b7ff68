import {
  cross,
  difference,
  dot3,
  norm,
  orient,
  sum,
  unit,
  vec3,
  type Axes,
  type Vec3,
} from '../../linalg/vec3.js';
import { GeometryError } from '../formulation.js';
import type { Links } from '../transforms.js';
import { Planform } from './planform.js';

/**
 * The axes of a quadrilateral: z is across both diagonals, and x halves the angle between them
 * (or follows `side`). Gives the angle from `side` to x.
 */
export function quadrilateralAxes(
  axes: Axes,
  first: Vec3,
  second: Vec3,
  side: Vec3,
  splitDiagonals: boolean,
): number {
  const normal = cross(first, second);
  const along = splitDiagonals
    ? difference(unit(first), unit(second))
    : cross(cross(normal, side), normal);
  if (
    !(norm(normal) > 1e-10 * norm(sum(first, second)) * norm(difference(first, second))) ||
    !orient(axes, along, cross(normal, along))
  )
    throw new GeometryError('shape', 'the element has no area, or its outline is crossed');
  return splitDiagonals ? -Math.atan2(dot3(side, vec3(axes, 3)), dot3(side, vec3(axes))) : 0;
}

/** The flat element that stands for a triangle, or for a quadrilateral that may be warped. */
export class MeanPlane {
  readonly axes = new Float64Array(9);
  readonly planform: Planform;
  /** The angle from side 1-2 to the x axis. */
  turn = 0;
  /** Corners 2 and 4 are this far above the plane, and 1 and 3 as far below. */
  warp = 0;

  constructor(
    corners: number,
    private readonly splitDiagonals: boolean,
  ) {
    this.planform = new Planform(corners);
  }

  place(xyz: Float64Array): void {
    const { axes, planform } = this;
    const origin = vec3(xyz);
    const side = difference(vec3(xyz, 3), origin);
    const diagonal = difference(vec3(xyz, 6), origin);
    if (planform.corners === 4) {
      this.turn = quadrilateralAxes(
        axes,
        diagonal,
        difference(vec3(xyz, 9), vec3(xyz, 3)),
        side,
        this.splitDiagonals,
      );
      this.warp = dot3(side, vec3(axes, 6)) / 2;
    } else if (!orient(axes, side, diagonal)) {
      throw new GeometryError('shape', 'the three corners lie on one line');
    }
    for (let i = 1; i < planform.corners; i++) {
      const corner = difference(vec3(xyz, 3 * i), origin);
      planform.x[i] = dot3(corner, vec3(axes));
      planform.y[i] = dot3(corner, vec3(axes, 3));
    }
    if (!(planform.area > 1e-11 * dot3(diagonal, diagonal)))
      throw new GeometryError('shape', 'the element has no area');
  }

  /** Twice the area of the triangle at a corner: not above zero where the angle reaches 180°. */
  openness(i: number): number {
    const { x, y, corners } = this.planform;
    const after = (i + 1) % corners;
    const before = (i + corners - 1) % corners;
    return (x[after] - x[i]) * (y[before] - y[i]) - (x[before] - x[i]) * (y[after] - y[i]);
  }

  /**
   * A corner at height z reaches the plane along the normal, which tilts with the slopes of its
   * two sides: u += z ∇w. MYSTRAN takes that slope in the axes of side 1-2, not the element's,
   * and its results are kept; they differ only for a skewed element.
   */
  addWarpLinks(links: Links): void {
    const { x, y, area } = this.planform;
    if (Math.abs(this.warp) <= 1e-14 * Math.sqrt(area)) return;
    const cos = Math.cos(this.turn);
    const sin = Math.sin(this.turn);
    for (let i = 0; i < 4; i++) {
      const openness = this.openness(i);
      if (Math.abs(openness) <= 1e-8 * area)
        throw new GeometryError('shape', 'a warped element has a corner of 180 degrees');
      const lever = (i % 2 === 0 ? -this.warp : this.warp) / openness;
      // The gradient of w over the triangle of this corner and its neighbours.
      for (let k = 0; k < 3; k++) {
        const next = (i + 3 + ((k + 1) % 3)) % 4;
        const last = (i + 3 + ((k + 2) % 3)) % 4;
        const slopeX = y[next] - y[last];
        const slopeY = x[last] - x[next];
        const w = 6 * ((i + 3 + k) % 4) + 2;
        links.add(6 * i, w, lever * (cos * slopeX - sin * slopeY));
        links.add(6 * i + 1, w, lever * (sin * slopeX + cos * slopeY));
      }
    }
  }
}
