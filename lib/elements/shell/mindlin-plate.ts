import { addScaled } from '../../linalg/dense.js';
import { addUpperBtDB, inverseOfTwo, mirrorUpper } from '../../linalg/small.js';
import { square, TRIANGLE, type Rule } from '../quadrature.js';
import type { Planform } from './planform.js';
import { CENTRE, setLinearCurvature, usualSamples, type Plate } from './plate.js';
import type { WallLaw } from './wall-law.js';

export interface MindlinOptions {
  readonly bendingRule: Rule;
  readonly shearRule: Rule;
  /** Replaces the shear strain by its mean over the element. */
  readonly meanShear: boolean;
  /** Tessler's constant in the shear relaxation. */
  readonly relaxation: number;
}

/**
 * Tessler and Hughes's MIN3 and MIN4. The rotations are linear, and w gains the quadratic term on
 * each side that makes the shear constant along it. The shear stiffness is relaxed by
 * φ² = C ψ / (1 + C ψ), where ψ compares the rotational diagonals in bending and in shear.
 */
export class MindlinPlate implements Plate {
  readonly samples: Rule;
  readonly stiffness: Float64Array;
  readonly isKinematic = true;
  shearFactor = 0;
  private readonly size: number;
  private readonly pressureRule: Rule;
  private readonly b: Float64Array;
  private readonly shearRows: Float64Array;
  private readonly meanRows: Float64Array;
  private readonly shearStiffness: Float64Array;
  private law: WallLaw | undefined;
  /** In a lopsided wall: from the shear strain to that on which its law gives the element's force. */
  private readonly toWorking = new Float64Array(4);

  constructor(
    private readonly planform: Planform,
    private readonly options: MindlinOptions,
  ) {
    const size = (this.size = 3 * planform.corners);
    this.samples = usualSamples(planform);
    this.pressureRule = planform.corners === 3 ? TRIANGLE[7] : square(3);
    this.stiffness = new Float64Array(size * size);
    this.shearStiffness = new Float64Array(size * size);
    this.b = new Float64Array(5 * size);
    this.shearRows = this.b.subarray(3 * size);
    this.meanRows = new Float64Array(2 * size);
  }

  form(law: WallLaw): void {
    const { bending } = law;
    const { stiffness, shearStiffness, planform, size, options } = this;
    stiffness.fill(0);
    for (const { at, weight } of options.bendingRule) {
      planform.moveTo(at);
      setLinearCurvature(this.b, planform);
      addUpperBtDB(stiffness, this.b, bending, 3, size, weight * planform.jacobian);
    }
    this.formShear(law.evenedShear);

    let inBending = 0;
    let inShear = 0;
    for (let i = 0; i < size; i++) {
      if (i % 3 === 0) continue;
      inBending += options.relaxation * stiffness[i * size + i];
      inShear += shearStiffness[i * size + i];
    }
    this.shearFactor = inShear > 0 ? inBending / (inShear + inBending) : 0;
    this.law = law;
    if (law.isLopsided) this.formShear(this.relaxLopsided(law));
    addScaled(stiffness, shearStiffness, this.shearFactor);
    mirrorUpper(stiffness, size);
  }

  private formShear(shear: Float64Array): void {
    const { shearStiffness, planform, size, options } = this;
    shearStiffness.fill(0);
    if (options.meanShear) {
      addUpperBtDB(
        shearStiffness,
        this.averageShear(options.shearRule, true),
        shear,
        2,
        size,
        planform.area,
      );
    } else {
      for (const { at, weight } of options.shearRule)
        addUpperBtDB(shearStiffness, this.shearAt(at), shear, 2, size, weight * planform.jacobian);
    }
  }

  /**
   * One factor for both directions would take its size from the stiff one, and soften the other many
   * times over. So the flexibility that the evened wall gains is added to the true wall's. This gives
   * the rigidity for `shearFactor` to multiply, and sets `toWorking`.
   */
  private relaxLopsided({ shear, evenedShear }: WallLaw): Float64Array {
    const factor = this.shearFactor;
    const [own, evened] = [shear, evenedShear].map(inverseOfTwo);
    const relaxed = inverseOfTwo(own.map((term, p) => factor * term + (1 - factor) * evened[p]));
    for (let p = 0; p < 4; p++)
      this.toWorking[p] = own[p & 2] * relaxed[p & 1] + own[(p & 2) + 1] * relaxed[2 + (p & 1)];
    return relaxed;
  }

  strainMatrix(sample: number): Float64Array {
    const { planform, options, samples } = this;
    if (options.meanShear) this.shearRows.set(this.averageShear(options.shearRule, true));
    else if (sample === CENTRE) this.shearRows.set(this.averageShear(samples, false));
    else this.shearAt(samples[sample].at);
    if (options.meanShear || sample === CENTRE)
      planform.moveTo(sample === CENTRE ? planform.centre : samples[sample].at);
    setLinearCurvature(this.b, planform);
    const { shearRows: rows, toWorking: to, size } = this;
    for (let i = 0; this.law?.isLopsided && i < size; i++)
      [rows[i], rows[size + i]] = [0, 2].map((p) => to[p] * rows[i] + to[p + 1] * rows[size + i]);
    return this.b;
  }

  addPressure(pressure: ArrayLike<number>, load: Float64Array): void {
    const { planform, shearRows } = this;
    for (const { at, weight } of this.pressureRule) {
      planform.moveTo(at);
      this.setDeflection(0, planform.value);
      const force = weight * planform.jacobian * planform.interpolate(pressure);
      for (let i = 0; i < this.size; i++) load[i] += force * shearRows[i];
    }
  }

  /** Writes w, or one of its derivatives, as a row of `shearRows`. */
  private setDeflection(row: number, functions: Float64Array): void {
    const { corners, x, y } = this.planform;
    for (let i = 0, before = corners - 1; i < corners; before = i++) {
      const after = i + 1 === corners ? 0 : i + 1;
      // The side from i to j rises at its middle by (βj − βi) · (xj − xi) / 8.
      const ahead = functions[corners + i] / 8;
      const behind = functions[corners + before] / 8;
      const first = row * this.size + 3 * i;
      this.shearRows[first] = functions[i];
      this.shearRows[first + 1] = ahead * (y[after] - y[i]) - behind * (y[i] - y[before]);
      this.shearRows[first + 2] = behind * (x[i] - x[before]) - ahead * (x[after] - x[i]);
    }
  }

  private shearAt(at: readonly number[]): Float64Array {
    const { planform, shearRows } = this;
    planform.moveTo(at);
    this.setDeflection(0, planform.dx);
    this.setDeflection(1, planform.dy);
    for (let i = 0; i < planform.corners; i++) {
      shearRows[3 * i + 2] += planform.value[i];
      shearRows[this.size + 3 * i + 1] -= planform.value[i];
    }
    return shearRows;
  }

  private averageShear(rule: Rule, byArea: boolean): Float64Array {
    this.meanRows.fill(0);
    for (const { at, weight } of rule) {
      const rows = this.shearAt(at);
      addScaled(
        this.meanRows,
        rows,
        byArea ? (weight * this.planform.jacobian) / this.planform.area : 1 / rule.length,
      );
    }
    return this.meanRows;
  }
}
