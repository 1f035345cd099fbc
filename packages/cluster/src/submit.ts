// A hull of files on a cluster: plan here, read and merge on the workers, and finish here.

import { resolve } from 'node:path';
import { HullError, messageOf } from '@hullwright/core/errors';
import { checkOptions } from '@hullwright/core/options';
import type { GroupHull, Hull } from '@hullwright/core/types';
import type { Input } from '@hullwright/io/types';
import type { Job } from '@hullwright/parallel/crew';
import type { Survey } from '@hullwright/parallel/files';
import { Merger } from '@hullwright/parallel/merger';
import { decisiveOptions, digestOf, stampsOf } from '@hullwright/parallel/node/identity';
import { inputsOf, type Path, withJob } from '@hullwright/parallel/node/pool';
import { settingsOf } from '@hullwright/parallel/options';
import { pacedHost } from '@hullwright/parallel/pace';
import type { PartOptions } from '@hullwright/parallel/part';
import { closePlan, planWork } from '@hullwright/parallel/plan';
import { Board } from './board.ts';
import { Flows } from './flows.ts';
import { gather } from './gather.ts';
import { Link } from './link.ts';
import { checkWhole, type SubmitOptions } from './options.ts';

type Paths = Path | readonly Path[];

/** What `hullFiles` gives, computed by workers. After a kill or an abort, the same call picks the job up. */
export function submitFiles(paths: Paths, options: SubmitOptions & { groupBy: string }): Promise<GroupHull[]>;
export function submitFiles(paths: Paths, options?: SubmitOptions): Promise<Hull>;
export async function submitFiles(paths: Paths, options: SubmitOptions = {}): Promise<Hull | GroupHull[]> {
  const inputs = await inputsOf([paths].flat());
  return withJob(options, async (job) => (await surveyOnCluster(job, inputs, options)).hulls);
}

/** Removes the job that `submitFiles` left for these files and options. Returns whether there was one. */
export async function cancelJob(paths: Paths, options: SubmitOptions = {}): Promise<boolean> {
  return withBoard(await inputsOf([paths].flat()), options, async (board) => {
    const ids = await board.posted();
    await board.clear(ids);
    return ids.length > 0;
  });
}

export function surveyOnCluster(job: Job, inputs: Input[], all: SubmitOptions & PartOptions): Promise<Survey> {
  const { watch } = job;
  const { fanIn = 32, algorithm, sieve } = all;
  checkWhole('fanIn', fanIn, 2, 128);
  // Only what workers need goes into Redis, and so never its URL.
  const options: PartOptions = { ...decisiveOptions(all), algorithm, sieve };

  return withBoard(inputs, { ...all, ...watch }, async (board) => {
    const stamps = stampsOf(inputs, 'a cluster');
    const plan = await planWork(pacedHost(job.host, job.pause), inputs, all);
    await closePlan(plan);
    for (const warning of plan.warnings) watch.onWarning?.(warning);
    const flows = new Flows(plan, stamps, options, fanIn);
    const isCurrent = (id: string): boolean => id.startsWith(flows.id);
    const stale = (await board.posted()).filter((id) => !isCurrent(id));
    if (stale.length > 0) {
      watch.onWarning?.('the files or the fan-in have changed since this job was queued, so it starts over.');
      await board.clear(stale);
    }

    const merger = new Merger(job, plan.dimensions, settingsOf(all));
    const clear = async (): Promise<void> => board.clear((await board.posted()).filter(isCurrent));
    try {
      await gather({ plan, flows, board, merger, watch });
    } catch (error) {
      if (!isResumable(error)) await clear().catch(() => {});
      throw error;
    }
    const result = await merger.result();
    await clear().catch((error) => watch.onWarning?.(`the job's keys were not cleared: ${messageOf(error)}`));
    return { ...result, geographic: plan.geographic };
  });
}

/** An interruption, as opposed to a failure of the job itself. */
function isResumable(error: unknown): boolean {
  return error instanceof HullError && (error.code === 'ABORTED' || error.code === 'CLUSTER_UNAVAILABLE');
}

/** A job is named by its paths and options alone, so that it can be found after its files have changed. */
async function withBoard<T>(inputs: Input[], options: SubmitOptions, use: (board: Board) => Promise<T>): Promise<T> {
  checkOptions(options);
  const paths = inputs.map((input) => input.kind === 'path' && resolve(input.path));
  const name = digestOf([paths, decisiveOptions(options)]).slice(0, 24);
  const link = await Link.open(options, options);
  try {
    return await use(new Board(link, name, options));
  } finally {
    link.redis.disconnect();
  }
}
