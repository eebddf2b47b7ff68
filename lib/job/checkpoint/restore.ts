// Stands in for the solvers. Matrices are formed again, for the reactions and the printouts, but
// the displacements come from a checkpoint.
import { LoadAssembler } from '../../assembly/loads.js';
import type { Restraint, Structure } from '../../assembly/structure.js';
import { AnalysisError, Code } from '../../diagnostics.js';
import { enforcedMotions } from '../../dofs/enforced.js';
import type { DofSets } from '../../dofs/sets.js';
import type { SavedResult, SavedRoots } from '../../formats/checkpoint/file.js';
import {
  columnOf,
  dot,
  fromColumns,
  rescale,
  takeRows,
  zeros,
  type DenseMatrix,
} from '../../linalg/dense.js';
import { apply, diagonalOf, type SparseMatrix } from '../../linalg/sparse.js';
import type { LoadCase } from '../../model/model.js';
import type { EigenCase } from '../../model/plan.js';
import type { EigenSolution, Mode } from '../../solutions/eigen.js';
import { hasInducedLoads } from '../../solutions/induced-loads.js';
import { differentialStiffnessOf } from '../../solutions/preload.js';
import { reactionsFrom, type Reactions } from '../../solutions/reactions.js';
import type { Preload } from '../../solutions/result.js';
import type { Solvers } from '../../solutions/sequence.js';
import { solveStatics, type StaticResult } from '../../solutions/statics.js';
import { reduceToLSet, type Observer } from '../../solutions/steps.js';
import { savedOrder, staticKind } from './save.js';
import type { Restart } from './statements.js';

/** The work that may be out of balance, against the strain energy and against its round-off. */
const IMBALANCE = 1e-6;
const ROUND_OFF = 1e-13;

interface Held {
  readonly sets: DofSets;
  /** Checks that `u` balances the other forces, and gives the way to its reactions. */
  balance(u: Float64Array, others: () => Float64Array, slack?: number): () => Reactions;
}

class Restorer {
  private readonly order: Int32Array;
  private readonly results: ReadonlyMap<string, SavedResult>;

  constructor(
    private readonly structure: Structure,
    private readonly restart: Restart,
    private readonly observer: Observer,
  ) {
    this.order = savedOrder(structure.numbering);
    this.results = new Map(
      restart.checkpoint.results.map((result) => [`${result.kind} ${result.subcase}`, result]),
    );
  }

  statics(
    Kgg: SparseMatrix,
    cases: readonly LoadCase[],
    preloads?: readonly Preload[],
  ): StaticResult[] {
    const loads = new LoadAssembler(this.structure);
    return [...this.structure.restraints.keys()].flatMap((constraints) => {
      const sharing = cases.filter((loadCase) => loadCase.constraints === constraints);
      if (sharing.length === 0) return [];
      const Pg = loads.assemble(sharing);
      const vectors = sharing.map(
        (loadCase) => this.saved(staticKind(preloads), loadCase).vectors[0],
      );
      const held = this.hold(Kgg, Pg, sharing, vectors);
      return sharing.map((loadCase, j) => {
        const [displacement, applied, { temperature }] = [vectors[j], columnOf(Pg, j), loadCase];
        const thermal = temperature && loads.thermalPart(temperature);
        const reactions = held.balance(displacement, () => applied);
        return {
          loadCase,
          sets: held.sets,
          displacement,
          temperature,
          lineLoads: loadCase.lineLoads,
          applied,
          thermal,
          preloads,
          reactions,
        };
      });
    });
  }

  /** K φ = `sign` λ B φ */
  roots(
    Kgg: SparseMatrix,
    [sign, Bgg]: [number, SparseMatrix],
    eigenCase: EigenCase,
    extrasOf: (
      eigenvalue: number,
      forces: () => Float64Array,
    ) => Pick<Mode, 'inertia' | 'preloads'>,
  ): EigenSolution {
    const { loadCase } = eigenCase;
    const { roots, vectors } = this.saved('roots', loadCase);
    if (!roots) throw this.misfit(loadCase);
    const held = this.hold(Kgg, zeros(Kgg.rows, 0), [loadCase], vectors);
    const modes = roots.modes.map((root, i) => {
      const displacement = vectors[i];
      const forces = (): Float64Array => rescale(apply(Bgg, displacement), sign * root.eigenvalue);
      // The root of a rigid-body mode is the round-off of the shift that found it.
      const reactions = held.balance(
        displacement,
        forces,
        Math.abs(roots.anchor) * root.generalisedMass,
      );
      const common = { loadCase, sets: held.sets, mode: i + 1, displacement, reactions };
      return { ...root, ...common, ...extrasOf(root.eigenvalue, forces) };
    });
    return { ...roots, eigenCase, modes };
  }

