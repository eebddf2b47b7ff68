import { fit, fixed, scientific } from './fortran.js';

const [NEWLINE, SPACE, PLUS, MINUS, POINT, ZERO, LETTER_E] = [...'\n +-.0E'].map((character) =>
  character.charCodeAt(0),
);
const POWERS = Float64Array.from({ length: 241 }, (_, i) => Number(`1e${i - 120}`));
const CHUNK = 1 << 18;

/** Builds lines of fixed-width text straight into bytes, and hands them on in chunks. */
export class Printer {
  /** Whether a number that overflowed has been printed. */
  hasOverflow = false;
  private buffer = Buffer.allocUnsafe(2 * CHUNK);
  private length = 0;

  constructor(private readonly write: (bytes: Uint8Array) => void) {}

  text(text: string): this {
    this.reserve(3 * text.length);
    let i = 0;
    for (let code; i < text.length && (code = text.charCodeAt(i)) < 128; i++)
      this.buffer[this.length++] = code;
    if (i < text.length) this.length += this.buffer.write(text.slice(i), this.length);
    return this;
  }

  blank(count: number): this {
    this.reserve(count);
    for (let i = 0; i < count; i++) this.buffer[this.length++] = SPACE;
    return this;
  }

  /** The I edit descriptor, except that a long number widens its field instead of being lost. */
  integer(value: number, width: number): this {
    const text = String(value);
    return this.blank(width - text.length).text(text);
  }

  fixed(value: number, width: number, decimals: number): this {
    this.hasOverflow ||= Math.abs(value) === Infinity;
    return this.text(fit(fixed(value, decimals), width));
  }

  /** The ES edit descriptor. */
  real(value: number, width: number, decimals: number): this {
    const size = Math.abs(value);
    if (!(size < Infinity)) this.hasOverflow = true;
    if (decimals > 8 || width < decimals + 7 || !(size < 1e99) || (size < 1e-99 && size > 0))
      return this.text(fit(scientific(value, decimals), width));
    let power = size === 0 ? 0 : Math.floor(Math.log10(size));
    const scaled = size * POWERS[120 + decimals - power];
    let digits = Math.round(scaled);
    // The product has round-off of its own, which could tip a near tie the wrong way.
    if (Math.abs(digits - scaled) > 0.499999)
      return this.text(fit(scientific(value, decimals), width));
    if (digits >= POWERS[121 + decimals]) {
      digits /= 10;
      power++;
    }
    this.blank(width);
    const { buffer } = this;
    let at = this.length;
    const exponent = Math.abs(power);
    buffer[--at] = ZERO + (exponent % 10);
    buffer[--at] = ZERO + ((exponent / 10) | 0);
    buffer[--at] = power < 0 ? MINUS : PLUS;
    buffer[--at] = LETTER_E;
    let rest = digits | 0;
    for (let i = 0; i < decimals; i++, rest = (rest / 10) | 0) buffer[--at] = ZERO + (rest % 10);
    buffer[--at] = POINT;
    buffer[--at] = ZERO + rest;
    if (value < 0) buffer[at - 1] = MINUS;
    return this;
  }

  /** Ends the line, without its trailing blanks. */
  end(): this {
    while (this.length > 0 && this.buffer[this.length - 1] === SPACE) this.length--;
    this.reserve(1);
    this.buffer[this.length++] = NEWLINE;
    if (this.length >= CHUNK) this.flush();
    return this;
  }

  lines(...lines: string[]): this {
    for (const line of lines) this.text(line).end();
    return this;
  }

  /** A line that starts after `indent` blanks. */
  at(indent: number, text: string): this {
    return this.blank(indent).text(text).end();
  }

  flush(): void {
    const { length } = this;
    this.length = 0;
    if (length > 0) this.write(this.buffer.subarray(0, length));
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    this.buffer = Buffer.concat([this.buffer.subarray(0, this.length)], 2 * (this.length + count));
  }
}
