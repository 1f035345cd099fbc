// The pool's hull of files: plan the parts, read them in workers, and merge what they leave in row order.

import type { GroupHull, Hull } from '@hullwright/core/types';
import { checkRowCount } from '@hullwright/io/input';
import type { Input } from '@hullwright/io/types';
import type { Job } from './crew.ts';
import type { Journal } from './journal.ts';
import { Merger } from './merger.ts';
import { progressOf, settingsOf } from './options.ts';
import { pacedHost, pacedSource, unlessAborted } from './pace.ts';
import { hullPart, type PartOptions, type PartOutcome, type PartTask } from './part.ts';
import { closePlan, planWork, type WorkPlan } from './plan.ts';
import { advance, FILE_START, joinsUp } from './seams.ts';

export interface Survey {
  /** One hull, or with `groupBy` one for each group. */
  hulls: Hull | GroupHull[];
  /** Whether x is a longitude in degrees. */
  geographic: boolean;
  /** Interleaved points to draw, if `sample` was set. */
  sample?: Float64Array;
}

/** Milliseconds of reading that repay a word with running workers, and their start. */
const WORTH_ASKING = 3;
const WORTH_STARTING = 200;
const PROGRESS_MS = 100;

export async function surveyFiles(job: Job, inputs: Input[], all: PartOptions, journal?: Journal): Promise<Survey> {
  const options = settingsOf(all);
  const plan = await unlessAborted(planWork(pacedHost(job.host, job.pause), inputs, options), job.watch.signal);
  const reading = new Reading(job, plan);
  try {
    for (const warning of plan.warnings) job.watch.onWarning?.(warning);
    const merger = new Merger(job, plan.dimensions, options);
    let { next, reach } = (await journal?.resume(plan, merger)) ?? { next: 0, reach: FILE_START };
    reading.skipTo(next);
    for (let index = next; index < plan.parts.length; index++) {
      const { task, first, last } = plan.parts[index];
      if (first) reach = FILE_START;
      let outcome = await reading.outcome(index);
      if (!joinsUp(reach, outcome)) outcome = await reading.read(index, { ...task, resumeAt: reach.end });
      reach = advance(reach, outcome);
      if (last) checkRowCount(task.file, reach.rows);
      for (const warning of outcome.notes.warnings ?? []) job.watch.onWarning?.(`${task.file.name}: ${warning}`);
      if ('candidates' in outcome) await merger.take(outcome);
      await journal?.record({ next: index + 1, reach }, outcome.notes.warnings ?? []);
    }
    const result = await merger.result();
    reading.reportDone();
    return { ...result, geographic: plan.geographic };
  } finally {
    reading.stop();
    await closePlan(plan);
  }
}

/** Reads a few parts ahead of the merge, and reports progress. */
class Reading {
  private readonly job: Job;
  private readonly plan: WorkPlan;
  private readonly inWorkers: boolean;
  private readonly ahead = new Map<number, Promise<PartOutcome>>();
  /** The bytes read of each part. Workers write theirs here, if they can. */
  private readonly meters: Float64Array;
  private readonly total: number;
  private readonly report: (done: number) => void;
  private readonly timer?: ReturnType<typeof setInterval>;
  private next = 0;

  constructor(job: Job, plan: WorkPlan) {
    const { crew, watch } = job;
    const { parts } = plan;
    this.job = job;
    this.plan = plan;
    const cost = parts.reduce((sum, part) => sum + part.cost, 0);
    const shareable = parts.length > 1 && crew.size > 1;
    this.inWorkers = !crew.callerHelps || (crew.ready ? cost > WORTH_ASKING : shareable && cost > WORTH_STARTING);
    if (this.inWorkers) crew.start();

    this.meters = job.doubles(parts.length);
    const known = plan.files.every((file) => !file.source) && parts.every((part) => part.bytes > 0);
    this.total = known ? parts.reduce((sum, part) => sum + part.bytes, 0) : 0;
    this.report = progressOf(watch, this.total, 'bytes');
    this.report(0);
    if (watch.onProgress) this.timer = setInterval(() => this.report(this.done()), PROGRESS_MS);
  }

  /** The parts before `index` count as read. */
  skipTo(index: number): void {
    for (; this.next < index; this.next++) this.meters[this.next] = this.plan.parts[this.next].bytes;
  }

  /** Ask for each part once, in order. */
  async outcome(index: number): Promise<PartOutcome> {
    const { parts } = this.plan;
    const window = this.inWorkers ? 3 * this.job.crew.size : 1;
    for (; this.next < Math.min(parts.length, index + window); this.next++) {
      // A pipe is read only when its turn has come.
      if (parts[this.next].task.file.source && this.next > index) break;
      const outcome = this.read(this.next, parts[this.next].task);
      // Its failure is reported when its turn comes, unless an earlier one ends the job.
      outcome.catch(() => {});
      this.ahead.set(this.next, outcome);
    }
    const outcome = await (this.ahead.get(index) as Promise<PartOutcome>);
    this.ahead.delete(index);
    this.meters[index] = Math.max(this.meters[index], parts[index].bytes);
    if (this.timer && index + 1 < parts.length && index < 1000) this.report(this.done());
    return outcome;
  }

  read(index: number, task: PartTask): Promise<PartOutcome> {
    const { job, meters } = this;
    const { source } = task.file;
    if (this.inWorkers && !source) return job.run('hullPart', task, meters.subarray(index, index + 1));
    const file = { ...task.file, source: source && pacedSource(source, job.pause) };
    const outcome = hullPart(pacedHost(job.host, job.pause), { ...task, file }, (bytes) => {
      meters[index] = bytes;
    });
    return unlessAborted(outcome, job.watch.signal);
  }

  reportDone(): void {
    if (this.total > 0) this.report(this.total);
    else this.job.watch.onProgress?.({ done: this.done(), total: this.done(), unit: 'bytes' });
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private done(): number {
    return this.meters.reduce((sum, bytes) => sum + bytes, 0);
  }
}
