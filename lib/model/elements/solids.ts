import type { Parsed } from '../../deck/card.js';
import { CHEXA, CPENTA, CPYRAM, CTETRA, PSOLID } from '../../deck/cards/solids.js';
import { Code } from '../../diagnostics.js';
import { Registry } from '../context.js';
import type { CoordinateSystem } from '../coordinate-system.js';
import type { SolidSection } from '../sections.js';
import type { ElementCollector } from './groups.js';
import { SURFACES } from './solid-faces.js';
import { handednessTest } from './solid-handedness.js';

const SHAPES = [
  // `mirror` reverses the handedness.
  {
    card: CTETRA,
    types: ['TETRA4', 'TETRA10'],
    corners: 4,
    surface: SURFACES.TETRA,
    mirror: [0, 2, 1, 3, 6, 5, 4, 7, 9, 8],
  },
  {
    card: CPYRAM,
    types: ['PYRAM5', 'PYRAM13'],
    corners: 5,
    surface: SURFACES.PYRAM,
    mirror: [0, 3, 2, 1, 4, 8, 7, 6, 5, 9, 12, 11, 10],
  },
  {
    card: CPENTA,
    types: ['PENTA6', 'PENTA15'],
    corners: 6,
    surface: SURFACES.PENTA,
    mirror: [3, 4, 5, 0, 1, 2, 12, 13, 14, 9, 10, 11, 6, 7, 8],
  },
  {
    card: CHEXA,
    types: ['HEXA8', 'HEXA20'],
    corners: 8,
    surface: SURFACES.HEXA,
    mirror: [4, 5, 6, 7, 0, 1, 2, 3, 16, 17, 18, 19, 12, 13, 14, 15, 8, 9, 10, 11],
  },
] as const;

function nodesOf(
  card: Parsed<typeof CHEXA>,
  shape: (typeof SHAPES)[number],
  isRightHanded: (nodes: readonly number[]) => boolean,
  { context, finder }: ElementCollector,
): number[] | undefined {
  const isQuadratic = card.g.some((id, i) => i >= shape.corners && id !== 0);
  const ids = isQuadratic ? card.g : card.g.slice(0, shape.corners);
  const blank = ids.indexOf(0);
  if (blank >= 0)
    return context.error(
      Code.badField,
      'expected a grid: give the corners, then all the midside grids or none',
      card,
      'g',
      blank,
    );
  const nodes = finder.connected(ids, card);
  if (!nodes) return undefined;
  if (isRightHanded(nodes)) return nodes;
  context.warn('the grids are in left-handed order, and have been renumbered', card, 'g');
  return nodes.map((_, i) => nodes[shape.mirror[i]]);
}

export function addSolids(elements: ElementCollector): void {
  const { context, finder, materials } = elements;
  const properties = new Registry<{ section: SolidSection; system?: CoordinateSystem }>(
    'property',
    context,
  );
  for (const card of context.bulk.all(PSOLID)) {
    const material = materials.find('solid', card.mid, card);
    const followsElement = card.cordm === undefined || card.cordm < 0;
    const system = followsElement ? undefined : finder.systems.find(card.cordm, card, 'cordm');
    if (card.cordm === undefined && material?.isotropic === false)
      context.warn(
        "with CORDM blank, the material takes each element's axes as in MYSTRAN; give 0 for the basic axes",
        card,
        'cordm',
      );
    if (material?.isotropic && !(material.elasticity[0] > 0 && material.elasticity[35] > 0))
      context.warn(
        `material ${card.mid} has E or G at zero, so the solid cannot resist every strain; give two of E, G and NU`,
        card,
        'mid',
      );
    // As in MYSTRAN, ISOP counts only together with IN.
    const reducedShear = card.isop === 'reduced' || card.in === undefined;
    if (reducedShear && card.isop === 'full')
      context.warn('FULL has no effect while IN is blank', card, 'isop');
    const section = material && {
      material,
      materialAxes: system?.axes,
      order: card.in,
      reducedShear,
    };
    properties.define(
      card.pid,
      card,
      section && (followsElement || system) ? { section, system } : undefined,
    );
  }
  for (const shape of SHAPES) {
    const cards = context.bulk.all(shape.card);
    if (cards.length === 0) continue;
    const isRightHanded = handednessTest(shape.surface, finder.grids);
    for (const card of cards) {
      const nodes = nodesOf(card, shape, isRightHanded, elements);
      const { section, system } = properties.find(card.pid, card, 'pid') ?? {};
      const isCurved =
        nodes && section && system && system.kind !== 'rectangular' && !section.material.isotropic;
      const own = isCurved
        ? {
            ...section,
            materialAxes: system.axesAt(finder.grids.centre(nodes.slice(0, shape.corners))),
          }
        : section;
      elements.add(shape.types[Number((nodes?.length ?? 0) > shape.corners)], card, nodes, own);
    }
  }
}
