import { isUtf8 } from 'node:buffer';

/** Windows-1252 differs from Latin-1 only in these, from 0x80 on. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function utf16Order(bytes: Buffer): 'little' | 'big' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'little';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'big';
  // Without a byte-order mark, every other byte of ASCII text is zero.
  const head = bytes.subarray(0, 512);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= head.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'little' : 'big';
}

function characters(bytes: Buffer): string {
  const order = utf16Order(bytes);
  if (order) {
    const even = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    return (order === 'big' ? even.swap16() : even).toString('utf16le');
  }
  if (isUtf8(bytes)) return bytes.toString('utf8');
  const afterMark = bytes.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  return afterMark.replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]);
}

/** The text of a file as any editor saved it, with \n between lines. */
export function decode(bytes: Buffer): string {
  return characters(bytes)
    .replace(/\r{1,3}\n|\r/g, '\n')
    .replace(/[\ufeff\u200b\cZ]/g, '') // joined files have marks in the middle
    .replace(/[\u00a0\u202f\f\0]/g, ' '); // an echoed NUL would make grep take the F06 for binary
}
