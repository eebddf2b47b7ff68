import { difference, toLocal, vec3, BASIC_AXES } from '../../linalg/vec3.js';
import type { BushSection } from '../../model/sections.js';
import type { Formulation } from '../formulation.js';
import { Links, matrixToBasic, vectorToLocal } from '../transforms.js';

/** Six springs at one point, which a rigid arm joins to each grid. */
export class Bush implements Formulation<BushSection> {
  readonly nodes = 2;
  readonly dofsPerNode = 6;
  axes = BASIC_AXES;
  private k: readonly number[] = [];
  private readonly arms = new Links();
  private readonly u = new Float64Array(12);

  place(xyz: Float64Array, { k, axes, point }: BushSection): void {
    this.k = k;
    this.axes = axes;
    this.arms.clear();
    for (let end = 0; end < 2; end++)
      this.arms.addArm(6 * end, toLocal(axes, difference(point, vec3(xyz, 3 * end))));
  }

  stiffness(ke: Float64Array): void {
    ke.fill(0);
    for (let i = 0; i < 6; i++) {
      ke[13 * i] = ke[13 * (i + 6)] = this.k[i];
      ke[13 * i + 6] = ke[13 * i + 72] = -this.k[i];
    }
    this.arms.pullMatrix(ke, 12);
    matrixToBasic(ke, 12, this.axes);
  }

  /** End B relative to end A at the spring, in element axes. */
  stretch(ue: Float64Array, out: Float64Array): void {
    const { u } = this;
    u.set(ue);
    vectorToLocal(u, this.axes);
    this.arms.pushDisplacements(u);
    for (let i = 0; i < 6; i++) out[i] = u[6 + i] - u[i];
  }
}
