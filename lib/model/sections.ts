// All that a formulation needs to know about one element, apart from where its grids are.
import type { Axes, Vec3 } from '../linalg/vec3.js';
import type { Laminate } from './laminate.js';
import type { LineMaterial, SolidMaterial } from './materials.js';

export interface SpringSection {
  readonly k: number;
  /** Stress is this times the force. */
  readonly stressCoefficient: number;
  /** At each end, from 0, in the grid's own displacement system. */
  readonly components: readonly [number, number];
}

export interface BushSection {
  readonly k: readonly number[];
  /** Stress per force and per moment, then strain per displacement and per rotation. */
  readonly recovery: readonly number[];
  readonly axes: Axes;
  /** The basic position of the spring. */
  readonly point: Vec3;
  /** About each axis: whether the springs turn with the grids under a preload. */
  readonly turns: readonly boolean[];
}

export interface RodSection {
  readonly material: LineMaterial;
  readonly area: number;
  readonly j: number;
  /** Torsional stress is this times torque over J. */
  readonly torsionRadius: number;
  readonly nonstructuralMass: number;
}

/** About the centroid. I1 is ∫y² dA, I2 is ∫z² dA and I12 is ∫yz dA. */
export interface BarProfile {
  readonly area: number;
  readonly i1: number;
  readonly i2: number;
  readonly i12: number;
  readonly j: number;
  /** Shear area factors. Zero means no shear flexibility. */
  readonly k1: number;
  readonly k2: number;
  /** Of a drawn shape: G A times the shear strain in one plane, under a unit force in the other. */
  readonly shearCoupling?: number;
  /** Of a drawn shape: y and z of each corner, where the extreme stresses are sought. */
  readonly corners?: readonly number[];
  /** y and z of the four stress points. */
  readonly points: readonly number[];
  /** Of a drawn shape. Only a beam uses it. */
  readonly shearCentre?: readonly [number, number];
}

export interface BarProperty extends BarProfile, RodSection {
  /** y and z from the element's axis. A bar's centroid is on it. */
  readonly centroid?: readonly [number, number];
}

/** One cross-section of a beam, whose axis runs through the shear centres. */
export interface BeamSlice extends BarProperty {
  readonly centroid: readonly [number, number];
  /** Where the nonstructural mass is, and its torsional inertia about that point. */
  readonly massCentre: readonly [number, number];
  readonly nonstructuralInertia: number;
}

/** Places along a beam are fractions of its length, from end A. */
export interface BeamProperty {
  readonly pid: number;
  readonly mid: number;
  readonly stations: readonly {
    readonly at: number;
    readonly isOutput: boolean;
    readonly slice: BeamSlice;
  }[];
  /** From 0 to 1. Between two of them the section changes little, and smoothly. */
  readonly cuts: readonly number[];
  sliceAt(s: number): BeamSlice;
}

export interface BarSection {
  /** Of a beam, at end A. */
  readonly property: BarProperty;
  readonly beam?: BeamProperty;
  /** In basic axes, as are the offsets. */
  readonly orientation: Vec3;
  readonly offsets: readonly [Vec3, Vec3] | undefined;
  /** The released end freedoms: bits 0 to 5 for end A, 6 to 11 for end B. */
  readonly pins: number;
}

export interface ShellSection {
  readonly laminate: Laminate;
  /** The material's 1 axis: an angle from side 1-2 in radians, or a basic direction to project. */
  readonly materialAxis: number | Vec3;
  /** From the grids to the reference plane, along the normal. */
  readonly offset: number;
  /** The wall at each corner of a tapered quadratic element; `laminate` has their mean thickness. */
  readonly corners?: readonly Laminate[];
  /** The unit SNORM at each grid that has one, in basic axes. */
  readonly normals?: readonly (Vec3 | undefined)[];
}

/** Its `laminate` is a membrane with shear stiffness alone. */
export interface PanelSection extends ShellSection {
  readonly shearModulus: number;
  /** Shear along skewed sides has normal stresses in it, which this resists and heat relieves. */
  readonly youngsModulus: number;
  readonly expansion: number;
}

export interface SolidSection {
  readonly material: SolidMaterial;
  /** Undefined: the element's own axes. */
  readonly materialAxes: Axes | undefined;
  /** Gauss points along an edge. Undefined: 2 for a linear element, 3 for a quadratic one. */
  readonly order: 2 | 3 | undefined;
  readonly reducedShear: boolean;
}

/** The section of each family of elements. */
export interface Sections {
  spring: SpringSection;
  bush: BushSection;
  rod: RodSection;
  bar: BarSection;
  panel: PanelSection;
  shell: ShellSection;
  solid: SolidSection;
}
