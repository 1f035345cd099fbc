// Merges parts on a worker. A part of a text guesses where its first row begins, and only the submitter, which walks
// every file from its start, can prove a guess. So a part is merged with its neighbours only once its guess agrees with
// where the part before it ended. A wrong guess stays alone, to be read again.

import type { Host } from '@hullwright/io/base/types';
import { decodeMerged, encodeMerged } from '@hullwright/parallel/checkpoint/stored';
import { Merger } from '@hullwright/parallel/merge/merger';
import { type Executor, Job } from '@hullwright/parallel/runtime/executor';
import { serve } from '@hullwright/parallel/tasks';
import type { Stretch, Task } from '../protocol.ts';

type Sound = Exclude<Stretch, { error: unknown }>;

/** As few stretches as can stand for these. */
export async function coalesce(host: Host, task: Task, stretches: Stretch[]): Promise<Stretch[]> {
  const chains: Stretch[][] = [];
  let before: Stretch | undefined;
  for (const stretch of stretches.toSorted((a, b) => a.from - b.from)) {
    const joins = before !== undefined && meet(before, stretch);
    const next: Stretch = joins && stretch.start === 'guessed' ? { ...stretch, start: 'agreed' } : stretch;
    if (joins && mayMerge(before) && mayMerge(next)) chains[chains.length - 1].push(next);
    else chains.push([next]);
    before = next;
  }
  const fewer: Stretch[] = [];
  for (const chain of chains) fewer.push(chain.length === 1 ? chain[0] : await merge(host, task, chain as Sound[]));
  return fewer;
}

function meet(before: Stretch, after: Stretch): boolean {
  if (before.from + before.steps.length !== after.from) return false;
  return after.start === 'known' || after.steps[0].notes.begin === before.steps.at(-1)?.notes.end;
}

function mayMerge(stretch?: Stretch): boolean {
  return stretch !== undefined && 'merged' in stretch && stretch.start !== 'guessed';
}

async function merge(host: Host, { dimensions, options }: Task, chain: Sound[]): Promise<Stretch> {
  const merger = new Merger(new Job(executorOfOne(host), host, {}), dimensions, options);
  for (const { merged } of chain) await merger.take(decodeMerged(merged));
  return { ...chain[0], steps: chain.flatMap(({ steps }) => steps), merged: encodeMerged(await merger.merged()) };
}

/** This is a worker thread already, so it does the merger's tasks itself. */
function executorOfOne(host: Host): Executor {
  return {
    size: 1,
    shares: false,
    callerHelps: true,
    ready: true,
    start() {},
    send: async (request) => (await serve(host, request)).reply,
    async close() {},
  };
}
