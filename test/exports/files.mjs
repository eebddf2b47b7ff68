// Runs a deck with some of --html, --vtu, --csv and --json, and reads what they write.
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { runDeck } from '../../dist/job/run.js';
import { folderWith, textOf } from '../support/run.mjs';

export function exported(text, formats, others = {}) {
  const folder = folderWith({ 'deck.dat': text, ...others });
  const outcome = runDeck(join(folder, 'deck.dat'), undefined, { exports: new Set(formats) });
  const pathOf = (extension) => join(folder, `deck.${extension}`);
  const errors = outcome.messages.filter(({ severity }) => severity === 'error');
  return { folder, errors, pathOf, read: (extension) => textOf(pathOf(extension)) };
}

/** The rows of a CSV file, as objects of text. */
export function csvRows(text) {
  const cellsOf = (line) =>
    [...`${line},`.matchAll(/(?:"((?:[^"]|"")*)"|([^,"]*)),/gy)].map(
      ([, quoted, plain]) => plain ?? quoted.replaceAll('""', '"'),
    );
  const [names, ...rows] = text.trimEnd().split('\n').map(cellsOf);
  return rows.map((row) => {
    if (row.length !== names.length) throw new Error(`a row is not as wide as the heading: ${row}`);
    return Object.fromEntries(row.map((cell, i) => [names[i], cell]));
  });
}

export function reportOf(text) {
  const { read, errors } = exported(text, ['html', 'json']);
  const html = read('html');
  const arrayOf = (id) => {
    const [, type, data] = new RegExp(`id="${id}" data-type="(\\w+)">([^<]*)`).exec(html);
    return [
      ...new globalThis[type](Uint8Array.from(inflateSync(Buffer.from(data, 'base64'))).buffer),
    ];
  };
  const unpack = (ids) =>
    Object.fromEntries(Object.entries(ids).map(([name, id]) => [name, arrayOf(id)]));
  const scene = JSON.parse(/id="scene">([^<]*)/.exec(html)?.[1] ?? 'null');
  const page = html.slice(html.indexOf('<main>'), html.indexOf('</main>'));
  return {
    errors,
    tables: () => JSON.parse(read('json')).tables,
    html,
    page,
    scene,
    mesh: scene && unpack(scene.mesh),
    fields: (view) => unpack(scene.views[view].fields),
    /** The words of the page, with one blank wherever there was a tag. */
    words: page.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' '),
  };
}
