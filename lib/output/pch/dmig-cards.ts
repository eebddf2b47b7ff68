// Matrices as DMIG cards.
import { printCard } from '../text/large-fields.js';
import type { Printer } from '../text/printer.js';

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

const WIDTH = 16;

/** The most digits that a field holds: with ten, a free body's rigid motions would have a stiffness. */
function fullest(value: number): string {
  const size = Math.abs(value);
  const sign = Number(value < 0);
  if (size >= 0.01 && size < 1e13) {
    const whole = String(Math.floor(size)).length;
    // A carry makes it longer, by a zero at the end.
    return value.toFixed(WIDTH - 1 - sign - whole).slice(0, WIDTH);
  }
  for (let decimals = 12 - sign; ; decimals--) {
    const text = value.toExponential(decimals).replace('e', '');
    if (text.length <= WIDTH) return text;
  }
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
    printCard(out, '', [...labels[row], fullest(value)]);
  });
}
