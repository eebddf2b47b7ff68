// A Debian program in a folder of its own, for a machine that lacks it.
import { delimiter, join } from 'node:path';
import { canUnpack, unpack } from '../build/debian.mjs';
import { libraryFoldersOf } from '../build/libraries.mjs';
import { BuildError, root } from '../build/project.mjs';

/**
 * @param {string} name the package's
 * @param {string} title what people call it
 * @param {string[]} [beside] packages whose files it expects next to its own
 * @returns {{ folder: string, libraries: string }} the libraries are a search path
 */
export function unpackProgram(name, title, beside = []) {
  if (!canUnpack()) throw new BuildError(`Install ${title}, and try again.`);
  const folder = join(root, '.build-deps', name);
  unpack({ [name]: new RegExp(`^(${[name, ...beside].join('|')})$`) }, folder);
  const libraries = [join(folder, 'usr'), folder]
    .flatMap(libraryFoldersOf)
    .flatMap((dir) => ['', 'blas', 'lapack', 'pulseaudio'].map((inner) => join(dir, inner)));
  return { folder, libraries: libraries.join(delimiter) };
}
