// Finds Gmsh, unpacking Debian's package if it is not installed.
import { join } from 'node:path';
import { onPath } from '../build/project.mjs';
import { unpackProgram } from './unpacked.mjs';

/**
 * The variables by which the tests run it.
 * @returns {Record<string, string>}
 */
export function gmshEnvironment() {
  if (onPath('gmsh')) return { GMSH: 'gmsh' };
  const { folder, libraries } = unpackProgram('gmsh', 'Gmsh');
  return { GMSH: join(folder, 'usr', 'bin', 'gmsh'), GMSH_LIBRARIES: libraries };
}
