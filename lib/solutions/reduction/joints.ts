// Thousands of stiff fasteners have too many soft shapes to separate. With the motion across each as
// an unknown, its stiffness acts on that alone, and the rest of the model keeps its digits.
import { splitStiffness, stiffConnectors } from '../../assembly/connectors.js';
import type { Formed } from '../../assembly/formed.js';
import type { Structure } from '../../assembly/structure.js';
import { RelativeMotion } from '../../linalg/relative-motion.js';
import { add, zeroMatrix, type SparseMatrix } from '../../linalg/sparse.js';
import type { Embedded } from './embedding.js';

/** Fewer connectors than this have few enough soft shapes. */
const MANY = 20;

export interface Joints {
  readonly system: Embedded;
  readonly change: RelativeMotion;
  /** The elements' structural damping in the same unknowns. */
  readonly reformed: (formed: Formed) => SparseMatrix;
}

/** The system in those unknowns, if it has many stiff connectors. The `heavy` rows keep their own. */
export function acrossJoints(
  structure: Structure,
  { dofs, embedding }: Embedded,
  heavy: readonly number[] = [],
): Joints | undefined {
  const { sets } = embedding.restraint;
  const isCondensed = sets.members('O').length > 0 && !sets.has('O', dofs[0]);
  const twoGrid = structure.walkers.reduce(
    (sum, { nodes, group }) => sum + (nodes.length === 2 ? group.ids.length : 0),
    0,
  );
  if (isCondensed || twoGrid < MANY) return undefined;
  const connectors = stiffConnectors(structure);
  if (connectors.size < MANY) return undefined;

  const split = splitStiffness(structure, connectors);
  const change = new RelativeMotion(embedding.matrix(split.even), heavy);
  if (!change.leads.includes(1)) return undefined;
  const relative = embedding.through(change);
  const changed = (soft: SparseMatrix, stiff: SparseMatrix): SparseMatrix =>
    add(relative.matrix(soft), change.unstrained(embedding.matrix(stiff)));
  const K = changed(add(split.soft, embedding.exact.rest), split.stiff);
  const reformed = ({ parts, rest }: Formed): SparseMatrix => {
    let [soft, stiff] = [rest, zeroMatrix(rest.rows, rest.rows, true)];
    for (const [part, factor] of parts) {
      const own = splitStiffness(part, connectors);
      [soft, stiff] = [add(soft, own.soft, factor), add(stiff, own.stiff, factor)];
    }
    return changed(soft, stiff);
  };
  return { system: { K, dofs, embedding: relative }, change, reformed };
}
