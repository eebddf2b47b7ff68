// The last lines about a deck. Scripts look for "terminated normally" and for "FATAL".
import type { Diagnostic } from '../diagnostics.js';
import type { Outcome } from '../job/run.js';
import { messageLine } from '../output/f06/frame.js';
import { counted, say } from './screen.js';

const MOST_ON_SCREEN = 20;

/** A path that a script would take for a failure is not shown. */
export const harmless = (path: string): string => path.replace(/(fat)al/gi, '$1...');

/** The outcome of a run that has not reached its deck. */
export function refusal(messages: readonly Diagnostic[]): Outcome {
  return { messages, count: { error: messages.length, warning: 0, information: 0 }, files: [] };
}

export function sayErrors({ messages, count }: Outcome): void {
  const errors = messages.filter(({ severity }) => severity === 'error');
  for (const error of errors.slice(0, MOST_ON_SCREEN)) say(messageLine(error));
  if (count.error > MOST_ON_SCREEN)
    say(` ... and ${counted(count.error - MOST_ON_SCREEN, 'more error')}: see the ERR file`);
}

export function sayFatal({ count }: Outcome): void {
  say(` FATAL: the run stopped with ${counted(count.error, 'error')}`);
}
