// Compares the tables of two F06 files, one case at a time.
import { PARTICIPATION, ROOTS, type Column, type Kind } from './kinds.js';
import type { Case, ResultFile } from './read.js';
import { LooseModes } from './roots.js';
import type { Row, Rows } from './rows.js';

export interface Criteria {
  /** A share of the largest magnitude in a value's column. */
  readonly tolerance: number;
  /** A difference up to this size always passes. */
  readonly absolute: number;
  /** Matches "case, table" or "case, table, column" of what is left out. */
  readonly ignore?: RegExp;
}

export interface Cell {
  readonly row: string;
  readonly column: string;
  /** NaN where a file has no number. */
  readonly values: readonly [number, number];
}

export interface TableComparison {
  readonly name: string;
  /** The file that has no such table. */
  absentFrom?: 0 | 1;
  /** The rows that each file lacks. */
  readonly missing: readonly [string[], string[]];
  compared: number;
  differing: number;
  worst?: Cell;
}

interface Pair {
  readonly name: string;
  readonly kind: Kind;
  readonly sides: readonly (Rows | undefined)[];
}

/** Of the largest value of a family: a column this small holds only round-off. */
const ROUND_OFF = 1e-7;
/** Margins and failure indices are printed with three digits. */
const THREE_DIGITS = 0.011;
/** A margin above this, or none at all, says only that the stress is nil. */
const VAST_MARGIN = 1e4;

function valueIn(row: Row | undefined, name: string): number | undefined {
  return row?.values[row.columns.findIndex((column) => column.name === name)];
}

/** Those in which either row has a number. */
function columnsOf(a: Row, b: Row): readonly Column[] {
  if (a.columns === b.columns)
    return a.columns.slice(0, Math.max(a.values.length, b.values.length));
  const both = [a, b].flatMap(({ columns, values }) => columns.slice(0, values.length));
  return [...new Map(both.map((column) => [column.name, column])).values()];
}

function columnScales({ sides }: Pair): Map<string, number> {
  const scales = new Map<string, number>();
  for (const rows of sides)
    for (const { columns, values } of rows?.values() ?? [])
      values.forEach((value, i) => {
        const { measure, scaledWith, name: own } = columns[i];
        const name = scaledWith ?? own;
        const counts = Number.isFinite(value) && (measure ?? 'index') === 'index';
        if (counts && Math.abs(value) > (scales.get(name) ?? 0)) scales.set(name, Math.abs(value));
      });
  return scales;
}

function alignment(a: Row | undefined, b: Row | undefined): number {
  const product = (value: number, i: number): number =>
    a?.columns[i].flips === 'odd' ? value * (valueIn(b, a.columns[i].name) ?? 0) : 0;
  return a?.values.reduce((sum, value, i) => sum + product(value, i), 0) ?? 0;
}

/** The sign of a mode is arbitrary. The first table that shows it decides for all the others. */
function isFlipped(pairs: readonly Pair[]): boolean {
  for (const { sides } of pairs) {
    let sum = 0;
    for (const [key, row] of sides[0] ?? []) sum += alignment(row, sides[1]?.get(key));
    if (sum !== 0) return sum < 0;
  }
  return false;
}

function flippedValue(row: Row | undefined, { name, flips }: Column): number | undefined {
  const value = valueIn(row, typeof flips === 'object' ? flips.to : name);
  return value === undefined || flips === 'even' ? value : 0 - value;
}

class TableJudge {
  readonly result: TableComparison;
  private worstExcess = 1;
  private readonly ignored = new Map<string, boolean>();

  constructor(
    private readonly pair: Pair,
    private readonly scales: ReadonlyMap<string, number>,
    private readonly roundOff: number,
    private readonly criteria: Criteria,
    private readonly loose: LooseModes | undefined,
  ) {
    this.result = { name: pair.name, missing: [[], []], compared: 0, differing: 0 };
  }

  row(key: string, flipped: boolean): void {
    const [a, b] = this.pair.sides.map((rows) => rows?.get(key));
    const lone = a && b ? undefined : (a ?? b);
    if (lone) {
      const isZero = (value: number, i: number): boolean =>
        Math.abs(value) <= this.allowed(lone.columns[i], 0);
      if (!this.pair.kind.omitsZeros || !lone.values.every(isZero))
        this.result.missing[a ? 1 : 0].push(key);
      return;
    }
    for (const column of columnsOf(a as Row, b as Row)) {
      if ((flipped && column.flips === 'lost') || this.isIgnored(column.name)) continue;
      if (this.loose?.spoils(this.pair.kind, key, column.name)) continue;
      const second = flipped ? flippedValue(b, column) : valueIn(b, column.name);
      this.cell(key, column, valueIn(a, column.name), second);
    }
  }

