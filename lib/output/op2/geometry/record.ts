// A record of a geometry block holds every card of one kind, behind a key of three words.
import type { BulkData } from '../../../deck/bulk-data.js';
import type { CardType, Parsed } from '../../../deck/card.js';
import type { IdRange } from '../../../deck/id-set.js';
import { lowerBound } from '../../../model/context.js';
import type { Model } from '../../../model/model.js';
import type { Op2Writer } from '../writer.js';

export interface Source {
  readonly bulk: BulkData;
  readonly model: Model;
}

type Key = readonly [number, number, number];
type WriteEntry<T> = (out: Op2Writer, entry: T, source: Source) => void;

export interface GeometryRecord {
  /** The cards that it stands for. */
  readonly types: readonly CardType[];
  /** Writes nothing if there are no entries. */
  write(out: Op2Writer, block: string, source: Source): void;
}

/** A record of any entries, which are put in ascending order of `idOf`. */
export function record<T>(
  key: Key,
  entriesOf: (source: Source) => readonly T[],
  idOf: (entry: T) => number,
  writeEntry: WriteEntry<T>,
): GeometryRecord {
  return {
    types: [],
    write(out, block, source) {
      const entries = entriesOf(source).toSorted((a, b) => idOf(a) - idOf(b));
      if (entries.length === 0) return;
      out.enter(block, 'model').integers(...key);
      for (const entry of entries) writeEntry(out, entry, source);
      out.end();
    },
  };
}

/** A record of cards whose first field is their ID. */
export function cards<Types extends CardType[]>(
  key: Key,
  types: [...Types],
  writeCard: WriteEntry<Parsed<Types[number]>>,
): GeometryRecord {
  const [first] = Object.keys(types[0].fields);
  const idOf = (card: unknown): number => (card as Record<string, number>)[first];
  return { ...record(key, ({ bulk }) => bulk.all<Types>(...types), idOf, writeCard), types };
}

/** Those of the ascending `ids` that lie in the ranges. */
export const within = (ids: Int32Array, ranges: readonly IdRange[]): number[] =>
  ranges.flatMap(({ first, last }) => [
    ...ids.subarray(lowerBound(ids, first), lowerBound(ids, last + 1)),
  ]);

/** A mask of components as a number like 123. */
export function digitsOf(mask: number): number {
  let digits = 0;
  for (let i = 0; mask >> i; i++) if ((mask >> i) & 1) digits = 10 * digits + i + 1;
  return digits;
}
