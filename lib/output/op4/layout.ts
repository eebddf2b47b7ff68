/** A sparse string's first word is its row plus this many times its length. More rows need BIGMAT. */
export const PACKED_ROWS = 65536;

/** Nastran's FORM. */
export const Shape = { square: 1, rectangular: 2, symmetric: 6 } as const;

export interface Header {
  readonly name: string;
  readonly columns: number;
  /** Negative for BIGMAT. */
  readonly rows: number;
  readonly form: number;
  /** 1 and 2 are real, 3 and 4 complex; the even ones are double. */
  readonly type: number;
}

export type Storage = 'dense' | 'sparse' | 'BIGMAT';

/** Consecutive terms of a column, counted from zero. Complex ones are pairs of values. */
export interface Run {
  readonly column: number;
  readonly row: number;
  readonly values: Float64Array;
  readonly storage: Storage;
}

/** One of the encodings of a file. */
export interface Decoder {
  readonly encoding: string;
  /** Where the record or line that was read last starts. */
  readonly offset: number;
  /** Undefined at the end of the file. */
  header(): Header | undefined;
  /** The terms after a header, up to and including the closing record. */
  runs(header: Header): Iterable<Run>;
}

/** What is wrong with a file. Whoever catches it knows where. */
export class Malformed extends Error {}

export const sparseStorage = ({ rows }: Header): Storage =>
  rows < 0 || rows >= PACKED_ROWS ? 'BIGMAT' : 'sparse';

/** A sparse string's length word and its row. */
export const unpack = (word: number): number[] => [
  Math.floor(word / PACKED_ROWS),
  word % PACKED_ROWS,
];

export const printableName = (name: string): string =>
  name
    .replaceAll('\0', ' ')
    .trim()
    .replace(/\p{Cc}/gu, '?');

/** Null columns take no room in a file, so its length does not bound a size that takes memory. */
const LARGEST_ORDER = 20_000_000;

export function checkSize(rows: number, columns: number): void {
  if (Math.max(rows, columns) > LARGEST_ORDER)
    throw new Malformed(
      `${rows} by ${columns} is past the limit of ${LARGEST_ORDER} rows or columns`,
    );
}
