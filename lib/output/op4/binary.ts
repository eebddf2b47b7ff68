import type { FileCursor } from '../files/file-cursor.js';
import {
  Malformed,
  printableName,
  sparseStorage,
  unpack,
  type Decoder,
  type Header,
  type Run,
} from './layout.js';

const HEADER_WORDS = 6;

/** The decoder for a file that starts with these bytes, if they are a header record's length. */
export function binaryDecoder(file: FileCursor, start: Buffer): Decoder | undefined {
  if (start.length < 4) return undefined;
  for (const word of [4, 8]) {
    if (start.readInt32LE() === HEADER_WORDS * word) return new BinaryDecoder(file, word, true);
    if (start.readInt32BE() === HEADER_WORDS * word) return new BinaryDecoder(file, word, false);
  }
  return undefined;
}

class BinaryDecoder implements Decoder {
  readonly encoding: string;
  offset = 0;

  constructor(
    private readonly file: FileCursor,
    /** Bytes in an integer. */
    private readonly word: number,
    private readonly isLittle: boolean,
  ) {
    this.encoding = `${8 * word}-bit ${isLittle ? 'little' : 'big'}-endian`;
  }

  header(): Header | undefined {
    if (this.file.remaining === 0) return undefined;
    const { word } = this;
    const record = this.record();
    if (record.byteLength !== HEADER_WORDS * word)
      throw new Malformed(`a record of ${record.byteLength} bytes is not a matrix header`);
    const [columns, rows, form, type] = this.integers(record, 0, 4);
    const text = Buffer.from(record.buffer, record.byteOffset + 4 * word, 2 * word);
    const name = printableName(text.toString('latin1'));
    // Some 64-bit programs put four characters in each word.
    return { columns, rows, form, type, name: word === 8 ? name.replaceAll(' ', '') : name };
  }

  *runs(header: Header): Iterable<Run> {
    const { word } = this;
    // Where a word has 64 bits, so has single precision.
    const size = header.type % 2 === 0 ? 8 : word;
    for (;;) {
      const record = this.record();
      const [number, first, words] = this.integers(record, 0, 3);
      if (number === header.columns + 1) return;
      const column = number - 1;
      const bytes = record.byteLength - 3 * word;
      // Some writers count a dense column's values, not its words.
      if (words * word !== bytes && (first === 0 || words * size !== bytes))
        throw new Malformed(`column ${number} claims ${words} words but has ${bytes} bytes`);
      if (first !== 0) {
        const values = this.reals(record, 3 * word, bytes, size);
        yield { column, row: first - 1, values, storage: 'dense' };
        continue;
      }
      const storage = sparseStorage(header);
      const lead = storage === 'BIGMAT' ? 2 : 1;
      for (let at = 3 * word; at < record.byteLength;) {
        const given = this.integers(record, at, lead);
        const [length, row] = lead === 2 ? given : unpack(word === 4 ? given[0] >>> 0 : given[0]);
        const values = this.reals(record, at + lead * word, (length - 1) * word, size);
        at += (lead + length - 1) * word;
        yield { column, row: row - 1, values, storage };
      }
    }
  }

  private record(): DataView {
    const { file } = this;
    this.offset = file.offset;
    if (file.remaining < 8) throw new Malformed('the file ends too soon');
    const length = this.marker();
    if (length > file.remaining - 4)
      throw new Malformed(
        `a record claims ${length} bytes but the file has ${file.remaining} left`,
      );
    if (length >= 2 ** 31) throw new Malformed('a record is longer than 2 GB');
    const { buffer, byteOffset } = file.take(length);
    if (this.marker() !== length) throw new Malformed("a record's two lengths differ");
    return new DataView(buffer, byteOffset, length);
  }

  private marker(): number {
    const bytes = this.file.take(4);
    return this.isLittle ? bytes.readUInt32LE() : bytes.readUInt32BE();
  }

  private integers(record: DataView, at: number, count: number): number[] {
    const { word, isLittle } = this;
    if (at + count * word > record.byteLength) throw new Malformed('a record ends too soon');
    const values: number[] = [];
    for (let p = at; values.length < count; p += word)
      values.push(
        word === 4 ? record.getInt32(p, isLittle) : Number(record.getBigInt64(p, isLittle)),
      );
    return values;
  }

  private reals(record: DataView, at: number, bytes: number, size: number): Float64Array {
    if (bytes < 0 || bytes % size !== 0 || at + bytes > record.byteLength)
      throw new Malformed(`${bytes} bytes of values do not fit their record`);
    const values = new Float64Array(bytes / size);
    for (let k = 0, p = at; k < values.length; k++, p += size)
      values[k] =
        size === 8 ? record.getFloat64(p, this.isLittle) : record.getFloat32(p, this.isLittle);
    return values;
  }
}
