import { addScaled } from '../../linalg/dense.js';
import type { LoadCase } from '../../model/load-case.js';
import type { StaticResult } from './static-result.js';

/** A SUBCOM: the sum of multiples of linear solutions. */
export function combine(loadCase: LoadCase, linear: readonly StaticResult[]): StaticResult {
  const parts = linear.flatMap((result) => {
    const factor = loadCase.combines?.factors.get(result.loadCase.id);
    return factor ? { factor, result } : [];
  });
  const { sets, displacement } = parts.at(0)?.result ?? linear[0];
  const sum = (vectorOf: (result: StaticResult) => Float64Array | undefined): Float64Array => {
    const total = new Float64Array(displacement.length);
    for (const { factor, result } of parts) addScaled(total, vectorOf(result) ?? [], factor);
    return total;
  };
  const { temperature } = loadCase;
  return {
    loadCase,
    sets,
    temperature,
    lineLoads: loadCase.lineLoads,
    displacement: sum((result) => result.displacement),
    applied: sum((result) => result.applied),
    thermal: temperature && sum((result) => result.thermal),
    ...(parts.some(({ result }) => result.relief) && {
      inertia: () => sum((result) => result.inertia?.()),
    }),
    reactions: () => ({
      spc: sum((result) => result.reactions().spc),
      mpc: sum((result) => result.reactions().mpc),
    }),
  };
}
