// Writes a benchmark deck to standard output: node models.mjs SHAPE ANALYSIS SIZE [--ccx]
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { main } from '../build/project.mjs';
import { calculixInputOf, caseOf, deckOf } from './decks/deck.mjs';

/** @param {Iterable<string>} lines */
function* chunksOf(lines) {
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < 2 ** 16) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

await main(async () => {
  const words = process.argv.slice(2);
  const model = caseOf(words);
  const lines = words[3] === '--ccx' ? calculixInputOf(model) : deckOf(model);
  await pipeline(Readable.from(chunksOf(lines)), process.stdout);
});
