// Which calls a cluster takes, and which of their options go into Redis.

import { resolve } from 'node:path';
import { HullError } from '@hullwright/core/base/errors';
import type { Input } from '@hullwright/io/base/types';
import { decisiveOptions, digestOf, pathsOf } from '@hullwright/parallel/checkpoint/identity';
import type { PartOptions } from '@hullwright/parallel/parts/part';
import { checkFileOptions, type RunOptions } from '@hullwright/parallel/plan/file-options';
import { checkWhole, type SubmitOptions } from '../options.ts';

/** Two levels of merges then cover 1,024 reads. */
export const DEFAULT_FAN_IN = 32;
/** Two levels of this many are queued in one transaction, during which Redis serves nobody else. */
const MAX_FAN_IN = 128;

/** Who needs files on a disk, for errors. */
export const CLUSTER = 'a cluster';

/** Refuses a wrong call, before Redis is asked anything. */
export function checkSubmission(options: SubmitOptions & RunOptions): void {
  checkFileOptions(options);
  checkWhole('fanIn', options.fanIn ?? DEFAULT_FAN_IN, 2, MAX_FAN_IN);
  if (options.percent !== undefined) {
    const cause = '`percent` needs all the rows in the memory of one machine, so a cluster cannot compute it';
    throw new HullError('INVALID_OPTION', `${cause}. Run the job locally.`);
  }
}

/** The options that shape what workers hand in. A job may be picked up or cancelled with other values of the rest. */
function sharedOptions(options: RunOptions): Record<string, unknown> {
  const { crs, wgs84, maxVertices, enclose, trustBounds, maxFacets, ...shared } = decisiveOptions(options);
  return shared;
}

/** Only what workers need goes into Redis, and so never its URL. */
export function taskOptionsOf(options: RunOptions, dimensions: number): PartOptions {
  const { algorithm, sieve } = options;
  const maxFacets = dimensions > 3 ? (decisiveOptions(options).maxFacets as number | undefined) : undefined;
  return { ...sharedOptions(options), maxFacets, algorithm, sieve };
}

/**
 * A job is named by its paths and options alone, so that it can be found after its files have changed. An input
 * without a path is refused.
 */
export function jobNameOf(inputs: Input[], options: RunOptions): string {
  const paths = pathsOf(inputs, CLUSTER).map((path) => resolve(path));
  return digestOf([paths, sharedOptions(options)]).slice(0, 24);
}
