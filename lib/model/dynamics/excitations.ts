// DLOAD, TLOAD1/2 and RLOAD1/2: a pattern of loads or motions, times a function of time or frequency.
import { placeOf, type Origin, type Parsed } from '../../deck/card.js';
import {
  DAREA,
  DELAY,
  DLOAD,
  DPHASE,
  LSEQ,
  RLOAD1,
  RLOAD2,
  TLOAD1,
  TLOAD2,
} from '../../deck/cards/dynamics.js';
import type { Selection } from '../../deck/subcase.js';
import { Code, type Place } from '../../diagnostics.js';
import { bySet, type Context } from '../context.js';
import type { ElementGroup } from '../../model/elements/groups.js';
import type { Freedom, GridFinder } from '../grids.js';
import { lineLoadGatherer, type LineLoads } from '../line-loads.js';
import { emptyLoadSet, type Loads, type ScaledLoad } from '../loads.js';
import { freedomsIn } from '../rigid-motion.js';
import { byId, findIn } from './lookup.js';
import { constantTable, SAME, type Table, type TableFinder } from './tables.js';

/** One value for all freedoms, or one for each that is listed and zero for the others. */
export type ByFreedom = number | readonly (Freedom & { readonly value: number })[];

export interface Excitation {
  readonly place: Place;
  /** Which derivative of the motion it enforces, or undefined for a load. */
  readonly order: 0 | 1 | 2 | undefined;
  readonly factor: number;
  readonly loads: readonly ScaledLoad[];
  readonly lineLoads: LineLoads;
  readonly delay: ByFreedom;
  /** In degrees. */
  readonly phase: ByFreedom;
  /** Of the frequency, or of the time since the delay. */
  readonly real: (x: number) => number;
  readonly imaginary?: (frequency: number) => number;
  readonly tables: readonly Table[];
  /** US0 and VS0: where an enforced motion starts, if it is integrated. */
  readonly start: readonly [number, number];
}

type Card = Parsed<typeof TLOAD1 | typeof TLOAD2 | typeof RLOAD1 | typeof RLOAD2>;
type Shape = Pick<Excitation, 'real' | 'imaginary' | 'tables'>;
type NamedOrGiven = Parsed<typeof TLOAD1>['delay'];
type Listing = Parsed<typeof DAREA>;

const ORDERS = { LOAD: undefined, DISP: 0, VELO: 1, ACCE: 2 } as const;
export const DEGREE = Math.PI / 180;

function wave({ t1, t2, f, p, c, b }: Parsed<typeof TLOAD2>): Shape {
  const real = (time: number): number => {
    if (time < t1 - SAME * t2 || time > t2 + SAME * t2) return 0;
    const t = Math.max(time - t1, 0);
    return t ** b * Math.exp(c * t) * Math.cos(2 * Math.PI * f * t + p * DEGREE);
  };
  return { real, tables: [] };
}

export class Excitations {
  /** The static load sets that are used as patterns. */
  readonly patterns = new Set<number>();
  private readonly cards: Map<number, Card | Parsed<typeof DLOAD>>;
  private readonly listings: Record<'DAREA' | 'DELAY' | 'DPHASE', Map<number, Listing[]>>;
  private readonly lineLoadsOf: ReturnType<typeof lineLoadGatherer>;

  constructor(
    private readonly context: Context,
    private readonly finder: GridFinder,
    groups: readonly ElementGroup[],
    private readonly loads: Loads,
    private readonly findTable: TableFinder,
    private readonly isTransient: boolean,
  ) {
    const { bulk } = context;
    const cards = isTransient ? bulk.all(DLOAD, TLOAD1, TLOAD2) : bulk.all(DLOAD, RLOAD1, RLOAD2);
    this.cards = byId<'sid', Card | Parsed<typeof DLOAD>>(context, cards, 'sid');
    this.listings = {
      DAREA: bySet(bulk.all(DAREA)),
      DELAY: bySet(bulk.all(DELAY)),
      DPHASE: bySet(bulk.all(DPHASE)),
    };
    this.lineLoadsOf = lineLoadGatherer(context, groups);
  }

  select(selection: Selection | undefined, loadSet: Selection | undefined): Excitation[] {
    const { context, cards } = this;
    const names = this.isTransient ? 'TLOAD1 or TLOAD2' : 'RLOAD1 or RLOAD2';
    const sequence = findIn(context, bySet(context.bulk.all(LSEQ)), 'LSEQ', loadSet) ?? [];
    const card = findIn(context, cards, `DLOAD, ${names}`, selection);
    if (!card) return [];
    if (!('members' in card)) return this.excitation(card, 1, sequence);
    return card.members.flatMap(({ si, li }) => {
      const member = findIn(context, cards, names, { id: li, place: placeOf(card, 'li') });
      if (!member || !('members' in member))
        return member ? this.excitation(member, card.s * si, sequence) : [];
      return context.error(Code.badValue, `${li} is a DLOAD, not a ${names}`, card, 'li') ?? [];
    });
  }

