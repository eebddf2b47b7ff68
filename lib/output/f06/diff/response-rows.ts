// The tables of a dynamic response. They name their own columns, which are of one width.
import type { Column } from './kinds.js';
import { keepRow, valueOf, type Row, type Rows } from './rows.js';

/** What all the rows below it share: a step in SORT1, or a point or an element in SORT2. */
export const STEP_LINE = /^ {6}(TIME|FREQUENCY|POINT-ID|ELEMENT-ID|COMPLEX EIGENVALUE) = *(\S+)/;
const HEADING = /^ +(TIME|FREQUENCY|POINT|ELEMENT)( |$)/;
const [LABEL, CELLS, CELL] = [15, 24, 15];

function columnNamed(word: string, before: string): Column {
  const name = word === 'MARGIN' ? `${before} ${word}` : word;
  if (/MARGIN|^M\.S\./.test(name)) return { name, flips: 'lost', measure: 'margin' };
  if (/^(STATION|FIBER)$/.test(name)) return { name, flips: 'even', measure: 'own' };
  return { name, flips: 'odd', measure: name === 'ANGLE' ? 'none' : undefined };
}

/** Its keys and values are the same for SORT1 and SORT2, and for either form of complex number. */
export class ResponseReader {
  readonly rows: Rows = new Map();
  private shared = '';
  /** What the first field of a row holds. */
  private first = '';
  private columns: Column[] = [];
  private pairs: Column[] = [];
  private isPolar = false;
  /** The first line of a complex row. */
  private waiting: { key: string; cells: (number | undefined)[] } | undefined;

  read(line: string): void {
    const [, word, value] = STEP_LINE.exec(line) ?? [];
    if (word) {
      this.shared = word.startsWith('COMPLEX')
        ? ''
        : `${word.split('-')[0].toLowerCase()} ${valueOf(value)}`;
    } else if (/^ +\((MAGNITUDE|REAL)\//.test(line)) {
      this.isPolar = line.includes('PHASE');
    } else if (HEADING.test(line)) {
      this.first = line.trim().split(' ')[0].toLowerCase();
      const words = line.slice(CELLS).trim().split(/ +/);
      this.columns = words.map((each, i) => columnNamed(each, words[i - 1]));
      this.pairs = this.columns.flatMap((column) => [
        column,
        { ...column, name: `${column.name} imaginary`, scaledWith: column.name },
      ]);
    } else if (this.waiting) {
      this.add(this.waiting.key, this.pairs, this.combined(this.waiting.cells, this.cellsOf(line)));
      this.waiting = undefined;
    } else if (/^[ 0] *-?\d/.test(line.slice(0, LABEL))) {
      const [key, cells] = [this.keyOf(line), this.cellsOf(line)];
      if (line[0] === '0') this.waiting = { key, cells };
      else this.add(key, this.columns, cells);
    }
  }

  private keyOf(line: string): string {
    const own = `${this.first} ${valueOf(line.slice(1, LABEL).trim())}`;
    const [member, step] = /^(time|freq)/.test(own) ? [this.shared, own] : [own, this.shared];
    const label = member.startsWith('point') ? '' : line.slice(LABEL, CELLS).trim();
    return [member, label && `at ${label}`, step].filter(Boolean).join(', ');
  }

  private cellsOf(line: string): (number | undefined)[] {
    return this.columns.map((_, i) => {
      const text = line.slice(CELLS + CELL * i, CELLS + CELL * (i + 1)).trim();
      return text === '' ? undefined : valueOf(text);
    });
  }

  private combined(...[upper, lower]: (number | undefined)[][]): (number | undefined)[] {
    return upper.flatMap((first, i) => {
      if (first === undefined) return [undefined, undefined];
      const second = lower[i] ?? 0;
      if (!this.isPolar || this.columns[i].measure) return [first, second];
      const angle = (second * Math.PI) / 180;
      return [first * Math.cos(angle), first * Math.sin(angle)];
    });
  }

  private add(key: string, all: readonly Column[], cells: readonly (number | undefined)[]): void {
    const counts = (_: unknown, i: number): boolean =>
      cells[i] !== undefined && all[i].measure !== 'none';
    const row: Row = { columns: all.filter(counts), values: cells.filter(counts) as number[] };
    keepRow(this.rows, key, row, all);
  }
}
