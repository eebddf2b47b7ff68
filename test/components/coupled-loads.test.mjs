import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { near } from '../support/near.mjs';
import { folderWith, textOf } from '../support/run.mjs';

const EXAMPLE = fileURLToPath(new URL('../../examples/coupled-loads', import.meta.url));

/** Runs the example on a copy of its decks. */
function coupled(change) {
  const decks = readdirSync(EXAMPLE).filter((name) => /\.(dat|bdf)$/.test(name));
  const folder = folderWith(
    Object.fromEntries(
      decks.map((name) => [name, change(readFileSync(join(EXAMPLE, name), 'utf8'))]),
    ),
  );
  const table = execFileSync(process.execPath, [join(EXAMPLE, 'recover.mjs'), folder], {
    encoding: 'utf8',
  });
  const footOf = (name) =>
    [
      .../POINT-ID = +11\n[^]*?(?=OUTPUT FOR)/
        .exec(textOf(join(folder, `${name}.F06`)))[0]
        .matchAll(/ G (.*)/g),
    ].map(([, row]) => row.trim().split(/ +/).map(Number));
  return {
    errors: table
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => Number(line.split(/ +/)[2])),
    feet: ['system', 'whole'].map(footOf),
    messages: textOf(join(folder, 'system.ERR')),
  };
}

t.test('with every mode, the joined components are the whole vehicle', async (t) => {
  const { errors, feet } = coupled((text) => text.replace('150.', '1.+5'));
  t.equal(feet[1].length, 251);
  near(t, ...feet, 1e-6, 'the interface');
  near(t, errors, Array(8).fill(0), 1e-6, 'the element forces');
});

t.test('with those to 150 Hz, they are close to it', async (t) => {
  const { errors, feet, messages } = coupled((text) => text);
  t.notMatch(messages, /WARNING/);

  near(t, ...feet, 0.01, 'the interface');
  near(t, errors, Array(8).fill(0), 0.015, 'the element forces');
});
