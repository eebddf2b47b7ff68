// What the files share about the stations of beams.
import { MOST_OUTPUT_STATIONS } from '../../model/elements/beam-properties.js';
import type { Model } from '../../model/model.js';
import type { BeamProperty, BeamSlice } from '../../model/sections.js';
import type { ElementTable } from '../../recovery/tables.js';

/** Which of the stations is in each of Nastran's eleven places, or -1. End B has the last. */
export function stationSlots(stations: readonly number[]): number[] {
  const slots = new Array<number>(MOST_OUTPUT_STATIONS).fill(-1);
  stations.forEach((at, i) => (slots[at === 1 ? MOST_OUTPUT_STATIONS - 1 : i] = i));
  return slots;
}

/** The rows, from `first` on, that belong to one element. */
export function rowsOfElement({ elements, rows }: ElementTable, first: number): number[] {
  const own = [];
  for (let row = first; row < rows && elements[row] === elements[first]; row++) own.push(row);
  return own;
}

/** The row in each of the eleven places, or -1. */
export const rowSlots = (table: ElementTable, first: number): number[] =>
  stationSlots(rowsOfElement(table, first).map((row) => table.at(row, 0))).map((i) =>
    i < 0 ? i : first + i,
  );

/** Those that an element uses. */
export const beamPropertiesIn = ({ groups }: Model): BeamProperty[] => [
  ...new Set(
    groups.flatMap((group) =>
      group.family === 'bar' ? group.sections.flatMap(({ beam }) => beam ?? []) : [],
    ),
  ),
];

/** A PBEAM's fields from A to F2. */
export function sectionValues(slice: BeamSlice): number[] {
  const { area, i1, i2, i12, j, nonstructuralMass, points, centroid } = slice;
  return [area, i1, i2, i12, j, nonstructuralMass, ...points.map((p, i) => p + centroid[i % 2])];
}

/** A PBEAM's fields from K1 to N2(B). Shear relief and warping are not modelled. */
export function endValues({ stations }: BeamProperty): number[] {
  const [a, b] = [stations[0].slice, stations[stations.length - 1].slice];
  const inertias = [a.nonstructuralInertia, b.nonstructuralInertia];
  return [
    a.k1,
    a.k2,
    0,
    0,
    ...inertias,
    0,
    0,
    ...a.massCentre,
    ...b.massCentre,
    ...a.centroid,
    ...b.centroid,
  ];
}
