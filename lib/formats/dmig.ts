// Matrices as DMIG cards.
import { precise, printCard } from './large-fields.js';
import type { Printer } from './printer.js';

/** A point's ID and its component, which is 0 at a scalar point. */
export type Label = readonly [number, number];

export interface LabelledMatrix {
  readonly name: string;
  readonly labels: readonly Label[];
  /** For loads, their number. Without it, the matrix is symmetric and gives one triangle. */
  readonly loadCount?: number;
  /** Visits the terms column by column. */
  forEachTerm(visit: (column: number, row: number, value: number) => void): void;
}

export function printDmig(out: Printer, matrix: LabelledMatrix): void {
  const { name, labels, loadCount } = matrix;
  printCard(out, 'DMIG', [name, 0, loadCount ? 9 : 6, 2, 0, '', '', loadCount ?? '']);
  let open = -1;
  matrix.forEachTerm((column, row, value) => {
    if (value === 0) return;
    if (column !== open)
      printCard(out, 'DMIG', [name, ...(loadCount ? [column + 1, 0] : labels[column])]);
    open = column;
    printCard(out, '', [...labels[row], precise(value)]);
  });
}
