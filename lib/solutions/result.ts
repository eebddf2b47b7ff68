import type { DofSets } from '../dofs/sets.js';
import type { LineLoads } from '../model/line-loads.js';
import type { LoadCase } from '../model/load-case.js';
import type { TemperatureField } from '../model/temperatures.js';
import type { Reactions } from './reduction/reactions.js';

export interface Preload {
  readonly result: ResultVector;
  readonly factor: number;
}

/** One solved subcase or one mode. Its vectors are on the G-set. */
export interface ResultVector {
  readonly loadCase: LoadCase;
  /** From 1. Undefined for a static solution. */
  readonly mode?: number;
  /** What a column of an output transformation matrix stands for. */
  readonly caption?: string;
  readonly sets: DofSets;
  readonly displacement: Float64Array;
  readonly temperature?: TemperatureField;
  readonly lineLoads?: LineLoads;
  /** Includes the thermal loads. */
  readonly applied?: Float64Array;
  readonly thermal?: Float64Array;
  /** The static solutions whose differential stiffness acts, each with its multiplier. */
  readonly preloads?: readonly Preload[];
  /** The d'Alembert forces of a mode. */
  inertia?(): Float64Array;
  reactions(): Reactions;
}
