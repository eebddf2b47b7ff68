// Loads between the ends of rods, bars and beams.
import { card } from '../card.js';
import { group, id, notNegative, optional, real, realOrZero, repeated, word } from '../fields.js';

const directions = ['FX', 'FY', 'FZ', 'MX', 'MY', 'MZ'];

export const PLOAD1 = card('PLOAD1', 'load', {
  sid: id,
  eid: id,
  type: word([...directions, ...directions.map((name) => `${name}E`)]),
  scale: word(['LE', 'FR', 'LEPR', 'FRPR']),
  x1: notNegative,
  p1: realOrZero,
  x2: optional(notNegative),
  p2: optional(real()),
});

export const DEFORM = card('DEFORM', 'deformation', {
  sid: id,
  elements: repeated(group({ eid: id, d: realOrZero })),
});
