// The results of a benchmark as Markdown, with a verdict on each bar.
import { agreementOf, runOf } from './results.mjs';
import { BARS, CLIFFS, FACTOR_STAGE, OURS, RESPONSES, ROOTS_STAGE } from './suite.mjs';

/** @typedef {import('./results.mjs').Results} Results */
/** @typedef {import('./results.mjs').Run} Run */

/** A larger model outgrows the caches, and timings scatter. */
const GROWTH_SLACK = 1.25;

/** The stages of `--timings`, gathered under a few names. The last takes all the others. */
const PARTS = Object.entries({
  Start: /^Starting/,
  Input: /^(Reading|Building)/,
  Assembly: /^(Assembling|Applying)/,
  Solution: /^(Factoring|Extracting|Forming|Preparing|Solving)/,
  Output: /^/,
});
export const PART_NAMES = PARTS.map(([name]) => name);

/** @type {(value: number) => string} */
export const figure = (value) =>
  value < 100 ? value.toPrecision(value < 1 ? 2 : 3) : value.toFixed(0);

/** @type {(run: Run) => string} */
export const costOf = ({ seconds, mebibytes }) =>
  `${figure(seconds)} s${mebibytes > 0 ? `, ${mebibytes.toFixed(0)} MiB` : ''}`;

/**
 * The seconds of each part.
 * @type {(run: Run) => number[]}
 */
export function partsOf({ stages = {} }) {
  const parts = PARTS.map(() => 0);
  for (const [stage, seconds] of Object.entries(stages))
    parts[PARTS.findIndex(([, pattern]) => pattern.test(stage))] += seconds;
  return parts;
}

/** @type {(holds: boolean) => string} */
const verdict = (holds) => (holds ? 'holds' : '**missed**');

/** @type {(title: string, heads: string[], rows: string[][]) => string[]} */
function table(title, heads, rows) {
  if (rows.length === 0) return [];
  const lines = [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  return [`## ${title}\n\n${lines.join('\n')}`];
}

/** @type {(results: Results) => string[][]} */
function runRows(results) {
  return Object.entries(results.cases).flatMap(([name, runs]) =>
    Object.entries(runs).map(([solver, run]) => {
      if ('failure' in run) return [name, solver, '**failed**', '', ''];
      const match = agreementOf(results, name, solver);
      const answer = match
        ? `${match.agrees ? 'agrees to' : '**differs** by'} ${match.difference.toExponential(0)}`
        : '';
      return [
        name,
        `${solver} ${run.version ?? ''}`.trim(),
        costOf(run),
        `${run.samples.length}`,
        answer,
      ];
    }),
  );
}

/** @type {(results: Results) => string[][]} */
function barRows(results) {
  return BARS.flatMap(({ name, peer, faster, within, leaner, gigabytes }) => {
    const [ours, theirs] = [runOf(results, name), runOf(results, name, peer)];
    if (!ours) return [];
    const differs = agreementOf(results, name, peer)?.agrees === false;
    /** @type {(bar: string, value: number, holds: boolean) => string[]} */
    function row(bar, value, holds) {
      if (!Number.isNaN(value))
        return [name, bar, figure(value), differs ? '**answers differ**' : verdict(holds)];
      return [name, bar, '', results.cases[name][peer] ? `${peer} failed` : `${peer} was not run`];
    }
    const speed = (theirs?.seconds ?? NaN) / ours.seconds;
    const memory = (theirs?.mebibytes || NaN) / ours.mebibytes;
    const used = (ours.mebibytes * 2 ** 20) / 1e9;
    return [
      faster ? [row(`${faster}× as fast as ${peer}`, speed, speed >= faster)] : [],
      within ? [row(`within ${within}× of ${peer}`, 1 / speed, 1 / speed <= within)] : [],
      leaner ? [row(`${leaner}× less memory than ${peer}`, memory, memory >= leaner)] : [],
      gigabytes ? [row(`under ${gigabytes} GB`, used, used < gigabytes)] : [],
    ].flat();
  });
}

/** @type {(results: Results) => string[][]} */
function responseRows(results) {
  return RESPONSES.flatMap((name) => {
    const { [ROOTS_STAGE]: roots, ...stages } = runOf(results, name)?.stages ?? {};
    const parts = Object.entries(stages).filter(([stage]) => stage.endsWith('the response'));
    if (parts.length === 0) return [];
    const response = parts.reduce((sum, [, seconds]) => sum + seconds, 0);
    return [[name, `${figure(roots)} s`, `${figure(response)} s`, verdict(response < roots)]];
  });
}

/** @type {(results: Results) => string[][]} */
function cliffRows(results) {
  return CLIFFS.flatMap(({ title, names, work, factoring, bytes = 0 }) => {
    const [small, large] = names.map((name) => runOf(results, name));
    if (!small || !large) return [];
    const { Starting: fixed = 0, [FACTOR_STAGE]: factor = 0 } = small.stages ?? {};
    const need =
      (fixed + factoring * factor + work * (small.seconds - fixed - factor)) / small.seconds;
    const growth = large.seconds / small.seconds;
    const holds = growth <= GROWTH_SLACK * need && (large.largestFile ?? 0) >= bytes;
    const sizes = `\`${names[0]}\`, \`${names[1].split(' ')[2]}\``;
    return [
      [title, sizes, costOf(small), costOf(large), figure(growth), figure(need), verdict(holds)],
    ];
  });
}

/** @type {(results: Results) => string[][]} */
function stageRows(results) {
  return Object.keys(results.cases).flatMap((name) => {
    const run = runOf(results, name);
    return run ? [[name, ...partsOf(run).map(figure)]] : [];
  });
}

/** @type {(results: Results) => string} */
export function tablesOf(results) {
  const kernel = Object.keys(results.cases)
    .map((name) => runOf(results, name)?.kernel)
    .find(Boolean);
  return [
    `${results.machine}, BLAS kernel ${kernel ?? 'unknown'}`,
    ...table(
      'Runs',
      ['Case', 'Solver', 'Median time, peak memory', 'Runs', 'Answer'],
      runRows(results),
    ),
    ...table('Bars', ['Case', 'Bar', 'Measured', 'Verdict'], barRows(results)),
    ...table(
      'Responses',
      ['Case', 'Extraction', 'Response, with its writing', 'Verdict'],
      responseRows(results),
    ),
    ...table(
      'Cliffs',
      ['Cliff', 'Cases', 'Small', 'Large', 'Growth', 'The job needs', 'Verdict'],
      cliffRows(results),
    ),
    ...table(`Seconds by stage, of ${OURS}`, ['Case', ...PART_NAMES], stageRows(results)),
  ].join('\n\n');
}
