// The program of a solver process. It ends when its caller closes standard input.
import { writeSync } from 'node:fs';
import { Diagnostics } from '../diagnostics.js';
import { recordFailure } from '../job/failure.js';
import { framed, unframing } from './frames.js';
import { REPLIES, type Ending, type Reply, type Request } from './protocol.js';
import { Failure, tasks } from './tasks.js';

const MOST_AT_ONCE = 2 ** 30;
/** Left to itself, V8 lets the garbage of many small runs double the size of the process. */
const REQUESTS_PER_COLLECTION = 25;

// Node has this from 20.4 on.
(Symbol as { dispose: symbol }).dispose ??= Symbol.for('nodejs.dispose');

/** Writes at once, because a task does not return to the event loop while it works. */
function send(reply: Reply): void {
  for (const part of framed(reply)) {
    try {
      for (let done = 0; done < part.length;)
        done += writeSync(REPLIES, part, done, Math.min(part.length - done, MOST_AT_ONCE));
    } catch {
      process.exit(1); // the caller has gone
    }
  }
}

function carryOut({ task, job, cwd }: Request): Ending {
  try {
    process.chdir(cwd);
    const all = tasks((news) => send({ type: 'news', news }));
    return { ok: true, value: all[task](job as never) };
  } catch (error) {
    if (error instanceof Failure) return { ok: false, messages: error.messages };
    const diagnostics = new Diagnostics();
    recordFailure(error, diagnostics);
    return { ok: false, messages: diagnostics.take() };
  }
}

let served = 0;
process.stdin.on(
  'data',
  unframing<Request>((request) => {
    send({ type: 'begun' });
    const ending = carryOut(request);
    send({ type: 'ended', ending, residentBytes: process.memoryUsage.rss() });
    if (++served % REQUESTS_PER_COLLECTION === 0) globalThis.gc?.();
  }),
);
