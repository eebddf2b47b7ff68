import { orthonormalise } from '../../linalg/small.js';
import type { Mapping } from './mapping.js';
import { tabulate, type SolidShape, type Tabulated } from './shapes.js';

/** The strain matrices of one element at the points of one rule. */
export class Integration {
  readonly points: readonly Tabulated[];
  readonly volumes: Float64Array;
  readonly strains: readonly Float64Array[];
  /** For each shear strain, its basis functions at the points. */
  private readonly bases: readonly Float64Array[];
  private readonly size: number;
  private readonly functions: Float64Array;
  private readonly amplitudes = new Float64Array(8);

  constructor(shape: SolidShape, quadratic: boolean, order: 2 | 3) {
    const rule = shape.rules[order];
    this.points = tabulate(shape, quadratic, rule);
    this.size = this.points[0].slope.length;
    this.volumes = new Float64Array(rule.length);
    this.strains = rule.map(() => new Float64Array(6 * this.size));
    this.bases = (shape.shearBases?.[order] ?? []).map((basis) =>
      Float64Array.from(basis.flatMap((f) => rule.map(({ at }) => f(at)))),
    );
    this.functions = new Float64Array(this.bases[0]?.length ?? 0);
  }

  form(mapping: Mapping, reducedShear: boolean): void {
    this.points.forEach((point, p) => {
      this.volumes[p] = mapping.moveTo(point);
      mapping.setStrainMatrix(this.strains[p]);
    });
    if (reducedShear) this.bases.forEach((basis, i) => this.project(3 + i, basis));
  }

  /**
   * Replaces a strain by its least-squares fit in a smaller space. On a regular element that is
   * reduced integration; on a distorted one it keeps the mean strain, and so the patch test.
   */
  private project(row: number, basis: Float64Array): void {
    const { functions, amplitudes, volumes, strains, size } = this;
    const points = volumes.length;
    const count = basis.length / points;
    functions.set(basis);
    orthonormalise(functions, count, points, volumes);
    for (let at = row * size; at < (row + 1) * size; at++) {
      // A shear strain does not depend on the third displacement.
      if (at % 3 === (row + 2) % 3) continue;
      for (let f = 0; f < count; f++) {
        amplitudes[f] = 0;
        for (let p = 0; p < points; p++)
          amplitudes[f] += volumes[p] * functions[f * points + p] * strains[p][at];
      }
      for (let p = 0; p < points; p++) {
        let fitted = 0;
        for (let f = 0; f < count; f++) fitted += amplitudes[f] * functions[f * points + p];
        strains[p][at] = fitted;
      }
    }
  }
}
