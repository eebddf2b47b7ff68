import { orthonormalise } from '../../linalg/small.js';
import type { Basis, Natural } from './shapes.js';

/** The least-squares fit, over one element, of values at its integration points to a basis. */
export class Projection {
  /** By function, then by place. */
  private readonly basis: Float64Array;
  private readonly orthonormal: Float64Array;
  private readonly amplitudes: Float64Array;
  private readonly stride: number;

  /** `places` start with the integration points, whose `volumes` the caller keeps up to date. */
  constructor(
    basis: Basis,
    places: readonly Natural[],
    private readonly volumes: Float64Array,
  ) {
    this.basis = Float64Array.from(basis.flatMap((f) => places.map(f)));
    this.orthonormal = new Float64Array(this.basis.length);
    this.amplitudes = new Float64Array(basis.length);
    this.stride = places.length;
  }

  /** Takes in a change of the volumes. */
  refresh(): void {
    this.orthonormal.set(this.basis);
    orthonormalise(this.orthonormal, this.amplitudes.length, this.stride, this.volumes);
  }

  /** Reads the values at the points, `step` apart, and writes the fit at the first `count` places. */
  fit(values: Float64Array, at: number, step: number, count: number): void {
    const { orthonormal, amplitudes, volumes, stride } = this;
    for (let f = 0; f < amplitudes.length; f++) {
      let amplitude = 0;
      for (let p = 0; p < volumes.length; p++)
        amplitude += volumes[p] * orthonormal[f * stride + p] * values[at + step * p];
      amplitudes[f] = amplitude;
    }
    for (let p = 0; p < count; p++) {
      let fitted = 0;
      for (let f = 0; f < amplitudes.length; f++)
        fitted += amplitudes[f] * orthonormal[f * stride + p];
      values[at + step * p] = fitted;
    }
  }
}
