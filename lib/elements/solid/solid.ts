import { dot } from '../../linalg/dense.js';
import {
  addTransposed,
  addUpperBtDB,
  mirrorUpper,
  multiplyInto,
  setBtDB,
} from '../../linalg/small.js';
import { solidStrainRotation } from '../../linalg/tensors.js';
import { relativeAxes } from '../../linalg/vec3.js';
import type { SolidSection } from '../../model/sections.js';
import {
  addToTranslations,
  GeometryError,
  mean,
  type Formulation,
  type Temperature,
} from '../formulation.js';
import { quadrilateralAxes, setSpans, triangleAxes } from '../face-axes.js';
import { matrixToBasic, vectorToBasic, vectorToLocal } from '../transforms.js';
import { Integration } from './integration.js';
import { Mapping } from './mapping.js';
import { HEXA, PYRAM, tabulate, TETRA, type SolidShape, type Tabulated } from './shapes.js';

export interface SolidOptions {
  readonly splitDiagonals: boolean;
  /** Takes the mean of the nodal temperatures everywhere in an element. */
  readonly meanTemperature: boolean;
}

/** A corner whose Jacobian is this small against the centre's has no strain of its own. */
const COLLAPSED = 1e-9;

/** An isoparametric tetrahedron, pyramid, wedge or hexahedron, linear or quadratic. */
export class Solid implements Formulation<SolidSection> {
  readonly nodes: number;
  readonly dofsPerNode = 3;
  readonly axes = new Float64Array(9);
  /** Where stresses are given: the centre, then each corner. */
  readonly stations: readonly Tabulated[];
  private section!: SolidSection;
  private readonly size: number;
  private readonly mapping: Mapping;
  private readonly integrations: Partial<Record<2 | 3, Integration>> = {};
  private massPoints: readonly Tabulated[] | undefined;
  /** The material's law in element axes, and the stress that one degree relieves. */
  private readonly elasticity = new Float64Array(36);
  private readonly stressPerDegree = new Float64Array(6);
  private readonly rotation = new Float64Array(36);
  private readonly materialAxes = new Float64Array(9);

  private readonly spin: Float64Array;
  private readonly u: Float64Array;
  private readonly strain = new Float64Array(6);
  private readonly stress = new Float64Array(6);
  private readonly spinLaw = new Float64Array(9);
  private readonly spans = new Float64Array(9);
  /** At the centre, once the element is deformed. */
  private jacobian = 0;

  constructor(
    private readonly shape: SolidShape,
    readonly quadratic: boolean,
    private readonly options: SolidOptions,
  ) {
    this.nodes = shape.corners.length + (quadratic ? shape.edges.length : 0);
    this.size = 3 * this.nodes;
    this.mapping = new Mapping(this.nodes);
    this.stations = tabulate(
      shape,
      quadratic,
      [shape.centre, ...shape.corners].map((at) => ({ at, weight: 1 })),
    );

    this.spin = new Float64Array(3 * this.size);
    this.u = new Float64Array(this.size);
  }

  place(xyz: Float64Array, section: SolidSection): void {
    this.setAxes(xyz);
    const local = this.mapping.xyz;
    for (let i = 0; i < 3; i++) for (let p = i; p < this.size; p += 3) local[p] = xyz[p] - xyz[i];
    vectorToLocal(local, this.axes);

    const { material, materialAxes } = section;
    if (section === this.section && material.isotropic) return;
    this.section = section;
    multiplyInto(this.stress, material.elasticity, material.alpha);
    if (material.isotropic || !materialAxes) {
      this.elasticity.set(material.elasticity);
      this.stressPerDegree.set(this.stress);
    } else {
      solidStrainRotation(relativeAxes(materialAxes, this.axes, this.materialAxes), this.rotation);
      setBtDB(this.elasticity, this.rotation, material.elasticity, 6, 6);
      addTransposed(this.stressPerDegree.fill(0), this.rotation, this.stress);
    }
  }

  doubt(): string | undefined {
    const { mapping, stations } = this;
    const centre = mapping.positiveJacobianAt(stations[0]);
    for (const point of this.integration().points) mapping.positiveJacobianAt(point);
    for (const station of stations)
      if (mapping.jacobianAt(station) <= COLLAPSED * centre)
        return 'a corner is flat or folds inward, so it is given the stress of the centre';
    if (!this.quadratic || this.section.order !== 2 || this.shape === PYRAM) return undefined;
    if (this.shape === TETRA)
      return 'one integration point would leave it a mechanism, so four are used';
    return this.section.reducedShear
      ? 'IN = 2 with reduced shear leaves a quadratic element too flexible'
      : undefined;
  }

  stiffness(ke: Float64Array): void {
    this.formed().stiffness(ke, this.elasticity);
    matrixToBasic(ke, this.size, this.axes);
  }

