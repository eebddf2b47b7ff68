// The two ends of a scalar spring, mass or damper. A blank one is the ground.
import { component, idOrZero } from '../fields.js';

export const betweenComponents = { g1: idOrZero, c1: component, g2: idOrZero, c2: component };
export const betweenScalarPoints = { g1: idOrZero, g2: idOrZero };
