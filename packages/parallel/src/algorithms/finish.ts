// From the sieve's survivors to their hull: here if they are few, else shared among the threads, or in one worker.

import type { Dimensions, Hull, HullOptions } from '@hullwright/core/base/types';
import { hullOf, type Shape, shapeOf } from '@hullwright/core/compute/compute-hull';
import { largeRing } from '@hullwright/core/kernel/large-ring';
import { sharedSolid } from '@hullwright/core/kernel/solid';
import { type Piece, totalSize } from '@hullwright/core/kernel/steps';
import type { Cloud, Tally } from '@hullwright/core/points/cloud';
import { isAuto } from '@hullwright/core/stream/algorithm-choice';
import { concatenate } from '../runtime/concat.ts';
import type { Job } from '../runtime/executor.ts';
import { parallelChan2d, parallelChan3d } from './chan.ts';
import { parallelGradient } from './gradient.ts';
import { warnIfSlow } from './slow-warning.ts';

/** Candidates in ascending row order, as the clouds in which they came. */
export interface Survivors extends Tally {
  dimensions: Dimensions;
  pieces: Piece[];
}

type Strategy = (job: Job, cloud: Cloud) => Promise<Shape | undefined>;

/** The named algorithms whose steps run in several workers at once, on shared memory. */
const STRATEGIES: Record<Dimensions, Record<string, Strategy | undefined>> = {
  2: { chan: parallelChan2d, gradient: parallelGradient },
  3: { chan: parallelChan3d },
};

/** So many points take only milliseconds, even if every one is a corner: with `auto`, and with any other algorithm. */
const FEW = { 2: 1 << 16, 3: 1 << 15 };
const FEW_FOR_ANY = { 2: 1 << 10, 3: 1 << 7 };
/** Starting workers takes as long as this many such hulls. */
const COLD_START = 4;
/** Threads that share a hull need fresh memory for it, which fewer than this many repay only with more points. */
const FRESH_MEMORY = 8;
/** A job that has the process to itself, and only one thread, keeps that busy with up to this many times as many. */
const ALONE = 128;

export function isFew(points: number, dimensions: Dimensions, options: HullOptions): boolean {
  return points <= (isAuto(options) ? FEW : FEW_FOR_ANY)[dimensions];
}

/** Whether this thread will have hulled so many points before workers could. */
export function isQuick({ executor }: Job, points: number, dimensions: Dimensions, options: HullOptions): boolean {
  const isWarm = (executor.helpers ?? executor).ready || !isAuto(options);
  const warm = executor.helpers && isAuto(options) ? Math.max(1, FRESH_MEMORY / executor.size) : 1;
  return isFew(points / (isWarm ? warm : executor.size === 1 ? ALONE : COLD_START), dimensions, options);
}

/** `known` is the survivors' shape, if that has been found already. */
export async function finish(job: Job, survivors: Survivors, options: HullOptions, known?: Shape): Promise<Hull> {
  const { dimensions, pieces, ...tally } = survivors;
  if (!known && isQuick(job, totalSize(pieces), dimensions, options)) {
    return hullOf({ ...(await concatenate(job, dimensions, pieces, false)), ...tally }, options);
  }
  const shape = known ?? (await kernelShape(job, dimensions, pieces, options));
  const { boundary, triangles, neighbors, planes } = options;
  const needsPoints = boundary || !shape;
  const cloud = await concatenate(job, dimensions, needsPoints ? pieces : [], true);
  if (!needsPoints && !triangles && !neighbors && !planes) return hullOf({ ...cloud, ...tally }, options, shape);
  return job.give('hullOf', { ...cloud, ...tally }, options, shape ?? (await namedShape(job, cloud, options)));
}

/** The same choice of threads, for a caller that wants only the corners and faces. */
export async function findShape(
  job: Job,
  dimensions: Dimensions,
  pieces: Piece[],
  options: HullOptions,
): Promise<Shape> {
  if (isQuick(job, totalSize(pieces), dimensions, options)) {
    return shapeOf(await concatenate(job, dimensions, pieces, false), options.algorithm);
  }
  const shape = await kernelShape(job, dimensions, pieces, options);
  if (shape) return shape;
  const cloud = await concatenate(job, dimensions, pieces, true);
  return (await namedShape(job, cloud, options)) ?? job.run('shapeOf', cloud, options.algorithm);
}

export function canShare({ executor }: Job): boolean {
  return executor.shares && executor.size > 1;
}

/** Undefined unless `auto` can use all the threads. It cannot for points in space that have no volume. */
async function kernelShape(
  job: Job,
  dimensions: Dimensions,
  pieces: Piece[],
  options: HullOptions,
): Promise<Shape | undefined> {
  if (!isAuto(options) || !canShare(job)) return undefined;
  const threads = job.executor.size;
  const found =
    dimensions === 2
      ? await job.runRounds(largeRing(pieces, threads))
      : await job.runRounds(sharedSolid(pieces, threads));
  return Array.isArray(found) ? undefined : found;
}

/** Undefined unless the algorithm can use all the threads. */
async function namedShape(job: Job, cloud: Cloud, options: HullOptions): Promise<Shape | undefined> {
  await warnIfSlow(job, cloud, options);
  return canShare(job) ? STRATEGIES[cloud.dimensions][options.algorithm ?? 'auto']?.(job, cloud) : undefined;
}
