import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';

const QUOTA_FILES = [
  ['/sys/fs/cgroup/cpu.max'],
  ['/sys/fs/cgroup/cpu/cpu.cfs_quota_us', '/sys/fs/cgroup/cpu/cpu.cfs_period_us'],
];

/** The cores that this process may use. Node 20 does not look at a container's CPU quota. */
export function usableCores(): number {
  for (const paths of QUOTA_FILES) {
    try {
      const [quota, period] = paths.flatMap((path) => readFileSync(path, 'utf8').trim().split(' ')).map(Number);
      if (quota > 0 && period > 0) return Math.min(availableParallelism(), Math.ceil(quota / period));
    } catch {
      // Not Linux, or the other version of control groups.
    }
  }
  return availableParallelism();
}
