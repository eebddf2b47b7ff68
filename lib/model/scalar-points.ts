// The scalar points that no SPOINT card lists.
import { CDAMP3, CDAMP4 } from '../deck/cards/dynamics.js';
import { EPOINT } from '../deck/cards/matrices.js';
import { CELAS3, CELAS4, CMASS3, CMASS4 } from '../deck/cards/scalars.js';
import type { Context } from './context.js';
import type { GridFinder } from './grids.js';

/** In the dynamic solutions, as in Nastran, a scalar element defines the points that it joins. */
export const impliedPoints = ({ bulk }: Context): number[] =>
  bulk
    .all(CELAS3, CELAS4, CMASS3, CMASS4, CDAMP3, CDAMP4)
    .flatMap(({ g1, g2 }) => [g1, g2].filter(Boolean));

/** The positions of the EPOINTs among the grids. */
export const extraPointsOf = ({ bulk }: Context, finder: GridFinder): number[] => [
  ...new Set(bulk.all(EPOINT).flatMap((card) => finder.inRanges(card.ids, card, 'ids'))),
];
