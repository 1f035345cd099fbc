// Walks the results of the job trees in row order, as a local run walks its parts, so that it gives the same answer, the
// same warnings and the same first error. Every part is accounted for here, whatever happened to its task.

import { decodeMerged } from '@hullwright/parallel/checkpoint/stored';
import type { Merger } from '@hullwright/parallel/merge/merger';
import { mergeInOrder, type PartSource } from '@hullwright/parallel/parts/part-boundaries';
import type { WorkPlan } from '@hullwright/parallel/plan/plan';
import { startsOf } from '@hullwright/parallel/runtime/concat';
import { progressOf, type Watch } from '@hullwright/parallel/runtime/options';
import type { Step, Stretch } from '../protocol.ts';
import type { JobTree, JobTrees } from './job-tree.ts';
import type { QueueClient } from './queue-client.ts';

/** Trees in the queue at once: enough for thousands of threads, and a bound on Redis's memory. */
const TREES_AHEAD = 32;

interface Submission {
  plan: WorkPlan;
  trees: JobTrees;
  client: QueueClient;
  merger: Merger;
  watch: Watch;
}

/** One part of a stretch. The stretch's candidates come with its last part. */
interface Collected {
  notes: Step['notes'];
  candidates: { count: number };
  stretch: Stretch;
}

type Outcome = Awaited<ReturnType<PartSource<Collected>['again']>>;

/** Gives the merger every part of the plan. */
export async function collectParts({ plan, trees, client, merger, watch }: Submission): Promise<void> {
  const { parts } = plan;
  const bytesBefore = startsOf(
    parts.map(({ bytes, task }) => bytes || (task.file.input.entry?.packedSize ?? task.file.size ?? 0)),
  );
  const report = progressOf(watch, bytesBefore[parts.length], 'bytes');
  const nameAt = (index: number): string => parts[index].task.file.name;
  let [posted, collected] = [0, 0];
  /** The stretches of the last tree that was collected, by their first part. */
  let stretchFrom = new Map<number, Stretch>();
  /** The stretch that is being walked. */
  let current: Stretch | undefined;

  async function reportWithin(tree: JobTree): Promise<void> {
    const share = 1 - (await client.unfinished(tree)) / tree.reads;
    const [from, to] = [bytesBefore[tree.from], bytesBefore[tree.to]];
    if (tree.reads > 1) report(from + Math.floor(share * (to - from)));
  }

  async function collectNextTree(): Promise<void> {
    const tree = trees.all[collected];
    report(bytesBefore[tree.from]);
    while (posted < Math.min(trees.all.length, collected + TREES_AHEAD)) await client.post(trees.all[posted++]);
    const found = await client.collect(tree, nameAt(tree.from), watch.onProgress && (() => reportWithin(tree)));
    stretchFrom = new Map(found.map((stretch) => [stretch.from, stretch]));
    collected++;
  }

  function outcomeAt(stretch: Stretch, index: number): Outcome {
    const { notes, count } = stretch.steps[index - stretch.from];
    // An error names the file as this submitter does, whichever submitter queued the task.
    if ('error' in stretch) return { notes, error: { ...stretch.error, file: nameAt(index) } };
    return { notes, candidates: { count }, stretch };
  }

  await mergeInOrder<Collected>(plan, {
    async take(index) {
      if (index === trees.all[collected]?.from) await collectNextTree();
      if (!current || index === endOf(current)) current = stretchFrom.get(index);
      return current && outcomeAt(current, index);
    },
    async again(index, resumeAt) {
      const tree = trees.single(index, resumeAt);
      await client.post(tree);
      [current] = await client.collect(tree, nameAt(index));
      return outcomeAt(current, index);
    },
    async merge({ stretch }, { next }) {
      if ('merged' in stretch && next === endOf(stretch)) await merger.take(decodeMerged(stretch.merged));
    },
    onWarning: watch.onWarning,
  });
  report(bytesBefore[parts.length]);
}

/** The first part after a stretch. */
function endOf({ from, steps }: Stretch): number {
  return from + steps.length;
}
