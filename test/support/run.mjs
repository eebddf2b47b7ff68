// Runs a deck as a user does: from files, to files.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runDeck } from '../../dist/job/run.js';

export const BIN = fileURLToPath(new URL('../../bin/mystran-native.js', import.meta.url));

const scratch = mkdtempSync(join(tmpdir(), 'mystran-native-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A new folder that holds these files, given by name. */
export function folderWith(files) {
  const folder = mkdtempSync(join(scratch, 'run-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const textOf = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);

/** Runs `text` as deck.dat in this process. `others` are the files beside it. */
export function run(text, others = {}) {
  const folder = folderWith({ 'deck.dat': text, ...others });
  const { messages } = runDeck(join(folder, 'deck.dat'));
  const of = (severity) => messages.filter((message) => message.severity === severity);
  return {
    folder,
    f06: textOf(join(folder, 'deck.F06')),
    errors: of('error'),
    warnings: of('warning'),
  };
}

/** Runs the command in a folder. */
export function command(folder, ...args) {
  return spawnSync(process.execPath, [BIN, ...args], { cwd: folder, encoding: 'utf8' });
}
