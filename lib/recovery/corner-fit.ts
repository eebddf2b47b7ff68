import { orthonormalise } from '../linalg/small.js';
import type { FlatShell } from '../elements/shell/flat-shell.js';

const EQUAL = [1, 1, 1, 1];

/** Carries values from a quadrilateral's four samples to its corners, by a least-squares polynomial. */
export class CornerFit {
  /** 1, x, y, x², xy, y²: each at the four samples and then at the four corners. */
  private readonly functions = new Float64Array(6 * 8);

  constructor(private readonly terms: number) {}

  prepare({ planform, samples }: FlatShell): void {
    const { functions } = this;
    for (let p = 0; p < 8; p++) {
      if (p < 4) planform.moveTo(samples[p].at);
      const x = p < 4 ? planform.interpolate(planform.x) : planform.x[p - 4];
      const y = p < 4 ? planform.interpolate(planform.y) : planform.y[p - 4];
      [1, x, y, x * x, x * y, y * y].forEach((value, f) => (functions[8 * f + p] = value));
    }
    orthonormalise(functions, this.terms, 8, EQUAL);
  }

  /** The fit of `sampled[0…3][component]` at a sample (0 to 3) or a corner (4 to 7). */
  valueAt(point: number, sampled: readonly Float64Array[], component: number): number {
    let value = 0;
    for (let f = 0; f < this.terms; f++)
      for (let s = 0; s < 4; s++)
        value += this.functions[8 * f + point] * this.functions[8 * f + s] * sampled[s][component];
    return value;
  }
}
