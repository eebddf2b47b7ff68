import type { Structure } from '../assembly/structure.js';
import type { Request } from '../deck/subcase.js';
import type { Numbering } from '../dofs/numbering.js';
import { accumulate, apply } from '../linalg/sparse.js';
import { GROUND } from '../model/elements/groups.js';
import { linkForces } from '../solutions/preload/preload.js';
import type { ResultVector } from '../solutions/result.js';
import { formNodalForces } from './nodal-forces.js';
import type { BalanceSource, GridBalance, GridTable } from './tables.js';

function copyGrid(
  { first, grids }: Numbering,
  vector: Float64Array,
  grid: number,
  out: Float64Array,
  at: number,
): void {
  for (let i = 0; i < grids.components[grid]; i++) out[at + i] = vector[first[grid] + i];
}

export function gridTable(
  numbering: Numbering,
  quantity: GridTable['quantity'],
  vector: Float64Array,
  { members }: Request,
): GridTable {
  const grids = members.select(numbering.grids.ids);
  const values = new Float64Array(6 * grids.length);
  grids.forEach((grid, row) => copyGrid(numbering, vector, grid, values, 6 * row));
  return { quantity, grids, values };
}

/** The forces that the elements put on the wanted grids, grouped by grid. */
function elementForces(
  { walkers, model }: Structure,
  result: ResultVector,
  wanted: Uint8Array,
): (grid: number) => GridBalance['rows'] {
  const start = new Int32Array(wanted.length + 1);
  for (const { nodes } of model.groups)
    for (const grid of nodes) if (grid !== GROUND) start[grid + 1] += wanted[grid];
  const count = accumulate(start);
  const next = start.slice();
  const [ids, groups, forces] = [
    new Int32Array(count),
    new Uint8Array(count),
    new Float64Array(6 * count),
  ];
  walkers.forEach((walker, g) => {
    const { nodes, nodesEach } = walker.group;
    const each = walker.element.dofsPerNode;
    for (let position = 0; position < walker.group.ids.length; position++) {
      if (
        !nodes
          .subarray(position * nodesEach, (position + 1) * nodesEach)
          .some((grid) => wanted[grid])
      )
        continue;
      walker.moveTo(position);
      formNodalForces(walker, result);
      walker.turnVector();
      walker.nodes.forEach((grid, a) => {
        if (!wanted[grid]) return;
        const row = next[grid]++;
        ids[row] = walker.id;
        groups[row] = g;
        for (let i = 0; i < each; i++) forces[6 * row + i] = -walker.vector[each * a + i];
      });
    }
  });
  return (grid) => {
    const rows = [];
    for (let row = start[grid]; row < start[grid + 1]; row++)
      rows.push({
        source: model.groups[groups[row]].type,
        element: ids[row],
        force: forces.subarray(6 * row, 6 * row + 6),
      });
    return rows.sort((a, b) => a.element - b.element);
  };
}

function matrixElementForces(
  { model, numbering }: Structure,
  { displacement }: ResultVector,
): Map<number, GridBalance['rows']> {
  const rows = new Map<number, GridBalance['rows']>();
  for (const { type, id, freedoms, stiffness } of model.matrixElements) {
    const forces = apply(
      stiffness,
      Float64Array.from(freedoms, (each) => displacement[numbering.dofOf(each)]),
    );
    const own = new Map(freedoms.map(({ grid }) => [grid, new Float64Array(6)]));
    freedoms.forEach(({ grid, component }, i) => own.get(grid)?.set([-forces[i]], component));
    for (const [grid, force] of own)
      rows.set(grid, [...(rows.get(grid) ?? []), { source: type, element: id, force }]);
  }
  return rows;
}

/** The elements' forces are recovered once, however often the result is gone through. */
export function forceBalance(
  structure: Structure,
  result: ResultVector,
  { members }: Request,
): Iterable<GridBalance> {
  const { numbering } = structure;
  const grids = members
    .select(numbering.grids.ids)
    .filter((grid) => numbering.grids.components[grid] === 6);
  const wanted = new Uint8Array(numbering.grids.count);
  for (const grid of grids) wanted[grid] = 1;
  const fromElements = elementForces(structure, result, wanted);
  const fromMatrices = matrixElementForces(structure, result);
  const [{ spc }, mpc] = [result.reactions(), linkForces(structure, result)];
  // The elements' forces have their thermal loads taken off, so the applied loads must too.
  const thermal = result.thermal?.map((load) => -load);
  const vectors = Object.entries({
    applied: result.applied,
    thermal,
    spc,
    mpc,
    inertia: result.inertia?.(),
  });
  function* balances(): Generator<GridBalance> {
    for (const grid of grids) {
      const first = numbering.first[grid];
      const rows: GridBalance['rows'][number][] = [];
      for (const [source, vector] of vectors) {
        let isListed = source === 'thermal' || source === 'inertia';
        for (let i = 0; vector && i < 6; i++) isListed ||= Boolean(vector[first + i]);
        if (vector && isListed)
          rows.push({ source: source as BalanceSource, force: vector.subarray(first, first + 6) });
      }
      yield { grid, rows: rows.concat(fromElements(grid), fromMatrices.get(grid) ?? []) };
    }
  }
  return { [Symbol.iterator]: balances };
}
