import type { Origin, Parsed } from '../deck/card.js';
import { FORCE, GRAV, LOAD, MOMENT, PLOAD2, PLOAD4, RFORCE, SLOAD } from '../deck/cards/loads.js';
import type { Selection } from '../deck/subcase.js';
import { Code } from '../diagnostics.js';
import { ORIGIN, scale, toBasic, toLocal, vec3, type Vec3 } from '../linalg/vec3.js';
import { bySet, type Context } from './context.js';
import { elementsIn, type ElementGroup, type ElementRef } from './elements/groups.js';
import type { GridFinder } from './grids.js';

/** Values in the grid's displacement system, from the component `first` on. */
export interface PointLoad {
  readonly grid: number;
  readonly first: number;
  readonly values: readonly number[];
}

export interface Pressure extends ElementRef {
  /** At each corner, along the element's normal. */
  readonly corners: readonly number[];
}

/** In basic axes and radians. */
export interface Spin {
  readonly centre: Vec3;
  readonly velocity: Vec3;
  readonly acceleration: Vec3;
}

/** The loads with one set ID. */
export interface LoadSet {
  readonly points: PointLoad[];
  readonly pressures: Pressure[];
  readonly gravities: Vec3[];
  readonly spins: Spin[];
}

export interface ScaledLoad {
  readonly factor: number;
  readonly set: LoadSet;
}

const LOAD_CARDS = [FORCE, MOMENT, SLOAD, GRAV, RFORCE, PLOAD2, PLOAD4] as const;
type LoadCard = Parsed<(typeof LOAD_CARDS)[number]>;
const is = <C extends (typeof LOAD_CARDS)[number]>(
  card: Origin,
  ...types: C[]
): card is Parsed<C> => types.includes(card.cardType as C);

/** Resolves the load sets that case control selects, each once. */
export class Loads {
  private readonly cards: Map<number, LoadCard[]>;
  private readonly combinations: Map<number, Parsed<typeof LOAD>[]>;
  private readonly resolved = new Map<number, ScaledLoad[]>();

  constructor(
    private readonly context: Context,
    private readonly finder: GridFinder,
    private readonly groups: readonly ElementGroup[],
  ) {
    this.cards = bySet(context.bulk.all(...LOAD_CARDS));
    this.combinations = bySet(context.bulk.all(LOAD));
  }

  select(selection: Selection | undefined): ScaledLoad[] {
    if (!selection) return [];
    const loads = this.resolve(selection.id, []);
    if (!loads && !this.context.bulk.isRejected('load', selection.id))
      this.context.diagnostics.error(
        Code.missingLoadSet,
        `load set ${selection.id} is not defined`,
        selection.place,
      );
    return loads ?? [];
  }

  /** The IDs of the sets that no subcase uses. */
  unused(): number[] {
    return [...new Set([...this.cards.keys(), ...this.combinations.keys()])].filter(
      (id) => !this.resolved.has(id),
    );
  }

  private resolve(id: number, within: readonly number[]): ScaledLoad[] | undefined {
    if (this.resolved.has(id)) return this.resolved.get(id);
    const [combination, second] = this.combinations.get(id) ?? [];
    const cards = this.cards.get(id);
    if (!combination && !cards) return undefined;
    if (second) this.context.duplicate('load', id, combination, second);
    if (combination && cards) this.context.duplicate('load', id, cards[0], combination);
    const loads = cards
      ? [{ factor: 1, set: this.setOf(cards) }]
      : this.combine(combination, [...within, id]);
    this.resolved.set(id, loads);
    return loads;
  }

  private combine(card: Parsed<typeof LOAD>, within: readonly number[]): ScaledLoad[] {
    const factors = new Map<LoadSet, number>();
    for (const { si, li } of card.members) {
      const loads =
        within.includes(li) || within.length > 100
          ? this.context.error(
              Code.badValue,
              `load set ${li} contains itself, or lies more than 100 LOAD cards deep`,
              card,
              'li',
            )
          : (this.resolve(li, within) ?? this.context.missing('load', li, card, 'li'));
      for (const { factor, set } of loads ?? [])
        factors.set(set, (factors.get(set) ?? 0) + card.s * si * factor);
    }
    return [...factors].map(([set, factor]) => ({ factor, set }));
  }

