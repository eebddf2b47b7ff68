// Histories at points: motions, loads and the forces of constraint.
import type { Order } from '../../assembly/damping.js';
import type { Request } from '../../deck/subcase.js';
import { plus } from '../../linalg/dense.js';
import { product } from '../../linalg/sparse.js';
import { isDense, mapped, through, valuesOf, type Field } from '../../solutions/dynamics/fields.js';
import type { MotionSystem } from '../../solutions/dynamics/system.js';
import type { Preload } from '../../solutions/result.js';
import type { PointRows } from '../history.js';
import { picking, type Motion } from './motion.js';
import { linearColumns, type Probe } from './probe.js';
import { constraintShares, reactions, turnedPreloads } from './reactions.js';

type Quantity = PointRows['quantity'];

const ORDERS: Partial<Record<Quantity, Order>> = {
  displacement: 0,
  velocity: 1,
  acceleration: 2,
  solutionDisplacement: 0,
  solutionVelocity: 1,
  solutionAcceleration: 2,
};

function probeOf(
  quantity: Quantity,
  ids: Int32Array,
  kinds: PointRows['kinds'],
  field: Field,
): Probe[] {
  const rows = ids.length;
  if (rows === 0) return [];
  return [
    {
      table: { quantity, ids, kinds, rows, width: 6 },
      columns: linearColumns('nodal'),
      widest: 6 * rows,
      values: (block) => valuesOf(field, 6 * rows, block),
    },
  ];
}

/** The requested points that have a freedom which passes `has`, and six places for each. */
function pointsOf(
  { structure: { numbering, model } }: MotionSystem,
  { members }: Request,
  has: (dof: number) => boolean,
): { ids: Int32Array; kinds: PointRows['kinds']; dofs: Int32Array } {
  const { grids } = model;
  const extra = new Set(model.extraPoints);
  const freedomsOf = (grid: number): number[] =>
    numbering.freedomsOf(grid, 2 ** grids.components[grid] - 1);
  const points = members.select(grids.ids).filter((grid) => freedomsOf(grid).some(has));
  const dofs = new Int32Array(6 * points.length).fill(-1);
  points.forEach((grid, row) => dofs.set(freedomsOf(grid), 6 * row));
  return {
    ids: points.map((grid) => grids.ids[grid]),
    kinds: Array.from(points, (grid) =>
      grids.components[grid] === 6 ? 'G' : extra.has(grid) ? 'E' : 'S',
    ),
    dofs,
  };
}

/** The unknowns themselves: the modes that the request names by number, and then the points. */
function solutionProbe({ system }: Motion, quantity: Quantity, request: Request): Probe[] {
  const { unknowns, basis } = system;
  const rowOf = new Map(Array.from(unknowns, (unknown, row) => [unknown, row]));
  const modes = unknowns.filter((each) => each < 0 && request.members.has(-each));
  const points = pointsOf(system, request, (dof) => rowOf.has(dof));
  const rows = new Int32Array(6 * modes.length + points.dofs.length).fill(-1);
  modes.forEach((mode, i) => (rows[6 * i] = rowOf.get(mode) ?? -1));
  points.dofs.forEach(
    (dof, i) => (rows[6 * modes.length + i] = dof < 0 ? -1 : (rowOf.get(dof) ?? -1)),
  );
  // Beside a stiff joint the unknowns of a direct solution are relative motions, which its basis undoes.
  const picked = picking(rows, unknowns.length);
  const shapes = isDense(basis)
    ? picked
    : product(
        picking(
          rows.map((row) => (row < 0 ? row : unknowns[row])),
          basis.rows,
        ),
        basis,
      );
  return probeOf(
    quantity,
    Int32Array.from([...modes.map((mode) => -mode), ...points.ids]),
    [...Array.from(modes, () => 'M' as const), ...points.kinds],
    [{ shapes, of: `x${ORDERS[quantity] ?? 0}` }],
  );
}

/** Tables of forces leave out the points that can have none. */
export function pointProbes(
  motion: Motion,
  preloads: readonly Preload[],
  quantity: Quantity,
  request: Request,
): Probe[] {
  if (quantity.startsWith('solution')) return solutionProbe(motion, quantity, request);
  const { system, forcing } = motion;
  const { numbering, model } = system.structure;
  const order = ORDERS[quantity];
  const isReaction = quantity === 'spcForce' || quantity === 'mpcForce';
  const source = isReaction
    ? constraintShares(system, quantity === 'spcForce')
    : quantity === 'appliedLoad'
      ? forcing.loads
      : forcing.nonlinear;
  const { rowStart } = source;
  const { ids, kinds, dofs } = pointsOf(
    system,
    request,
    (dof) => order !== undefined || rowStart[dof + 1] > rowStart[dof],
  );
  if (ids.length === 0) return [];
  const pick = picking(dofs, numbering.size);
  if (isReaction) {
    const probes = probeOf(quantity, ids, kinds, reactions(motion, product(pick, source)));
    if (quantity === 'spcForce' || preloads.length === 0) return probes;
    const turned = turnedPreloads(motion, preloads, pick);
    return probes.map((probe) => ({
      ...probe,
      widest: Math.max(probe.widest, numbering.size),
      values: (block) => plus(probe.values(block), turned(block)),
    }));
  }
  const field: Field =
    order === undefined
      ? [{ shapes: source, of: quantity === 'appliedLoad' ? 'f' : 'n' }]
      : motion
          .recovered(order)
          .filter(({ shapes }) => shapes !== forcing.motions || model.parameters.ENFMOTN === 'ABS');
  return probeOf(
    quantity,
    ids,
    kinds,
    mapped(field, (shapes) => through(pick, shapes)),
  );
}