  private isIgnored(column: string): boolean {
    const { ignore } = this.criteria;
    if (ignore && !this.ignored.has(column))
      this.ignored.set(column, ignore.test(`${this.pair.name}, ${column}`));
    return this.ignored.get(column) ?? false;
  }

  private cell(row: string, column: Column, ...given: (number | undefined)[]): void {
    const isMargin = column.measure === 'margin';
    const [a, b] = given.map((value) =>
      isMargin ? Math.min(value ?? VAST_MARGIN, VAST_MARGIN) : (value ?? NaN),
    );
    const difference = Math.abs(a - b);
    const allowed = this.allowed(column, Math.max(Math.abs(a), Math.abs(b)));
    this.result.compared++;
    if (Number.isFinite(difference) && difference <= allowed) return;
    this.result.differing++;
    const excess = Number.isFinite(difference) ? difference / allowed : Infinity;
    if (excess < this.worstExcess) return;
    this.worstExcess = excess;
    this.result.worst = { row, column: column.name, values: [given[0] ?? NaN, given[1] ?? NaN] };
  }

  private allowed({ name, measure, scaledWith }: Column, size: number): number {
    const { tolerance, absolute } = this.criteria;
    const ofColumn = tolerance * (this.scales.get(scaledWith ?? name) ?? 0);
    if (measure === 'own') return Math.max(tolerance * size, absolute);
    if (measure === 'margin') return THREE_DIGITS * size + tolerance * (1 + size);
    if (measure === 'index') return Math.max(THREE_DIGITS * size + ofColumn, ROUND_OFF);
    return Math.max(ofColumn, this.roundOff, absolute);
  }
}

export class Comparison {
  readonly tables: TableComparison[] = [];
  /** By the case that holds their roots. */
  readonly looseModes = new Map<string, LooseModes>();

  constructor(
    private readonly files: readonly [ResultFile, ResultFile],
    private readonly criteria: Criteria,
  ) {
    const cases = new Map(files.flatMap((file) => [...file.cases]));
    for (const each of cases.values()) this.compareCase(each);
  }

  private pairsOf(caseName: string, only?: string): Pair[] {
    const own = this.files.map((file) => file.cases.get(caseName)?.tables);
    const all = new Map(own.flatMap((tables) => [...(tables ?? [])]));
    return [...all.values()]
      .filter(({ name }) => name === (only ?? name))
      .map(({ name, kind }) => ({
        name: `${caseName}, ${name}`,
        kind,
        sides: this.files.map((file, side) => {
          const table = own[side]?.get(name);
          return table && file.rowsOf(table);
        }),
      }));
  }

  private looseModesOf(roots: string): LooseModes {
    const found =
      this.looseModes.get(roots) ??
      new LooseModes(this.pairsOf(roots, ROOTS.name).at(0)?.sides ?? []);
    this.looseModes.set(roots, found);
    return found;
  }

  private compareCase({ name, mode }: Case): void {
    const pairs = this.pairsOf(name);
    const isLoose = mode && this.looseModesOf(mode.roots).has(mode.number);
    const flipped = mode !== undefined && isFlipped(pairs);
    const scales = pairs.map(columnScales);
    pairs.forEach((pair, i) => {
      const { kind, sides } = pair;
      const kin = scales.filter((_, j) => pairs[j].kind.family === kind.family);
      const roundOff = ROUND_OFF * Math.max(0, ...kin.flatMap((each) => [...each.values()]));
      const isInBoth = sides.every(Boolean);
      if ((isLoose && isInBoth) || this.criteria.ignore?.test(pair.name)) return;
      const loose = kind.isPerRoot ? this.looseModesOf(name) : undefined;
      const judge = new TableJudge(pair, scales[i], roundOff, this.criteria, loose);
      for (const key of new Set(sides.flatMap((rows) => [...(rows?.keys() ?? [])]))) {
        const [a, b] = sides.map((rows) => rows?.get(key));

        judge.row(key, flipped || (kind === PARTICIPATION && alignment(a, b) < 0));
      }
      const { result } = judge;
      if (!isInBoth && result.missing.some(({ length }) => length > 0))
        result.absentFrom = sides[0] ? 1 : 0;
      this.tables.push(result);
    });
  }
}
