import { BASIC_AXES } from '../../linalg/vec3.js';
import type { SpringSection } from '../../model/sections.js';
import type { Formulation } from '../formulation.js';

/** A scalar spring between one component of each of two points. */
export class Spring implements Formulation<SpringSection> {
  readonly nodes = 2;
  readonly dofsPerNode = 6;
  readonly actsInGridAxes = true;
  readonly axes = BASIC_AXES;
  private k = 0;
  private a = 0;
  private b = 0;

  place(_xyz: Float64Array, { k, components }: SpringSection): void {
    this.k = k;
    this.a = components[0];
    this.b = 6 + components[1];
  }

  stiffness(ke: Float64Array): void {
    const { a, b, k } = this;
    ke.fill(0);
    ke[13 * a] = ke[13 * b] = k;
    ke[12 * a + b] = ke[12 * b + a] = -k;
  }

  /** k (u₂ − u₁), as MYSTRAN prints it. */
  force(ue: Float64Array): number {
    return this.k * (ue[this.b] - ue[this.a]);
  }
}
