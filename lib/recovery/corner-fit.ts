import type { Shell } from '../elements/shell-interface.js';
import { orthonormalise } from '../linalg/small.js';

/** Carries values from a shell's samples to as many corners, by a least-squares polynomial. */
export class CornerFit {
  /** 1, x, y, x², xy, y²: each at the samples and then at the corners. */
  private readonly functions = new Float64Array(6 * 8);
  private readonly weights: number[];

  constructor(
    private readonly terms: number,
    private readonly corners: number,
  ) {
    this.weights = Array<number>(corners).fill(1);
  }

  prepare({ planform, samples }: Shell): void {
    const { functions, corners } = this;
    for (let p = 0; p < 2 * corners; p++) {
      if (p < corners) planform.moveTo(samples[p].at);
      const x = p < corners ? planform.interpolate(planform.x) : planform.x[p - corners];
      const y = p < corners ? planform.interpolate(planform.y) : planform.y[p - corners];
      [1, x, y, x * x, x * y, y * y].forEach((value, f) => (functions[8 * f + p] = value));
    }
    orthonormalise(functions, this.terms, 8, this.weights);
  }

  /** The fit of a component of `sampled` at a point: the samples come first, then the corners. */
  valueAt(point: number, sampled: readonly Float64Array[], component: number): number {
    let value = 0;
    for (let f = 0; f < this.terms; f++)
      for (let s = 0; s < this.corners; s++)
        value += this.functions[8 * f + point] * this.functions[8 * f + s] * sampled[s][component];
    return value;
  }
}
