import { LoadAssembler } from '../assembly/loads.js';
import type { Structure } from '../assembly/structure.js';
import { AnalysisError, Code } from '../diagnostics.js';
import { enforcedMotions } from '../dofs/enforced.js';
import { columnOf, largestMagnitude } from '../linalg/dense.js';
import type { SparseMatrix } from '../linalg/sparse.js';
import type { LoadCase } from '../model/model.js';
import { describeRows, factorStiffness, solveChecked } from './factor.js';
import { reactionsFrom } from './reactions.js';
import type { Preload, ResultVector } from './result.js';
import { reduceToLSet, type Observer } from './steps.js';

export interface StaticResult extends ResultVector {
  readonly applied: Float64Array;
}

/** A load that goes straight into an automatic constraint never reaches the structure. */
function warnOfLostLoads(structure: Structure, result: StaticResult): void {
  const automatic = result.sets.members('SA');
  if (automatic.length === 0) return;
  const { spc } = result.reactions();
  const largest = [result.applied, spc].map(largestMagnitude);
  const loaded = [...automatic.keys()].filter(
    (k) => Math.abs(spc[automatic[k]]) > 1e-6 * Math.max(...largest),
  );
  if (loaded.length > 0)
    structure.diagnostics.warn(
      `in subcase ${result.loadCase.id}, AUTOSPC and not the structure carries a load at ${describeRows(structure, automatic, loaded)}`,
    );
}

/** K u = P, with one factorisation for each distinct set of constraints. `preloads` are in K. */
export function solveStatics(
  structure: Structure,
  Kgg: SparseMatrix,
  cases: readonly LoadCase[],
  observer: Observer,
  preloads?: readonly Preload[],
): StaticResult[] {
  const loads = new LoadAssembler(structure);
  const results: StaticResult[] = [];
  for (const [constraints, restraint] of structure.restraints) {
    const held = cases.filter((loadCase) => loadCase.constraints === constraints);
    if (held.length === 0) continue;
    const caseIds = held.map(({ id }) => id);
    const Pg = loads.assemble(held);
    const l = reduceToLSet(
      structure,
      { set: 'G', K: Kgg, P: Pg },
      {
        restraint,
        caseIds,
        condense: observer.wantsOmittedSet,
        Yg: enforcedMotions(held, restraint.sets),
      },
      observer,
    );

    observer.stage('solution');
    using factor = factorStiffness(structure, 'KLL', l.K, l.dofs);
    if (preloads && factor.negativePivots > 0)
      throw new AnalysisError(
        Code.singular,
        `the preload of subcase ${caseIds[0]} is above the buckling load, so there is no stable solution`,
      );
    const { u: ul, epsilon } = solveChecked(structure, factor, l.K, l.dofs, l.P, caseIds);
    observer.solved(held, epsilon, factor, l.K);

    observer.stage('expansion');
    const ug = l.expand(ul);
    const reactionsTo = reactionsFrom(Kgg, l.sets, l.Gmn);
    held.forEach((loadCase, j) => {
      const [displacement, applied, { temperature }] = [columnOf(ug, j), columnOf(Pg, j), loadCase];
      const thermal = temperature && loads.thermalPart(temperature);
      const result = {
        loadCase,
        sets: l.sets,
        displacement,
        temperature,
        lineLoads: loadCase.lineLoads,
        applied,
        thermal,
        preloads,
        reactions: () => reactionsTo(displacement, applied),
      };
      warnOfLostLoads(structure, result);
      results[cases.indexOf(loadCase)] = result;
    });
  }
  return results;
}
