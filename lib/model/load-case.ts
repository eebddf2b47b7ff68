import type { Subcase } from '../deck/subcase.js';
import type { ConstraintSet } from './constraints.js';
import type { LineLoads } from './line-loads.js';
import type { ScaledLoad } from './loads.js';
import type { TemperatureField } from './temperatures.js';

/** A subcase with its selections resolved. Subcases that select the same constraints share them. */
export interface LoadCase extends Subcase {
  readonly constraints: ConstraintSet;
  readonly loads: readonly ScaledLoad[];
  /** The PLOAD1 cards among `loads`, and the DEFORM set. */
  readonly lineLoads: LineLoads;
  readonly temperature: TemperatureField | undefined;
}
