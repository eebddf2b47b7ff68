import { addTransposed, multiplyInto, setBtDB } from '../../linalg/small.js';
import {
  difference,
  dot3,
  orient,
  ORIGIN,
  sum,
  toLocal,
  vec3,
  type Vec3,
} from '../../linalg/vec3.js';
import type { BarSection } from '../../model/sections.js';
import {
  addToTranslations,
  GeometryError,
  mean,
  type Formulation,
  type Temperature,
} from '../formulation.js';
import { Links, matrixToBasic, vectorToBasic, vectorToLocal } from '../transforms.js';
import { consistentMass, geometricStiffness } from './bar-fields.js';
import { lengthBetween, massPerLength } from './rod.js';

/**
 * A uniform Timoshenko beam, exact for end loads. It is written in six natural deformations:
 * stretch, twist, sway in y and z (the ends' offset from their mean slope), and the change of
 * slope in the x-y and x-z planes.
 */
export class Bar implements Formulation<BarSection> {
  readonly nodes = 2;
  readonly dofsPerNode = 6;
  readonly axes = new Float64Array(9);
  private section!: BarSection;
  private length = 0;
  /** The natural deformations from the end displacements, and their stiffness. */
  private readonly deformations = new Float64Array(6 * 12);
  private readonly rigidities = new Float64Array(6 * 6);
  private readonly arms = new Links();
  /** Gives a released freedom the motion that leaves it unloaded. */
  private readonly pins = new Links();
  private readonly k = new Float64Array(144);
  private readonly u = new Float64Array(12);
  private readonly f = new Float64Array(12);
  private readonly strain = new Float64Array(6);
  private readonly stress = new Float64Array(6);

  /** As in Nastran, a section with I12 has no shear flexibility unless `shearWithI12` is set. */
  constructor(private readonly shearWithI12 = false) {}

  place(xyz: Float64Array, section: BarSection): void {
    const a = sum(vec3(xyz), section.offsets?.[0] ?? ORIGIN);
    const b = sum(vec3(xyz, 3), section.offsets?.[1] ?? ORIGIN);
    this.section = section;
    this.length = lengthBetween(a, b);
    if (!orient(this.axes, difference(b, a), section.orientation))
      throw new GeometryError(
        'orientation',
        'the orientation vector is zero or lies along the bar',
      );
    this.arms.clear();
    section.offsets?.forEach((offset, end) =>
      this.arms.addArm(6 * end, toLocal(this.axes, offset)),
    );
    this.setDeformations();
    this.setRigidities();
    setBtDB(this.k, this.deformations, this.rigidities, 6, 12);
    this.release();
  }

  stiffness(ke: Float64Array): void {
    ke.set(this.k);
    this.toGrids(ke);
  }

  mass(me: Float64Array, coupled: boolean): void {
    const { property } = this.section;
    if (coupled) {
      consistentMass(
        me,
        this.length,
        massPerLength(property),
        property.material.density * (property.i1 + property.i2),
      );
      this.pins.pullMatrix(me, 12);
      return this.toGrids(me);
    }
    me.fill(0);
    for (let end = 0; end < 2; end++)
      addToTranslations(me, 12, 6, end, end, (massPerLength(property) * this.length) / 2);
    if (this.section.offsets) this.toGrids(me);
  }

  thermalLoad(temperature: Temperature, pe: Float64Array): void {
    this.localThermalLoad(temperature, pe);
    this.arms.pullLoads(pe);
    vectorToBasic(pe, this.axes);
  }

  differentialStiffness(
    ue: Float64Array,
    temperature: Temperature | undefined,
    kd: Float64Array,
  ): void {
    const { area, i1, i2, j } = this.section.property;
    const forces = this.endForces(ue, temperature);
    // A bar that is given no J is not meant to twist, and would otherwise buckle under any load.
    geometricStiffness(kd, this.length, forces, area > 0 && j > 0 ? (i1 + i2) / area : 0);
    this.pins.pullMatrix(kd, 12);
    this.arms.pullMatrix(kd, 12);
    this.section.offsets?.forEach((offset, end) =>
      addTurningArm(kd, 6 * end + 3, toLocal(this.axes, offset), vec3(forces, 6 * end)),
    );
    matrixToBasic(kd, 12, this.axes);
  }

  /** M1 and M2 at A, then at B, the two shears, the tension and the torque, with Nastran's signs. */
  engineeringForces(
    ue: Float64Array,
    temperature: Temperature | undefined,
    out: Float64Array,
  ): void {
    const f = this.endForces(ue, temperature);
    out[0] = -f[5];
    out[1] = f[4];
    out[2] = f[11];
    out[3] = -f[10];
    out[4] = f[7];
    out[5] = f[8];
    out[6] = f[6];
    out[7] = f[9];
  }

  /** On the bar's own ends, in element axes. The array is reused. */
  private endForces(ue: Float64Array, temperature: Temperature | undefined): Float64Array {
    const { u, f } = this;
    u.set(ue);
    vectorToLocal(u, this.axes);
    this.arms.pushDisplacements(u);
    multiplyInto(f, this.k, u);
    if (!temperature) return f;
    this.localThermalLoad(temperature, u);
    for (let i = 0; i < 12; i++) f[i] -= u[i];
    return f;
  }

