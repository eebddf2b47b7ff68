// What the machine, and the container if there is one, let this process use.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';

const CGROUPS = '/sys/fs/cgroup';

function textOf(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** The folders of this process's control group and of those above it, whose limits all apply. */
function groupFolders(controller: string): string[] {
  return textOf('/proc/self/cgroup')
    .split('\n')
    .flatMap((line) => {
      const [, controllers, path] = /^\d+:([^:]*):(.*)$/.exec(line) ?? [];
      const isVersion2 = controllers === '';
      if (!isVersion2 && !controllers?.split(',').includes(controller)) return [];
      const names = [
        isVersion2 ? CGROUPS : `${CGROUPS}/${controller}`,
        ...path.split('/').filter(Boolean),
      ];
      return names.map((_, depth) => names.slice(0, depth + 1).join('/'));
    });
}

function coreQuota(folder: string): number {
  const [quota, period] = (
    textOf(`${folder}/cpu.max`) ||
    textOf(`${folder}/cpu.cfs_quota_us`) + textOf(`${folder}/cpu.cfs_period_us`)
  )
    .split(/\s/)
    .map(Number);
  return quota > 0 && period > 0 ? Math.ceil(quota / period) : Infinity;
}

export function usableCores(): number {
  return Math.min(availableParallelism(), ...groupFolders('cpu').map(coreQuota));
}
