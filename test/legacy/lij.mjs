// Reads Lij files from their documented layout, with none of the product's code.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LIJ_EXTENSIONS } from '../../dist/output/lij/labels.js';
import { runDeck } from '../../dist/job/run.js';
import { folderWith } from '../support/run.mjs';

export const FRAME = readFileSync(new URL('frame.dat', import.meta.url), 'utf8');

export const extensionsIn = (folder, stem = 'deck') =>
  readdirSync(folder)
    .filter((name) => name.startsWith(`${stem}.`))
    .map((name) => name.slice(stem.length + 1))
    .sort();

function recordsOf(path) {
  const bytes = readFileSync(path);
  const records = [];
  for (let at = 0; at < bytes.length; at += records.at(-1).length + 8)
    records.push(bytes.subarray(at + 4, at + 4 + bytes.readInt32LE(at)));
  return records.slice(1);
}

/** `layout` has i for an integer and r for a real. What is left over is text. */
function fieldsOf(record, layout) {
  let at = 0;
  const fields = [...layout].map((kind) =>
    kind === 'i' ? record.readInt32LE((at += 4) - 4) : record.readDoubleLE((at += 8) - 8),
  );
  return at < record.length ? [...fields, record.toString('latin1', at).trim()] : fields;
}

/** Runs a deck, keeping every Lij file. */
export function kept(text) {
  const folder = folderWith({ 'deck.dat': text });
  const { messages } = runDeck(join(folder, 'deck.dat'), undefined, {
    keep: new Set(LIJ_EXTENSIONS),
  });
  const error = messages.find(({ severity }) => severity === 'error');
  if (error) throw new Error(error.message);
  const records = (extension) => recordsOf(join(folder, `deck.${extension}`));
  const rows = (extension, layout) => records(extension).map((record) => fieldsOf(record, layout));
  const summary = readFileSync(join(folder, 'deck.L1A'), 'latin1').split('\n');
  const counters = Object.fromEntries(
    summary.slice(93, 397).map((line) => [line.slice(16, 38).trim(), Number(line.slice(0, 15))]),
  );
  const terms = (extension) =>
    records(extension)
      .slice(1)
      .map((record) => fieldsOf(record, 'iir'));
  return {
    folder,
    summary,
    counters,
    warnings: messages.map(({ message }) => message).join('\n'),
    records,
    rows,
    terms,
    /** The columns of a file of vectors. */
    vectors(extension, size) {
      const values = rows(extension, 'r').flat();
      return Array.from({ length: values.length / size }, (_, j) =>
        values.slice(j * size, (j + 1) * size),
      );
    },
    /** A sparse file, or its transpose, times a vector. */
    times(extension, size, x, transposed = false) {
      const y = new Array(size).fill(0);
      for (const [i, j, value] of terms(extension))
        y[(transposed ? j : i) - 1] += value * x[(transposed ? i : j) - 1];
      return y;
    },
    /** The numbers of a section, up to the next record that is as long as a name. */
    section(extension, name) {
      const all = records(extension);
      const rest = all.slice(1 + all.findIndex((record) => record.toString().trim() === name));
      const end = rest.findIndex(({ length }) => length === 256);
      return rest
        .slice(0, end < 0 ? undefined : end)
        .flatMap((record) => fieldsOf(record, { 4: 'i', 8: 'r' }[record.length] ?? ''));
    },
  };
}
