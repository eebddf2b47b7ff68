import { range } from '../support/algebra.mjs';
import { grid, mat1, reals } from '../support/cards.mjs';
import { card, deck } from '../support/deck.mjs';

/** A bar that winds through space. Grid i is on it for any i, so that pieces can be joined. */
export function helix(first, last, cdOf = () => undefined) {
  return [
    range(last - first + 1, first).map((id) =>
      grid(id, [Math.cos(id / 3), Math.sin(id / 3), id / 5], { cd: cdOf(id) }),
    ),
    range(last - first, first).map((id) => card('CBAR', id, 1, id, id + 1, 900)),
    grid(900, [0, 0, 50], { ps: 123456 }),
    card('PBAR', 1, 1, reals(0.01, 2e-4, 3e-4, 4e-4)),
    mat1(),
  ];
}

export const withExecutive = (statements, text) =>
  text.replace('CEND', [statements, 'CEND'].flat().join('\n'));

export const componentDeck = (bulk, control = [], statements = []) =>
  withExecutive(statements, deck(['METHOD = 1', control], bulk, 31));
