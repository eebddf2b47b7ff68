import { isAbsolute, join } from 'node:path';
import { isatty } from 'node:tty';
import { Code, type Diagnostic } from '../diagnostics.js';
import { messageLine } from '../formats/f06/frame.js';
import { runDeck, type Outcome } from '../job/run.js';
import { blasKernel } from '../linalg/factorization.js';
import { withResources } from '../linalg/resources.js';
import { BANNER } from '../version.js';
import { findDeck, parseArguments, USAGE, UsageError } from './arguments.js';
import { readIni } from './ini.js';
import { runOp4 } from './op4.js';
import { ScreenProgress, STDERR, STDOUT, write } from './screen.js';
import { Timings } from './timings.js';

const MOST_ON_SCREEN = 20;
const say = (line: string): void => write(STDOUT, `${line}\n`);
const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

async function askForDeck(): Promise<string> {
  const { createInterface } = await import('node:readline/promises');
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const closed = new Promise<string>((resolve) => terminal.once('close', () => resolve('')));
  const answer = await Promise.race([
    terminal.question('Input file name: ').catch(() => ''),
    closed,
  ]);
  terminal.close();
  // A file dragged onto a terminal arrives in quotes.
  return answer.trim().replace(/^(["'])(.*)\1$/, '$2');
}

function summariseRun({ messages, count, files }: Outcome, verbose: boolean): number {
  const shown = messages.filter(({ severity }) => severity === 'error' || verbose);
  for (const message of shown.slice(0, verbose ? undefined : MOST_ON_SCREEN))
    say(messageLine(message));
  if (!verbose && count.error > MOST_ON_SCREEN)
    say(` ... and ${counted(count.error - MOST_ON_SCREEN, 'more error')}: see the ERR file`);
  if (files.length > 0) say(` Wrote ${files.join(', ')}`);
  if (count.warning > 0) say(` ${counted(count.warning, 'warning')}: see the ERR file`);
  if (count.error > 0) say(` FATAL: the run stopped with ${counted(count.error, 'error')}`);
  else say(' MYSTRAN terminated normally');
  return count.error > 0 ? 1 : 0;
}

/** Ends a run that has not reached its deck. */
function refuse(messages: readonly Diagnostic[]): number {
  const count = { error: messages.length, warning: 0, information: 0 };
  return summariseRun({ messages, count, files: [] }, false);
}

async function run(args: string[]): Promise<number> {
  if (args[0] === 'op4') return runOp4(args.slice(1));
  const options = parseArguments(args);
  const { deck, help, version, verbose, keep, resources } = options;
  if (help || version) return (say(help ? USAGE : BANNER), 0);
  const name = deck ?? (isatty(0) ? await askForDeck() : '');
  if (name === '') throw new UsageError('No deck was given');

  say(BANNER);
  const ini = readIni(process.env.MYSTRAN_directory || '.');
  for (const problem of ini.problems) if (problem.severity !== 'error') say(messageLine(problem));
  const errors = ini.problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) return refuse(errors);
  const wanted = ini.folder === undefined || isAbsolute(name) ? name : join(ini.folder, name);
  const path = findDeck(wanted, ini.extension);
  if (path === undefined)
    return refuse([
      { severity: 'error', code: Code.cannotRead, message: `the deck ${wanted} does not exist` },
    ]);
  const progress = new ScreenProgress(verbose);
  const timings = options.timings ? new Timings(progress, true) : undefined;
  const outcome = withResources(resources, () =>
    runDeck(path, timings ?? progress, { ...options, keep: new Set([...ini.keep, ...keep]) }),
  );
  progress.finish();
  timings?.table().forEach(say);
  if (verbose && outcome.count.error === 0) say(` BLAS kernel: ${blasKernel()}`);
  return summariseRun(outcome, verbose);
}

/** Gives the exit status. */
export async function main(args: string[]): Promise<number> {
  try {
    return await run(args);
  } catch (error) {
    if (!(error instanceof UsageError)) return (say(` FATAL: ${(error as Error).message}`), 1);
    write(STDERR, `${error.message}.\n\n${USAGE}\n`);
    return 2;
  }
}
