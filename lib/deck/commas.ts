// In free field, a decimal or thousands comma makes two numbers of one and moves every later field,
// which often leaves a valid card. Its trace is a real with no point, hard against the next number.
import { Code, quote, summarise, type Diagnostics, type Place } from '../diagnostics.js';
import { lineOf } from './columns.js';
import type { Entry } from './entries.js';
import type { Cursor } from './fields.js';

const WHOLE = /^[+-]?\d+$/;
const FRACTION = /^\d+([ED][+-]?\d+|[+-]\d+)?$/;
const THOUSANDS = /^[+-]?[1-9]\d{0,2},\d{3}(\.\d*)?([ED][+-]?\d+|[+-]\d+)?$/;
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
  return point < 0 ? FRACTION.test(right) && WHOLE.test(left) : THOUSANDS.test(`${left},${right}`);
}

/** Whether fields `index` and `index + 1` could be one number, with only a comma between them. */
function isSplitAt(entry: Entry, index: number): boolean {
  if (!looksSplit(entry, index)) return false;
  const { typed, line, first = 0 } = lineOf(entry, index);
  if (typed === undefined || lineOf(entry, index + 1).line !== line) return false;
  if (!/\s/.test(typed)) return true;
  const at = index - first + 1;
  const [before, after = ''] = typed.split(',', at + 2).slice(at);
  return /\d$/.test(before ?? '') && /^\d/.test(after);
}

const pairAt = ({ fields }: Entry, index: number): string =>
  `${fields[index]},${fields[index + 1]}`;

/** For the message about a card that could not be read: the comma that may have moved its fields. */
export function splitNumberBefore({ entry, bare }: Cursor, index: number): string {
  // A PARAM in case control has only its fields.
  const isSplit = entry.name === 'PARAM' && entry.touching === undefined ? looksSplit : isSplitAt;
  const near = bare?.slice(-SHOWN - 1) ?? [];
  const splits = near.filter((each) => each <= index && isSplit(entry, each));
  const pairs = summarise(splits, (each) => quote(pairAt(entry, each)), SHOWN);
  return (
    pairs && `; if the comma in ${pairs} is a decimal or thousands comma, it has moved the fields`
  );
}

/**
 * How far a pair of numbers looks like one.
 * - certain: nobody writes 210,000. for two numbers.
 * - likely: the second has a leading zero or an exponent, or only this comma lacks a blank.
 * - possible: nothing on the card speaks against it.
 * - unlikely: the card is complete as it stands, or shows that its writer uses no such commas.
 * - direction: part of a complete vector such as 0,0,1.
 */
const DOUBTS = ['certain', 'likely', 'possible', 'unlikely', 'direction'] as const;
type Doubt = (typeof DOUBTS)[number];

function doubtAt({ entry, completeTo }: Cursor, index: number, last: number): Doubt | undefined {
  const { fields } = entry;
  const { typed = '' } = lineOf(entry, index);
  const [left, right] = [fields[index], fields[index + 1]];
  const isComplete = completeTo > last;
  // The numbers would be the same either way.
  if (right === '0' && fields.slice(index + 1, last + 1).every((field) => ZERO.test(field)))
    return undefined;
  if (isComplete && /^-?[01],[01]$/.test(`${left},${right}`)) return 'direction';
  const isSpaced = typed.includes(', ') && typed.split(', ').length > typed.split(/,\d/).length;
  const isThousands = THOUSANDS.test(`${left},${right}`);
  if (isThousands && /^0\d\d\./.test(right)) return 'certain';
  if (/^0\d/.test(right) || isSpaced || /^\d+[-+ED]/.test(right)) return 'likely';
  const mayBeDecimal = FRACTION.test(right) && !fields.some((field) => field.includes('.'));
  const mayBeThousands = isThousands && !fields.some((field) => /^[+-]?\d{4}/.test(field));
  return !isComplete && (mayBeDecimal || mayBeThousands) ? 'possible' : 'unlikely';
}

interface Suspects {
  count: number;
  readonly first: { readonly pair: string; readonly place: Place }[];
}

/** Gathers the cards that may hold such a number, for one warning when the deck's habits are known. */
export class CommaWatch {
  private readonly suspects = new Map<Doubt, Suspects>();
  /** Of the reals in free field: whole numbers without a point and with one, and all with one. */
  private readonly written = { bare: 0, whole: 0, pointed: 0 };

  constructor(private readonly diagnostics: Diagnostics) {}

  /** Takes a card that has been read to its end. */
  see(cursor: Cursor): void {
    const { entry, bare, pointed, pointedWhole } = cursor;
    this.written.pointed += pointed;
    this.written.whole += pointedWhole;
    if (!bare) return;
    this.written.bare += bare.length;
    const last = entry.fields.findLastIndex(Boolean);
    let worst: { doubt: Doubt; index: number } | undefined;
    for (const index of bare.slice(0, MOST_EXAMINED)) {
      const doubt = isSplitAt(entry, index) && doubtAt(cursor, index, last);
      if (doubt && (!worst || DOUBTS.indexOf(doubt) < DOUBTS.indexOf(worst.doubt)))
        worst = { doubt, index };
    }
    if (!worst) return;
    const suspects = this.suspects.get(worst.doubt) ?? { count: 0, first: [] };
    this.suspects.set(worst.doubt, suspects);
    if (++suspects.count > SHOWN && worst.doubt !== 'certain') return;
    const [pair, place] = [pairAt(entry, worst.index), cursor.placeOf(worst.index)];
    if (worst.doubt !== 'certain') suspects.first.push({ pair, place });
    else
      this.diagnostics.error(
        Code.badField,
        `${quote(pair)} has a thousands comma, which makes two fields of it; write ${pair.replace(',', '')}`,
        place,
      );
  }

  report(): void {
    const { bare, whole, pointed } = this.written;
    // Points show that the writer has no decimal commas, and more so if bare numbers are the rule.
    const least = pointed === 0 ? 'direction' : bare > whole ? 'possible' : 'unlikely';
    const groups = DOUBTS.slice(1, DOUBTS.indexOf(least) + 1).flatMap(
      (doubt) => this.suspects.get(doubt) ?? [],
    );
    const [head, ...others] = groups.flatMap(({ first }) => first).slice(0, SHOWN);
    if (!head) return;
    const more = groups.reduce((sum, { count }) => sum + count, 0) - 1 - others.length;
    const listed = others.map(
      ({ pair, place }) => `${quote(pair)} on ${place.card} (line ${place.line})`,
    );
    const likewise =
      others.length === 0
        ? ''
        : `. Likewise ${listed.join(', ')}${more > 0 ? ` and ${more} more cards` : ''}`;
    this.diagnostics.warn(twoNumbers(head.pair) + likewise, head.place);
  }
}

const twoNumbers = (pair: string): string =>
  `${quote(pair)} is read as two numbers; if that is a decimal or thousands comma, the deck is misread: write a real with a point, never a comma`;

/** The same for a SUBSEQ, a list of matrices or a SET, whose IDs are suspect only with a leading zero. */
export function warnOfCommasInList(
  list: string,
  isSet: boolean,
  place: Place,
  diagnostics: Diagnostics,
): void {
  const pairs = list.matchAll(/(?<=^|[\s,=])([+-]?\d+),(?=(\d+\.?\d*))/g);
  for (const [, left, right] of pairs) {
    const isSuspect = isSet
      ? /^0\d/.test(right) && !/^0\d/.test(left)
      : WHOLE.test(right) || THOUSANDS.test(`${left},${right}`);
    if (isSuspect) return diagnostics.warn(twoNumbers(`${left},${right}`), place);
  }
}