  private excitation(card: Card, factor: number, sequence: Parsed<typeof LSEQ>[]): Excitation[] {
    const [loads, shape] = [this.patternOf(card, sequence), this.shapeOf(card)];
    if (!loads || !shape) return [];
    const lineLoads = this.lineLoadsOf(loads, undefined);
    if (lineLoads.size > 0)
      this.context.warn(
        "a PLOAD1 acts at its element's grids, so that element's forces leave out the load on its span",
        card,
        'exciteid',
      );
    return [
      {
        place: placeOf(card),
        order: ORDERS[card.type],
        factor,
        loads,
        lineLoads,
        delay: this.byFreedom(card.delay, 'DELAY', card),
        phase: 'dphase' in card ? this.byFreedom(card.dphase, 'DPHASE', card) : 0,
        start: 'us0' in card ? [card.us0, card.vs0] : [0, 0],
        ...shape,
      },
    ];
  }

  /** All the DAREA, static load and SPCD cards of the ID, and those that LSEQ gives it. */
  private patternOf(card: Card, sequence: Parsed<typeof LSEQ>[]): ScaledLoad[] | undefined {
    const { context } = this;
    const { exciteid, type } = card;
    const renamed = sequence.filter((each) => each.exciteid === exciteid);
    const loads = (renamed.length > 0 ? renamed : [undefined]).flatMap((lseq) => {
      const found = this.loads.find(lseq?.lid ?? exciteid);
      if (found) this.patterns.add(lseq?.lid ?? exciteid);
      return found ?? (lseq && context.missing('load', lseq.lid, lseq, 'lid')) ?? [];
    });
    const points = this.listed(this.listings.DAREA.get(exciteid) ?? []).map(
      ({ grid, component, value }) => ({ grid, first: component, values: [value] }),
    );
    if (points.length > 0) loads.push({ factor: 1, set: { ...emptyLoadSet(), points } });
    if (loads.length === 0) return context.missing('load', exciteid, card, 'exciteid');
    const moves = loads.some(({ set }) => set.motions.size > 0);
    const pushes = loads.some(({ set }) =>
      Object.values(set).some((list) => Array.isArray(list) && list.length > 0),
    );
    if (type === 'LOAD' ? pushes : moves) return loads;
    const message =
      type === 'LOAD'
        ? `set ${exciteid} has only SPCD cards, which need the type DISP, VELO or ACCE`
        : `an enforced motion needs SPCD cards in set ${exciteid}; to drive a large mass, use the type LOAD`;
    return context.error(Code.badValue, message, card, 'type');
  }

  private shapeOf(card: Card): Shape | undefined {
    const tableOf = (value: NamedOrGiven, field: string): Table | undefined =>
      value?.integer ? this.findTable(value.integer, card, field) : constantTable(value?.real ?? 0);
    if ('t1' in card)
      return card.t2 > card.t1
        ? wave(card)
        : this.context.error(Code.badValue, 'T2 must be above T1', card, 't2');
    if ('tid' in card) {
      const table = tableOf(card.tid, 'tid');
      if (!table) return undefined;
      // A delayed load has not begun, unless its table goes back that far.
      const begins = (table.first > -Infinity ? Math.min(table.first, 0) : 0) - 1e-14;
      return { real: (t) => (t < begins ? 0 : table.at(t)), tables: [table] };
    }
    const [a, b] =
      'tc' in card
        ? [tableOf(card.tc, 'tc'), tableOf(card.td, 'td')]
        : [tableOf(card.tb, 'tb'), tableOf(card.tp, 'tp')];
    if (!a || !b) return undefined;
    if ('tc' in card) return { real: a.at, imaginary: b.at, tables: [a, b] };
    return {
      real: (f) => a.at(f) * Math.cos(b.at(f) * DEGREE),
      imaginary: (f) => a.at(f) * Math.sin(b.at(f) * DEGREE),
      tables: [a, b],
    };
  }

  private byFreedom(value: NamedOrGiven, name: 'DELAY' | 'DPHASE', user: Origin): ByFreedom {
    if (!value?.integer) return value?.real ?? 0;
    const selection = { id: value.integer, place: placeOf(user, name.toLowerCase()) };
    return this.listed(findIn(this.context, this.listings[name], name, selection) ?? []);
  }

  private listed(cards: readonly Listing[]): Exclude<ByFreedom, number> {
    return cards.flatMap((card) =>
      card.points.flatMap(({ p, c, a: value }) =>
        freedomsNamed(this.finder, p, c, card, 'p').map((freedom) => ({ ...freedom, value })),
      ),
    );
  }
}

/** Those of a point's ID and a mask of components. None after an error. */
export function freedomsNamed(
  finder: GridFinder,
  id: number,
  mask: number,
  card: Origin,
  field: string,
): Freedom[] {
  const grid = finder.point(id, card, field);
  return grid === undefined ? [] : freedomsIn(grid, finder.components(grid, mask, card, 'c') ?? 0);
}
