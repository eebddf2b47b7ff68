// The parameters of one subcase, for the solvers that read those of the structure.
import type { Structure } from '../../assembly/structure.js';
import { parametersOf } from '../../deck/parameters.js';
import type { LoadCase } from '../../model/load-case.js';
import type { StaticResult } from './static-result.js';

export function structureFor(structure: Structure, { id }: LoadCase): Structure {
  const { model } = structure;
  const parameters = parametersOf(model.parameters, id);
  return parameters === model.parameters
    ? structure
    : { ...structure, model: { ...model, parameters } };
}

/** Solves together the static subcases that have the same PARAM INREL. */
export function byRelief(
  structure: Structure,
  cases: readonly LoadCase[],
  solve: (structure: Structure, cases: readonly LoadCase[]) => StaticResult[],
): StaticResult[] {
  const reliefs = cases.map(({ id }) => parametersOf(structure.model.parameters, id).INREL);
  return [...new Set(reliefs)]
    .flatMap((relief) => {
      const alike = cases.filter((_, i) => reliefs[i] === relief);
      return solve(structureFor(structure, alike[0]), alike);
    })
    .sort((a, b) => cases.indexOf(a.loadCase) - cases.indexOf(b.loadCase));
}
