import type { Origin, Parsed } from '../../deck/card.js';
import { CBUSH, CELAS1, CELAS2, CELAS3, CELAS4, PBUSH, PELAS } from '../../deck/cards/scalars.js';
import { Code } from '../../diagnostics.js';
import {
  difference,
  norm,
  orient,
  perpendicularTo,
  scale,
  sum,
  toBasic,
  vec3,
  type Axes,
} from '../../linalg/vec3.js';
import { Registry, type Context } from '../context.js';
import type { Freedom, GridFinder, Grids } from '../grids.js';
import type { BushSection, SpringSection } from '../sections.js';
import { GROUND, type ElementCollector } from './groups.js';
import { isGiven, orientationOf } from './orientation.js';

interface ScalarConnection extends Origin {
  readonly g1: number;
  readonly g2: number;
  readonly c1?: number;
  readonly c2?: number;
}

/** The two ends of a scalar spring or mass. A blank one is the ground. */
export function scalarEnds(
  card: ScalarConnection,
  finder: GridFinder,
  context: Context,
): readonly [Freedom, Freedom] | undefined {
  const end = (id: number, component: number | undefined, n: number): Freedom | undefined =>
    id === 0
      ? { grid: GROUND, component: 0 }
      : finder.freedom(id, component ?? 0, card, `g${n}`, `c${n}`);
  const [a, b] = [end(card.g1, card.c1, 1), end(card.g2, card.c2, 2)];
  if (!a || !b) return undefined;
  if (a.grid === b.grid && a.component === b.component)
    return context.error(Code.badGeometry, 'both ends are the same freedom', card, 'g2');
  return [a, b];
}

export function addSprings(elements: ElementCollector): void {
  const { context, finder } = elements;
  const properties = new Registry<Omit<SpringSection, 'components'>>('property', context);
  for (const card of context.bulk.all(PELAS))
    for (const { pid, k, s } of card.springs)
      properties.define(pid, card, { k, stressCoefficient: s });

  for (const card of context.bulk.all(CELAS1, CELAS2, CELAS3, CELAS4)) {
    const property =
      'k' in card
        ? { k: card.k, stressCoefficient: 's' in card ? (card.s ?? 1) : 1 }
        : properties.find(card.pid ?? card.eid, card, 'pid');
    const ends = scalarEnds(card, finder, context);
    const section = property &&
      ends && { ...property, components: [ends[0].component, ends[1].component] as const };
    elements.add(
      card.cardType.name.slice(1) as 'ELAS1',
      card,
      ends?.map(({ grid }) => grid),
      section,
    );
  }
}

type BushProperty = Pick<BushSection, 'k' | 'recovery' | 'turns'>;

const FIXED = [false, false, false];

/**
 * A rotational spring is a token, put there to avoid a singularity, if the springs across its axis
 * would match it on an arm this short against the model. A preload would buckle it at once.
 */
const TOKEN_ARM = 1e-4;

const isToken = (k: readonly number[], axis: number, size: number): boolean =>
  k[3 + axis] > 0 &&
  k[3 + axis] < Math.min(k[(axis + 1) % 3], k[(axis + 2) % 3]) * (TOKEN_ARM * size) ** 2;

/** The longest side of the box round the grids. */
function sizeOf({ xyz }: Grids): number {
  const sides = [0, 1, 2].map((axis) => {
    let [least, most] = [Infinity, -Infinity];
    for (let p = axis; p < xyz.length; p += 3)
      [least, most] = [Math.min(least, xyz[p]), Math.max(most, xyz[p])];
    return most - least;
  });
  return Math.max(...sides);
}

function bushAxes(
  card: Parsed<typeof CBUSH>,
  [a, b]: number[],
  k: readonly number[],
  elements: ElementCollector,
): Axes | undefined {
  const { context, finder } = elements;
  const start = finder.grids.position(a);
  if (card.cid !== undefined) return finder.systems.find(card.cid, card, 'cid')?.axesAt(start);
  const along = b === GROUND ? undefined : difference(finder.grids.position(b), start);
  if (!along || norm(along) <= 1e-12 * norm(start))
    return context.error(
      Code.zeroLength,
      'a bushing that is grounded or has no length needs a CID for its axes',
      card,
      'cid',
    );
  if (!isGiven(card.x) && (k[1] !== k[2] || k[4] !== k[5]))
    context.warn(
      'with no orientation, the y and z axes are arbitrary, and their stiffnesses differ',
      card,
      'x',
    );
  const towards = isGiven(card.x)
    ? orientationOf(card.x, a, card, elements)
    : perpendicularTo(along);
  const axes = new Float64Array(9);
  if (!towards) return undefined;
  return orient(axes, along, towards)
    ? axes
    : context.error(
        Code.badOrientation,
        'the orientation vector lies along the element',
        card,
        'x',
        0,
      );
}

function bushSection(
  card: Parsed<typeof CBUSH>,
  nodes: number[],
  property: BushProperty,
  elements: ElementCollector,
): BushSection | undefined {
  const { grids, systems } = elements.finder;
  const axes = bushAxes(card, nodes, property.k, elements);
  const [start, end] = nodes.map((grid) => grids.position(grid === GROUND ? nodes[0] : grid));
  const offsetAxes =
    card.ocid < 0 ? undefined : systems.find(card.ocid, card, 'ocid')?.axesAt(start);
  const offset =
    card.ocid < 0
      ? scale(difference(end, start), card.s)
      : offsetAxes && toBasic(offsetAxes, vec3(card.si));
  const turns = nodes[1] === GROUND ? FIXED : property.turns;
  return axes && offset && { ...property, axes, turns, point: sum(start, offset) };
}

export function addBushings(elements: ElementCollector): void {
  const { context, finder } = elements;
  const properties = new Registry<BushProperty>('property', context);
  let size: number | undefined;
  for (const card of context.bulk.all(PBUSH)) {
    const k = Array.from({ length: 6 }, (_, i) => card.lines.K?.[i] ?? 0);
    const recovery = Array.from({ length: 4 }, (_, i) => card.lines.RCV?.[i] ?? 1);
    const turns = [0, 1, 2].map((axis) => !isToken(k, axis, (size ??= sizeOf(finder.grids))));
    properties.define(card.pid, card, { k, recovery, turns });
  }
  for (const card of context.bulk.all(CBUSH)) {
    const property = properties.find(card.pid ?? card.eid, card, 'pid');
    const a = finder.grid(card.ga, card, 'ga');
    const b = card.gb === 0 ? GROUND : finder.grid(card.gb, card, 'gb');
    if (card.ga === card.gb)
      context.error(Code.badGeometry, `grid ${card.ga} is used twice`, card, 'gb');
    const nodes = a === undefined || b === undefined || a === b ? undefined : [a, b];
    elements.add(
      'BUSH',
      card,
      nodes,
      nodes && property && bushSection(card, nodes, property, elements),
    );
  }
}
