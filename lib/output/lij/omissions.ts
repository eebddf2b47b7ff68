// The cards that MYSTRAN lacks, and so its files have no layout for.
import type { BulkData } from '../../deck/bulk-data.js';
import type { CardType, Parsed } from '../../deck/card.js';
import { RBAR, RBE1, RBE3, RROD } from '../../deck/cards/constraints.js';
import { DEFORM, PLOAD1 } from '../../deck/cards/line-loads.js';
import {
  ACCEL1,
  FORCE1,
  FORCE2,
  MOMENT1,
  MOMENT2,
  PLOAD,
  PLOAD4,
  SPCD,
} from '../../deck/cards/loads.js';
import { DMIG, GENEL } from '../../deck/cards/matrices.js';
import { CONM1 } from '../../deck/cards/scalars.js';
import { CPYRAM } from '../../deck/cards/solids.js';

/** By the file that a reader would look in. */
const WITHOUT_LAYOUT: Readonly<Record<string, readonly CardType[]>> = {
  L1F: [RBAR, RBE1, RROD],
  L1G: [CPYRAM, GENEL, DMIG],
  L1H: [SPCD],
  L1I: [FORCE1, FORCE2, MOMENT1, MOMENT2],
  L1K: [CPYRAM],
  L1O: [SPCD],
  L1P: [ACCEL1],
  L1Q: [PLOAD, PLOAD1, DEFORM],
  L1Y: [CONM1],
};

export const isTraction = ({ g1, n }: Parsed<typeof PLOAD4>): boolean =>
  typeof g1 === 'number' || n.some(Boolean);

/** What the deck has and a file leaves out. */
export function omittedFrom(extension: string, bulk: BulkData): string[] {
  const names = (WITHOUT_LAYOUT[extension] ?? [])
    .filter((type) => bulk.all(type).length > 0)
    .map(({ name }) => name);
  if (extension === 'L1F' && bulk.all(RBE3).some(({ um }) => um.length > 0))
    names.push('the UM list of an RBE3');
  if (extension === 'L1Q' && bulk.all(PLOAD4).some(isTraction))
    names.push('PLOAD4 on a solid or with a direction');
  return names;
}
