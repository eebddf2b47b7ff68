// What one run may use. Runs are synchronous, so those of one thread nest and never interleave.
import { usableCores } from './machine.js';

export interface Resources {
  /** The most threads that work at once. By default, the cores that the process may use. */
  readonly threads?: number;
  /** In bytes. A factor that would take the process past it goes to disk. By default, what is free. */
  readonly memory?: number;
  /** Where a factor goes when it does not fit in memory. By default, the temporary folder. */
  readonly scratch?: string;
  /** The number of MPI processes that share each sparse factorisation. */
  readonly ranks?: number;
  /** An Open MPI host file that names their machines. */
  readonly hostfile?: string;
}

interface Run {
  readonly resources: Resources;
  threads?: number;
}

let current: Run = { resources: {} };

/** `work` must be synchronous. */
export function withResources<T>(resources: Resources, work: () => T): T {
  const outer = current;
  current = { resources };
  try {
    return work();
  } finally {
    current = outer;
  }
}

export const currentResources = (): Resources => current.resources;

/** The bound on every pool, the calling thread included. */
export function threadCount(): number {
  return (current.threads ??= current.resources.threads ?? usableCores());
}
