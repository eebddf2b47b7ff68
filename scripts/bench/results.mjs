// What a benchmark records, as it is kept in JSON.
import { readFileSync } from 'node:fs';
import { BuildError } from '../build/project.mjs';
import { CALCULIX, OURS } from './suite.mjs';

/**
 * @typedef {object} Run
 * @property {number} seconds
 * @property {number} mebibytes at the peak, or zero if the run was too short to tell
 * @property {string} [version]
 * @property {string} [kernel] of the BLAS
 * @property {{ name: string, value: number }} [headline]
 * @property {Record<string, number>} [stages] in seconds
 * @property {number} [largestFile] in bytes
 */

/** @typedef {Run & { samples: number[] }} Median */

/**
 * @typedef {object} Results
 * @property {string} machine
 * @property {Record<string, Record<string, Median | { failure: string }>>} cases by name, then by solver
 */

/** Far above the round-off of two solvers, and far below a difference in the model. */
const TOLERANCE = 1e-4;
/** MYSTRAN's differential stiffness of a bar is wrong in torsion, which shows in a stiffened shell. */
const BUCKLING_TOLERANCE = 1e-3;

/**
 * The middle run, with the median time of all and their highest memory.
 * @param {Run[]} runs
 * @returns {Median}
 */
export function medianOf(runs) {
  const sorted = runs.toSorted((a, b) => a.seconds - b.seconds);
  const [lower, upper] = [sorted[(runs.length - 1) >> 1], sorted[runs.length >> 1]];
  return {
    ...upper,
    seconds: (lower.seconds + upper.seconds) / 2,
    mebibytes: Math.max(...runs.map(({ mebibytes }) => mebibytes)),
    samples: runs.map(({ seconds }) => seconds),
  };
}

/**
 * Gives nothing if the solver failed or was not run.
 * @type {(results: Results, name: string, solver?: string) => Median | undefined}
 */
export function runOf({ cases }, name, solver = OURS) {
  const run = cases[name]?.[solver];
  return run && 'seconds' in run ? run : undefined;
}

/**
 * How far a peer's answer is from ours, if both have one.
 * @type {(results: Results, name: string, peer: string) => { difference: number, agrees: boolean } | undefined}
 */
export function agreementOf(results, name, peer) {
  const [ours, theirs] = [OURS, peer].map((solver) => runOf(results, name, solver)?.headline);
  if (!ours || !theirs || peer === OURS) return undefined;
  const [, analysis, size] = name.split(' ');
  let tolerance = analysis === 'buckling' ? BUCKLING_TOLERANCE : TOLERANCE;
  // CalculiX's mass is consistent and ours lumped. They meet with the square of the mesh size.
  if (peer === CALCULIX && analysis === 'modes') tolerance = 0.5 / Number(size) ** 2;
  const difference = Math.abs(ours.value / theirs.value - 1);
  return { difference, agrees: difference <= tolerance };
}

/**
 * Where two files have a solver's run of one case, the first counts.
 * @param {string[]} paths
 * @returns {Results}
 */
export function readResults(paths) {
  /** @type {Results[]} */
  const all = paths.map((path) => JSON.parse(readFileSync(path, 'utf8')));
  const [{ machine, cases }, ...others] = all;
  for (const other of others) {
    if (other.machine !== machine) throw new BuildError('The results are from different machines.');
    for (const [name, runs] of Object.entries(other.cases))
      cases[name] = { ...cases[name], ...runs, ...cases[name] };
  }
  return { machine, cases };
}
