// A strict reader of the OP2 frame, which shares nothing with the writer.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

function* fortranRecords(bytes) {
  for (let at = 0; at < bytes.length;) {
    const length = bytes.readInt32LE(at);
    assert.equal(bytes.readInt32LE(at + 4 + length), length);
    yield bytes.subarray(at + 4, at + 4 + length);
    at += length + 8;
  }
}

/** The data blocks of a file, each with the records after its header, as integers, reals and text. */
export function readBlocks(path) {
  const raw = [...fortranRecords(readFileSync(path))];
  let next = 0;
  const peek = () => (assert.equal(raw[next].length, 4), raw[next].readInt32LE(0));
  const expect = (...markers) =>
    markers.forEach((marker) => (assert.equal(peek(), marker), next++));
  const piece = () => {
    assert.equal(4 * peek(), raw[next + 1].length);
    return raw[(next += 2) - 1];
  };
  piece();
  assert.equal(piece().toString(), 'NASTRAN FORT TAPE ID CODE - ');
  piece();
  expect(-1, 0);
  const blocks = [];
  while (peek() !== 0) {
    const name = piece().toString().trim();
    expect(-1);
    const records = [];
    while (peek() !== 0) {
      const pieces = [];
      while (peek() > 0) pieces.push(piece());
      expect(-2 - records.length, 1, 0);
      const bytes = Buffer.concat(pieces);
      const { buffer } = Uint8Array.from(bytes);
      records.push({
        integers: new Int32Array(buffer),
        reals: new Float32Array(buffer),
        text: bytes.toString('latin1'),
      });
    }
    expect(0);
    assert.equal(records[0].integers.length, 7);
    assert.equal(records[1].text.slice(0, 8).trim(), name);
    blocks.push({ name, records: records.slice(2) });
  }
  assert.equal(next, raw.length - 1);
  return blocks;
}

/** Each heading of a result with its entries. */
export const tablesOf = (blocks) =>
  blocks
    .filter(({ name }) => /^O|LAMA/.test(name))
    .flatMap(({ name, records }) =>
      records.flatMap(({ integers: heading }, i) => {
        if (i % 2) return [];
        assert.equal(heading.length, 146);
        const [approach, table, type, subcase] = heading;
        const [width, { integers, reals }] = [heading[9], records[i + 1]];
        assert.equal(integers.length % width, 0);
        const entries = Array.from({ length: integers.length / width }, (_, row) => ({
          id: Math.floor(integers[row * width] / 10),
          reals: reals.subarray(row * width, (row + 1) * width),
        }));
        const analysis = Math.floor(approach / 10);
        return { name, analysis, table, type, subcase, width, code: heading[10], entries };
      }),
    );
