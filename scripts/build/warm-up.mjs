// Solves some examples with the bundled command, and saves the code that V8 has compiled by then.
import { copyFileSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { require, root } from './project.mjs';

const DECKS = ['cantilever.dat', 'plate-pressure.dat', 'heated-block.dat', 'plate-modes.dat'];

const { CACHE, load } = require(join(root, 'bin', 'load.js'));
rmSync(CACHE, { force: true });
const { main, script } = load();
const folder = mkdtempSync(join(tmpdir(), 'mystran-native-'));
try {
  for (const deck of DECKS) {
    copyFileSync(join(root, 'examples', deck), join(folder, deck));
    await main([join(folder, deck)]);
  }
} finally {
  rmSync(folder, { recursive: true });
}
writeFileSync(`${CACHE}.new`, script.createCachedData());
renameSync(`${CACHE}.new`, CACHE);
