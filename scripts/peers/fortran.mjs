// Has a Fortran program read the Lij files of a static run, and check that K u = P.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { canUnpack, sysroot, unpack } from '../build/debian.mjs';
import { BuildError, COMMAND, main, onPath, outputOf, root, run } from '../build/project.mjs';

/**
 * The command of a Fortran compiler.
 * @returns {string[]}
 */
function gfortran() {
  if (onPath('gfortran')) return ['gfortran'];
  if (!canUnpack() || !onPath('gcc')) throw new BuildError('Install gfortran, and try again.');
  const name = `gfortran-${outputOf('gcc', ['-dumpversion']).trim()}`;
  unpack({ [name]: /gfortran/ });
  // It shares its start-up files and its linker plugin with the system's C compiler.
  const shared = dirname(outputOf('gcc', ['-print-libgcc-file-name']).trim());
  return [join(sysroot, 'usr', 'bin', name), `-B${shared}/`, '-static-libgfortran'];
}

/**
 * @param {string} folder
 * @returns {void}
 */
function check(folder) {
  const [compiler, ...flags] = gfortran();
  const [reader, stem] = [join(folder, 'equilibrium'), join(folder, 'frame')];
  const source = join(root, 'test', 'peers', 'equilibrium.f90');
  run(compiler, [...flags, '-std=f2018', '-Wall', '-fcheck=bounds', source, '-o', reader]);
  copyFileSync(join(root, 'test', 'legacy', 'frame.dat'), `${stem}.dat`);
  outputOf(process.execPath, [COMMAND, '--keep', 'frame.dat'], { cwd: folder });
  run(reader, ['frame'], { cwd: folder });

  // The first displacement follows STIME's 12 bytes and a record length.
  const vectors = readFileSync(`${stem}.L3A`);
  vectors.writeDoubleLE(1.001 * vectors.readDoubleLE(16), 16);
  writeFileSync(`${stem}.L3A`, vectors);
  const { stderr } = spawnSync(reader, ['frame'], { cwd: folder, encoding: 'utf8' });
  if (!stderr.includes('K u is not P')) throw new BuildError('A wrong displacement went unseen.');
}

await main(() => {
  const folder = mkdtempSync(join(tmpdir(), 'mystran-native-'));
  try {
    check(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});
