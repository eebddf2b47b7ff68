// In free field, a decimal or thousands comma makes two numbers of one and moves every later field,
// which often leaves a valid card. Its trace is a real with no point, hard against the next number.
import { quote, summarise, type Diagnostics, type Place } from '../diagnostics.js';
import { lineOf } from './columns.js';
import type { Entry } from './entry.js';

const WHOLE = /^[+-]?\d+$/;
const FRACTION = /^\d+([ED][+-]?\d+|[+-]\d+)?$/;
const THOUSANDS = /^[+-]?[1-9]\d{0,2},\d{3}(\.\d*)?([ED][+-]?\d+|[+-]\d+)?$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;
const ZERO = /^[+-]?0*\.?0*$/;
/** How many numbers a summary shows. */
const SHOWN = 5;
/** Looking at a field can take a pass over its card, which may be a long table. */
const MOST_EXAMINED = 64;

function looksSplit({ fields }: Entry, index: number): boolean {
  const right = fields.at(index + 1) ?? '';
  const point = right.indexOf('.');
  if (right === '' || (point >= 0 && point !== 3)) return false;
  const left = fields[index];
  if (point >= 0) return THOUSANDS.test(`${left},${right}`);
  if (WHOLE.test(left)) return FRACTION.test(right);
  // Nobody writes ,5 or 1.500,5 with an exponent, and many write 1E5.
  return /^\d+$/.test(right) && (/^[+-]?$/.test(left) || GROUPED.test(left));
}

/** Whether fields `index` and `index + 1` could be one number, with only a comma between them. */
function isSplitAt(entry: Entry, index: number): boolean {
  if (!looksSplit(entry, index)) return false;
  const { typed, line, first = 0 } = lineOf(entry, index);
  if (typed === undefined || lineOf(entry, index + 1).line !== line) return false;
  if (!/\s/.test(typed)) return true;
  const at = index - first + 1;
  const [before, after = ''] = typed.split(',', at + 2).slice(at);
  return /\S$|^\s*$/.test(before ?? '') && /^\d/.test(after);
}

const pairAt = ({ fields }: Entry, index: number): string =>
  `${fields[index]},${fields[index + 1]}`;

/** What the `Cursor` of fields.ts has seen of a card. */
interface Reading {
  readonly entry: Entry;
  readonly bare: readonly number[] | undefined;
  readonly leading: readonly number[] | undefined;
  readonly pointed: number;
  readonly pointedWhole: number;
  readonly completeTo: number;
  readonly direction: number;
  placeOf(index: number): Place;
}

const isReal = ({ bare }: Reading, index: number): boolean => bare?.includes(index) ?? false;

/** For the message about a card that could not be read: the comma that may have moved its fields. */
export function splitNumberBefore(cursor: Reading, index: number): string {
  const { entry, bare = [], leading = [] } = cursor;
  // A PARAM in case control has only its fields.
  const isSplit = entry.name === 'PARAM' && entry.touching === undefined ? looksSplit : isSplitAt;
  const near = [
    ...bare.slice(-SHOWN - 1),
    ...leading.slice(-SHOWN).filter((each) => each === index || isReal(cursor, each + 1)),
  ].sort((a, b) => a - b);
  const splits = near.filter((each) => each <= index && isSplit(entry, each));
  const pairs = summarise(splits, (each) => quote(pairAt(entry, each)), SHOWN);
  return (
    pairs && `; if the comma in ${pairs} is a decimal or thousands comma, it has moved the fields`
  );
}

/**
 * How far a pair of numbers looks like one.
 * - likely: the second has a leading zero or an exponent, or only this comma lacks a blank.
 * - possible: nothing on the card speaks against it.
 * - unlikely: the card shows that its writer uses no such commas.
 * - ordinary: the card is complete as it stands, or the second is in a field for an integer.
 * - whole: it would be a whole number with a needless ,0.
 * - usual: as decks with points have it too, such as the direction 0,0,1, or 1.250 before an ID.
 */
const DOUBTS = ['likely', 'possible', 'unlikely', 'ordinary', 'whole', 'usual'] as const;
type Doubt = (typeof DOUBTS)[number];
const rankOf = (doubt: Doubt): number => DOUBTS.indexOf(doubt);

const isAxis = (fields: readonly string[]): boolean =>
  /^[+-]?1\.?0*$/.test(fields.filter((field) => !ZERO.test(field)).join());

/** What the direction of a load says of a pair that ends in it. */
function doubtInDirection({ entry, direction }: Reading, index: number): Doubt | undefined {
  if (direction < 0 || index < direction - 1 || index > direction + 1) return undefined;
  const parts = entry.fields.slice(direction, direction + 3);
  const isMagnitude = index < direction;
  if (!isAxis(parts)) return isMagnitude && isAxis(parts.slice(1)) ? 'possible' : undefined;
  // With the 1 of 100,1,0,0 the magnitude would take the whole direction.
  if (!isMagnitude || parts[0] === '1') return 'usual';
  return /^0,0,-?1$/.test(parts.join()) ? 'usual' : 'whole';
}

/** Of a pair that starts with a blank or a thousands point. */
function doubtOfLeading(cursor: Reading, index: number, isComplete: boolean): Doubt | undefined {
  const [left, right] = cursor.entry.fields.slice(index, index + 2);
  const endsInReal = isReal(cursor, index + 1);
  if (left === '' && (!endsInReal || ZERO.test(right))) return undefined;
  if (/^0\d/.test(right)) return 'likely';
  if (!endsInReal || (isComplete && right === '0')) return 'usual';
  return doubtInDirection(cursor, index) ?? (left === '' ? 'ordinary' : 'possible');
}

