import type { Numbering } from '../dofs/numbering.js';
import { orderInAdvance, type AdvanceOrder } from '../linalg/ordering.js';
import type { Model } from '../model/model.js';
import { gridGraph, type Cliques, type GridGraph } from './grid-graph.js';

/** More rigid elements and MPCs than this change the graph too much for its order to be kept. */
const MOST_HUBS = 8;

/** How the elements of a model join its grids, worked out once. */
export class Connectivity {
  /** Of elimination, once `startOrdering` has been called. */
  order: AdvanceOrder | undefined;
  private whole: GridGraph | undefined;

  constructor(
    private readonly model: Model,
    private readonly numbering: Numbering,
  ) {}

  graphOf(groups: readonly Cliques[]): GridGraph {
    const all = this.model.groups;
    const isWhole = groups.length === all.length && groups.every((group, i) => group === all[i]);
    const { rank } = this.numbering;
    return isWhole ? (this.whole ??= gridGraph(rank, all)) : gridGraph(rank, groups);
  }

  /** On another core, while the elements are formed. */
  startOrdering(): void {
    const { groups, rigidElements, cases, parameters } = this.model;
    const hubs = rigidElements.length + (cases.at(0)?.constraints.equations.length ?? 0);
    if (hubs > MOST_HUBS || parameters.SOLLIB.storage === 'BANDED') return;
    this.order ??= orderInAdvance({ ...this.graphOf(groups), label: this.numbering.sequence });
  }
}
