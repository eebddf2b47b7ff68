// The slips in a deck that commonly leave a mechanism. Only a run that has one looks for them.
import { spanOf } from '../assembly/straining.js';
import type { Restraint, Structure } from '../assembly/structure.js';
import { summarise } from '../diagnostics.js';
import { indices } from '../linalg/dense.js';
import { DisjointSets } from '../linalg/disjoint-sets.js';
import { GROUND } from '../model/elements/groups.js';
import type { Grids } from '../model/grids.js';

/** Of the span of the model. Eight columns place a grid no better than this. */
const COINCIDENT = 1e-5;
/** Of the grids in one cell of space, so many are compared with each newcomer. */
const MOST_IN_CELL = 8;

/** The grids that elements, rigid elements and MPCs join. */
class Pieces extends DisjointSets {
  /** Whether anything acts on each grid, and whether a support or a spring ties it to the ground. */
  readonly isUsed: Uint8Array;
  readonly isSupported: Uint8Array;

  constructor({ model, numbering }: Structure, { rows, sets }: Restraint) {
    const { count } = model.grids;
    super(count);
    const { gridOf } = numbering;
    [this.isUsed, this.isSupported] = [new Uint8Array(count), new Uint8Array(count)];
    for (const { nodes, nodesEach } of model.groups)
      for (let p = 0; p < nodes.length; p += nodesEach)
        this.joinAll(nodes.subarray(p, p + nodesEach));
    for (const { freedoms } of model.matrixElements) this.joinAll(freedoms.map(({ grid }) => grid));
    for (const { dependent, dofs } of rows)
      this.joinAll([dependent, ...dofs].map((dof) => gridOf[dof]));
    for (const set of ['SB', 'SG', 'SE', 'R'] as const)
      for (const dof of sets.members(set)) this.isSupported[gridOf[dof]] = 1;
  }

  private joinAll(nodes: Int32Array | readonly number[]): void {
    const grids = [...nodes].filter((grid) => grid !== GROUND);
    for (const grid of grids) {
      this.join(grids[0], grid);
      this.isUsed[grid] = 1;
      if (grids.length < nodes.length) this.isSupported[grid] = 1;
    }
  }
}

/** Pairs of these grids that lie at one place and that `isWanted`, found by cells of space. */
function coincidentPairs(
  grids: Grids,
  among: Int32Array,
  isWanted: (a: number, b: number) => boolean,
): [number, number][] {
  const tolerance = COINCIDENT * spanOf(grids);
  const cells = new Map<string, number[]>();
  const pairs: [number, number][] = [];
  // In cells far larger than the tolerance, few grids lie near enough to a wall to be in two.
  const cellsAlong = (x: number): number[] => [
    ...new Set([x - tolerance, x + tolerance].map((end) => Math.round(end / (20 * tolerance)))),
  ];
  for (const grid of among) {
    const at = grids.position(grid);
    const [xs, ys, zs] = at.map(cellsAlong);
    const keys = xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => `${x} ${y} ${z}`)));
    const twin = keys
      .flatMap((key) => cells.get(key) ?? [])
      .find(
        (other) =>
          isWanted(other, grid) &&
          grids.position(other).every((x, axis) => Math.abs(x - at[axis]) <= tolerance),
      );
    if (twin !== undefined) pairs.push([twin, grid]);
    for (const key of keys) cells.set(key, [...(cells.get(key) ?? []), grid].slice(-MOST_IN_CELL));
  }
  return pairs;
}

/** Whether an element, a rigid element or an MPC has both of two grids. */
function neighbourTest(
  { model, numbering, connectivity }: Structure,
  { rows }: Restraint,
): (a: number, b: number) => boolean {
  const { start, neighbour } = connectivity.graphOf(model.groups);
  const { rank, gridOf } = numbering;
  const tied = new Uint8Array(rank.length);
  for (const { dependent } of rows) tied[gridOf[dependent]] = 1;
  return (a, b) => {
    const [low, high] = [Math.min(rank[a], rank[b]), Math.max(rank[a], rank[b])];
    return tied[a] + tied[b] > 0 || neighbour.subarray(start[low], start[low + 1]).includes(high);
  };
}

function aboutPieces(
  { ids }: Grids,
  pieces: Pieces,
  used: Int32Array,
  moving: Set<number>,
  isTelling: boolean,
): string[] {
  const all = new Set(used.map((grid) => pieces.of(grid)));
  const held = new Set(used.filter((grid) => pieces.isSupported[grid]).map((g) => pieces.of(g)));
  const causes = held.size === 0 ? ['the model has no supports'] : [];
  if (all.size < 2) return causes;
  const loose = held.size > 0 ? [...moving].filter((piece) => !held.has(piece)) : [];
  if (loose.length === 0 && held.size > 0 && !isTelling) return causes;
  const those = loose.length > 1 ? 'those with grids' : 'the one with grid';
  const unheld = `, and nothing supports ${those} ${summarise(loose, (grid) => `${ids[grid]}`)}`;
  return [
    ...causes,
    `the model is in ${all.size} separate pieces${loose.length > 0 ? unheld : ''}`,
  ];
}

/** The SPC sets that no subcase selects, or else those of other subcases if this one has none. */
function aboutSets({ restraints }: Structure, { rows }: Restraint): string[] {
  const all = [...restraints.keys()];
  const own = all.find((constraints) => restraints.get(constraints)?.rows === rows);
  const others = own?.otherSpcs ?? [];
  const lists = all.map(({ otherSpcs }) => new Set(otherSpcs));
  const unused = others.filter((id) => lists.every((list) => list.has(id)));
  const [ids, who] =
    unused.length > 0
      ? [unused, 'no subcase selects']
      : [own?.fixed.length === 0 ? others : [], 'this subcase does not select'];
  if (ids.length === 0) return [];
  const named = summarise(ids, String);
  return [
    ids.length > 1
      ? `SPC sets ${named} exist, but ${who} them`
      : `SPC set ${named} exists, but ${who} it`,
  ];
}

/** What to add to the message about a mechanism at these G-set freedoms. It may be nothing. */
export function likelyCauses(
  structure: Structure,
  restraint: Restraint,
  dofs: ArrayLike<number>,
): string {
  const { grids, gridOf } = structure.numbering;
  const pieces = new Pieces(structure, restraint);
  const moved = Array.from(dofs, (dof) => gridOf[dof]);
  for (const grid of moved) pieces.isUsed[grid] = 1;
  const used = indices(grids.count).filter((grid) => pieces.isUsed[grid]);
  const moving = new Set(moved.map((grid) => pieces.of(grid)));
  const areNeighbours = neighbourTest(structure, restraint);
  const pairs = coincidentPairs(
    grids,
    used.filter((grid) => grids.components[grid] === 6),
    (a, b) =>
      (moving.has(pieces.of(a)) || moving.has(pieces.of(b))) &&
      (pieces.of(a) !== pieces.of(b) || !areNeighbours(a, b)),
  );
  // Separate pieces, each with its supports, are no reason for a rotation alone to be free.
  const drifts = Array.from(dofs).some((dof) => structure.numbering.componentOf(dof) < 3);
  const causes = [
    ...aboutSets(structure, restraint),
    ...aboutPieces(grids, pieces, used, moving, drifts || pairs.length > 0),
  ];
  if (pairs.length > 0)
    causes.push(
      `grids ${summarise(pairs, (pair) => pair.map((grid) => grids.ids[grid]).join(' and '), 5)} coincide but are not joined`,
    );
  return causes.length > 0 ? `. Likely cause: ${causes.join('; ')}` : '';
}
