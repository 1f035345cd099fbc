// With `perFile`, many files are planned and read a window at a time, so that their plans do not pile up.

import { fromRecord } from '@hullwright/core/base/errors';
import { sharesOf } from '@hullwright/core/kernel/steps';
import type { Host, Input } from '@hullwright/io/base/types';
import { planInput } from '@hullwright/io/read/input';
import type { PartOutcome } from '../parts/part.ts';
import { hullSmallFiles, type SmallFile } from '../parts/small-files.ts';
import type { RunOptions } from '../plan/file-options.ts';
import { closePlan, type Planner, type WorkPlan } from '../plan/plan.ts';
import type { Job } from '../runtime/executor.ts';
import { unlessAborted } from '../runtime/yield.ts';

/** A thread's share of a window: enough to repay a message, and soon enough read to stay open to Ctrl-C. */
const FILES_PER_THREAD = 128;

export interface Window {
  plan: WorkPlan;
  /** By index, the parts that were read as they were planned. */
  outcomes: Map<number, PartOutcome>;
}

/** A window is closed when the next is asked for. All have the same dimensions. */
export async function* windowsOf(job: Job, host: Host, planner: Planner, options: RunOptions): AsyncGenerator<Window> {
  const { inputs } = planner;
  const size = FILES_PER_THREAD * job.executor.size;
  let outcomes = new Map<number, PartOutcome>();
  let parts = 0;
  for (let from = 0; from < inputs.length; from += size) {
    for await (const found of planned(job, host, inputs.slice(from, from + size), options)) {
      if ('error' in found) throw fromRecord(found.error);
      const { name } = planner.add(found.file);
      if (found.outcome) outcomes.set(parts, named(found.outcome, name));
      parts += found.file.parts.length;
    }
    // Until a file has rows, the dimensions are not known.
    if (!planner.hasRows && from + size < inputs.length) continue;
    const plan = await planner.take();
    try {
      yield { plan, outcomes };
    } finally {
      await closePlan(plan);
    }
    [outcomes, parts] = [new Map(), 0];
  }
}

async function* planned(job: Job, host: Host, inputs: Input[], options: RunOptions): AsyncGenerator<SmallFile> {
  const { size } = job.executor;
  const canTravel = inputs.every(({ kind, opened }) => ['path', 'url', 'blob'].includes(kind) && !opened);
  if (!canTravel || options.percent !== undefined) {
    for (const input of inputs) yield { file: await unlessAborted(planInput(host, input, options), job.watch.signal) };
  } else if (size === 1) yield* await unlessAborted(hullSmallFiles(host, inputs, options), job.watch.signal);
  else {
    const shares = sharesOf(inputs.length, size).map(([from, to]) => inputs.slice(from, to));
    const answers = await job.runAll(shares.map((share) => ['hullSmallFiles', share, options]));
    yield* ((await unlessAborted(Promise.all(answers), job.watch.signal)) as SmallFile[][]).flat();
  }
}

/** The planner renames a file whose name an earlier one has. */
function named(outcome: PartOutcome, name: string): PartOutcome {
  return 'error' in outcome ? outcome : { ...outcome, candidates: { ...outcome.candidates, keys: [name] } as never };
}
