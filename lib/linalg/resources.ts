// What one run may use. Runs are synchronous, so those of one thread nest and never interleave.
import { accessSync, constants } from 'node:fs';
import {
  addon,
  solverFailure,
  limitThreads,
  threadsOfEnvironment,
  type Footprint,
  type Handle,
} from './addon.js';
import { launchCommand } from './mpi.js';

export { threadCount } from './addon.js';
export type { Footprint };

export interface Resources {
  /** The most threads that work at once. By default, the cores that the process may use. */
  readonly threads?: number;
  /** In bytes. A factor that would take the process past it goes to disk. By default, what is free. */
  readonly memory?: number;
  /** Where a factor goes when it does not fit in memory. By default, TMPDIR or /var/tmp. */
  readonly scratch?: string;
  /** The number of MPI processes that share each sparse factorisation. */
  readonly ranks?: number;
  /** An Open MPI host file that names their machines. */
  readonly hostfile?: string;
  /** Hears of each factorisation, once it is done. */
  readonly onFactor?: (footprint: Footprint) => void;
}

interface Run {
  readonly resources: Resources;
  ranks?: Handle;
}

let current: Run = { resources: {} };

function enter(run: Run): void {
  current = run;
  limitThreads(run.resources.threads);
}

/** `work` must be synchronous. The MPI ranks that it starts end with it. */
export function withResources<T>(resources: Resources, work: () => T): T {
  const outer = current;
  enter({ resources });
  try {
    return work();
  } finally {
    if (current.ranks) addon().stopRanks(current.ranks);
    enter(outer);
  }
}

export const currentResources = (): Resources => current.resources;

/** Refuses what would otherwise fail only after the assembly, and starts the ranks meanwhile. */
export function prepareResources(): void {
  const { scratch } = current.resources;

  currentRanks();
  if (scratch === undefined) return;
  try {
    accessSync(`${scratch}/.`, constants.W_OK);
  } catch {
    throw solverFailure(`the scratch folder ${scratch} does not exist, or cannot be written to`);
  }
}

/** The ranks that share this run's factorisations, if it has any. They start on first use. */
export function currentRanks(): Handle | undefined {
  const { ranks = 1, hostfile, threads } = current.resources;
  if (ranks === 1 && hostfile === undefined) return undefined;
  return (current.ranks ??= addon().startRanks(
    launchCommand(current.resources.ranks, hostfile),
    threads ?? threadsOfEnvironment() ?? 0,
  ));
}
