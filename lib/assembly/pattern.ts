import type { Numbering } from '../dofs/numbering.js';
import { accumulate, compact, type SparseMatrix } from '../linalg/sparse.js';
import { GROUND } from '../model/elements/groups.js';
import type { Walker } from './walker.js';

/**
 * A symmetric G-set matrix under assembly. Its pattern is laid out first from the grid graph, with
 * a full block for each two grids that share an element, and elements are then added into it.
 */
export class Assembler {
  /** By grid: how many of its freedoms elements reach. Solids reach three. */
  private readonly width: Uint8Array;
  /** By rank: itself and its later neighbours, and where each one's block starts in a row. */
  private readonly start: Int32Array;
  private readonly neighbour: Int32Array;
  private readonly offset: Int32Array;
  private readonly matrix: SparseMatrix;

  /** Groups that are not `coupling` have terms only within each grid, as a lumped mass does. */
  constructor(
    private readonly numbering: Numbering,
    walkers: readonly Walker[],
    private readonly coupling: (walker: Walker) => boolean = () => true,
  ) {
    const { grids } = numbering;
    this.width = new Uint8Array(grids.count);
    for (const { group, element } of walkers)
      for (const grid of group.nodes)
        if (grid !== GROUND)
          this.width[grid] = Math.max(
            this.width[grid],
            Math.min(element.dofsPerNode, grids.components[grid]),
          );
    [this.start, this.neighbour] = this.laterNeighbours(walkers.filter(coupling));
    this.offset = new Int32Array(this.neighbour.length);
    this.matrix = this.layOut();
  }

  /** Adds the walker's `matrix`, as its element gave it. */
  add(walker: Walker, isMass = false): void {
    const { nodes, matrix: ke, size } = walker;
    const { rank, first } = this.numbering;
    const { rowStart, value } = this.matrix;
    const each = walker.element.dofsPerNode;
    const couples = this.coupling(walker);
    walker.turnMatrix();
    if (isMass) walker.dropRoundOffInertia();
    for (let a = 0; a < nodes.length; a++) {
      const rows = walker.freedomsAt(a);
      for (let b = 0; rows > 0 && b < nodes.length; b++) {
        const columns = walker.freedomsAt(b);
        const isOwn = nodes[a] === nodes[b];
        if (columns === 0 || rank[nodes[b]] < rank[nodes[a]] || !(couples || isOwn)) continue;
        const offset = this.offsetOf(rank[nodes[a]], rank[nodes[b]]);
        for (let i = 0; i < rows; i++) {
          const to = rowStart[first[nodes[a]] + i] + offset - i;
          const from = (each * a + i) * size + each * b;
          for (let j = isOwn ? i : 0; j < columns; j++) value[to + j] += ke[from + j];
        }
      }
    }
  }

  finish(): SparseMatrix {
    return compact(this.matrix);
  }

  private offsetOf(row: number, column: number): number {
    let low = this.start[row];
    for (let high = this.start[row + 1] - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.neighbour[middle] < column) low = middle + 1;
      else high = middle;
    }
    return this.offset[low];
  }

  private laterNeighbours(walkers: readonly Walker[]): [Int32Array, Int32Array] {
    const { rank } = this.numbering;
    const forEachPair = (visit: (earlier: number, later: number) => void): void => {
      for (let r = 0; r < rank.length; r++) visit(r, r);
      for (const { nodes, nodesEach } of walkers.map(({ group }) => group))
        for (let p = 0; p < nodes.length; p++)
          for (let q = p - (p % nodesEach); q < p; q++)
            if (nodes[p] !== GROUND && nodes[q] !== GROUND)
              visit(
                Math.min(rank[nodes[p]], rank[nodes[q]]),
                Math.max(rank[nodes[p]], rank[nodes[q]]),
              );
    };
    const start = new Int32Array(rank.length + 1);
    forEachPair((earlier) => start[earlier + 1]++);
    const listed = new Int32Array(accumulate(start));
    const next = start.slice();
    forEachPair((earlier, later) => (listed[next[earlier]++] = later));

    let count = 0;
    for (let r = 0, from = 0; r < rank.length; from = next[r++]) {
      const row = listed.subarray(from, next[r]).sort();
      for (let p = 0, previous = -1; p < row.length; p++)
        if (row[p] !== previous) listed[count++] = previous = row[p];
      start[r + 1] = count;
    }
    return [start, listed.slice(0, count)];
  }

  private layOut(): SparseMatrix {
    const { sequence, first, size } = this.numbering;
    const { start, neighbour, offset, width } = this;
    const rowStart = new Float64Array(size + 1);
    sequence.forEach((grid, r) => {
      let length = 0;
      for (let p = start[r]; p < start[r + 1]; p++) {
        offset[p] = length;
        length += width[sequence[neighbour[p]]];
      }
      for (let i = 0; i < width[grid]; i++) rowStart[first[grid] + i + 1] = length - i;
    });
    const column = new Int32Array(accumulate(rowStart));
    let count = 0;
    sequence.forEach((grid, r) => {
      for (let i = 0; i < width[grid]; i++) {
        for (let p = start[r]; p < start[r + 1]; p++) {
          const other = sequence[neighbour[p]];
          for (let j = other === grid ? i : 0; j < width[other]; j++)
            column[count++] = first[other] + j;
        }
      }
    });
    return {
      rows: size,
      columns: size,
      symmetric: true,
      rowStart,
      column,
      value: new Float64Array(column.length),
    };
  }
}
