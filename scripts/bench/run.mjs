// `npm run bench`: times whole runs of our command, and of the peers that it finds.
import {
  closeSync,
  linkSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { availableParallelism, cpus, tmpdir, totalmem } from 'node:os';
import { dirname, join } from 'node:path';
import { BuildError, main, run } from '../build/project.mjs';
import { nameOf, suitsCalculix } from './decks/deck.mjs';
import { agreementOf, medianOf } from './results.mjs';
import { OWN_GENERATOR, readSettings, USAGE } from './settings.mjs';
import { CALCULIX_INPUT, DECK, solversOf } from './solvers.mjs';
import { meets, OURS } from './suite.mjs';
import { costOf, tablesOf } from './tables.mjs';

/** @typedef {import('./decks/deck.mjs').Case} Case */
/** @typedef {import('./results.mjs').Results} Results */
/** @typedef {import('./settings.mjs').Settings} Settings */

/** Short runs scatter more, and cost little. */
const [USUAL_RUNS, SHORT_RUNS, SHORT_SECONDS] = [5, 21, 0.5];

/**
 * Gives the names of the files.
 * @type {(model: Case, folder: string, settings: Settings) => string[]}
 */
function writeInputs(model, folder, settings) {
  const words = nameOf(model).split(' ');
  const isPlain = /^(barrel|block) (static|modes|buckling|cb) /.test(nameOf(model));
  const inputs = [[DECK, isPlain ? settings.generator : OWN_GENERATOR, ...words]];
  if (suitsCalculix(model)) inputs.push([CALCULIX_INPUT, settings.generator, ...words, '--ccx']);
  return inputs.map(([name, ...command]) => {
    const file = openSync(join(folder, name), 'w');
    run(process.execPath, command, { stdio: ['ignore', file, 2] });
    closeSync(file);
    return name;
  });
}

/** @type {(once: () => Promise<import('./results.mjs').Run>, settings: Settings) => Promise<import('./results.mjs').Median>} */
async function repeat(once, { runs, budget }) {
  const done = [await once()];
  const count = runs ?? (done[0].seconds < SHORT_SECONDS ? SHORT_RUNS : USUAL_RUNS);
  while (done.length < count && done.reduce((sum, { seconds }) => sum + seconds, 0) < budget)
    done.push(await once());
  return medianOf(done);
}

/** @type {(model: Case, scratch: string, settings: Settings, results: Results) => Promise<void>} */
async function benchmark(model, scratch, settings, results) {
  const name = nameOf(model);
  console.error(name);
  const inputs = writeInputs(model, scratch, settings);
  results.cases[name] = {};
  for (const solver of solversOf(settings)) {
    if (!solver.suits(model) || (solver.name !== OURS && !meets(name, solver.name))) continue;
    const once = () => {
      const folder = mkdtempSync(join(scratch, 'run-'));
      for (const input of inputs) linkSync(join(scratch, input), join(folder, input));
      return solver.run(model, folder).finally(() => rmSync(folder, { recursive: true }));
    };
    const outcome = await repeat(once, settings).catch((error) => {
      if (error instanceof BuildError) return { failure: error.message };
      throw error;
    });
    results.cases[name][solver.name] = outcome;
    writeFileSync(settings.json, `${JSON.stringify(results, undefined, 2)}\n`);
    console.error(
      `  ${solver.name.padEnd(16)}${'failure' in outcome ? outcome.failure : costOf(outcome)}`,
    );
    // A peer's failure is a result. Ours is a fault, and so is a different answer.
    const isFault =
      'failure' in outcome
        ? solver.name === OURS
        : agreementOf(results, name, solver.name)?.agrees === false;
    if (isFault) process.exitCode = 1;
  }
}

await main(async () => {
  const settings = readSettings(process.argv.slice(2));
  if (!settings) return console.log(USAGE);
  const hardware = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${(totalmem() / 2 ** 30).toFixed(0)} GiB`;
  /** @type {Results} */
  const results = {
    machine: `${hardware}, Node ${process.version} on ${process.platform}-${process.arch}`,
    cases: {},
  };
  console.error(`MYSTRAN:  ${settings.mystran ?? 'none; name one with --mystran'}`);
  console.error(`CalculiX: ${settings.calculix ?? 'none; name one with --ccx'}`);
  console.error(`Results:  ${settings.json}\n`);
  mkdirSync(dirname(settings.json), { recursive: true });

  const scratch = mkdtempSync(join(tmpdir(), 'mystran-native-bench-'));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  process.on('SIGINT', () => process.exit(130));
  // One failed case sets the exit status, and the others still run.
  for (const model of settings.cases)
    await main(() => benchmark(model, scratch, settings, results));
  console.log(`\n${tablesOf(results)}`);
});
