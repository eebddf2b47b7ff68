import { addUpperBtDB, mirrorUpper } from '../../linalg/small.js';
import type { Rule } from '../quadrature.js';
import type { Planform } from './planform.js';
import { CENTRE, setLinearCurvature, usualSamples, type Plate } from './plate.js';
import type { WallLaw } from './wall-law.js';

/**
 * The discrete Kirchhoff triangle and quadrilateral (DKT, DKQ). Along each side, β gains the
 * quadratic term that makes the side's mean shear strain vanish.
 */
export class KirchhoffPlate implements Plate {
  readonly samples: Rule;
  readonly stiffness: Float64Array;
  readonly shearFactor = 0;
  private readonly size: number;
  private readonly b: Float64Array;

  constructor(
    private readonly planform: Planform,
    private readonly rule: Rule,
  ) {
    this.size = 3 * planform.corners;
    this.samples = usualSamples(planform);
    this.stiffness = new Float64Array(this.size ** 2);
    this.b = new Float64Array(5 * this.size);
  }

  form({ bending }: WallLaw): void {
    this.stiffness.fill(0);
    for (const { at, weight } of this.rule)
      addUpperBtDB(
        this.stiffness,
        this.curvatureAt(at),
        bending,
        3,
        this.size,
        weight * this.planform.jacobian,
      );
    mirrorUpper(this.stiffness, this.size);
  }

  strainMatrix(sample: number): Float64Array {
    return this.curvatureAt(sample === CENTRE ? this.planform.centre : this.samples[sample].at);
  }

  private curvatureAt(at: readonly number[]): Float64Array {
    const { b, planform, size } = this;
    const { corners, x, y, dx, dy } = planform;
    planform.moveTo(at);
    b.fill(0);
    setLinearCurvature(b, planform);
    for (let i = 0; i < corners; i++) {
      const j = (i + 1) % corners;
      const sideX = x[j] - x[i];
      const sideY = y[j] - y[i];
      const squared = sideX * sideX + sideY * sideY;
      // The term is bubble · side · a, with a L² = −3/2 (wj − wi) − 3/4 side · (βi + βj).
      for (let row = 0; row < 3; row++) {
        const alongX = row === 1 ? 0 : row === 0 ? sideX : sideY;
        const alongY = row === 0 ? 0 : row === 1 ? sideY : sideX;
        const strain = (alongX * dx[corners + i] + alongY * dy[corners + i]) / squared;
        for (let end = 0; end < 2; end++) {
          const first = row * size + 3 * (end === 0 ? i : j);
          b[first] += (end === 0 ? 1.5 : -1.5) * strain;
          b[first + 1] += 0.75 * sideY * strain;
          b[first + 2] -= 0.75 * sideX * strain;
        }
      }
    }
    return b;
  }
}
