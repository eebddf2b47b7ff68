// EIGRL, EIGR and EIGB, as one description of the roots that are wanted.
import type { Parsed } from '../deck/card.js';
import { EIGB, EIGR, EIGRL } from '../deck/cards/eigen.js';
import { Code } from '../diagnostics.js';
import { Registry, type Context } from './context.js';
import type { Freedom, GridFinder } from './grids.js';

export interface Method {
  readonly name: 'LANCZOS' | 'GIV' | 'MGIV' | 'INV';
  /** Eigenvalues: squared circular frequencies, or load factors. Either may be infinite. */
  readonly low: number;
  readonly high: number;
  /** The most roots to give, which may be infinite, and how many to leave out before the first. */
  readonly count: number;
  readonly skipped: number;
  /** EIGB's limits on the positive and on the negative roots. */
  readonly bySign?: readonly [number, number];
  /** INV gives the one root nearest to this. */
  readonly nearest?: number;
  readonly norm: 'MASS' | 'MAX' | Freedom;
  /** For the orthogonality of the shapes. */
  readonly criterion: number;
}

type Card = Parsed<typeof EIGRL | typeof EIGR | typeof EIGB>;
type Range = Pick<Method, 'low' | 'high'>;
const EVERYWHERE: Range = { low: -Infinity, high: Infinity };

class MethodBuilder {
  constructor(
    private readonly context: Context,
    private readonly finder: GridFinder,
    private readonly isBuckling: boolean,
  ) {}

  lanczos(card: Parsed<typeof EIGRL>): Method | undefined {
    const { v1, v2, nd, norm } = { ...card, ...card.options };
    const range = this.range(v1, v2, card, 'v2');
    const scaling = { norm: norm === 'MAX' ? norm : 'MASS', criterion: 1e-4 } as const;
    return (
      range && { name: 'LANCZOS', ...range, count: countIn(range, nd), skipped: 0, ...scaling }
    );
  }

  classical(card: Parsed<typeof EIGR>): Method | undefined {
    const { method, ne, nd } = card;
    const [range, norm] = [this.range(card.f1, card.f2, card, 'f2'), this.norm(card)];
    if (!range || !norm) return undefined;
    const common = {
      ...range,
      count: countIn(range, nd),
      skipped: 0,
      norm,
      criterion: card.crit || 1e-4,
    };
    // FEER gives the roots nearest to F1.
    if (method === 'FEER')
      return {
        ...common,
        ...EVERYWHERE,
        name: 'LANCZOS',
        count: nd || 1,
        nearest: Math.max(range.low, 0) || undefined,
      };
    if (method === 'LAN' || method === 'DET') return { ...common, name: 'LANCZOS' };
    if (method.endsWith('INV'))
      return {
        ...common,
        name: 'INV',
        nearest: common.count === 1 && card.sigma ? card.sigma : undefined,
      };
    const name = method.startsWith('M') ? 'MGIV' : 'GIV';
    if (nd === 0) return { ...common, name };
    // MYSTRAN reads NE and ND as the first and the last mode, and then ignores the range.
    if (ne > nd)
      return this.context.error(
        Code.badValue,
        'NE, the first mode, is above ND, the last',
        card,
        'ne',
      );
    if (ne > 1)
      this.context.warn(`as in MYSTRAN, the modes before number ${ne} are left out`, card, 'ne');
    return { ...common, ...EVERYWHERE, name, skipped: Math.max(0, ne - 1) };
  }

  buckling(card: Parsed<typeof EIGB>): Method | undefined {
    const [range, norm] = [this.range(card.l1, card.l2, card, 'l2'), this.norm(card)];
    if (!range || !norm) return undefined;
    const usual = countIn(range, 3 * card.nep);
    const bySign = [card.ndp ?? usual, card.ndn ?? usual] as const;
    const name = card.method === 'LAN' ? 'LANCZOS' : 'INV';
    return {
      name,
      ...range,
      count: Infinity,
      skipped: 0,
      bySign,
      norm,
      criterion: card.crit || 1e-4,
    };
  }

  /** A zero stands for no bound, except that a load factor's sign is worth asking for. */
  private range(
    first: number | undefined,
    second: number | undefined,
    card: Card,
    field: string,
  ): Range | undefined {
    const { isBuckling } = this;
    const squared = (cycles: number): number => Math.sign(cycles) * (2 * Math.PI * cycles) ** 2;
    const low = isBuckling ? (first ?? -Infinity) : first && first > 0 ? squared(first) : -Infinity;
    const isOpen = second === undefined || (second === 0 && !(isBuckling && (first ?? 0) < 0));
    // An infinite root would stand for no bound, and change how many roots are given.
    const high = isOpen
      ? Infinity
      : isBuckling
        ? second
        : Math.min(squared(second), Number.MAX_VALUE);
    if (high > low && (isBuckling || high > 0)) return { low, high };
    return this.context.error(Code.badValue, 'the range ends before it starts', card, field);
  }

  private norm(card: Parsed<typeof EIGR | typeof EIGB>): Method['norm'] | undefined {
    const { norm, g, c } = card.norm;
    if (norm === 'POINT') return this.finder.freedom(g, c, card, 'g', 'c');
    return norm === 'MAX' ? norm : 'MASS';
  }
}

/** With no count, a range gives all its roots, and no range gives one. */
const countIn = ({ high }: Range, given: number): number =>
  given || (high < Infinity ? Infinity : 1);

export function buildMethods(
  context: Context,
  finder: GridFinder,
  isBuckling: boolean,
): Registry<Method> {
  const methods = new Registry<Method>('method', context);
  const builder = new MethodBuilder(context, finder, isBuckling);
  for (const card of context.bulk.all(EIGRL)) methods.define(card.sid, card, builder.lanczos(card));
  for (const card of context.bulk.all(EIGR))
    methods.define(card.sid, card, builder.classical(card));
  for (const card of isBuckling ? context.bulk.all(EIGB) : [])
    methods.define(card.sid, card, builder.buckling(card));
  return methods;
}
