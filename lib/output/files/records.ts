const CHUNK = 1 << 18;

/** Writes Fortran's unformatted records, little-endian: a length, the payload, the length again. */
export class RecordWriter {
  private buffer = Buffer.allocUnsafe(2 * CHUNK);
  /** Where the open record's first length goes, and where its next value does. */
  private start = 0;
  private length = 4;

  constructor(private readonly write: (bytes: Uint8Array) => void) {}

  integers(...values: number[]): this {
    this.reserve(4 * values.length);
    for (const value of values) this.length = this.buffer.writeInt32LE(value, this.length);
    return this;
  }

  reals(...values: number[]): this {
    this.reserve(8 * values.length);
    for (const value of values) this.length = this.buffer.writeDoubleLE(value, this.length);
    return this;
  }

  /** Cut or padded to a width, in Latin-1. */
  text(text: string, width: number): this {
    const fitted = text
      .replace(/[^\x20-\xff]/gu, '?')
      .slice(0, width)
      .padEnd(width);
    return this.array(Buffer.from(fitted, 'latin1'));
  }

  /** The bytes of a typed array, as they are in memory. */
  array({ buffer, byteOffset, byteLength }: ArrayBufferView): this {
    this.reserve(byteLength);
    this.buffer.set(new Uint8Array(buffer, byteOffset, byteLength), this.length);
    this.length += byteLength;
    return this;
  }

  /** Ends a record. The next value opens another. */
  end(): this {
    const payload = this.length - this.start - 4;
    this.buffer.writeInt32LE(payload, this.start);
    this.start = this.integers(payload).length;
    this.reserve(4);
    this.length += 4;
    if (this.start >= CHUNK) this.flush();
    return this;
  }

  /** Hands on the records that have ended. */
  flush(): void {
    const { buffer, start, length } = this;
    [this.start, this.length] = [0, length - start];
    if (start > 0) this.write(buffer.subarray(0, start));
    buffer.copyWithin(0, start, length);
  }

  private reserve(count: number): void {
    if (this.length + count > this.buffer.length)
      this.buffer = Buffer.concat(
        [this.buffer.subarray(0, this.length)],
        2 * (this.length + count),
      );
  }
}
