// From the columns that a probe gives to whole rows of its table.
import type { History } from '../history.js';
import { setPrincipals } from '../principal.js';
import { setSolidInvariants } from '../solid-invariants.js';
import type { ElementTable } from '../tables.js';
import { hasPosition } from './probe.js';

function setInvariants(
  { layout, quantity, request }: ElementTable,
  row: Float64Array,
  at: number,
): void {
  const isStrain = quantity === 'strain';
  if (layout === 'shellStress')
    setPrincipals(row, at + 4, row[at + 1], row[at + 2], row[at + 3], isStrain, request.maxShear);
  if (layout === 'panel') row.fill(0, at, at + 2);
  if (layout === 'solidStress') setSolidInvariants(row, at, isStrain);
}

/** `stored` has the given columns of the rows from `first` on. What does not apply is NaN. */
export function completeRows(
  { kind, table }: { readonly kind: History['kind']; readonly table: ElementTable },
  columns: readonly number[],
  part: 0 | 1,
  first: number,
  stored: Float64Array,
  into: Float64Array,
): void {
  const { width, layout } = table;
  const isPlaced = part === 0 && hasPosition(layout);
  into.fill(NaN);
  for (let row = first, at = 0, p = 0; at < into.length; row++, at += width) {
    if (isPlaced) into[at] = table.at(row, 0);
    for (const column of columns) into[at + column] = stored[p++];
    if (kind === 'transient') setInvariants(table, into, at);
  }
}
