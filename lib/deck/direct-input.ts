// K2GG, K2PP, P2G and their kin: the DMIG matrices that case control adds to the model.
import { Code, quote, type Diagnostics, type Place } from '../diagnostics.js';
import { withoutComment, type Lines } from './lines.js';
import { parseReal } from './numbers.js';
import type { DirectInput } from './subcase.js';

/** Reads `A, B` or `1.5*A, 2.*B`, which goes on to the next line after a comma. */
export function readDirectInput(
  { value, place }: { value: string; place: Place },
  command: string,
  isAllowed: boolean,
  lines: Lines,
  diagnostics: Diagnostics,
): DirectInput[] {
  let list = value;
  while (list.endsWith(',')) {
    const next = lines.next();
    if (!next) break;
    const more = withoutComment(next.text).trim().toUpperCase();
    if (lines.cleaner.startsCommand(more)) {
      lines.pushBack(next); // the comma was only padding
      list = list.slice(0, -1);
    } else list += more;
  }
  const refuse = (message: string): [] => diagnostics.error(Code.badCommand, message, place) ?? [];
  if (!isAllowed) return refuse(`${command} is given once, above the subcases`);
  return list
    .replace(/ ?\* ?/g, '*')
    .split(/[\s,]+/)
    .flatMap((term) => {
      const [, number = '1.', name = ''] = /^(?:([^*]+)\*)?([A-Z]\w*)$/.exec(term) ?? [];
      const factor = parseReal(number);
      return name !== '' && factor !== undefined
        ? { command, name, factor, place }
        : refuse(`expected the name of a DMIG or factor*name, found ${quote(term)}`);
    });
}
