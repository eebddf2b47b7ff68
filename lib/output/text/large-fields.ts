// Bulk data cards in large fields.
import { scientific } from './fortran.js';
import type { Printer } from './printer.js';

export function printCard(out: Printer, name: string, fields: readonly (string | number)[]): void {
  for (let first = 0; first < fields.length; first += 4) {
    out.text((first === 0 ? `${name}*` : '*').padEnd(8));
    out.lines(
      fields
        .slice(first, first + 4)
        .map((field) => String(field).padEnd(16))
        .join(''),
    );
  }
}

/** With as many digits as a field holds. */
export const precise = (value: number): string =>
  scientific(value, value < 0 ? 10 : 11).replace('E', '');

/** The fields that list `count` IDs from `first`. */
export const idRange = (first: number, count: number): (string | number)[] =>
  count > 1 ? [first, 'THRU', first + count - 1] : [first];
