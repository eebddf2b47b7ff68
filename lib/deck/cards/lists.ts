// Lists that several cards share, which end at a keyword and not at a fixed field.
import { id, type Cursor, type Field } from '../fields.js';
import { parseInteger } from '../numbers.js';

export interface Pair {
  readonly g: number;
  readonly c: number;
}

export const integerFollows = (cursor: Cursor): boolean =>
  cursor.skipBlanks() && parseInteger(cursor.peek()) !== undefined;

/** Takes the keyword if it comes next. */
export function takeKeyword(cursor: Cursor, keyword: string): boolean {
  const found = cursor.skipBlanks() && cursor.peek() === keyword;
  if (found) cursor.take();
  return found;
}

/** At least one grid with its components. `suffix` completes the names of the fields. */
export function readPairs(cursor: Cursor, components: Field<number>, suffix: string): Pair[] {
  const pairs: Pair[] = [];
  do {
    cursor.skipBlanks();
    cursor.name = `g${suffix}`;
    const g = id.read(cursor);
    cursor.name = `c${suffix}`;
    pairs.push({ g, c: components.read(cursor) });
  } while (integerFollows(cursor));
  return pairs;
}
