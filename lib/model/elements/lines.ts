import type { Parsed } from '../../deck/card.js';
import {
  BAROR,
  BEAMOR,
  CBAR,
  CBEAM,
  CONROD,
  CROD,
  CTUBE,
  PBAR,
  PBARL,
  PLOTEL,
  PROD,
  PTUBE,
} from '../../deck/cards/lines.js';
import { Code } from '../../diagnostics.js';
import { difference, orient, toBasic, vec3 } from '../../linalg/vec3.js';
import { Registry, type Context } from '../context.js';
import type { LineMaterial } from '../materials.js';
import type { BarProperty, BarSection, RodSection } from '../sections.js';
import { beamProperties } from './beam-properties.js';
import type { ElementCollector } from './groups.js';
import { isGiven, orientationOf } from './orientation.js';
import { checkedProfile, dimensionsOf } from './shaped-section.js';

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
  addTubes(elements);
}

/** The rod that a tube stands for. */
export function tubeProfile({ od, t, nsm }: Parsed<typeof PTUBE>): Omit<RodSection, 'material'> {
  const bore = t === 0 ? 0 : od - 2 * t;
  const area = (Math.PI * (od ** 2 - bore ** 2)) / 4;
  const j = (area * (od ** 2 + bore ** 2)) / 8;
  return { area, j, torsionRadius: od / 2, nonstructuralMass: nsm };
}

function addTubes(elements: ElementCollector): void {
  const { context, finder, materials } = elements;
  const sectionOf = (card: Parsed<typeof PTUBE>): RodSection | undefined => {
    const { od, od2, t } = card;
    if (2 * t > od) return context.error(Code.badValue, 'T cannot be above half of OD', card, 't');
    if (od2 !== 0 && od2 !== od)
      return context.error(
        Code.unsupported,
        'a tapered tube is not supported: use a CBEAM with a PBEAML',
        card,
        'od2',
      );
    const material = materials.find('line', card.mid, card);
    return material && { material, ...tubeProfile(card) };
  };
  const properties = new Registry<RodSection>('property', context);
  for (const card of context.bulk.all(PTUBE)) properties.define(card.pid, card, sectionOf(card));
  for (const card of context.bulk.all(CTUBE)) {
    const section = properties.find(card.pid ?? card.eid, card, 'pid');
    elements.add('TUBE', card, finder.connected(card.g, card), section);
  }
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

function shapedGeometry(
  card: Parsed<typeof PBARL>,
  material: LineMaterial | undefined,
  context: Context,
): Geometry | undefined {
  const dimensions = dimensionsOf(card, context);
  if (dimensions === undefined) return undefined;
  const given = Array.from({ length: dimensions }, (_, i) => card.dim[i] ?? 0);
  const shape = checkedProfile(card, given, 0, material, context);
  if (!shape) return undefined;
  const extra = card.dim.findIndex((value, i) => i > dimensions && value !== 0);
  if (extra >= 0)
    return context.error(
      Code.badValue,
      `a ${card.type} has only ${dimensions} dimensions and NSM`,
      card,
      'dim',
      extra,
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
  const { context, materials } = elements;
  const properties = new Registry<BarProperty>('property', context);
  const derived: DerivedBar[] = [];
  for (const card of context.bulk.all(PBAR, PBARL)) {
    const material = materials.find('line', card.mid, card);
    const geometry =
      'dim' in card ? shapedGeometry(card, material, context) : givenGeometry(card, context);
    const property = material && geometry && { ...geometry, material };
    properties.define(card.pid, card, property);
    if (property && 'dim' in card)
      derived.push({ pid: card.pid, mid: card.mid, shape: card.type, property });
  }
  addMembers(elements, 'BAR', (pid, card) => {
    const property = properties.find(pid, card, 'pid');
    return property && { property };
  });
  const beams = beamProperties(elements);
  addMembers(elements, 'BEAM', (pid, card) => {
    const beam = beams.find(pid, card, 'pid');
    return beam && { property: beam.stations[0].slice, beam };
  });
  return derived;
}

type MemberCard = Parsed<typeof CBAR | typeof CBEAM>;

function addMembers(
  elements: ElementCollector,
  type: 'BAR' | 'BEAM',
  propertyOf: (pid: number, card: MemberCard) => Pick<BarSection, 'property' | 'beam'> | undefined,
): void {
  const { context, finder } = elements;
  const [defaults, extra] = [
    ...context.bulk.all(type === 'BAR' ? BAROR : BEAMOR),
    undefined,
    undefined,
  ];
  if (extra) context.error(Code.duplicateId, `only one ${type}OR is allowed`, extra);
  for (const card of context.bulk.all(type === 'BAR' ? CBAR : CBEAM)) {
    const nodes = finder.connected(card.g, card);
    const property = propertyOf(card.pid ?? defaults?.pid ?? card.eid, card);
    const placement = nodes && placementOf(card, defaults, nodes, elements);
    elements.add(type, card, nodes, property && placement && { ...property, ...placement });
  }
}

function placementOf(
  card: MemberCard,
  defaults: Parsed<typeof BAROR> | undefined,
  nodes: readonly number[],
  elements: ElementCollector,
): Omit<BarSection, 'property'> | undefined {
  const { grids } = elements.finder;
  const offt = card.offt ?? defaults?.offt ?? 'GGG';
  const x = defaults && !isGiven(card.x) ? defaults.x : card.x;
  const orientation = orientationOf(x, nodes[0], card, elements, offt[0] === 'B');
  if (!orientation) return undefined;
  const pins = card.pa | (card.pb << 6);
  if (!card.wa.some(Boolean) && !card.wb.some(Boolean))
    return { orientation, offsets: undefined, pins };
  // The offset axes are the element's as they would be without offsets.
  const offsetAxes = new Float64Array(9);
  const chord = difference(grids.position(nodes[1]), grids.position(nodes[0]));
  if (!offt.endsWith('GG') && !orient(offsetAxes, chord, orientation))
    return elements.context.error(
      Code.badOrientation,
      'the offsets have no axes: the grids coincide, or the orientation vector lies along their line',
      card,
      'offt',
    );
  const [a, b] = [card.wa, card.wb].map((offset, end) =>
    toBasic(offt[1 + end] === 'G' ? grids.axesOf(nodes[end]) : offsetAxes, vec3(offset)),
  );
  return { orientation, offsets: [a, b], pins };
}