  private saved(
    kind: SavedResult['kind'],
    loadCase: LoadCase,
  ): { roots?: SavedRoots; vectors: Float64Array[] } {
    const { order } = this;
    const saved = this.results.get(`${kind} ${loadCase.id}`);
    if (!saved) throw this.misfit(loadCase);
    const vectors = Array.from(saved.vectors, (values) => {
      if (values.length !== order.length) throw this.misfit(loadCase);
      const vector = new Float64Array(order.length);
      order.forEach((dof, k) => (vector[dof] = values[k]));
      return vector;
    });
    return { roots: saved.roots, vectors };
  }

  /** Applies the constraints as the first run did, for the outputs that watch that. */
  private hold(
    Kgg: SparseMatrix,
    Pg: DenseMatrix,
    cases: readonly LoadCase[],
    vectors: readonly Float64Array[],
  ): Held {
    const { structure, observer } = this;
    const restraint = structure.restraints.get(cases[0].constraints) as Restraint;
    const caseIds = Pg.columns > 0 ? cases.map(({ id }) => id) : [];
    const Yg = Pg.columns > 0 ? enforcedMotions(cases, restraint.sets) : undefined;
    const request = { restraint, caseIds, condense: observer.wantsOmittedSet, Yg };
    const l = reduceToLSet(structure, { set: 'G', K: Kgg, P: Pg }, request, observer);
    observer.stage('expansion');
    l.expand(takeRows(fromColumns(Kgg.rows, vectors), l.dofs));
    const reactionsTo = reactionsFrom(Kgg, l.sets, l.Gmn);
    const diagonal = diagonalOf(Kgg);
    return {
      sets: restraint.sets.moved(l.sets.members('SA'), 'SA'),
      // Another release may have other elements, whose stresses these displacements do not give.
      balance: (u, others, slack = 0) => {
        const [elastic, forces] = [apply(Kgg, u), others()];
        const { spc, mpc } = reactionsTo(u, forces);
        const work = dot(
          u,
          elastic.map((force, i) => force - forces[i] - spc[i] - mpc[i]),
        );
        const gross = dot(
          u,
          u.map((value, i) => value * Math.abs(diagonal[i])),
        );
        const allowed = IMBALANCE * (Math.abs(dot(u, elastic)) + slack) + ROUND_OFF * gross;
        if (!(Math.abs(work) <= allowed)) throw this.misfit(cases[vectors.indexOf(u)] ?? cases[0]);
        return () => reactionsTo(u, others());
      },
    };
  }

  private misfit({ id }: LoadCase): AnalysisError {
    const { path, place, checkpoint } = this.restart;
    return new AnalysisError(
      Code.badRestart,
      `${path}, written by ${checkpoint.program}, does not solve subcase ${id} as this release models it; run the first deck again`,
      place,
    );
  }
}

export function restoringSolvers(
  structure: Structure,
  restart: Restart,
  observer: Observer,
): Solvers {
  const restorer = new Restorer(structure, restart, observer);
  return {
    // A checkpoint has neither the accelerations of a free body nor the loads of K2PP.
    solveStatics: hasInducedLoads(structure.model)
      ? solveStatics
      : (_structure, Kgg, cases, _observer, preloads) => restorer.statics(Kgg, cases, preloads),
    solveModes: (_structure, { Kgg, preloads }, Mgg, eigenCase) =>
      restorer.roots(Kgg, [1, Mgg], eigenCase, (_, inertia) => ({ preloads, inertia })),
    solveBuckling: (_structure, { Kgg, preloads }, load, eigenCase) =>
      restorer.roots(Kgg, [-1, differentialStiffnessOf(structure, load)], eigenCase, (factor) => ({
        preloads: [...preloads, { result: load, factor }],
      })),
  };
}