  private toGrids(k: Float64Array): void {
    this.arms.pullMatrix(k, 12);
    matrixToBasic(k, 12, this.axes);
  }

  private setDeformations(): void {
    const b = this.deformations;
    const half = this.length / 2;
    const change = (row: number, component: number, sign: number): void => {
      b[12 * row + component] = -sign;
      b[12 * row + 6 + component] = sign;
    };
    change(0, 0, 1);
    change(1, 3, 1);
    change(2, 1, 1);
    change(3, 2, 1);
    // The slopes are θz and −θy.
    change(4, 5, 1);
    change(5, 4, -1);
    b[24 + 5] = b[24 + 11] = -half;
    b[36 + 4] = b[36 + 10] = half;
  }

  private setRigidities(): void {
    const { material, area, i1, i2, i12, j, k1, k2 } = this.section.property;
    const { rigidities: d, length } = this;
    const bending = material.e / length;
    const sway = (12 * bending) / length ** 2;
    d[0] = bending * area;
    d[7] = (material.g * j) / length;
    d[28] = bending * i1;
    d[35] = bending * i2;
    d[29] = d[34] = bending * i12;

    // Bending and shear flexibility act in series: (S⁻¹ + C)⁻¹ = (1 + S C)⁻¹ S.
    const flexible = i12 === 0 || this.shearWithI12;
    const c1 = flexible && k1 * area * material.g > 0 ? length / (k1 * area * material.g) : 0;
    const c2 = flexible && k2 * area * material.g > 0 ? length / (k2 * area * material.g) : 0;
    const determinant = sway * sway * (i1 * i2 - i12 * i12);
    const softening = 1 + sway * (i1 * c1 + i2 * c2) + determinant * c1 * c2;
    d[14] = (sway * i1 + determinant * c2) / softening;
    d[21] = (sway * i2 + determinant * c1) / softening;
    d[15] = d[20] = (sway * i12) / softening;
  }

  /** Condenses the pinned freedoms out of the stiffness, one by one. */
  private release(): void {
    const { k, u: before, f: ratio } = this;
    this.pins.clear();
    if (this.section.pins === 0) return;
    for (let i = 0; i < 12; i++) before[i] = k[13 * i];
    const ratios: [number, number[]][] = [];
    for (let p = 0; p < 12; p++) {
      if (!(this.section.pins & (1 << p))) continue;
      for (let i = 0; i < 12; i++)
        ratio[i] = k[13 * p] > 0 ? k[12 * p + i] / k[13 * p] : Number(i === p);
      const pivot = k[13 * p];
      for (let i = 0; i < 12; i++)
        for (let j = 0; j < 12; j++) k[12 * i + j] -= ratio[i] * pivot * ratio[j];
      // What cancels must be exactly zero, or AUTOSPC would take the round-off for stiffness.
      for (let i = 0; i < 12; i++)
        if (k[13 * i] <= 1e-13 * before[i])
          for (let j = 0; j < 12; j++) k[12 * i + j] = k[12 * j + i] = 0;
      ratios.unshift([p, [...ratio]]);
    }
    for (const [p, row] of ratios) {
      this.pins.add(p, p, -1);
      row.forEach((value, j) => j !== p && this.pins.add(p, j, -value));
    }
  }

  private localThermalLoad({ nodal, gradient }: Temperature, load: Float64Array): void {
    const { material, i1, i2, i12 } = this.section.property;
    const { strain, length } = this;
    // The card's gradients are ∫T y dA / I1 and ∫T z dA / I2. A hot side makes the bar curve away.
    const coupling = i12 === 0 ? 1 : 1 - (i12 * i12) / (i1 * i2);
    const curvature = (plane: number, end: number): number => {
      const crossed =
        i12 === 0 ? 0 : (gradient[2 * (1 - plane) + end] * i12) / (plane === 0 ? i1 : i2);
      return (-material.alpha * (gradient[2 * plane + end] - crossed)) / coupling;
    };
    strain[0] = material.alpha * (mean(nodal) - material.referenceTemperature) * length;
    for (let plane = 0; plane < 2; plane++) {
      strain[2 + plane] = ((curvature(plane, 0) - curvature(plane, 1)) * length ** 2) / 12;
      strain[4 + plane] = ((curvature(plane, 0) + curvature(plane, 1)) * length) / 2;
    }
    multiplyInto(this.stress, this.rigidities, strain);
    load.fill(0);
    addTransposed(load, this.deformations, this.stress);
    this.pins.pullLoads(load);
  }
}

/** The tip of a turning arm also moves by θ × (θ × arm) / 2, and the force on it does work. */
function addTurningArm(kd: Float64Array, first: number, arm: Vec3, force: Vec3): void {
  for (let i = 0; i < 3; i++)
    for (let j = 0; j < 3; j++)
      kd[12 * (first + i) + first + j] +=
        (force[i] * arm[j] + force[j] * arm[i]) / 2 - (i === j ? dot3(force, arm) : 0);
}
