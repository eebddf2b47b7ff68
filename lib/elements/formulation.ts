import type { Axes } from '../linalg/vec3.js';
import type { LineLoad } from '../model/line-loads.js';
import type { Spin } from '../model/spin.js';

export interface Temperature {
  /** At each node. */
  readonly nodal: Float64Array;
  /** Through a shell; or along a bar's y at A and B, then along its z at A and B. */
  readonly gradient: Float64Array;
}

/**
 * One kind of element. `place` moves it onto an element, and the other methods describe that
 * element. The caller owns the buffers, and each method overwrites the one it is given. Matrices
 * and vectors act at the grids, in basic axes, node after node.
 */
export interface Formulation<Section> {
  readonly nodes: number;
  readonly dofsPerNode: 3 | 6;
  /** A scalar spring has no geometry: it acts in the grids' own displacement systems. */
  readonly actsInGridAxes?: boolean;
  /** Lumped masses would load the corners of a quadratic element wrongly. */
  readonly quadratic?: boolean;
  /** The element's own axes. */
  readonly axes: Axes;

  /**
   * Throws a GeometryError for an element that cannot be formed. `position` is the element's among
   * those of its group, under which a formulation may remember what is costly to work out.
   */
  place(xyz: Float64Array, section: Section, position?: number): void;
  /** What makes the element's results doubtful, if anything does. */
  warning?(): string | undefined;
  stiffness(ke: Float64Array): void;
  mass?(me: Float64Array, coupled: boolean): void;
  thermalLoad?(temperature: Temperature, pe: Float64Array): void;
  /** From the pressure at each corner. */
  pressureLoad?(pressure: readonly number[], pe: Float64Array): void;
  /** The loads at the grids that stand for a PLOAD1 or DEFORM. */
  lineLoad?(load: LineLoad, pe: Float64Array): void;
  /** The loads of an RFORCE on the coupled mass, where that matrix would not give them. */
  spinLoad?(spin: Spin, pe: Float64Array): void;
  /** The stiffness that the stresses of a static solution add. */
  differentialStiffness?(
    ue: Float64Array,
    temperature: Temperature | undefined,
    kd: Float64Array,
    load?: LineLoad,
  ): void;
}

export class GeometryError extends Error {
  constructor(
    readonly kind: 'length' | 'orientation' | 'shape',
    message: string,
  ) {
    super(message);
  }
}

export function mean(values: ArrayLike<number>, count = values.length): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += values[i];
  return sum / count;
}

/** Adds `value` between the like translations of nodes a and b, in an n×n matrix. */
export function addToTranslations(
  k: Float64Array,
  n: number,
  stride: number,
  a: number,
  b: number,
  value: number,
): void {
  for (let i = 0; i < 3; i++) k[(stride * a + i) * n + stride * b + i] += value;
}
