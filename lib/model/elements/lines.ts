import type { Parsed } from '../../deck/card.js';
import { BAROR, CBAR, CONROD, CROD, PBAR, PBARL, PLOTEL, PROD } from '../../deck/cards/lines.js';
import { Code, quote } from '../../diagnostics.js';
import { toBasic, vec3 } from '../../linalg/vec3.js';
import { BAR_SHAPES } from '../bar-shapes.js';
import { Registry, type Context } from '../context.js';
import type { BarProperty, BarSection, RodSection } from '../sections.js';
import type { ElementCollector } from './groups.js';
import { isGiven, orientationOf } from './orientation.js';

export function addRods(elements: ElementCollector): void {
  const { context, finder, materials } = elements;
  const sectionOf = (card: Parsed<typeof PROD | typeof CONROD>): RodSection | undefined => {
    const material = materials.find('line', card.mid, card);
    return (
      material && {
        material,
        area: card.a,
        j: card.j,
        torsionRadius: card.c,
        nonstructuralMass: card.nsm,
      }
    );
  };
  const properties = new Registry<RodSection>('property', context);
  for (const card of context.bulk.all(PROD)) properties.define(card.pid, card, sectionOf(card));
  for (const card of context.bulk.all(CROD))
    elements.add(
      'ROD',
      card,
      finder.connected(card.g, card),
      properties.find(card.pid ?? card.eid, card, 'pid'),
    );
  for (const card of context.bulk.all(CONROD))
    elements.add('ROD', card, finder.connected(card.g, card), sectionOf(card));
  for (const card of context.bulk.all(PLOTEL)) finder.connected(card.g, card);
}

type Geometry = Omit<BarProperty, 'material'>;

function givenGeometry(card: Parsed<typeof PBAR>, context: Context): Geometry | undefined {
  const { i1, i2, i12, j, k1, k2, points } = card;
  if (i12 !== 0 && i1 * i2 <= i12 * i12)
    return context.error(Code.badValue, 'I12 squared must be below I1 times I2', card, 'i12');
  return {
    area: card.a,
    i1,
    i2,
    i12,
    j,
    k1,
    k2,
    points,
    torsionRadius: card.ct,
    nonstructuralMass: card.nsm,
  };
}

function shapedGeometry(card: Parsed<typeof PBARL>, context: Context): Geometry | undefined {
  if (!Object.hasOwn(BAR_SHAPES, card.type))
    return context.error(
      Code.badField,
      `expected one of ${Object.keys(BAR_SHAPES).join(', ')}, found ${quote(card.type)}`,
      card,
      'type',
    );
  const { dimensions, profile } = BAR_SHAPES[card.type];
  const given = Array.from({ length: dimensions }, (_, i) => card.dim[i] ?? 0);
  const mayBeZero = card.type === 'TUBE' ? 1 : -1;
  const bad = given.findIndex((size, i) => size <= 0 && i !== mayBeZero);
  if (bad >= 0)
    return context.error(
      Code.badValue,
      `a ${card.type} needs ${dimensions} dimensions above zero`,
      card,
      'dim',
      bad,
    );
  const extra = card.dim.findIndex((value, i) => i > dimensions && value !== 0);
  if (extra >= 0)
    return context.error(
      Code.badValue,
      `a ${card.type} has only ${dimensions} dimensions and NSM`,
      card,
      'dim',
      extra,
    );
  const shape = profile(given);
  if (!shape)
    return context.error(
      Code.badValue,
      `the dimensions do not make a ${card.type}: its walls overlap`,
      card,
      'dim',
      0,
    );
  const shear = context.parameters.PBARLSHR ? {} : { k1: 0, k2: 0 };
  return { ...shape, ...shear, torsionRadius: 0, nonstructuralMass: card.dim[dimensions] ?? 0 };
}

/** A PBARL as the PBAR that it stands for. */
export interface DerivedBar {
  readonly pid: number;
  readonly mid: number;
  readonly shape: string;
  readonly property: BarProperty;
}

export function addBars(elements: ElementCollector): DerivedBar[] {
  const { context, finder, materials } = elements;
  const properties = new Registry<BarProperty>('property', context);
  const derived: DerivedBar[] = [];
  for (const card of context.bulk.all(PBAR, PBARL)) {
    const material = materials.find('line', card.mid, card);
    const geometry = 'dim' in card ? shapedGeometry(card, context) : givenGeometry(card, context);
    const property = material && geometry && { ...geometry, material };
    properties.define(card.pid, card, property);
    if (property && 'dim' in card)
      derived.push({ pid: card.pid, mid: card.mid, shape: card.type, property });
  }
  const [defaults, extra] = [...context.bulk.all(BAROR), undefined, undefined];
  if (extra) context.error(Code.duplicateId, 'only one BAROR is allowed', extra);

  const sectionOf = (
    card: Parsed<typeof CBAR>,
    nodes: number[] | undefined,
  ): BarSection | undefined => {
    const property = properties.find(card.pid ?? defaults?.pid ?? card.eid, card, 'pid');
    if (!nodes) return undefined;
    const orientation = orientationOf(
      defaults && !isGiven(card.x) ? defaults.x : card.x,
      nodes[0],
      card,
      elements,
    );
    const isOffset = card.wa.some(Boolean) || card.wb.some(Boolean);
    const offsets = isOffset
      ? ([
          toBasic(finder.grids.axesOf(nodes[0]), vec3(card.wa)),
          toBasic(finder.grids.axesOf(nodes[1]), vec3(card.wb)),
        ] as const)
      : undefined;
    return (
      property && orientation && { property, orientation, offsets, pins: card.pa | (card.pb << 6) }
    );
  };
  for (const card of context.bulk.all(CBAR)) {
    const nodes = finder.connected(card.g, card);
    elements.add('BAR', card, nodes, sectionOf(card, nodes));
  }
  return derived;
}
