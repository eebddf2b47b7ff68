// Keeps two runs from writing the same files. A lock file blocks only while its owner lives.
import {
  closeSync,
  constants,
  fstatSync,
  ftruncateSync,
  openSync,
  readFileSync,
  unlinkSync,
  writeSync,
} from 'node:fs';
import { identityOf } from '../deck/files.js';
import { birthOf, ifInterrupted, tryLock } from '../linalg/process.js';

export interface Lock {
  /** Whether a run that was killed had left the file. */
  readonly wasAbandoned: boolean;
  release(): void;
}

/** The run that has a lock. Its ID is unknown for a moment after it has taken it. */
export interface Rival {
  readonly processId: number | undefined;
}

const NO_LOCK: Lock = { wasAbandoned: false, release: () => undefined };
/** Another try follows only when a run has ended at that very moment. */
const MOST_TRIES = 10;

function ifPossible<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function identityOfOpen(descriptor: number): string {
  const { dev, ino } = fstatSync(descriptor, { bigint: true });
  return `${dev} ${ino}`;
}

/** Each line is a process ID, and where there are no locks also that process's birth. */
const linesOf = (path: string): string[] =>
  ifPossible(() => readFileSync(path, 'latin1').split('\n').filter(Boolean)) ?? [];

function isLiving(line: string): boolean {
  const [id, birth] = line.split(' ');
  return birth !== undefined && birthOf(Number(id)) === birth;
}

const rivalIn = (line: string | undefined): Rival => ({
  processId: parseInt(line ?? '', 10) || undefined,
});

function contend(path: string, descriptor: number): Rival | undefined {
  const locking = tryLock(descriptor);
  if (locking === 'busy') return rivalIn(linesOf(path).at(-1));
  if (locking === 'taken') {
    ifPossible(() => (ftruncateSync(descriptor), writeSync(descriptor, `${process.pid}\n`)));
    return undefined;
  }
  const earlier = linesOf(path).find(isLiving);
  if (earlier !== undefined) return rivalIn(earlier);
  // Appending puts runs that start together in an order, and the first of them wins.
  const own = `${process.pid} ${birthOf(process.pid) ?? '?'}`;
  ifPossible(() => writeSync(descriptor, `\n${own}\n`));
  const first = linesOf(path).find(isLiving) ?? own;
  return first === own ? undefined : rivalIn(first);
}

/** Where the file cannot be made there is no lock, and the run's own files will say what is wrong. */
export function takeLock(path: string): Lock | Rival {
  const { O_RDONLY, O_RDWR, O_APPEND, O_CREAT, O_NOFOLLOW, O_NONBLOCK } = constants;
  const open = (flags: number): number | undefined =>
    ifPossible(() => openSync(path, flags | O_NOFOLLOW | O_NONBLOCK));
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    // Another user's file can be locked, though not written.
    const descriptor = open(O_RDWR | O_APPEND | O_CREAT) ?? open(O_RDONLY);
    if (descriptor === undefined) break;
    const wasAbandoned = fstatSync(descriptor).size > 0;
    const rival = contend(path, descriptor);
    const isInPlace = (): boolean => identityOf(path) === identityOfOpen(descriptor);
    if (!rival && isInPlace()) {
      const callOff = ifInterrupted(path);
      const release = (): void => {
        callOff();
        ifPossible(() => isInPlace() && unlinkSync(path));
        ifPossible(() => closeSync(descriptor));
      };
      return { wasAbandoned, release };
    }
    closeSync(descriptor);
    if (rival) return rival;
  }
  return NO_LOCK;
}
