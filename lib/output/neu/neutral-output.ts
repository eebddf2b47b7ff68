import { basename } from 'node:path';
import { IdSet } from '../../deck/id-set.js';
import type { Quantity, Request } from '../../deck/subcase.js';
import { vectorToBasic } from '../../elements/transforms.js';
import { elementTables } from '../../recovery/elements.js';
import { gridTable } from '../../recovery/grids.js';
import { linkForces } from '../../solutions/preload/preload.js';
import type { ResultVector } from '../../solutions/result.js';
import type { Solved } from '../../solutions/sequence.js';
import type { Output, Run } from '../events.js';
import { timeStamp } from '../f06/frame.js';
import { Omissions } from '../missing-layouts.js';
import type { Printer } from '../text/printer.js';
import { elementVectors, placeOfType } from './element-vectors.js';
import { gridVectors, type NeutralGridQuantity } from './grid-vectors.js';
import { closeNeutral, openNeutral, printOutputSet, type NeutralVector } from './neutral.js';

/** The NEU file. What any subcase asks for, it gives for every subcase and the whole model. */
export class NeutralOutput implements Output {
  private readonly out: Printer;
  private readonly omissions: Omissions;
  private lastSet = 0;

  constructor(private readonly run: Run) {
    const { files } = run.report;
    this.out = files.create('NEU');
    this.omissions = new Omissions('NEU', run.structure.diagnostics);
    openNeutral(this.out, timeStamp(run.started), basename(files.pathOf('F06')));
  }

  results(solved: Solved): void {
    for (const result of 'roots' in solved ? solved.roots.modes : solved.statics) {
      // Modes count on from the sets before them, since two sets cannot share an ID.
      const set = result.mode ? this.lastSet + 1 : result.loadCase.id;
      this.lastSet = Math.max(this.lastSet, set);
      printOutputSet(this.out, set, result.loadCase, this.vectorsOf(result));
    }
  }

  finish(): void {
    closeNeutral(this.out);
  }

  private requestFor(quantity: Quantity): Request | undefined {
    const { cases } = this.run.structure.model;
    const request = cases.find(({ requests }) => requests[quantity])?.requests[quantity];
    return request && { ...request, members: IdSet.ALL, corners: false };
  }

  private *vectorsOf(result: ResultVector): Generator<NeutralVector> {
    const { structure } = this.run;
    yield* this.atGrids('displacement', () => result.displacement);
    yield* this.atGrids('appliedLoad', () => result.applied);
    yield* this.atGrids('spcForce', () => result.reactions().spc);
    if (result.sets.members('M').length > 0)
      yield* this.atGrids('mpcForce', () => linkForces(structure, result));
    for (const quantity of ['force', 'stress', 'strain'] as const) {
      const request = this.requestFor(quantity);
      if (!request) continue;
      const walkers = structure.walkers.toSorted(
        (a, b) => placeOfType(quantity, a.group.type) - placeOfType(quantity, b.group.type),
      );
      for (const table of elementTables({ ...structure, walkers }, result, quantity, request)) {
        // The table of its stations follows, under the same vector IDs.
        if (table.isAbridged) continue;
        const vectors = elementVectors(table);
        if (vectors) yield* vectors;
        else this.omissions.note(table);
      }
    }
  }

  private atGrids(
    quantity: NeutralGridQuantity,
    vectorOf: () => Float64Array | undefined,
  ): Iterable<NeutralVector> {
    const { numbering } = this.run.structure;
    const { grids } = numbering;
    const request = this.requestFor(quantity);
    const vector = request && vectorOf();
    if (!vector) return [];
    const table = gridTable(numbering, quantity, vector, request);
    // As in MYSTRAN, the forces stay in each grid's displacement system.
    for (let grid = 0; quantity === 'displacement' && grid < grids.count; grid++)
      vectorToBasic(table.values.subarray(6 * grid, 6 * grid + 6), grids.axesOf(grid));
    return gridVectors(quantity, table, grids.ids);
  }
}
