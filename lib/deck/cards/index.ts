import type { CardType } from '../card.js';
import * as beams from './beams.js';
import * as constraints from './constraints.js';
import * as dynamics from './dynamics.js';
import * as eigen from './eigen.js';
import * as geometry from './geometry.js';
import * as lineLoads from './line-loads.js';
import * as lines from './lines.js';
import * as loads from './loads.js';
import * as materials from './materials.js';
import * as matrices from './matrices.js';
import * as scalars from './scalars.js';
import * as shells from './shells.js';
import * as solids from './solids.js';

const FAMILIES: Record<string, CardType>[] = [
  geometry,
  materials,
  scalars,
  lines,
  beams,
  lineLoads,
  shells,
  solids,
  constraints,
  loads,
  eigen,
  matrices,
];

/** Only the dynamic solutions read these. */
export const DYNAMIC_CARDS: ReadonlyMap<string, CardType> = new Map(
  Object.values<CardType>(dynamics).map((cardType) => [cardType.name, cardType]),
);

/** Every other bulk data card that is read, apart from PARAM and DEBUG. */
export const CARDS: ReadonlyMap<string, CardType> = new Map(
  FAMILIES.flatMap((family) => Object.values(family)).map((cardType) => [cardType.name, cardType]),
);
