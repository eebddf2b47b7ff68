import type { Origin } from '../../deck/card.js';
import type { IdRange } from '../../deck/id-set.js';
import { Code } from '../../diagnostics.js';
import { lowerBound, type Context } from '../context.js';
import type { GridFinder } from '../grids.js';
import type { Materials } from '../materials.js';
import type { Sections } from '../sections.js';

/** The family of each element type, in the order that MYSTRAN prints them. */
const FAMILIES = {
  BAR: 'bar',
  BEAM: 'bar',
  BUSH: 'bush',
  ELAS1: 'spring',
  ELAS2: 'spring',
  ELAS3: 'spring',
  ELAS4: 'spring',
  HEXA8: 'solid',
  HEXA20: 'solid',
  PENTA6: 'solid',
  PENTA15: 'solid',
  PYRAM5: 'solid',
  PYRAM13: 'solid',
  QUAD4: 'shell',
  QUAD4K: 'shell',
  QUAD8: 'shell',
  ROD: 'rod',
  SHEAR: 'panel',
  TETRA4: 'solid',
  TETRA10: 'solid',
  TRIA3K: 'shell',
  TRIA3: 'shell',
  TUBE: 'rod',
  TRIA6: 'shell',
} as const;

export type ElementType = keyof typeof FAMILIES;
export type Family = keyof Sections;

/** The node of a spring or bushing that has no grid. */
export const GROUND = -1;

/** The elements of one type, in ascending order of ID. */
export interface GroupOf<F extends Family> {
  readonly family: F;
  readonly type: ElementType;
  readonly ids: Int32Array;
  readonly nodesEach: number;
  /** Positions in the grid table, element after element. */
  readonly nodes: Int32Array;
  readonly sections: readonly Sections[F][];
  readonly cards: readonly Origin[];
}
export type ElementGroup = { [F in Family]: GroupOf<F> }[Family];

export interface ElementRef {
  readonly group: ElementGroup;
  readonly position: number;
}

type ElementCard = Origin & { readonly eid: number };

interface Pending {
  readonly card: ElementCard;
  readonly nodes: readonly number[];
  readonly section: Sections[Family];
}

/** Gathers elements as their cards are resolved. */
export class ElementCollector {
  private readonly byType = new Map<ElementType, Pending[]>();
  private readonly cards = new Map<number, Origin>();

  constructor(
    readonly context: Context,
    readonly finder: GridFinder,
    readonly materials: Materials,
  ) {}

  /** Without nodes or a section, the card had an error that has been reported. */
  add<T extends ElementType>(
    type: T,
    card: ElementCard,
    nodes: readonly number[] | undefined,
    section: Sections[(typeof FAMILIES)[T]] | undefined,
  ): void {
    const first = this.cards.get(card.eid);
    if (first) return this.context.duplicate('element', card.eid, first, card);
    this.cards.set(card.eid, card);
    if (!nodes || !section) return this.context.bulk.reject('element', card.eid);
    const list = this.byType.get(type);
    if (list) list.push({ card, nodes, section });
    else this.byType.set(type, [{ card, nodes, section }]);
  }

  groups(): ElementGroup[] {
    return (Object.keys(FAMILIES) as ElementType[]).flatMap((type) => {
      const list = this.byType.get(type)?.sort((a, b) => a.card.eid - b.card.eid);
      if (!list) return [];
      const nodesEach = list[0].nodes.length;
      const nodes = new Int32Array(nodesEach * list.length);
      for (let e = 0; e < list.length; e++)
        for (let a = 0; a < nodesEach; a++) nodes[e * nodesEach + a] = list[e].nodes[a];
      const cards = list.map(({ card }) => card);
      const ids = new Int32Array(cards.map(({ eid }) => eid));
      const sections = list.map(({ section }) => section);
      return {
        family: FAMILIES[type],
        type,
        ids,
        nodesEach,
        nodes,
        sections,
        cards,
      } as ElementGroup;
    });
  }
}

/**
 * The elements of the given families that a load card names. An ID by itself must be one of them;
 * a THRU range takes those that are.
 */
export function elementsIn(
  groups: readonly ElementGroup[],
  families: readonly Family[],
  ranges: readonly IdRange[],
  context: Context,
  card: Origin,
): ElementRef[] {
  const found: ElementRef[] = [];
  for (const { first, last } of ranges) {
    const before = found.length;
    let other: ElementType | undefined;
    for (const group of groups) {
      for (let position = lowerBound(group.ids, first); group.ids[position] <= last; position++) {
        if (families.includes(group.family)) found.push({ group, position });
        else other = group.type;
      }
    }
    if (found.length > before) {
      if (other)
        context.warn(
          `the ${other} elements from ${first} to ${last} take no ${card.cardType.name}, and get none`,
          card,
          'eid',
        );
    } else if (other) {
      context.error(
        Code.unsupported,
        `a ${card.cardType.name} on a ${other} element is not supported`,
        card,
        'eid',
      );
    } else {
      context.missing('element', first, card, 'eid');
    }
  }
  return found;
}
