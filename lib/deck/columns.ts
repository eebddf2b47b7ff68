// One line of bulk data to its fields: small, large or free, with commas or tabs.

export interface SplitLine {
  /** Field 1: a card's name, or a continuation mark. */
  readonly head: string;
  /** Eight fields, four of a large-field line, or more on a long free-field line. */
  readonly data: string[];
  /** The continuation mark in field 10. */
  readonly tail: string;
}

const isLarge = (head: string): boolean => head.startsWith('*') || head.endsWith('*');
const isMark = (field: string): boolean => field === '' || /^(\*|\+(?![\d.])|\+\d+$)/.test(field);

function splitFixed(text: string): SplitLine {
  const head = text.slice(0, 8).trim();
  const width = isLarge(head) ? 16 : 8;
  const data: string[] = [];
  for (let start = 8; start < 72; start += width)
    data.push(start < text.length ? text.slice(start, start + width).trim() : '');
  return { head, data, tail: text.length > 72 ? text.slice(72, 80).trim() : '' };
}

function splitFree(pieces: string[]): SplitLine {
  const [head, ...data] = pieces.map((piece) => piece.trim());
  const perLine = isLarge(head) ? 4 : 8;
  while (data.length > perLine && data[data.length - 1] === '') data.pop();
  const last = data[data.length - 1] ?? '';
  // A bare + or * ends a line wherever it stands. "+5" is a mark only in field 10.
  const ends = data.length === perLine + 1 ? isMark(last) : /^(\*|\+(?![\d.]))/.test(last);
  const tail = ends ? (data.pop() ?? '') : '';
  while (data.length === 0 || data.length % perLine !== 0) data.push('');
  return { head, data, tail };
}

function expandTabs(text: string): string {
  return text
    .split('\t')
    .reduce((left, piece) => left.padEnd(8 * Math.floor(left.length / 8) + 8) + piece);
}

/**
 * A tab separates two fields. Where a line mixes tabs with blanks between its fields, or where a
 * large field takes two tabs, it moves to the next multiple of eight columns as in an editor.
 */
function splitTabbed(text: string): SplitLine {
  const pieces = text.split('\t');
  const hasInnerBlank = (field: string): boolean => /\S +\S/.test(field);
  const aligned = splitFixed(expandTabs(text));
  if (pieces.some(hasInnerBlank) || /^ {8}\S/.test(text)) return aligned;
  const alignedFits =
    !aligned.data.some(hasInnerBlank) && pieces.every((piece) => piece.length < 16);
  return isLarge(aligned.head) && alignedFits ? aligned : splitFree(pieces);
}

export function splitLine(text: string): SplitLine {
  const comma = text.indexOf(',');
  // Past column 72, a comma belongs to a remark in field 10.
  if (comma >= 0 && comma < 72) return splitFree(text.split(','));
  return text.includes('\t') ? splitTabbed(text) : splitFixed(text);
}
