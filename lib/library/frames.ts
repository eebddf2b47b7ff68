// Values over a pipe: each is its length as a double, and then its structured clone.
import { Deserializer, Serializer } from 'node:v8';

const HEADER = 8;

/** Unlike v8.serialize, these plain classes give each typed array a buffer of its own. */
export function framed(value: unknown): Buffer[] {
  const serializer = new Serializer();
  serializer.writeHeader();
  serializer.writeValue(value);
  const [header, body] = [Buffer.alloc(HEADER), serializer.releaseBuffer()];
  header.writeDoubleLE(body.length);
  return [header, body];
}

/** Gives a listener for the chunks of a pipe, which hands each whole value to `take`. */
export function unframing<T>(take: (value: T) => void): (chunk: Buffer) => void {
  const header = Buffer.alloc(HEADER);
  let [target, filled] = [header, 0];
  return (chunk) => {
    for (let used = 0; used < chunk.length;) {
      const count = chunk.copy(target, filled, used);
      used += count;
      filled += count;
      if (filled < target.length) return;
      const full = target;
      [target, filled] = [full === header ? Buffer.allocUnsafe(header.readDoubleLE()) : header, 0];
      if (full === header) continue;
      const deserializer = new Deserializer(full);
      deserializer.readHeader();
      take(deserializer.readValue() as T);
    }
  };
}
