import { addUpperBtDB, mirrorUpper } from '../../linalg/small.js';
import type { Rule } from '../quadrature.js';
import type { Planform } from './planform.js';

/** The stretching of a flat element, in u and v at each corner. */
export class Membrane {
  readonly size: number;
  readonly stiffness: Float64Array;
  private readonly b: Float64Array;

  /** With `meanShear`, the shear strain is that at the centre, so in-plane bending does not lock. */
  constructor(
    private readonly planform: Planform,
    readonly rule: Rule,
    private readonly meanShear: boolean,
  ) {
    this.size = 2 * planform.corners;
    this.stiffness = new Float64Array(this.size ** 2);
    this.b = new Float64Array(3 * this.size);
  }

  form(law: Float64Array): void {
    this.stiffness.fill(0);
    for (const { at, weight } of this.rule)
      addUpperBtDB(
        this.stiffness,
        this.strainMatrix(at),
        law,
        3,
        this.size,
        weight * this.planform.jacobian,
      );
    mirrorUpper(this.stiffness, this.size);
  }

  /** The strain that both stiffness and stress are built on. It leaves the planform at the point. */
  strainMatrix(at: readonly number[]): Float64Array {
    const { corners, dx, dy, centre } = this.planform;
    this.setDirectStrains(this.meanShear ? centre : at);
    for (let i = 0; i < corners; i++) {
      this.b[2 * this.size + 2 * i] = dy[i];
      this.b[2 * this.size + 2 * i + 1] = dx[i];
    }
    if (this.meanShear) this.setDirectStrains(at);
    return this.b;
  }

  private setDirectStrains(at: readonly number[]): void {
    const { corners, dx, dy } = this.planform;
    this.planform.moveTo(at);
    for (let i = 0; i < corners; i++) {
      this.b[2 * i] = dx[i];
      this.b[this.size + 2 * i + 1] = dy[i];
    }
  }
}
