import type { Entry } from '../entry.js';

const PAIRED = /^C((ELAS|MASS|DAMP)[34]|ROD|TUBE|VISC)$/;

/** Older decks put a second element of these types in fields 6 to 9. */
export function elementsOn(entry: Entry): Entry[] {
  const { name, fields, touching = 0 } = entry;
  if (!fields[4] || !PAIRED.test(name)) return [entry];
  return [
    { ...entry, fields: fields.slice(0, 4) },
    { ...entry, fields: fields.slice(4), touching: touching >> 4 },
  ];
}
