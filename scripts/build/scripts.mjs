// lib/ to dist/: each module by itself, and the command again as one file that starts quickly.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BuildError, require, root, run } from './project.mjs';
import { buildViewer } from './viewer.mjs';

/** @type {import('esbuild').BuildOptions} */
const FOR_NODE = {
  absWorkingDir: root,
  format: 'cjs',
  platform: 'node',
  target: 'es2022',
  // Cached code cannot use import(), and require() is quicker.
  supported: { 'dynamic-import': false },
  logLevel: 'warning',
};

/** @returns {string[]} */
function modules() {
  return readdirSync(join(root, 'lib'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts') && !name.startsWith('viewer'))
    .map((name) => join('lib', name));
}

/**
 * Types are stripped and not checked: `npm run typecheck` does that.
 * @returns {void}
 */
export function buildScripts() {
  const { buildSync } = /** @type {import('esbuild')} */ (require('esbuild'));
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  buildSync({ ...FOR_NODE, entryPoints: modules(), outdir: 'dist', outbase: 'lib' });
  buildViewer();
  buildSync({
    ...FOR_NODE,
    entryPoints: ['lib/cli/main.ts'],
    outfile: 'dist/command.js',
    bundle: true,
    packages: 'external',
    minifyWhitespace: true,
    lineLimit: 200,
  });
}

/** The types of the library, which refer to no other file. */
const DECLARED = ['index', 'library/types', 'recovery/result-table'];

/** @returns {void} */
export function declareTypes() {
  const ts = /** @type {import('typescript')} */ (require('typescript'));
  for (const name of DECLARED) {
    const fileName = join(root, 'lib', `${name}.ts`);
    const { outputText, diagnostics = [] } = ts.transpileDeclaration(
      readFileSync(fileName, 'utf8'),
      { fileName, reportDiagnostics: true },
    );
    if (diagnostics.length > 0)
      throw new BuildError(
        `${fileName}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`,
      );
    writeFileSync(join(root, 'dist', `${name}.d.ts`), outputText);
  }
}

/**
 * Keeps what V8 compiles while it solves the examples. The command works without it, more slowly.
 * @returns {void}
 */
export function cacheCommand() {
  run(process.execPath, [join(root, 'scripts', 'build', 'warm-up.mjs')], { stdio: 'ignore' });
}
