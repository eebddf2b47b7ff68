import { AnalysisError, Code } from '../../diagnostics.js';
import type { DenseMatrix } from '../../linalg/dense.js';
import { isComplex, type History } from '../../recovery/history.js';
import { completeRows } from '../../recovery/response/completion.js';
import type { Region, Spool } from './spool.js';

/** Takes the steps of one table as they are solved, and gives them back in any order. */
export class Recording {
  readonly history: History;
  private readonly region: Region;
  private readonly size: number;
  private readonly parts: number;
  private done = 0;

  /** Only the table's `columns` are kept. */
  constructor(spool: Spool, about: Omit<History, 'read'>, columns: readonly number[]) {
    const { table, kind } = about;
    const size = (this.size = table.rows * columns.length);
    const parts = (this.parts = isComplex(about) ? 2 : 1);
    const region = (this.region = spool.region(about.at.length * parts * size));
    this.history = {
      ...about,
      read(step, part, into, first = 0) {
        const start = (step * parts + part) * size;
        if (!('layout' in table) || columns.length === table.width)
          return region.read(into, start + first);
        const row = Math.floor(first / table.width);
        const rows = Math.ceil((first + into.length) / table.width) - row;
        const stored = new Float64Array(rows * columns.length);
        const whole =
          rows * table.width === into.length ? into : new Float64Array(rows * table.width);
        region.read(stored, start + row * columns.length);
        completeRows({ kind, table }, columns, part, row, stored, whole);
        if (whole !== into)
          into.set(whole.subarray(first % table.width, (first % table.width) + into.length));
      },
    };
  }

  /** Keeps those of the steps that it is meant to have. */
  take(at: ArrayLike<number>, { data }: Pick<DenseMatrix, 'data'>): void {
    const length = this.parts * this.size;
    const { kind, table } = this.history;
    const hasBlanks = kind === 'crossings' || (kind === 'transient' && 'layout' in table);
    for (let i = 0; i < data.length; i++)
      if (!Number.isFinite(data[i]) && !(hasBlanks && Number.isNaN(data[i])))
        throw new AnalysisError(
          Code.badValue,
          'the response overflows: a load or a property is out of all proportion',
        );
    for (let first = 0; first < at.length; first++) {
      let count = 0;
      while (first + count < at.length && at[first + count] === this.history.at[this.done + count])
        count++;
      if (count > 0)
        this.region.write(
          data.subarray(first * length, (first + count) * length),
          this.done * length,
        );
      this.done += count;
      first += count;
    }
  }
}
