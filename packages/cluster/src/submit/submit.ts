// A hull of files on a cluster: plan here, read and merge on the workers, and finish here.

import type { HullFor } from '@hullwright/core/api/hull-for';
import { HullError, messageOf } from '@hullwright/core/base/errors';
import { checkOptions } from '@hullwright/core/compute/options';
import type { Input } from '@hullwright/io/base/types';
import { concludeFiles, type FilesResult } from '@hullwright/parallel/files/conclude';
import { Merger } from '@hullwright/parallel/merge/merger';
import { inputsOf, withJob } from '@hullwright/parallel/node/pool';
import { emptyGroup } from '@hullwright/parallel/parts/part';
import type { RunOptions } from '@hullwright/parallel/plan/file-options';
import type { WorkPlan } from '@hullwright/parallel/plan/plan';
import type { Job } from '@hullwright/parallel/runtime/executor';
import { settingsOf, type Watch } from '@hullwright/parallel/runtime/options';
import { pacedHost } from '@hullwright/parallel/runtime/yield';
import { type ClusterPaths, SUBMIT_OPTIONS, type SubmitOptions } from '../options.ts';
import { RedisConnection } from '../redis/connection.ts';
import { collectParts } from './collect.ts';
import { checkSubmission, DEFAULT_FAN_IN, jobNameOf, taskOptionsOf } from './job-options.ts';
import { JobTrees } from './job-tree.ts';
import { QueueClient } from './queue-client.ts';
import { planAndStamp } from './stamped-plan.ts';

const STARTS_OVER = 'the files, `fanIn` or the release have changed since this job was queued, so it starts over.';

/**
 * What `hullFiles` gives for the same files and options, computed by the workers of a Redis. After a kill, an abort or
 * `CLUSTER_UNAVAILABLE` the job stays in Redis, and the same call picks it up. What a callback throws rejects the call.
 *
 * @example
 * const hull = await submitFiles('/data/tiles', { redis: 'redis://queue', dimensions: 2 });
 */
export function submitFiles<const Options extends SubmitOptions = Record<never, never>>(
  paths: ClusterPaths,
  options?: Options,
): Promise<HullFor<Options>>;
export async function submitFiles(paths: ClusterPaths, options: SubmitOptions = {}): Promise<unknown> {
  const inputs = await inputsFor(paths, options);
  return withJob(options, async (job) => (await hullOnCluster(job, inputs, options)).hulls);
}

/**
 * Removes the job that `submitFiles` left in Redis for these files and options. Resolves to whether there was one.
 *
 * @example
 * await cancelJob('/data/tiles', { redis: 'redis://queue', dimensions: 2 });
 */
export async function cancelJob(paths: ClusterPaths, options: SubmitOptions = {}): Promise<boolean> {
  return cancelOnCluster(await inputsFor(paths, options), options, options);
}

export async function cancelOnCluster(inputs: Input[], options: SubmitOptions, watch: Watch): Promise<boolean> {
  checkSubmission(options);
  const name = jobNameOf(inputs, options);
  // Cancelling is the way out for a Redis that is too full to take a write.
  const connection = await RedisConnection.open(options, watch, { writes: false });
  return withClient(connection, name, async (client) => {
    const ids = await client.posted();
    await client.clear(ids);
    return ids.length > 0;
  });
}

export async function hullOnCluster(job: Job, inputs: Input[], all: SubmitOptions & RunOptions): Promise<FilesResult> {
  checkSubmission(all);
  const { watch } = job;
  const { redis: _, fanIn = DEFAULT_FAN_IN, ...options } = settingsOf(all);
  const name = jobNameOf(inputs, options);
  const connection = await RedisConnection.open(all, watch);
  return withClient(connection, name, async (client) => {
    // Workers read their parts in any order, and so none knows which others lie inside the hull.
    const stamped = await planAndStamp(pacedHost(job.host, job.pause), inputs, { ...options, trustBounds: undefined });
    const { plan } = stamped;
    for (const warning of plan.warnings) watch.onWarning?.(warning);
    const trees = new JobTrees(stamped, taskOptionsOf(options, plan.dimensions), fanIn);
    const isCurrent = (id: string): boolean => id.startsWith(trees.id);
    const stale = (await client.posted()).filter((id) => !isCurrent(id));
    if (stale.length > 0) {
      watch.onWarning?.(STARTS_OVER);
      await client.clear(stale);
    }

    const merger = new Merger(job, plan.dimensions, options);
    if (options.perFile) await reserveGroups(merger, plan);
    const clear = async (): Promise<void> => client.clear((await client.posted()).filter(isCurrent));
    try {
      await collectParts({ plan, trees, client, merger, watch });
    } catch (error) {
      if (!isResumable(error)) await clear().catch(() => {});
      throw error;
    }
    const result = await concludeFiles(plan, await merger.result(), options, watch);
    await clear().catch((error) => connection.warn(`the job's keys were not cleared: ${messageOf(error)}`));
    return result;
  });
}

async function inputsFor(paths: ClusterPaths, options: SubmitOptions): Promise<Input[]> {
  checkOptions(options, undefined, SUBMIT_OPTIONS);
  return inputsOf([paths].flat(), options.onWarning);
}

/** No task stands for a file without parts. So that its group has its place, each file's group is opened beforehand. */
async function reserveGroups(merger: Merger, { files, dimensions }: WorkPlan): Promise<void> {
  if (files.every(({ parts }) => parts.length > 0)) return;
  for (const { name } of files) await merger.take(emptyGroup(dimensions, name));
}

/** An interruption, as opposed to a failure of the job itself. */
function isResumable(error: unknown): boolean {
  return error instanceof HullError && (error.code === 'ABORTED' || error.code === 'CLUSTER_UNAVAILABLE');
}

/** Closes the connection once `use` has settled. */
async function withClient<T>(
  connection: RedisConnection,
  jobName: string,
  use: (client: QueueClient) => Promise<T>,
): Promise<T> {
  try {
    const result = await use(new QueueClient(connection, jobName));
    connection.throwIfFailed();
    return result;
  } finally {
    connection.close();
  }
}
