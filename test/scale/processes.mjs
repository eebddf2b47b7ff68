// Starts and watches the processes of a run. It needs Linux's /proc.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const ENDLESS = fileURLToPath(new URL('endless.mjs', import.meta.url));

/** Runs Node. `printed` grows, and `ended` gives the status and the signal. */
export function start(t, ...args) {
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  const run = { child, printed: '', ended: once(child, 'close') };
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (text) => (run.printed += text));
  t.teardown(() => child.kill('SIGKILL'));
  return run;
}

/** Gives what `look` finds, or undefined if it finds nothing in a minute. */
export async function eventually(look) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await sleep(10)) {
    const found = look();
    if (found) return found;
  }
  return undefined;
}

export function procFile(id, name) {
  try {
    return readFileSync(`/proc/${id}/${name}`, 'latin1');
  } catch {
    return '';
  }
}

const statusOf = (id) => procFile(id, 'stat').split(') ').at(-1).split(' ');

export const isRunning = (id) => !['', 'Z', 'X'].includes(statusOf(id)[0]);

export function descendantsOf(ancestor) {
  const ids = readdirSync('/proc').map(Number).filter(Boolean);
  const parents = ids.map((id) => Number(statusOf(id)[1]));
  const below = (parent) =>
    ids.filter((_, i) => parents[i] === parent).flatMap((id) => [id, ...below(id)]);
  return below(ancestor);
}

/** Whether a file lies in a folder under `scratch`. */
export function holdsFiles(scratch) {
  try {
    return readdirSync(scratch, { recursive: true }).some((name) => name.includes('/'));
  } catch {
    return false; // a folder went while it was being listed
  }
}
