// SPCD: enforced displacements that belong to a subcase's loads, and not to its constraints.
import { placeOf } from '../deck/card.js';
import type { Diagnostics } from '../diagnostics.js';
import { fromColumns, type DenseMatrix } from '../linalg/dense.js';
import type { LoadCase } from '../model/load-case.js';
import type { DofSets } from './sets.js';

export function checkMotions(
  { id, loads }: LoadCase,
  sets: DofSets,
  diagnostics: Diagnostics,
): void {
  for (const { set } of loads) {
    for (const motion of set.motions.values()) {
      const dof = sets.numbering.dofOf(motion);
      if (!sets.has('S', dof))
        diagnostics.warn(
          `as in MSC Nastran, this has NO EFFECT in subcase ${id}: no SPC holds ${sets.numbering.describe(dof)}`,
          placeOf(motion.card, 'c'),
        );
    }
  }
}

/** Yg for each subcase, or undefined if none has an SPCD. Its values replace those of the SPC cards. */
export function enforcedMotions(
  cases: readonly LoadCase[],
  sets: DofSets,
): DenseMatrix | undefined {
  const { numbering, enforced } = sets;
  if (!cases.some(({ loads }) => loads.some(({ set }) => set.motions.size > 0))) return undefined;
  const columns = cases.map(({ loads }) => {
    const column = enforced.slice();
    for (const { set } of loads)
      for (const motion of set.motions.values()) column[numbering.dofOf(motion)] = 0;
    for (const { set, factor } of loads)
      for (const motion of set.motions.values())
        column[numbering.dofOf(motion)] += factor * motion.value;
    return column.map((value, dof) => (sets.has('S', dof) && !sets.has('SA', dof) ? value : 0));
  });
  return fromColumns(numbering.size, columns);
}
