import { AnalysisError, Code } from '../../diagnostics.js';
import type { Numbering } from '../../dofs/numbering.js';
import type { LoadCase } from '../../model/load-case.js';
import type { SavedResult, SavedRoots } from '../../output/checkpoint/file.js';
import { changedProblem } from './changes.js';
import type { Restart } from './restart.js';
import { savedOrder } from './save.js';

export interface Stored {
  readonly roots?: SavedRoots;
  readonly vectors: Float64Array[];
}

/** The results of a checkpoint, on the G-set of this run. */
export class StoredResults {
  private readonly order: Int32Array;
  private readonly results: ReadonlyMap<string, SavedResult>;

  constructor(
    numbering: Numbering,
    private readonly restart: Restart,
  ) {
    this.order = savedOrder(numbering);
    this.results = new Map(
      restart.checkpoint.results.map((result) => [`${result.kind} ${result.subcase}`, result]),
    );
  }

  of(kind: SavedResult['kind'], { id }: LoadCase): Stored {
    const { order } = this;
    const saved = this.results.get(`${kind} ${id}`);
    if (!saved) throw this.refusal(`subcase ${id} had another kind of solution`);
    const vectors = Array.from(saved.vectors, (values) => {
      if (values.length !== order.length) throw this.refusal('the model had other freedoms');
      const vector = new Float64Array(order.length);
      order.forEach((dof, k) => (vector[dof] = values[k]));
      return vector;
    });
    return { roots: saved.roots, vectors };
  }

  refusal(what: string): AnalysisError {
    const { path, place } = this.restart;
    return new AnalysisError(Code.badRestart, changedProblem(path, what), place);
  }
}