  private setOf(cards: readonly LoadCard[]): LoadSet {
    const set: LoadSet = { points: [], pressures: [], gravities: [], spins: [] };
    for (const card of cards) {
      if (is(card, FORCE, MOMENT)) this.addForce(card, set);
      else if (is(card, SLOAD)) this.addScalarLoads(card, set);
      else if (is(card, GRAV)) set.gravities.push(scale(this.direction(card), card.a));
      else if (is(card, RFORCE)) this.addSpin(card, set);
      else this.addPressures(card, set);
    }
    return set;
  }

  private addForce(card: Parsed<typeof FORCE>, set: LoadSet): void {
    const { grids, systems } = this.finder;
    const grid = this.finder.grid(card.g, card, 'g');
    const system = systems.find(card.cid, card, 'cid');
    if (grid === undefined || !system) return;
    if (card.f !== 0 && !card.n.some(Boolean))
      this.context.warn('the direction is zero, so there is no load', card, 'n');
    const given = scale(vec3(card.n), card.f);
    const values =
      card.cid === grids.displacementSystem[grid]
        ? given
        : toLocal(grids.axesOf(grid), toBasic(system.axesAt(grids.position(grid)), given));
    set.points.push({ grid, first: card.cardType === MOMENT ? 3 : 0, values });
  }

  private addScalarLoads(card: Parsed<typeof SLOAD>, set: LoadSet): void {
    for (const { s, f } of card.points) {
      const grid = this.finder.point(s, card, 's');
      if (grid !== undefined) set.points.push({ grid, first: 0, values: [f] });
    }
  }

  /** A vector that holds for the whole model, in basic axes. */
  private direction(card: Parsed<typeof GRAV | typeof RFORCE>): Vec3 {
    const system = this.finder.systems.find(card.cid, card, 'cid');
    if (system && system.kind !== 'rectangular')
      this.context.warn(
        `N is taken along the rectangular axes that define the ${system.kind} system ${system.id}`,
        card,
        'cid',
      );
    return system ? toBasic(system.axes, vec3(card.n)) : ORIGIN;
  }

  private addSpin(card: Parsed<typeof RFORCE>, set: LoadSet): void {
    const grid = card.g === 0 ? undefined : this.finder.grid(card.g, card, 'g');
    const axis = scale(this.direction(card), 2 * Math.PI);
    const centre = grid === undefined ? ORIGIN : this.finder.grids.position(grid);
    set.spins.push({ centre, velocity: scale(axis, card.v), acceleration: scale(axis, card.a) });
  }

  private addPressures(card: Parsed<typeof PLOAD2 | typeof PLOAD4>, set: LoadSet): void {
    const corners =
      'p1' in card
        ? [card.p1, ...card.p.map((p) => p ?? card.p1)]
        : [card.p, card.p, card.p, card.p];
    if ('p1' in card && card.thru && (card.eid2 ?? 0) < card.eid)
      return this.context.error(
        Code.badField,
        `expected an ID of at least ${card.eid}`,
        card,
        'eid2',
      );
    const ranges =
      'p1' in card ? [{ first: card.eid, last: (card.thru && card.eid2) ?? card.eid }] : card.eid;
    for (const element of elementsIn(this.groups, ['shell', 'panel'], ranges, this.context, card)) {
      if (element.group.nodesEach > 4) {
        set.pressures.push({ ...element, corners });
        continue;
      }
      // As in MYSTRAN, a linear element carries the mean of its corner pressures.
      const own = corners.slice(0, element.group.nodesEach);
      const pressure = own.reduce((sum, p) => sum + p) / own.length;
      set.pressures.push({ ...element, corners: own.fill(pressure) });
    }
  }
}