  mass(me: Float64Array, coupled: boolean): void {
    const { nodes, size } = this;
    const points = coupled
      ? (this.massPoints ??= tabulate(this.shape, this.quadratic, this.shape.massRule()))
      : this.integration().points;
    me.fill(0);
    for (const point of points) {
      const mass = this.section.material.density * point.weight * this.mapping.jacobianAt(point);
      for (let a = 0; a < nodes; a++) {
        if (!coupled) addToTranslations(me, size, 3, a, a, mass / nodes);
        else
          for (let b = 0; b < nodes; b++)
            addToTranslations(me, size, 3, a, b, mass * point.value[a] * point.value[b]);
      }
    }
  }

  thermalLoad(temperature: Temperature, pe: Float64Array): void {
    const integration = this.formed();
    const { volumes, points } = integration;
    pe.fill(0);
    points.forEach((point, p) =>
      integration.addLoad(
        pe,
        p,
        this.stressPerDegree,
        volumes[p] * this.warming(temperature, point),
      ),
    );
    vectorToBasic(pe, this.axes);
  }

  /** Nastran's form: the centre's stress works on the rotation ω alone, ∫ ωᵀ (tr σ − σ) ω dV. */
  differentialStiffness(
    ue: Float64Array,
    temperature: Temperature | undefined,
    kd: Float64Array,
  ): void {
    const { spin, spinLaw, size, mapping } = this;
    this.deform(ue);
    const stress = this.stressAt(0, temperature);
    for (let i = 0; i < 3; i++) {
      const next = (i + 1) % 3;
      spinLaw[4 * i] = stress[0] + stress[1] + stress[2] - stress[i];
      spinLaw[3 * i + next] = spinLaw[3 * next + i] = -stress[3 + i];
    }
    kd.fill(0);
    for (const point of this.integration().points) {
      const volume = mapping.moveTo(point);
      for (let p = 0; p < size; p += 3) {
        for (let i = 0; i < 3; i++) {
          spin[i * size + p + ((i + 2) % 3)] = mapping.gradient[p + ((i + 1) % 3)] / 2;
          spin[i * size + p + ((i + 1) % 3)] = -mapping.gradient[p + ((i + 2) % 3)] / 2;
        }
      }
      addUpperBtDB(kd, spin, spinLaw, 3, size, volume);
    }
    mirrorUpper(kd, size);
    matrixToBasic(kd, size, this.axes);
  }

  /** Sets the displacements that `strainAt` and `stressAt` work from. */
  deform(ue: Float64Array): void {
    this.u.set(ue);
    vectorToLocal(this.u, this.axes);
    this.jacobian = this.mapping.positiveJacobianAt(this.stations[0]);
  }

  /** The total strain in element axes. The array is reused. */
  strainAt(station: number): Float64Array {
    const { mapping, stations, strain, u } = this;
    if (!mapping.setStrain(strain, stations[station], u, COLLAPSED * this.jacobian))
      mapping.setStrain(strain, stations[0], u, 0);
    return strain;
  }

  /** In element axes. The array is reused. */
  stressAt(station: number, temperature: Temperature | undefined): Float64Array {
    multiplyInto(this.stress, this.elasticity, this.strainAt(station));
    // A constant strain cannot follow a temperature that varies, and must not be compared with it.
    const point = this.stations[this.nodes === 4 ? 0 : station];
    if (!temperature) return this.stress;
    const warming = this.warming(temperature, point);
    for (let i = 0; i < 6; i++) this.stress[i] -= warming * this.stressPerDegree[i];
    return this.stress;
  }

  private warming({ nodal }: Temperature, { value }: Tabulated): number {
    return (
      (this.options.meanTemperature ? mean(nodal) : dot(value, nodal)) -
      this.section.material.referenceTemperature
    );
  }

  private integration(): Integration {
    const needsFullRule = this.quadratic && (this.shape === TETRA || this.shape === PYRAM);
    const order = needsFullRule ? 3 : (this.section.order ?? (this.quadratic ? 3 : 2));
    return (this.integrations[order] ??= new Integration(this.shape, this.quadratic, order));
  }

  private formed(): Integration {
    const integration = this.integration();
    integration.form(this.mapping, this.section.reducedShear);
    return integration;
  }

  /** A hexahedron has the axes of its middle section; the others, those of their first face. */
  private setAxes(xyz: Float64Array): void {
    const { spans, axes } = this;
    if (this.shape !== HEXA) {
      if (triangleAxes(axes, xyz)) return;
      throw new GeometryError('shape', 'the first three corners lie on one line');
    }
    setSpans(spans, xyz);
    for (let i = 0; i < 6; i++) spans[i] += xyz[18 + i] - xyz[12 + i];
    quadrilateralAxes(axes, spans, this.options.splitDiagonals);
  }
}
