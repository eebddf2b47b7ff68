import { GeometryError } from '../formulation.js';
import type { Tabulated } from './shapes.js';

/** The map from natural coordinates to one solid element, at one point at a time. */
export class Mapping {
  /** The nodes, in the axes that gradients are wanted in. */
  readonly xyz: Float64Array;
  /** Three derivatives for each node's function. */
  readonly gradient: Float64Array;
  private readonly j = new Float64Array(9);

  constructor(private readonly nodes: number) {
    this.xyz = new Float64Array(3 * nodes);
    this.gradient = new Float64Array(3 * nodes);
  }

  /** Volume per unit of natural volume. */
  jacobianAt({ slope }: Tabulated): number {
    const { j, xyz } = this;
    for (let r = 0; r < 3; r++) {
      let x = 0,
        y = 0,
        z = 0;
      for (let p = 0; p < xyz.length; p += 3) {
        x += slope[p + r] * xyz[p];
        y += slope[p + r] * xyz[p + 1];
        z += slope[p + r] * xyz[p + 2];
      }
      j[3 * r] = x;
      j[3 * r + 1] = y;
      j[3 * r + 2] = z;
    }
    return (
      j[0] * (j[4] * j[8] - j[5] * j[7]) +
      j[1] * (j[5] * j[6] - j[3] * j[8]) +
      j[2] * (j[3] * j[7] - j[4] * j[6])
    );
  }

  /** Sets `gradient`, and gives the volume that the point stands for. */
  moveTo(point: Tabulated): number {
    const { j, gradient } = this;
    const { slope } = point;
    const jacobian = this.jacobianAt(point);
    if (!(jacobian > 0))
      throw new GeometryError('shape', 'the element is flat or turned inside out');
    for (let axis = 0; axis < 3; axis++) {
      const a = (axis + 1) % 3;
      const b = (axis + 2) % 3;
      const r = (j[3 + a] * j[6 + b] - j[3 + b] * j[6 + a]) / jacobian;
      const s = (j[6 + a] * j[b] - j[6 + b] * j[a]) / jacobian;
      const t = (j[a] * j[3 + b] - j[b] * j[3 + a]) / jacobian;
      for (let p = 0; p < slope.length; p += 3)
        gradient[p + axis] = r * slope[p] + s * slope[p + 1] + t * slope[p + 2];
    }
    return jacobian * point.weight;
  }

  /** Sets the nonzero terms of the six strain rows: xx, yy, zz, xy, yz, zx. */
  setStrainMatrix(b: Float64Array): void {
    const { gradient } = this;
    const n = 3 * this.nodes;
    for (let p = 0; p < n; p += 3) {
      for (let i = 0; i < 3; i++) {
        const next = (i + 1) % 3;
        b[i * n + p + i] = gradient[p + i];
        b[(3 + i) * n + p + i] = gradient[p + next];
        b[(3 + i) * n + p + next] = gradient[p + i];
      }
    }
  }
}
