// Makes, alters and restarts checkpoints.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readCheckpoint, writeCheckpoint } from '../../dist/output/checkpoint/file.js';
import { addon } from '../../dist/linalg/addon.js';
import { folderWith, run } from '../support/run.mjs';

/** Commit b415269 wrote these files from the decks beside them. Never write them again. */
export const earlier = (name) => readFileSync(new URL(`earlier/${name}`, import.meta.url));

export const checkpointOf = (text, others) =>
  readFileSync(join(run(`CHKPNT\n${text}`, others).folder, 'deck.CKP'));

export const restart = (checkpoint, text, name = 'first.dat', others = {}) =>
  run(`RESTART ${name}\n${text}`, { 'first.CKP': checkpoint, ...others });

export const opened = (bytes) => readCheckpoint(join(folderWith({ a: bytes }), 'a'));

export function packed(checkpoint) {
  const chunks = [];
  writeCheckpoint((bytes) => chunks.push(bytes), checkpoint);
  return Buffer.concat(chunks);
}

/** All that follows the echo, apart from messages and times. */
export const tablesOf = (f06) =>
  f06
    .slice(f06.indexOf('BEGIN BULK'))
    .split('\n')
    .filter(
      (line) => !/LINK|RESTART|SOLVED AGAIN|EPSILON|WARNING|time|\d:[ \d]\d|^ *$/i.test(line),
    );

/** What `work` gives, and how many matrices it factored. */
export function counting(work) {
  const { Factor } = addon();
  let count = 0;
  addon().Factor = new Proxy(Factor, { construct: (_, args) => (count++, new Factor(...args)) });
  try {
    return { ...work(), factorisations: count };
  } finally {
    addon().Factor = Factor;
  }
}
