// Damping in elements. A damper is given as the element whose stiffness matrix is its damping matrix.
import { CDAMP1, CDAMP2, CDAMP3, CDAMP4, CVISC, PDAMP, PVISC } from '../../deck/cards/dynamics.js';
import { MAT1, MAT2, MAT8 } from '../../deck/cards/materials.js';
import { PBUSH, PELAS } from '../../deck/cards/scalars.js';
import { PCOMP, PCOMP1, PCOMPG, PSHEAR, PSHELL } from '../../deck/cards/shells.js';
import { Code } from '../../diagnostics.js';
import { difference, norm } from '../../linalg/vec3.js';
import { bySet, Registry, type Context } from '../context.js';
import type { ElementCollector, ElementGroup, GroupOf } from '../../model/elements/groups.js';
import { scalarEnds } from '../../model/elements/springs.js';

export type DamperType = 'DAMP1' | 'DAMP2' | 'DAMP3' | 'DAMP4' | 'VISC';

export interface ElementDamping {
  /** Springs and rods. */
  readonly dampers: readonly { readonly type: DamperType; readonly group: ElementGroup }[];
  /** All the bushings again, with B and with GE times K in place of K. */
  readonly bushings?: { readonly viscous: ElementGroup; readonly structural: ElementGroup };
  /** The other elements that have a GE, gathered by its value. */
  readonly structural: readonly { readonly ge: number; readonly group: ElementGroup }[];
}

function addScalarDampers(elements: ElementCollector): void {
  const { context, finder } = elements;
  const properties = new Registry<number>('property', context);
  for (const card of context.bulk.all(PDAMP))
    for (const { pid, b } of card.dampers) properties.define(pid, card, b);
  for (const card of context.bulk.all(CDAMP1, CDAMP2, CDAMP3, CDAMP4)) {
    const k = 'b' in card ? card.b : properties.find(card.pid ?? card.eid, card, 'pid');
    const ends = scalarEnds(card, finder, context);
    if (k === undefined || !ends) continue;
    elements.add(
      card.cardType.name.replace('CDAMP', 'ELAS') as 'ELAS1',
      card,
      ends.map(({ grid }) => grid),
      { k, stressCoefficient: 0, components: [ends[0].component, ends[1].component] },
    );
  }
}

function addViscousRods(elements: ElementCollector): void {
  const { context, finder } = elements;
  const properties = new Registry<{ ce: number; cr: number }>('property', context);
  for (const card of context.bulk.all(PVISC))
    for (const property of card.dampers) properties.define(property.pid, card, property);
  for (const card of context.bulk.all(CVISC)) {
    const property = properties.find(card.pid ?? card.eid, card, 'pid');
    const nodes = finder.connected(card.g, card);
    if (!property || !nodes) continue;
    const [a, b] = nodes.map((grid) => finder.grids.position(grid));
    const length = norm(difference(b, a));
    if (!(length > 1e-12 * norm(a)))
      context.error(Code.zeroLength, 'the two ends coincide', card, 'g');
    const material = {
      e: property.ce * length,
      g: property.cr * length,
      ...{ alpha: 0, density: 0, referenceTemperature: 0 },
      allowable: { tension: 0, compression: 0, shear: 0 },
    };
    const section = { material, area: 1, j: 1, torsionRadius: 0, nonstructuralMass: 0 };
    elements.add('ROD', card, nodes, section);
  }
}

function propertyAt({ cards, ids }: ElementGroup, position: number): number {
  return (cards[position] as { pid?: number }).pid ?? ids[position];
}

function dampedBushings(group: GroupOf<'bush'>, { bulk }: Context): ElementDamping['bushings'] {
  const properties = new Map(bulk.all(PBUSH).map(({ pid, lines }) => [pid, lines]));
  const withTerms = (kind: 'B' | 'GE'): ElementGroup => ({
    ...group,
    sections: group.sections.map((section, position) => {
      const given = properties.get(propertyAt(group, position))?.[kind] ?? [];
      // As in Nastran, a GE in the first field alone holds for all six directions.
      const isShared = kind === 'GE' && given.slice(1).every((each) => each === undefined);
      const k = section.k.map(
        (own, i) => (given[isShared ? 0 : i] ?? 0) * (kind === 'B' ? 1 : own),
      );
      return { ...section, k };
    }),
  });
  return { viscous: withTerms('B'), structural: withTerms('GE') };
}

function coefficientFinder(context: Context): (group: ElementGroup, position: number) => number {
  const { bulk } = context;
  const materials = new Map(bulk.all(MAT1, MAT2, MAT8).map(({ mid, ge }) => [mid, ge]));
  for (const card of bulk.all(PCOMP, PCOMPG))
    if (card.ge === 0 && card.plies.some(({ mid = 0 }) => materials.get(mid)))
      context.warn(
        "as in Nastran, a ply material's GE has NO EFFECT: give the laminate's here",
        card,
        'ge',
      );
  const springs = new Map(
    bulk.all(PELAS).flatMap((card) => card.springs.map(({ pid, ge }) => [pid, ge] as const)),
  );
  const shells = new Map(
    bulk
      .all(PSHELL, PSHEAR, PCOMP, PCOMP1, PCOMPG)
      .map((card) => [
        card.pid,
        'ge' in card ? card.ge : materials.get('mid' in card ? card.mid : card.mid1 || card.mid2),
      ]),
  );
  return (group, position) => {
    const [card, section] = [group.cards[position], group.sections[position]];
    if ('laminate' in section) return shells.get(propertyAt(group, position)) ?? 0;
    if ('property' in section) return section.property.material.damping ?? 0;
    if ('material' in section) return section.material.damping ?? 0;
    if (group.family === 'bush') return 0;
    return (
      ('k' in card ? (card as { ge?: number }).ge : springs.get(propertyAt(group, position))) ?? 0
    );
  };
}

/** Some of a group's elements. */
export function subgroup(group: ElementGroup, positions: readonly number[]): ElementGroup {
  const { nodes, nodesEach } = group;
  if (positions.length === group.ids.length) return group;
  return {
    ...group,
    ids: Int32Array.from(positions, (p) => group.ids[p]),
    nodes: Int32Array.from(
      positions.flatMap((p) => [...nodes.subarray(p * nodesEach, (p + 1) * nodesEach)]),
    ),
    sections: positions.map((p) => group.sections[p]),
    cards: positions.map((p) => group.cards[p]),
  } as ElementGroup;
}

/** `dampers` is a collector with nothing in it yet. */
export function buildElementDamping(
  groups: readonly ElementGroup[],
  dampers: ElementCollector,
): ElementDamping {
  addScalarDampers(dampers);
  addViscousRods(dampers);
  const coefficientAt = coefficientFinder(dampers.context);
  const structural = groups.flatMap((group) => {
    const positions = group.cards.map((_, position) => ({
      position,
      sid: coefficientAt(group, position),
    }));
    return [...bySet(positions.filter(({ sid }) => sid !== 0))].map(([ge, alike]) => ({
      ge,
      group: subgroup(
        group,
        alike.map(({ position }) => position),
      ),
    }));
  });
  const bushings = groups.find((group) => group.family === 'bush');
  return {
    dampers: dampers.groups().map((group) => ({
      type: group.cards[0].cardType.name.slice(1) as DamperType,
      group,
    })),
    bushings: bushings && dampedBushings(bushings, dampers.context),
    structural,
  };
}
