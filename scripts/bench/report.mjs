// Prints the tables of saved results, and draws them: node report.mjs RESULTS.json... [CHART.svg]
import { existsSync, writeFileSync } from 'node:fs';
import { BuildError, main } from '../build/project.mjs';
import { chartOf } from './chart.mjs';
import { readResults } from './results.mjs';
import { tablesOf } from './tables.mjs';

await main(() => {
  const paths = process.argv.slice(2);
  const chart = paths.at(-1)?.endsWith('.svg') ? paths.pop() : undefined;
  if (paths.length === 0 || !paths.every(existsSync))
    throw new BuildError('Usage: node scripts/bench/report.mjs RESULTS.json... [CHART.svg]');
  const results = readResults(paths);
  console.log(tablesOf(results));
  if (chart) writeFileSync(chart, chartOf(results));
});
