import type { Origin } from '../deck/card.js';
import type { Culprits } from '../diagnostics.js';

/** The element that a card defines, with its grids, which show its place even if it is left out. */
export function culpritsOf(card: Origin): Culprits | undefined {
  if (card.cardType.defines !== 'element') return undefined;
  const { eid, g, ga, gb, g1, g2 } = card as Origin & Record<string, unknown>;
  const ids = (...fields: unknown[]): number[] =>
    fields.flat().filter((id): id is number => typeof id === 'number' && id > 0);
  return { elements: ids(eid), grids: ids(g, ga, gb, g1, g2) };
}
