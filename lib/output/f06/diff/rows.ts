// The lines of one table, as rows of numbers with a key.
import { BALANCE, WEIGHT, type Column, type Kind } from './kinds.js';

export interface Row {
  readonly columns: readonly Column[];
  readonly values: readonly number[];
}

export type Rows = Map<string, Row>;

/** A real as Fortran prints it, or what it prints in place of one; or else an integer or a word. */
const TOKEN = /(-?\d*\.\d+(?:E?[+-]\d{2,3}(?![\d.]))?|[+-]?Inf\w*|NaN|\*{8,})|[^\s*]+/g;
/** The words that may open a row. Any other line of a table is a heading or a note. */
const PLACES = /^(\d+|CENTER|GRD|Anywhere|in|elem|Sum|all|modes:|Total|model|mass:)$/;
/** A number of few digits that starts further than this from the one before is in a second field. */
const FIELD_WIDTH = 19;

interface Token {
  readonly text: string;
  readonly at: number;
}

/** Angles, stations and percentages have no exponent. They are derived, and are not compared. */
function precisionOf(text: string): 'full' | 'short' | 'fixed' {
  const [, digits, exponent] = /\.(\d+)(.*)/.exec(text) ?? [];
  if (digits === undefined || text === '0.0') return 'full';
  return exponent === '' ? 'fixed' : digits.length > 2 ? 'full' : 'short';
}

export const valueOf = (text: string): number => Number(text.replace(/(\d)([+-])/, '$1E$2'));

/** Numbers the rows that share a key. Those with the `usual` columns share that list. */
export function keepRow(rows: Rows, key: string, row: Row, usual: readonly Column[]): void {
  if (row.values.length === 0) return;
  let unique = key;
  for (let n = 2; rows.has(unique); n++) unique = `${key}, line ${n}`;
  const isUsual = row.columns.every((column, i) => column === usual[i]);
  rows.set(unique, isUsual ? { columns: usual, values: row.values } : row);
}

export class RowReader {
  readonly rows: Rows = new Map();
  /** What the rows that have no ID of their own belong to. */
  private owner = '';
  private ownerEnd = 0;
  private last = '';

  constructor(private readonly kind: Kind) {}

  read(line: string): void {
    if (this.kind === BALANCE || this.kind === WEIGHT) return this.readLabelled(line);
    let [lead, numbers]: Token[][] = [[], []];
    let isFirst = true;
    for (const { 0: text, 1: real, index: at } of line.matchAll(TOKEN)) {
      if (real) {
        numbers.push({ text, at });
      } else if (numbers.length === 0) {
        if (!PLACES.test(text)) return;
        // A 0 in the first column is a printer's carriage control.
        if (at > 0) lead.push({ text, at });
      } else if (/^\d+$/.test(text)) {
        this.add(this.keyOf(lead, isFirst), numbers);
        [lead, numbers, isFirst] = [[{ text, at }], [], false];
      }
    }
    if (lead.length + numbers.length > 0) this.add(this.keyOf(lead, isFirst), numbers);
  }

  /** The second row of a pair, a fibre or an end, has no ID. */
  private keyOf(lead: readonly Token[], isFirstOnLine: boolean): string {
    const ids = lead.filter(({ text }) => /^\d/.test(text));
    if (ids.length === 0)
      return this.kind.isPerRoot
        ? lead.map(({ text }) => text.replace(':', '')).join(' ')
        : this.last;
    const [major, minor] = this.kind.keys;
    const end = ids[0].at + ids[0].text.length;
    this.ownerEnd ||= end;
    if (!isFirstOnLine || end <= this.ownerEnd) this.owner = `${major} ${ids.shift()?.text}`;
    const point = ids.at(0)?.text ?? '0';
    return (this.last = minor && point !== '0' ? `${this.owner}, ${minor} ${point}` : this.owner);
  }

  private readLabelled(line: string): void {
    const numbers = [...line.matchAll(TOKEN)].flatMap(({ 1: text, index: at }) =>
      text && !text.startsWith('*') ? { text, at } : [],
    );
    const label = line
      .slice(0, numbers.at(0)?.at)
      .replace(/\(.*\)|[*=:]/g, '')
      .replace(/\s+/g, ' ')
      .trim();
    if (this.kind === BALANCE) {
      const grid = /^FORCE BALANCE FOR GRID POINT (\d+)/.exec(label)?.[1];
      if (grid) this.owner = `grid ${grid}`;
      else if (label !== 'TOTALS') this.add(`${this.owner}, ${label}`, numbers);
    } else if (numbers.length > 0) {
      this.add(label || this.owner, numbers);
    } else if (label !== '') {
      const about = /^M.O.I. matrix - (about .*) in basic/.exec(label)?.[1];
      this.owner = about ? `inertia ${about}` : '';
    }
  }

  private add(key: string, numbers: readonly Token[]): void {
    const { kind, rows } = this;
    const precisions = numbers.map(({ text }) => precisionOf(text));
    const count = precisions.filter((precision) => precision === 'full').length;
    const all = kind.columns(count, key);
    // Rows without a mode, such as the sums, have no frequency.
    let next = kind.isPerRoot && !/\d/.test(key) ? 1 : 0;
    const [columns, values]: [Column[], number[]] = [[], []];
    let previous = 0;
    numbers.forEach(({ text, at }, i) => {
      const isFull = precisions[i] === 'full';
      const column = isFull
        ? all[next++]
        : precisions[i] === 'short' &&
          kind.short?.[all[next - 1]?.name]?.[at - previous > FIELD_WIDTH ? 1 : 0];
      if (isFull) previous = at;
      if (!column || column.measure === 'none') return;
      columns.push(column);
      values.push(valueOf(text));
    });
    keepRow(rows, key, { columns, values }, all);
  }
}
