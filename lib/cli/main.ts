import { findDeck, isSetting, USAGE } from './arguments.js';
import { runDecks } from './decks.js';
import { DIFF_USAGE, runDiff } from './diff.js';
import { OP4_USAGE, runOp4 } from './op4.js';
import { say, STDERR, write } from './screen.js';
import { UsageError } from './usage.js';

interface Command {
  readonly usage: string;
  /** Gives the exit status. */
  run(args: string[]): number | Promise<number>;
  /** Reports what `run` has thrown, and gives the exit status. */
  fail(message: string): number;
}

const fatal = (message: string): number => (say(` FATAL: ${message}`), 1);
const complain = (message: string): void => write(STDERR, `error: ${message}\n`);

const SOLVE: Command = { usage: USAGE, run: (args) => runDecks(args, 'solve'), fail: fatal };
const COMMANDS = new Map<string, Command>([
  ['check', { usage: USAGE, run: (args) => runDecks(args, 'check'), fail: fatal }],
  ['diff', { usage: DIFF_USAGE, run: runDiff, fail: (message) => (complain(message), 2) }],
  ['op4', { usage: OP4_USAGE, run: runOp4, fail: (message) => (complain(message), 1) }],
]);

/** `mystran-native check`, with no file after it, solves check.dat if there is one. */
function commandOf([first, ...rest]: string[]): Command | undefined {
  const command = COMMANDS.get(first);
  const isDeck = command && rest.every(isSetting) && findDeck(first) !== undefined;
  return isDeck ? undefined : command;
}

/** Gives the exit status. */
export async function main(args: string[]): Promise<number> {
  const named = commandOf(args);
  const command = named ?? SOLVE;
  try {
    return await command.run(named ? args.slice(1) : args);
  } catch (error) {
    if (!(error instanceof UsageError)) return command.fail((error as Error).message);
    write(STDERR, `${error.message}.\n\n${command.usage}\n`);
    return 2;
  }
}
