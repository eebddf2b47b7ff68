// `npm run bench`: times whole runs of our command, and of MYSTRAN if there is one.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir, totalmem } from 'node:os';
import { join, relative } from 'node:path';
import { BuildError, COMMAND, main, outputOf, root } from '../build/project.mjs';
import { headlineOf } from './headline.mjs';
import { measure } from './measure.mjs';
import { readSettings, USAGE } from './settings.mjs';

/** Far above the round-off of two solvers, and far below a difference in the model. */
const TOLERANCE = 1e-4;
/** MYSTRAN's differential stiffness of a bar is wrong in torsion, which shows in a stiffened shell. */
const BUCKLING_TOLERANCE = 1e-3;

/** @typedef {Awaited<ReturnType<typeof solve>>} Run */

/**
 * @param {string[]} command
 * @param {string} deck its text
 * @param {string} analysis
 */
async function solve(command, deck, analysis) {
  const folder = mkdtempSync(join(tmpdir(), 'mystran-native-bench-'));
  try {
    writeFileSync(join(folder, 'model.DAT'), deck);
    const run = await measure([...command, 'model.DAT'], folder);
    return { ...run, headline: await headlineOf(join(folder, 'model.F06'), analysis) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * Prints the run of median time, and returns it.
 * @param {string} solver
 * @param {Run[]} runs
 * @returns {Run}
 */
function report(solver, runs) {
  const run = runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];
  const time = `${run.seconds.toFixed(2)} s`.padStart(10);
  const memory = (run.mebibytes > 0 ? `${run.mebibytes.toFixed(0)} MiB` : '-').padStart(11);
  const { name, value } = run.headline;
  console.log(`  ${solver.padEnd(14)}${time}${memory}   ${name} ${value.toExponential(6)}`);
  return run;
}

/**
 * @param {import('./settings.mjs').Case} model
 * @param {import('./settings.mjs').Settings} settings
 * @returns {Promise<void>}
 */
async function benchmark({ shape, analysis, size }, { generator, reference, runs }) {
  console.log(`\n${shape} ${analysis} ${size}`);
  const deck = outputOf(process.execPath, [generator, shape, analysis, size], {
    maxBuffer: Infinity,
  });
  /** @type {(solver: string, command: string[]) => Promise<Run>} */
  const time = async (solver, command) => {
    const results = [];
    while (results.length < runs) results.push(await solve(command, deck, analysis));
    return report(solver, results);
  };

  const ours = await time('mystran-native', [process.execPath, COMMAND, '--verbose']);
  console.log(`    BLAS kernel: ${/BLAS kernel: (.*)/.exec(ours.printed)?.[1]}`);
  if (!reference) return;
  const theirs = await time('MYSTRAN', [reference]);
  const tolerance = analysis === 'buckling' ? BUCKLING_TOLERANCE : TOLERANCE;
  if (!(Math.abs(ours.headline.value / theirs.headline.value - 1) <= tolerance))
    throw new BuildError(`The solvers disagree on the ${ours.headline.name}.`);
  console.log(`  MYSTRAN's time over ours: ${(theirs.seconds / ours.seconds).toFixed(1)}`);
}

await main(async () => {
  const settings = readSettings(process.argv.slice(2));
  if (!settings) return console.log(USAGE);
  const memory = `${(totalmem() / 2 ** 30).toFixed(0)} GiB`;
  console.log(`Hardware:  ${cpus()[0]?.model}, ${availableParallelism()} cores, ${memory}`);
  console.log(`Node:      ${process.version} on ${process.platform}-${process.arch}`);
  console.log(`Generator: ${relative(root, settings.generator)}`);
  console.log(`MYSTRAN:   ${settings.reference ?? 'none; name one with --mystran to compare'}`);
  // One failed case sets the exit status, and the others still run.
  for (const model of settings.cases) await main(() => benchmark(model, settings));
});
