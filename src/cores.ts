// Node.js 20 counts the machine's cores even in a container that may use only a part of their time.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { posix } from 'node:path';

type Read = (path: string) => string;

const CGROUPS = '/sys/fs/cgroup';

function readOrEmpty(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** A group's quota also binds the groups inside it. */
function withParents(group: string): string[] {
  const parent = posix.dirname(group);
  return parent === group ? [group] : [group, ...withParents(parent)];
}

/** The cores' worth of time that this process's control groups allow, in version 1 or 2. */
export function cpuQuota(read: Read = readOrEmpty): number {
  const quotas = read('/proc/self/cgroup')
    .split('\n')
    .flatMap((line) => {
      const [, controllers, group] = /^\d+:([^:]*):(\/.*)$/.exec(line) ?? [];
      if (controllers === '')
        return withParents(group).map((each) =>
          read(posix.join(CGROUPS, each, 'cpu.max')).split(' '),
        );
      if (!controllers?.split(',').includes('cpu')) return [];
      return withParents(group).map((each) =>
        ['quota', 'period'].map((name) =>
          read(posix.join(CGROUPS, 'cpu', each, `cpu.cfs_${name}_us`)),
        ),
      );
    });
  // With no limit, the quota is "max", -1 or missing.
  return Math.min(
    ...quotas.map(([quota, period]) => Number(quota) / Number(period)).filter((cores) => cores > 0),
  );
}

export function usableCores(): number {
  return Math.min(availableParallelism(), Math.ceil(cpuQuota()));
}
