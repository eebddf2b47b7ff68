// Finds Gmsh, unpacking Debian's package if it is not installed.
import { delimiter, join } from 'node:path';
import { canUnpack, unpack } from '../build/debian.mjs';
import { libraryFoldersOf } from '../build/libraries.mjs';
import { BuildError, onPath, root } from '../build/project.mjs';

/**
 * The variables by which the tests run it.
 * @returns {Record<string, string>}
 */
export function gmshEnvironment() {
  if (onPath('gmsh')) return { GMSH: 'gmsh' };
  if (!canUnpack()) throw new BuildError('Install Gmsh, and try again.');
  const folder = join(root, '.build-deps', 'gmsh');
  unpack({ gmsh: /^gmsh$/ }, folder);
  const libraries = [join(folder, 'usr'), folder]
    .flatMap(libraryFoldersOf)
    .flatMap((dir) => [dir, join(dir, 'blas'), join(dir, 'lapack')]);
  return { GMSH: join(folder, 'usr', 'bin', 'gmsh'), GMSH_LIBRARIES: libraries.join(delimiter) };
}
