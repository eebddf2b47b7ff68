// `mystran-native diff`: whether two F06 files hold the same results.
import { parseArgs } from 'node:util';
import { summarise } from '../diagnostics.js';
import { Comparison, type Criteria, type TableComparison } from '../output/f06/diff/compare.js';
import { ResultFile } from '../output/f06/diff/read.js';
import { counted, say } from './screen.js';
import { asUsage } from './usage.js';

export const DIFF_USAGE = `Usage: mystran-native diff A.F06 B.F06 [OPTIONS]

Compares the result tables of two F06 files, ours or MYSTRAN's, by subcase, row
and column. A table or a row that only one of them has is a difference.

  --tolerance T   the difference allowed, as a share of the largest value in its
                  column, or for a root of the root itself; by default 1e-4
  --absolute A    also allow any difference up to A, for tables of round-off
  --ignore REGEX  leave out what matches "case, table, column", such as
                  "strains.*(major|minor)"; may be repeated
  --quiet         print nothing

Exit status: 0 if they agree, 1 if they differ, 2 if they cannot be compared.`;

interface Request extends Criteria {
  readonly paths: readonly string[];
  readonly help: boolean;
  readonly quiet: boolean;
}

function parse(args: string[]): Request {
  const options = {
    help: { type: 'boolean', short: 'h', default: false },
    quiet: { type: 'boolean', short: 'q', default: false },
    tolerance: { type: 'string', default: '1e-4' },
    absolute: { type: 'string', default: '0' },
    ignore: { type: 'string', multiple: true },
  } as const;
  const { values, positionals: paths } = parseArgs({ args, options, allowPositionals: true });
  if (paths.length !== 2 && !values.help) throw new Error('diff takes two files');
  const [tolerance, absolute] = (['tolerance', 'absolute'] as const).map((name) => {
    const value = Number(values[name]);
    if (/\d/.test(values[name]) && value >= 0 && value < Infinity) return value;
    throw new Error(`--${name} takes a number that is not negative, and not "${values[name]}"`);
  });
  if (values.ignore?.includes('')) throw new Error('--ignore takes a pattern, and it is empty');
  const ignore = values.ignore && RegExp(values.ignore.join('|'), 'i');
  return { ...values, ignore, tolerance, absolute, paths };
}

const shown = (value: number): string =>
  Number.isNaN(value) ? 'no number' : value.toExponential(6);

function findings(table: TableComparison, paths: readonly string[]): string[] {
  const { absentFrom, missing, differing, compared, worst } = table;
  if (absentFrom !== undefined) return [`${paths[absentFrom]} has no such table`];
  const lines = missing.flatMap((rows, side) =>
    rows.length === 0
      ? []
      : `${paths[side]} lacks ${counted(rows.length, 'row')}: ${summarise(rows, (row) => `[${row}]`, 3)}`,
  );
  if (!worst) return lines;
  const cell = `[${worst.row}] ${worst.column}: ${worst.values.map(shown).join(' against ')}`;
  return [...lines, `${differing} of ${counted(compared, 'value')} differ, most of all ${cell}`];
}

function omissions({ looseModes }: Comparison, files: readonly ResultFile[]): string[] {
  const notes = [...looseModes].flatMap(([name, { rigid, repeated }]) => {
    const of = (modes: number[]): string => name.replace('roots', summarise(modes, String));
    return [
      ...(rigid.length > 0 ? [`the rigid modes ${of(rigid)}`] : []),
      ...(repeated.length > 0 ? [`the shapes of the repeated roots ${of(repeated)}`] : []),
    ];
  });
  const titles = new Set(files.flatMap(({ unknown }) => [...unknown]));
  return [...notes, ...[...titles].map((title) => `the unknown table ${title}`)];
}

/** Gives the exit status. */
export function runDiff(args: string[]): number {
  const request = asUsage(() => parse(args));
  const { paths, tolerance } = request;
  if (request.help) return (say(DIFF_USAGE), 0);
  const files = [new ResultFile(paths[0]), new ResultFile(paths[1])] as const;
  const comparison = new Comparison(files, request);
  const { tables } = comparison;
  const failures = files.flatMap(({ path, error }) => (error ? `${path} failed: ${error}` : []));
  const differing = tables
    .map((table) => [`${table.name}:`, ...findings(table, paths)])
    .filter((lines) => lines.length > 1);
  const values = tables.reduce((sum, { compared }) => sum + compared, 0);
  const agree = failures.length + differing.length === 0;
  if (agree && values === 0) throw new Error(`${paths.join(' and ')} have no results to compare`);

  const verdict = agree
    ? `The results agree within ${tolerance}: ${counted(values, 'value')} in ${counted(tables.length, 'table')}.`
    : `The results differ, in ${differing.length} of ${counted(tables.length, 'table')}.`;
  const lines = [
    ...failures,
    ...differing.map((each) => each.join('\n  ')),
    ...omissions(comparison, files).map((what) => `Not compared: ${what}.`),
    verdict,
  ];
  if (!request.quiet) for (const line of lines) say(line.replace(/[^\P{Cc}\n]/gu, '?'));
  return agree ? 0 : 1;
}
