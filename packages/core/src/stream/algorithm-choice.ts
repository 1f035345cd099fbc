// What the options `algorithm` and `sieve` mean for the steps before the last hull.

import type { HullOptions } from '../base/types.ts';

export function isAuto({ algorithm = 'auto' }: HullOptions): boolean {
  return algorithm === 'auto';
}

/** Whether a named algorithm is to do the work on all the points. */
export function runsUnsieved(options: HullOptions): boolean {
  return options.sieve === false && !isAuto(options);
}

/** Compacting along the way is part of the sieve, so with the sieve it uses the fastest algorithm. */
export function compactingAlgorithm({ sieve, algorithm }: HullOptions): HullOptions['algorithm'] {
  return sieve === false ? algorithm : 'auto';
}
