// How to run each solver on a case, and what to read from the run.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { COMMAND } from '../build/project.mjs';
import { timeBareMumps } from './bare/time.mjs';
import { suitsCalculix, suitsMystran } from './decks/deck.mjs';
import { calculixHeadlineOf, headlineOf } from './headline.mjs';
import { measure } from './measure.mjs';
import { CALCULIX, MUMPS, MYSTRAN, NODE, OURS } from './suite.mjs';

/** @typedef {import('./decks/deck.mjs').Case} Case */
/** @typedef {import('./results.mjs').Run} Run */

/**
 * @typedef {object} Solver
 * @property {string} name
 * @property {(model: Case) => boolean} suits
 * @property {(model: Case, folder: string) => Promise<Run>} run in a folder that holds its input, as the one above it does
 */

export const [DECK, CALCULIX_INPUT] = ['model.DAT', 'model.inp'];
/** MYSTRAN can stop on a fatal error with status 0. */
const NORMAL_END = 'terminated normally';
const TIMING = /^ TIMING +([\d.]+) +[\d.]+ +[\d.]+ +([\d.]+) {2}(.+)$/gm;

/** @type {Solver} */
const ours = {
  name: OURS,
  suits: () => true,
  async run({ analysis }, folder) {
    const command = [process.execPath, COMMAND, '--timings', '--verbose', DECK];
    const { seconds, mebibytes, printed } = await measure(command, folder, NORMAL_END);
    const timings = [...printed.matchAll(TIMING)];
    /** @type {Record<string, number>} */
    const stages = {};
    for (const [, wall, , stage] of timings)
      if (stage !== 'Total') stages[stage] = (stages[stage] ?? 0) + Number(wall);
    return {
      seconds,
      mebibytes: Math.max(mebibytes, ...timings.map(([, , peak]) => Number(peak))),
      version: /mystran-native (\S+)/.exec(printed)?.[1],
      kernel: /BLAS kernel: (.*)/.exec(printed)?.[1],
      headline: await headlineOf(join(folder, 'model.F06'), analysis),
      stages,
      largestFile: Math.max(
        ...readdirSync(folder).map((name) => statSync(join(folder, name)).size),
      ),
    };
  },
};

/** @type {(program: string) => Solver} */
const mystran = (program) => ({
  name: MYSTRAN,
  suits: suitsMystran,
  async run({ analysis }, folder) {
    const { printed, ...cost } = await measure([program, DECK], folder, NORMAL_END);
    const version = /MYSTRAN Version +(\S+)/.exec(printed)?.[1];
    return { ...cost, version, headline: await headlineOf(join(folder, 'model.F06'), analysis) };
  },
});

/** @type {(program: string) => Solver} */
const calculix = (program) => ({
  name: CALCULIX,
  suits: suitsCalculix,
  async run({ analysis }, folder) {
    const cores = { OMP_NUM_THREADS: String(availableParallelism()) };
    const { printed, ...cost } = await measure([program, 'model'], folder, 'Job finished', cores);
    const results = readFileSync(
      join(folder, analysis === 'static' ? 'model.frd' : 'model.dat'),
      'latin1',
    );
    const version = /Version ([\d.]+\d)/.exec(printed)?.[1];
    return { ...cost, version, headline: calculixHeadlineOf(results, analysis) };
  },
});

/** @type {Solver} */
const node = {
  name: NODE,
  suits: () => true,
  async run(_, folder) {
    const { seconds, mebibytes } = await measure([process.execPath, '-e', '0'], folder, '');
    return { seconds, mebibytes };
  },
};

/** @type {Solver} */
const mumps = {
  name: MUMPS,
  suits: () => true,
  // The folder above outlives a run, so the deck's matrix is made only once.
  run: (_, folder) => timeBareMumps(join(folder, '..', DECK)),
};

/**
 * Ours first, and the slowest last.
 * @param {import('./settings.mjs').Settings} settings
 * @returns {Solver[]}
 */
export function solversOf(settings) {
  return [
    ours,
    node,
    ...(settings.hasMumps ? [mumps] : []),
    ...(settings.calculix ? [calculix(settings.calculix)] : []),
    ...(settings.mystran ? [mystran(settings.mystran)] : []),
  ];
}
