// The names that people and other programs give to the columns of an ENFORCED file.
import { latinWords } from './look-alikes.js';

export const COLUMNS = ['GRID', 'T1', 'T2', 'T3', 'R1', 'R2', 'R3'];

export interface Name {
  readonly text: string;
  /** The index in `COLUMNS`, or -1. */
  readonly column: number;
}

const GRID = /^((GRID|NODE|POINT|GRIDPOINT)S?(ID|NO|NUM|NUMBER|LABEL)?|[GN]?ID)$/;
const ROTATION = 'ROT|ROTATIONS?|ROTATIONAL|THETA|PHI';
const TRANSLATION = 'TRANS|TRANSLATIONS?|TRANSLATIONAL|DISPL?|DISPLACEMENTS?';
const COMPONENT = RegExp(`^(?:(R|UR|DR|TH|${ROTATION})|T|U|D|DOF|${TRANSLATION})([1-6XYZ])$`);
const QUANTITY = RegExp(`^(${ROTATION}|${TRANSLATION})$`);
const UNIT = /^([MCUµΜ]?M|IN|INCH|INCHES|FT|M?RAD|RADIANS?|DEG|DEGREES?)$/;
const RANGE = /\b([A-Z]+)([1-6XYZ]) *(?:[-:…]|\.{2,3}|TO|THRU) *(?:\1)?([1-6XYZ])\b/g;

/** R1-R3 as R1 R2 R3. */
function spelledOut(range: string, stem: string, first: string, last: string): string {
  const axes = /\d/.test(first) ? '123456' : 'XYZ';
  const members = [...axes.slice(axes.indexOf(first), axes.indexOf(last) + 1)];
  const isRange = members.length > 2 && COMPONENT.test(stem + first);
  return isRange ? members.map((axis) => stem + axis).join(' ') : range;
}

/** The first word of "in mm" belongs to a sentence. */
const isUnit = (word: string, next = ''): boolean =>
  UNIT.test(word) && !(word === 'IN' && UNIT.test(next));

export const wordsOf = (text: string): string[] =>
  latinWords(text, () => undefined)
    .toUpperCase()
    .replace(/[ΘΦ]/g, 'THETA')
    .replace(/\([^()]{2,}\)|\[[^[\]]{2,}\]|\bUR?\.(?=U)/g, ' ')
    .replace(RANGE, spelledOut)
    .split(/[^\p{L}\d]+/u)
    .filter((word, i, all) => word !== '' && !isUnit(word, all.at(i + 1)));

function columnNamed(word: string): number {
  if (GRID.test(word)) return 0;
  const [, rotation, axis] = COMPONENT.exec(word) ?? [];
  if (!axis) return -1;
  const number = Number(axis) || 'XYZ'.indexOf(axis) + 1;
  return rotation && number <= 3 ? number + 3 : number;
}

/** Without units. A name may have several words, as Grid ID, Rotation X and X Rotation have. */
export function namesIn(text: string): Name[] {
  const words = wordsOf(text);
  const isAxisFirst = /^[XYZ]$/.test(words.at(-2) ?? '') && QUANTITY.test(words.at(-1) ?? '');
  const columnOf = (parts: string[]): number =>
    columnNamed((isAxisFirst && /^[XYZ]$/.test(parts[0]) ? parts.toReversed() : parts).join(''));
  const names: Name[] = [];
  for (let at = 0; at < words.length;) {
    const parts = [3, 2]
      .map((count) => words.slice(at, at + count))
      .find((each) => columnOf(each) >= 0) ?? [words[at]];
    at += parts.length;
    if (!QUANTITY.test(parts.join()))
      names.push({ text: parts.join(' '), column: columnOf(parts) });
  }
  return names;
}

/**
 * Letters and digits alone are names only as a whole family, side by side, where nothing else names
 * a translation. X, Y and Z are coordinates in a file that has room for them.
 */
export function withBareNames(names: readonly Name[], hasRoom: boolean): readonly Name[] {
  if (names.some(({ column }) => column >= 1 && column <= 3)) return names;
  for (const family of hasRoom ? ['UVW'] : ['UVW', 'XYZ', '123456']) {
    const columns = names.map(({ text }) => [...family].indexOf(text.toUpperCase()) + 1);
    const run = columns.slice(columns.findIndex(Boolean), columns.findLastIndex(Boolean) + 1);
    if (run.length === family.length && new Set(run.filter(Boolean)).size === family.length)
      return names.map((name, i) => (columns[i] ? { ...name, column: columns[i] } : name));
  }
  return names;
}

/** Whether it speaks of rotations before translations. */
export function hasRotationsFirst(text: string): boolean {
  const [first, second = first] = wordsOf(text).filter((word) => QUANTITY.test(word));
  const rotation = RegExp(`^(${ROTATION})$`);
  return rotation.test(first) && !rotation.test(second);
}
