import { MOST_OUTPUT_STATIONS } from '../model/elements/beam-properties.js';
import type { ElementTable } from '../recovery/tables.js';

/** The row in each of Nastran's eleven places for a beam's stations, or -1. End B has the last. */
export function stationSlots(table: ElementTable, first: number, rows: number): number[] {
  const slots = new Array<number>(MOST_OUTPUT_STATIONS).fill(-1);
  for (let i = 0; i < rows; i++)
    slots[table.at(first + i, 0) === 1 ? MOST_OUTPUT_STATIONS - 1 : i] = first + i;
  return slots;
}

/** How many rows, from `first` on, belong to one element. */
export function rowsOfElement({ elements, rows }: ElementTable, first: number): number {
  let end = first + 1;
  while (end < rows && elements[end] === elements[first]) end++;
  return end - first;
}
