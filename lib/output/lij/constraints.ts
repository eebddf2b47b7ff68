import { normalMatrix } from '../../dofs/equations.js';
import type { DofSets } from '../../dofs/sets.js';
import { positionsOf, product, SparseBuilder, type SparseMatrix } from '../../linalg/sparse.js';
import type { RigidElement } from '../../model/rigid-elements.js';

/**
 * RMG as MYSTRAN has it. The equations of an RBE3 are there the normal equations of its fit,
 * and here they are solved for the reference grid.
 */
export function withNormalEquations(
  Rmg: SparseMatrix,
  sets: DofSets,
  elements: readonly RigidElement[],
): SparseMatrix {
  const { numbering } = sets;
  const rowOf = positionsOf(sets.members('M'), numbering.size);
  const isPlain = new Uint8Array(Rmg.rows).fill(1);
  const mixing = new SparseBuilder(Rmg.rows, Rmg.rows);
  for (const element of elements) {
    if (element.kind !== 'average' || element.solvedFor.length > 0) continue;
    const normal = normalMatrix(element, numbering);
    const dofs = numbering.freedomsOf(element.dependent.grid, element.dependent.mask);
    for (const a of dofs) {
      isPlain[rowOf[a]] = 0;
      for (const b of dofs)
        mixing.add(
          rowOf[a],
          rowOf[b],
          normal[6 * numbering.componentOf(a) + numbering.componentOf(b)],
        );
    }
  }
  isPlain.forEach((one, row) => mixing.add(row, row, one));
  return product(mixing.build(), Rmg);
}
