// The stresses of the whole model as a few numbers for each element and grid, to colour it by.
import type { Structure } from '../assembly/structure.js';
import type { Walker } from '../assembly/walker.js';
import { IdSet } from '../deck/id-set.js';
import type { Request } from '../deck/subcase.js';
import { topologyOf } from '../model/elements/topology.js';
import type { ResultVector } from '../solutions/result.js';
import { elementTables } from './elements.js';
import { equivalentStressOf, peakStress, type Measure, type PeakStress } from './peaks.js';
import { setPrincipals } from './principal.js';
import type { ElementTable } from './tables.js';

/** Elements are counted through the model's groups. NaN stands where there is no stress. */
export interface StressField {
  /** Each element's extremes, over all its points, fibres and plies. */
  readonly vonMises: Float32Array;
  readonly majorPrincipal: Float32Array;
  readonly minorPrincipal: Float32Array;
  readonly failureIndex: Float32Array;
  /** At each grid, the mean von Mises stress of the shells and solids that meet there. */
  readonly averaged: Float32Array;
  readonly peak: PeakStress | undefined;
}

/** Recovering this many elements at a time keeps the tables small. */
const BATCH = 10000;

export const elementCount = ({ walkers }: Structure): number =>
  walkers.reduce((sum, { group }) => sum + group.ids.length, 0);

/** Some rows of a table: those of one element. */
export interface ElementRows {
  readonly walker: Walker;
  readonly table: ElementTable;
  readonly equivalent: Measure;
  /** In its group, and in the whole model. */
  position: number;
  index: number;
  first: number;
  end: number;
}

/** Visits the stresses of every element that has them. The object that it passes is reused. */
export function forEachStressed(
  structure: Structure,
  result: ResultVector,
  request: Request,
  visit: (rows: Readonly<ElementRows>) => void,
): void {
  let before = 0;
  for (const walker of structure.walkers) {
    const { ids } = walker.group;
    const alone = { ...structure, walkers: [walker] };
    for (let start = 0; start < ids.length; start += BATCH) {
      const last = ids[Math.min(ids.length, start + BATCH) - 1];
      const batch = { ...request, members: new IdSet([{ first: ids[start], last }]) };
      for (const table of elementTables(alone, result, 'stress', batch)) {
        const equivalent = equivalentStressOf(table.layout);
        if (!equivalent) continue;
        const rows = { walker, table, equivalent, position: start, index: 0, first: 0, end: 0 };
        for (; rows.first < table.rows; rows.first = rows.end) {
          const id = table.elements[rows.first];
          while (rows.end < table.rows && table.elements[rows.end] === id) rows.end++;
          while (ids[rows.position] < id) rows.position++;
          rows.index = before + rows.position;
          visit(rows);
        }
      }
    }
    before += ids.length;
  }
}

/** From the invariants, which is far quicker than finding the directions too. */
function setSolidExtremes(table: ElementTable, row: number, out: Float64Array): void {
  const mean = table.at(row, 7);
  const radius = (2 / 3) * table.at(row, 6);
  const x = table.at(row, 0) - mean;
  const y = table.at(row, 1) - mean;
  const z = -x - y;
  const xy = table.at(row, 3);
  const yz = table.at(row, 4);
  const zx = table.at(row, 5);
  const determinant = x * y * z + 2 * xy * yz * zx - x * yz * yz - y * zx * zx - z * xy * xy;
  const angle =
    Math.acos(Math.max(-1, Math.min(1, (4 * determinant) / (radius * radius * radius) || 0))) / 3;
  out[1] = mean + radius * Math.cos(angle);
  out[2] = mean + radius * Math.cos(angle + (2 * Math.PI) / 3);
}

/** Puts a row's largest and smallest normal stresses in `out[1]` and `out[2]`. */
function setExtremes(table: ElementTable, row: number, out: Float64Array): void {
  const { layout } = table;
  if (layout === 'solidStress') return setSolidExtremes(table, row, out);
  if (layout === 'barStress' || layout === 'beamStress')
    return out.set([table.at(row, 5), table.at(row, 6)], 1);
  const xx = layout === 'shellStress' ? 1 : 0;
  const yy = layout === 'rodStress' ? 0 : table.at(row, xx + 1);
  setPrincipals(out, 0, table.at(row, xx), yy, table.at(row, xx + 2), false, false);
}

export function stressField(
  structure: Structure,
  result: ResultVector,
  request: Request,
): StressField {
  const { grids } = structure.model;
  const [vonMises, majorPrincipal, minorPrincipal, failureIndex] = [0, 1, 2, 3].map(() =>
    new Float32Array(elementCount(structure)).fill(NaN),
  );
  const [sums, counts] = [new Float64Array(grids.count), new Int32Array(grids.count)];
  const topologies = new Map(structure.walkers.map(({ group }) => [group, topologyOf(group)]));
  const [extremes, atCorners] = [new Float64Array(4), new Float64Array(8)];
  let peak: PeakStress | undefined;

  forEachStressed(structure, result, request, (rows) => {
    const { walker, table, equivalent, position, index, first, end } = rows;
    if (first === 0) peak = peakStress(table, peak);
    const { nodes, nodesEach } = walker.group;
    const topology = topologies.get(walker.group);

    const isPly = table.layout === 'plyStress';
    const gridAt = (node: number): number => nodes[position * nodesEach + node];
    atCorners.fill(-1);
    for (let row = first; row < end; row++) {
      const stress = equivalent(table, row);
      setExtremes(table, row, extremes);
      // Written so that the NaN of a first row loses.
      if (!(stress <= vonMises[index])) vonMises[index] = stress;
      if (!(extremes[1] <= majorPrincipal[index])) majorPrincipal[index] = extremes[1];
      if (!(extremes[2] >= minorPrincipal[index])) minorPrincipal[index] = extremes[2];
      if (isPly && !(table.at(row, 9) <= failureIndex[index]))
        failureIndex[index] = table.at(row, 9);
      for (let corner = 0; topology && !isPly && corner < topology.corners; corner++)
        if (grids.ids[gridAt(corner)] === table.points[row])
          atCorners[corner] = Math.max(atCorners[corner], stress);
    }
    if (!topology) return;
    if (atCorners[0] < 0) atCorners.fill(vonMises[index]);
    for (let node = 0; node < nodesEach; node++) {
      const ends = node < topology.corners ? undefined : topology.midsides[node - topology.corners];
      sums[gridAt(node)] += ends ? (atCorners[ends[0]] + atCorners[ends[1]]) / 2 : atCorners[node];
      counts[gridAt(node)]++;
    }
  });
  const averaged = Float32Array.from(sums.map((sum, grid) => sum / counts[grid]));
  return { vonMises, majorPrincipal, minorPrincipal, failureIndex, averaged, peak };
}
