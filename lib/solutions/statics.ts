import { LoadAssembler } from '../assembly/loads.js';
import type { Restraint, Structure } from '../assembly/structure.js';
import { AnalysisError, Code } from '../diagnostics.js';
import { enforcedMotions } from '../dofs/enforced.js';
import { columnOf, largestMagnitude } from '../linalg/dense.js';
import type { HeldFactorization } from '../linalg/semidefinite.js';
import type { SparseMatrix } from '../linalg/sparse.js';
import type { LoadCase } from '../model/model.js';
import { describeRows, factorStiffness, solveChecked } from './factor.js';
import { hasInducedLoads, InducedLoads, reliefOf } from './induced-loads.js';
import type { Relief } from './inertia-relief.js';
import { reactionsFrom } from './reactions.js';
import type { Preload, ResultVector } from './result.js';
import { reduceToLSet, type Observer } from './steps.js';

export interface StaticResult extends ResultVector {
  readonly applied: Float64Array;
  readonly relief?: Relief;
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

/** The subcases that share a restraint, and so a factor. */
function solveRestrained(
  structure: Structure,
  { Kgg, preloads }: { Kgg: SparseMatrix; preloads?: readonly Preload[] },
  restraint: Restraint,
  cases: readonly LoadCase[],
  loads: LoadAssembler,
  observer: Observer,
): StaticResult[] {
  const caseIds = cases.map(({ id }) => id);
  using induced = hasInducedLoads(structure.model)
    ? new InducedLoads(structure, Kgg, restraint)
    : undefined;
  const balanced = induced?.balance(cases, loads.assemble(cases));
  const Pg = balanced?.Pg ?? loads.assemble(cases);
  const request = {
    restraint: induced?.flexibility.restraint ?? restraint,
    caseIds,
    condense: observer.wantsOmittedSet,
    Yg: enforcedMotions(cases, restraint.sets),
  };
  const l = reduceToLSet(structure, { set: 'G', K: Kgg, P: Pg }, request, observer);

  observer.stage('solution');
  const known = l.sets.members('O').length === 0 ? induced?.flexibility.factor : undefined;
  using own = known ? undefined : factorStiffness(structure, 'KLL', l.K, l.dofs);
  const factor = known ?? (own as HeldFactorization);
  if (preloads && factor.negativePivots > 0)
    throw new AnalysisError(
      Code.singular,
      `the preload of subcase ${caseIds[0]} is above the buckling load, so there is no stable solution`,
    );
  const { u: ul, epsilon } = solveChecked(structure, factor, l.K, l.dofs, l.P, caseIds);
  observer.solved(cases, epsilon, factor, l.K);

  observer.stage('expansion');
  const ug = l.expand(ul);
  const reactionsTo = reactionsFrom(Kgg, l.sets, l.Gmn);
  const results: StaticResult[] = [];
  for (const [j, loadCase] of cases.entries()) {
    const [displacement, applied, { temperature }] = [columnOf(ug, j), columnOf(Pg, j), loadCase];
    const result = {
      loadCase,
      sets: l.sets,
      displacement,
      temperature,
      lineLoads: loadCase.lineLoads,
      applied,
      thermal: temperature && loads.thermalPart(temperature),
      preloads,
      // A closure here would keep the matrices and loads of every set alive.
      reactions: reactionsTo.bind(undefined, displacement, applied),
    };
    results.push(balanced?.complete(result, j) ?? result);
    warnOfLostLoads(structure, results[j]);
  }
  return results;
}

/** K u = P, with one factorisation for each distinct set of constraints. `preloads` are in K. */
export function solveStatics(
  structure: Structure,
  Kgg: SparseMatrix,
  cases: readonly LoadCase[],
  observer: Observer,
  preloads?: readonly Preload[],
): StaticResult[] {
  if (preloads && reliefOf(structure.model))
    throw new AnalysisError(
      Code.unsupported,
      'a preloaded static subcase cannot have inertia relief: its rotations are not free of force',
      structure.model.parameters.places.get('INREL'),
    );
  const loads = new LoadAssembler(structure);
  const results: StaticResult[] = [];
  for (const [constraints, restraint] of structure.restraints) {
    const held = cases.filter((loadCase) => loadCase.constraints === constraints);
    if (held.length === 0) continue;
    const solved = solveRestrained(structure, { Kgg, preloads }, restraint, held, loads, observer);
    for (const result of solved) results[cases.indexOf(result.loadCase)] = result;
  }
  return results;
}
