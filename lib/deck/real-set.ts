import { parseReal } from './numbers.js';
import type { Subcase } from './subcase.js';

/** A SET of times or frequencies: "0.5, 1. THRU 2.". Undefined if it is not one. */
export function parseRealSet(list: string): Subcase['outputRanges'] {
  const words = list.split(/[\s,]+/).filter(Boolean);
  const ranges = [];
  for (let i = 0; i < words.length; i++) {
    const first = parseReal(words[i]);
    const last = words[i + 1] === 'THRU' ? parseReal(words[(i += 2)] ?? '') : first;
    if (first === undefined || last === undefined || last < first) return undefined;
    ranges.push({ first, last });
  }
  return ranges.length > 0 ? ranges : undefined;
}
