import type { Place } from '../diagnostics.js';

/** One line of a card. */
export interface EntryLine extends Place {
  /** As in `SplitLine`. */
  readonly touching?: number;
  readonly typed?: string;
  /** The index of its first field, on a continuation. */
  readonly first?: number;
}

/** One card, as text. */
export interface Entry extends EntryLine {
  readonly name: string;
  /** Fields 2 to 9 of each line, in upper case. */
  readonly fields: string[];
  /** Where each continuation line is, and the index of its first field. */
  readonly continuations: (EntryLine & { readonly first: number })[];
  /** Field 10 of the first line. */
  readonly tail?: string;
}

/** One line of a file. */
export interface Line extends Place {
  readonly text: string;
}
