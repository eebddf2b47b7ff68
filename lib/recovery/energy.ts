import type { Structure } from '../assembly/structure.js';
import type { Request } from '../deck/subcase.js';
import { dot } from '../linalg/dense.js';
import { multiplyInto } from '../linalg/small.js';
import type { ElementType } from '../model/elements/groups.js';
import type { ResultVector } from '../solutions/result.js';

export interface StrainEnergies {
  /** Of all the elements, and of those that were asked for. */
  readonly total: number;
  readonly ofSet: number;
  readonly byType: readonly {
    readonly type: ElementType;
    readonly elements: Int32Array;
    readonly energies: Float64Array;
  }[];
}

/** ½ uᵀ K u − uᵀ P for each element, where P is its thermal and DEFORM load, as in MSC Nastran. */
export function strainEnergies(
  { walkers }: Structure,
  result: ResultVector,
  { members }: Request,
): StrainEnergies {
  let [total, ofSet] = [0, 0];
  const byType = walkers.map((walker) => {
    const { element, group, matrix, vector } = walker;
    const all = Float64Array.from(group.ids, (_, position) => {
      walker.moveTo(position);
      element.stiffness(matrix);
      const u = walker.gather(result.displacement);
      multiplyInto(vector, matrix, u);
      let elastic = dot(u, vector) / 2;
      const load = result.lineLoads?.get(walker.id);
      if (load?.stretch) {
        element.lineLoad?.({ ...load, spans: [] }, vector);
        elastic -= dot(u, vector);
      }
      const heated = walker.temperatureIn(result.temperature);
      if (heated) element.thermalLoad?.(heated, vector);
      return heated ? elastic - dot(u, vector) : elastic;
    });
    const chosen = members.select(group.ids);
    const energies = Float64Array.from(chosen, (position) => all[position]);
    for (const energy of all) total += energy;
    for (const energy of energies) ofSet += energy;
    return { type: group.type, elements: chosen.map((position) => group.ids[position]), energies };
  });
  return { total, ofSet, byType: byType.filter(({ elements }) => elements.length > 0) };
}
