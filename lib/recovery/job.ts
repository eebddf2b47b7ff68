import type { Walker } from '../assembly/walker.js';
import type { Request } from '../deck/subcase.js';
import type { Temperature } from '../elements/formulation.js';
import { relativeAxes, type Axes } from '../linalg/vec3.js';
import type { Family } from '../model/elements/groups.js';
import type { Model } from '../model/model.js';
import type { ResultVector } from '../solutions/result.js';
import { ElementTable, type Layout } from './tables.js';

/** One quantity to recover, for some elements of one group, from one solution vector. */
export class RecoveryJob<F extends Family> {
  constructor(
    readonly model: Model,
    readonly walker: Walker<F>,
    readonly positions: Int32Array,
    readonly quantity: 'force' | 'stress' | 'strain',
    readonly request: Request,
    readonly result: ResultVector,
  ) {}

  /** Visits the elements to fill a table of at most `rows` rows. */
  tabulate(
    layout: Layout,
    rows: number,
    fill: (table: ElementTable, ue: Float64Array, temperature: Temperature | undefined) => void,
  ): ElementTable {
    const { walker, result } = this;
    const table = new ElementTable(layout, this.quantity, walker.group.type, this.request, rows);
    for (const position of this.positions) {
      walker.moveTo(position);
      fill(table, walker.gather(result.displacement), walker.temperatureIn(result.temperature));
    }
    return table;
  }

  only(positions: Int32Array): RecoveryJob<F> {
    return new RecoveryJob(
      this.model,
      this.walker,
      positions,
      this.quantity,
      this.request,
      this.result,
    );
  }

  /** The axes of PARAM STR_CID at the middle of the given corners, in the element's axes. */
  outputAxes(corners: number): Axes | undefined {
    const { grids, systems, parameters } = this.model;
    const axes = systems
      .get(parameters.STR_CID)
      ?.axesAt(grids.centre([...this.walker.nodes.subarray(0, corners)]));
    return axes && relativeAxes(axes, this.walker.element.axes);
  }
}
