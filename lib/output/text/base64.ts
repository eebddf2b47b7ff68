import type { Printer } from './printer.js';

/** A multiple of three, so that only the last piece is padded. */
const PIECE = 3 << 16;

export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength);

/** In one line, however long, without holding it. */
export function printBase64(out: Printer, bytes: Buffer): void {
  for (let at = 0; at < bytes.length; at += PIECE) {
    if (at > 0) out.flush();
    out.text(bytes.toString('base64', at, at + PIECE));
  }
}