function doubtAt(cursor: Reading, index: number, last: number): Doubt | undefined {
  const { entry, completeTo } = cursor;
  const { fields } = entry;
  const { typed = '' } = lineOf(entry, index);
  const [left, right] = [fields[index], fields[index + 1]];
  const isComplete = completeTo > last;
  if (!WHOLE.test(left)) return doubtOfLeading(cursor, index, isComplete);
  // The numbers would be the same either way.
  if (right === '0' && fields.slice(index + 1, last + 1).every((field) => ZERO.test(field)))
    return undefined;
  if (isComplete && /^-?[01],[01]$/.test(`${left},${right}`)) return 'usual';
  const isSpaced = typed.includes(', ') && typed.split(', ').length > typed.split(/,\d/).length;
  if (/^0\d/.test(right) || isSpaced || /^\d+[-+ED]/.test(right)) return 'likely';
  const inDirection = doubtInDirection(cursor, index);
  if (inDirection) return inDirection;
  const mayBeDecimal = FRACTION.test(right) && !fields.some((field) => field.includes('.'));
  const mayBeThousands =
    THOUSANDS.test(`${left},${right}`) && !fields.some((field) => /^[+-]?\d{4}/.test(field));
  const isPossible = !isComplete && (mayBeDecimal || mayBeThousands);
  if (!isPossible && right === '0') return 'whole';
  if (isComplete || !(right.includes('.') || isReal(cursor, index + 1))) return 'ordinary';
  return isPossible ? 'possible' : 'unlikely';
}

/** The cards of one name whose likeliest pairs have the same doubt. */
interface Suspects {
  readonly rank: number;
  count: number;
  readonly first: { readonly pairs: readonly string[]; readonly place: Place }[];
}

/** Gathers the cards that may hold such a number, for one warning when the deck's habits are known. */
export class CommaWatch {
  private readonly suspects = new Map<string, Suspects>();
  /** Of the reals: whole numbers without a point and with one, and all with a sure decimal point. */
  private readonly written = { bare: 0, whole: 0, pointed: 0 };

  constructor(private readonly diagnostics: Diagnostics) {}

  /** Takes a card that has been read to its end. */
  see(cursor: Reading): void {
    const { entry, bare, leading, pointed, pointedWhole } = cursor;
    this.written.pointed += pointed;
    this.written.whole += pointedWhole;
    if (!bare && !leading) return;
    this.written.bare += bare?.length ?? 0;
    const last = entry.fields.findLastIndex(Boolean);
    const found: { rank: number; index: number }[] = [];
    for (const index of [bare, leading].flatMap((each) => each?.slice(0, MOST_EXAMINED) ?? [])) {
      const doubt = isSplitAt(entry, index) && doubtAt(cursor, index, last);
      if (doubt) found.push({ rank: rankOf(doubt), index });
      if (doubt && GROUPED.test(entry.fields[index])) this.written.pointed--;
    }
    if (found.length === 0) return;
    const [{ rank, index }] = found.sort((a, b) => a.rank - b.rank);
    const key = `${rank} ${entry.name}`;
    const suspects = this.suspects.get(key) ?? { rank, count: 0, first: [] };
    this.suspects.set(key, suspects);
    if (++suspects.count > SHOWN) return;
    // Nothing tells which comma of 100,833,3 is the one.
    const near = found.filter((each) => each.rank <= Math.max(rank, rankOf('unlikely')));
    const pairs = [...new Set(near.map((each) => pairAt(entry, each.index)))].slice(0, 3);
    suspects.first.push({ pairs, place: cursor.placeOf(index) });
  }

  report(): void {
    const { bare, whole, pointed } = this.written;
    // Points show that the writer has no decimal commas, and bare numbers that none ends in ,0.
    const least = rankOf(pointed === 0 ? 'usual' : bare > whole ? 'ordinary' : 'whole');
    // A slip is rare, and a habit is on every card of its kind.
    const groups = [...this.suspects.values()]
      .filter(({ rank }) => rank <= least)
      .sort((a, b) => a.rank - b.rank || a.count - b.count);
    const [head, ...others] = groups.flatMap(({ first }) => first).slice(0, SHOWN);
    if (!head) return;
    const more = groups.reduce((sum, { count }) => sum + count, 0) - 1 - others.length;
    const listed = others.map(
      ({ pairs, place }) => `${quote(pairs[0])} on ${place.card} (line ${place.line})`,
    );
    const likewise =
      others.length === 0
        ? ''
        : `. Likewise ${listed.join(', ')}${more > 0 ? ` and ${more} more cards` : ''}`;
    this.diagnostics.warn(twoFields(head.pairs) + likewise, head.place);
  }
}

const twoFields = (pairs: readonly string[]): string =>
  `${pairs.map(quote).join(', ')} ${pairs.length > 1 ? 'are each' : 'is'} read as two fields, which is right unless that is a decimal or thousands comma; a decimal point in every real, or a blank after the comma, leaves no doubt`;

/** The same for a SUBSEQ, a list of matrices or a SET, whose IDs are suspect only with a leading zero. */
export function warnOfCommasInList(
  list: string,
  isSet: boolean,
  place: Place,
  diagnostics: Diagnostics,
): void {
  // A plain sum of subcases.
  if (/^[^=]*=\s*-?1(\s*,\s*-?1)+$/.test(list)) return;
  const pairs = list.matchAll(/(?<=^|[\s,=])([+-]?\d+|[+-]?[1-9]\d{0,2}\.\d{3}),(?=(\d+\.?\d*))/g);
  for (const [, left, right] of pairs) {
    const isSuspect = isSet
      ? /^0\d/.test(right) && !/^0\d/.test(left)
      : WHOLE.test(right) || THOUSANDS.test(`${left},${right}`);
    if (isSuspect) return diagnostics.warn(twoFields([`${left},${right}`]), place);
  }
}
