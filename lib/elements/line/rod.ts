import { difference, norm, orient, perpendicularTo, vec3, type Vec3 } from '../../linalg/vec3.js';
import type { LineLoad } from '../../model/line-loads.js';
import type { RodSection } from '../../model/sections.js';
import {
  addToTranslations,
  GeometryError,
  mean,
  type Formulation,
  type Temperature,
} from '../formulation.js';
import { matrixToBasic } from '../transforms.js';

export function lengthBetween(a: Vec3, b: Vec3): number {
  const length = norm(difference(b, a));
  if (length > 1e-12 * norm(a)) return length;
  throw new GeometryError('length', 'the two ends coincide');
}

/** Adds a spring between freedom i of one end and of the other. */
function addSpring(k: Float64Array, i: number, stiffness: number): void {
  k[13 * i] += stiffness;
  k[13 * (i + 6)] += stiffness;
  k[13 * i + 6] -= stiffness;
  k[13 * i + 72] -= stiffness;
}

export const massPerLength = ({ material, area, nonstructuralMass }: RodSection): number =>
  material.density * area + nonstructuralMass;

/** Tension and torsion. */
export class Rod implements Formulation<RodSection> {
  readonly nodes = 2;
  readonly dofsPerNode = 6;
  readonly axes = new Float64Array(9);
  private section!: RodSection;
  private length = 0;

  place(xyz: Float64Array, section: RodSection): void {
    const along = difference(vec3(xyz, 3), vec3(xyz));
    this.section = section;
    this.length = lengthBetween(vec3(xyz), vec3(xyz, 3));
    orient(this.axes, along, perpendicularTo(along));
  }

  stiffness(ke: Float64Array): void {
    const { material, area, j } = this.section;
    ke.fill(0);
    addSpring(ke, 0, (material.e * area) / this.length);
    addSpring(ke, 3, (material.g * j) / this.length);
    matrixToBasic(ke, 12, this.axes);
  }

  mass(me: Float64Array, coupled: boolean): void {
    const total = massPerLength(this.section) * this.length;
    const shared = coupled ? total / 6 : 0;
    me.fill(0);
    for (let a = 0; a < 2; a++)
      for (let b = 0; b < 2; b++)
        addToTranslations(me, 12, 6, a, b, a === b ? total / 2 - shared : shared);
  }

  thermalLoad(temperature: Temperature, pe: Float64Array): void {
    this.loadOfStrain(this.thermalStrain(temperature), pe);
  }

  lineLoad({ stretch }: LineLoad, pe: Float64Array): void {
    this.loadOfStrain(stretch / this.length, pe);
  }

  differentialStiffness(
    ue: Float64Array,
    temperature: Temperature | undefined,
    kd: Float64Array,
    load?: LineLoad,
  ): void {
    const tension = this.axialStress(ue, temperature, load) * this.section.area;
    kd.fill(0);
    addSpring(kd, 1, tension / this.length);
    addSpring(kd, 2, tension / this.length);
    matrixToBasic(kd, 12, this.axes);
  }

  axialStress(ue: Float64Array, temperature: Temperature | undefined, load?: LineLoad): number {
    const free =
      (temperature ? this.thermalStrain(temperature) : 0) + (load?.stretch ?? 0) / this.length;
    return this.section.material.e * (this.rate(ue, 0) - free);
  }

  /** Torque over J. */
  torsionalStressPerRadius(ue: Float64Array): number {
    return this.section.material.g * this.rate(ue, 3);
  }

  /** The change per length, along the axis, of the translation (0) or the rotation (3). */
  private rate(ue: Float64Array, first: number): number {
    let change = 0;
    for (let i = 0; i < 3; i++) change += this.axes[i] * (ue[6 + first + i] - ue[first + i]);
    return change / this.length;
  }

  private loadOfStrain(strain: number, pe: Float64Array): void {
    const force = this.section.material.e * this.section.area * strain;
    pe.fill(0);
    for (let i = 0; i < 3; i++) pe[i] = -(pe[6 + i] = force * this.axes[i]);
  }

  private thermalStrain({ nodal }: Temperature): number {
    const { alpha, referenceTemperature } = this.section.material;
    return alpha * (mean(nodal) - referenceTemperature);
  }
}
