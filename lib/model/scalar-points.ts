// The scalar points that no SPOINT card lists.
import { CDAMP3, CDAMP4 } from '../deck/cards/dynamics.js';
import { CELAS3, CELAS4, CMASS3, CMASS4 } from '../deck/cards/scalars.js';
import type { Context } from './context.js';

/** In the dynamic solutions, as in Nastran, a scalar element defines the points that it joins. */
export const impliedPoints = ({ bulk }: Context): number[] =>
  bulk
    .all(CELAS3, CELAS4, CMASS3, CMASS4, CDAMP3, CDAMP4)
    .flatMap(({ g1, g2 }) => [g1, g2].filter(Boolean));
