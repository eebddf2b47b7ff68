import type { Parsed } from '../../deck/card.js';
import { CQUAD4, CQUAD4K, CSHEAR, CTRIA3, CTRIA3K, PSHEAR } from '../../deck/cards/shells.js';
import { Code } from '../../diagnostics.js';
import { vec3 } from '../../linalg/vec3.js';
import { Registry, type Context } from '../context.js';
import { DEGREE } from '../coordinate-system.js';
import { homogeneousWall, type Laminate } from '../laminate.js';
import type { ShellSection } from '../sections.js';
import type { ElementCollector } from './groups.js';
import { shellProperties, type ShellProperty } from './shell-properties.js';

type ShellCard = Parsed<typeof CQUAD4>;

/** Corner thicknesses on the card give the element their mean. */
function laminateOf(
  card: ShellCard,
  { laminate, plain }: ShellProperty,
  context: Context,
): Laminate | undefined {
  if (card.t.every((t) => t === undefined))
    return laminate.thickness > 0
      ? laminate
      : context.error(
          Code.badValue,
          'neither the element nor its property has a thickness',
          card,
          'pid',
        );
  if (!plain)
    return context.error(Code.unsupported, 'corner thicknesses need a PSHELL', card, 't', 0);
  const corners = card.t.map((t) =>
    t === undefined ? plain.thickness : card.tflag ? t * plain.thickness : t,
  );
  const thickness = corners.reduce((sum, t) => sum + t) / corners.length;
  if (thickness === 0) return context.error(Code.badValue, 'the thickness is zero', card, 't', 0);
  return homogeneousWall({ ...plain, thickness }, context.parameters.SHRFXFAC);
}

/** Returns the laminates that PCOMP cards define. */
export function addShells(elements: ElementCollector): ShellProperty[] {
  const { context, finder } = elements;
  const { registry, layered } = shellProperties(elements.materials, context);
  let previous: ShellSection | undefined;

  const sectionOf = (card: ShellCard, nodes: number[] | undefined): ShellSection | undefined => {
    const property = registry.find(card.pid ?? card.eid, card, 'pid');
    const laminate = property && laminateOf(card, property, context);
    const systemId = card.theta?.integer;
    const system =
      systemId === undefined ? undefined : finder.systems.find(systemId, card, 'theta');
    if (!nodes || !laminate || (systemId !== undefined && !system)) return undefined;
    const materialAxis = system
      ? vec3(system.axesAt(finder.grids.centre(nodes)))
      : (card.theta?.real ?? 0) * DEGREE;
    // Neighbours are mostly alike, and a million elements need not have a million sections.
    const same =
      previous?.laminate === laminate &&
      previous.materialAxis === materialAxis &&
      previous.offset === card.zoffs;
    return same ? previous : (previous = { laminate, materialAxis, offset: card.zoffs });
  };
  for (const card of context.bulk.all(CQUAD4, CQUAD4K, CTRIA3, CTRIA3K)) {
    const nodes = finder.connected(card.g, card);
    elements.add(card.cardType.name.slice(1) as 'QUAD4', card, nodes, sectionOf(card, nodes));
  }
  return layered;
}

export function addShearPanels(elements: ElementCollector): void {
  const { context, finder, materials } = elements;
  const properties = new Registry<ShellSection>('property', context);
  for (const card of context.bulk.all(PSHEAR)) {
    const material = materials.find('plane', card.mid, card);
    const membrane = material && {
      ...material,
      isotropic: true,
      inPlane: material.inPlane.map((term, p) => (p === 8 ? term : 0)),
      alpha: [0, 0, 0],
    };
    const wall = {
      membrane,
      thickness: card.t,
      inertiaRatio: 0,
      shearRatio: 0,
      nonstructuralMass: card.nsm,
      fibres: [0, 0] as const,
    };
    properties.define(
      card.pid,
      card,
      membrane && { laminate: homogeneousWall(wall, 0), materialAxis: 0, offset: 0 },
    );
  }
  for (const card of context.bulk.all(CSHEAR))
    elements.add(
      'SHEAR',
      card,
      finder.connected(card.g, card),
      properties.find(card.pid ?? card.eid, card, 'pid'),
    );
}
