import { assembleMass, assembleStiffness } from '../assembly/matrices.js';
import type { Structure } from '../assembly/structure.js';
import type { SparseMatrix } from '../linalg/sparse.js';
import type { LoadCase } from '../model/load-case.js';
import { solveBuckling } from './buckling/buckling.js';
import { solveComponent, type Component } from './craig-bampton/craig-bampton.js';
import type { EigenSolution } from './eigen.js';
import { solveModes } from './modes/modes.js';
import { iteratePreload } from './preload/preload-iteration.js';
import { stiffened } from './preload/preload.js';
import { checkedRoots } from './reduction/blurred-forces.js';
import type { Observer } from './reduction/steps.js';
import { combine } from './statics/combination.js';
import { byRelief } from './statics/own-parameters.js';
import type { StaticResult } from './statics/static-result.js';
import { solveStatics } from './statics/statics.js';

export type Solved =
  | { readonly statics: readonly StaticResult[] }
  | { readonly roots: EigenSolution; readonly Mgg?: SparseMatrix; readonly component?: Component };

const FACTORING = { solveStatics, solveModes, solveBuckling };
/** A restart puts its own in their place. */
export type Solvers = typeof FACTORING;

/** Carries out the model's plan, giving each result as soon as it is ready to be written. */
export function* solveAll(
  structure: Structure,
  observer: Observer,
  { solveStatics, solveModes, solveBuckling } = FACTORING,
): Generator<Solved> {
  const { plan, cases } = structure.model;
  observer.stage('assembly');
  const Kgg = assembleStiffness(structure);
  const linear = byRelief(structure, plan.linear, (own, alike) =>
    solveStatics(own, Kgg, alike, observer),
  );
  const resultOf = (loadCase: LoadCase | undefined): StaticResult | undefined =>
    linear.find((result) => result.loadCase === loadCase);

  const printed = new Map(linear.map((result) => [result.loadCase, result]));
  for (const preload of new Set(plan.stiffened.map((each) => each.preload))) {
    observer.stage('assembly');

    const sharing = plan.stiffened
      .filter((each) => each.preload === preload)
      .map(({ loadCase }) => loadCase);
    const stressed = iteratePreload(structure, Kgg, resultOf(preload), sharing);
    const { Kgg: stiffer, preloads } = stiffened(structure, Kgg, stressed);

    for (const result of byRelief(structure, sharing, (own, alike) =>
      solveStatics(own, stiffer, alike, observer, preloads),
    ))
      printed.set(result.loadCase, result);
  }
  for (const loadCase of cases)
    if (loadCase.combines && linear.length > 0) printed.set(loadCase, combine(loadCase, linear));
  if (printed.size > 0) yield { statics: cases.flatMap((loadCase) => printed.get(loadCase) ?? []) };

  let Mgg: SparseMatrix | undefined;
  for (const eigenCase of plan.eigen) {
    const load = resultOf(eigenCase.buckledBy);
    if (load ?? eigenCase.preload) observer.stage('assembly');
    const stiffness = stiffened(structure, Kgg, resultOf(eigenCase.preload));
    const checked = (roots: EigenSolution): EigenSolution =>
      checkedRoots(structure, stiffness.Kgg, roots);
    if (load) {
      yield { roots: checked(solveBuckling(structure, stiffness, load, eigenCase, observer)) };
      continue;
    }
    Mgg ??= assembleMass(structure);
    if (plan.makesComponent)
      yield { ...solveComponent(structure, stiffness, Mgg, eigenCase, observer), Mgg };
    else yield { roots: checked(solveModes(structure, stiffness, Mgg, eigenCase, observer)), Mgg };
  }
}
