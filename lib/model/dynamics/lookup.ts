// Finding the cards of dynamics by the IDs that select them.
import type { Origin } from '../../deck/card.js';
import type { Selection } from '../../deck/subcase.js';
import { Code } from '../../diagnostics.js';
import type { Context } from '../context.js';

/** Cards that each need an ID of their own. */
export function byId<Key extends string, T extends Origin & Readonly<Record<Key, number>>>(
  context: Context,
  cards: readonly T[],
  key: Key,
): Map<number, T> {
  const found = new Map<number, T>();
  for (const card of cards) {
    const first = found.get(card[key]);
    if (!first) found.set(card[key], card);
    else context.duplicate('ID', card[key], first, card);
  }
  return found;
}

/** Reports an ID that none of the cards has. */
export function findIn<T>(
  { diagnostics }: Context,
  cards: ReadonlyMap<number, T>,
  names: string,
  selection: Selection | undefined,
): T | undefined {
  if (!selection) return undefined;
  const { id, place } = selection;
  return (
    cards.get(id) ??
    diagnostics.error(Code.missingDynamicSet, `no valid ${names} card has the ID ${id}`, place)
  );
}
