import { CARDS } from '../../../deck/cards/index.js';
import { DMIG } from '../../../deck/cards/matrices.js';
import type { Op2Writer } from '../writer.js';
import { EDT } from './beams.js';
import { GEOM1, GEOM2 } from './connections.js';
import { GEOM4 } from './constraints.js';
import { GEOM3 } from './loads.js';
import { EPT, MPT } from './properties.js';
import type { Source } from './record.js';

const BLOCKS = { GEOM1, GEOM2, GEOM3, GEOM4, EPT, MPT, EDT };
const END_OF_BLOCK = [65535, 65535, 65535];

/** Returns the names of the element cards that have no record, and are left out. */
export function writeGeometry(out: Op2Writer, source: Source): string[] {
  for (const [block, records] of Object.entries(BLOCKS)) {
    for (const record of records) record.write(out, block, source);
    if (out.block === block) out.integers(...END_OF_BLOCK).end();
  }
  const known = new Set(GEOM2.flatMap(({ types }) => types));
  return [...CARDS.values()]
    .filter((type) => (type.defines === 'element' || type === DMIG) && !known.has(type))
    .filter((type) => source.bulk.all(type).length > 0)
    .map(({ name }) => name);
}
