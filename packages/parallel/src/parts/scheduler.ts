// Decides which thread reads which part. Reading runs a little ahead of the merge, which takes parts in order.

import { HullError } from '@hullwright/core/base/errors';
import type { Host, Sink } from '@hullwright/io/base/types';
import type { WorkPlan } from '../plan/plan.ts';
import { Job } from '../runtime/executor.ts';
import { progressOf, reportEvery } from '../runtime/options.ts';
import { pacedHost, pacedSource, unlessAborted } from '../runtime/yield.ts';
import type { PartTask } from './part.ts';
import { type Failure, mergeInOrder, type Success } from './part-boundaries.ts';

/** The milliseconds of reading that repay a message to running workers, and those that they must save to repay their start. */
const WORTH_ASKING = 3;
const WORTH_STARTING = 120;
/** A part that costs this many milliseconds is worth waiting for a worker that is still starting. */
const WORTH_WAITING = 150;
/** Parts for each thread that may be read before the merge takes the first of them. */
const AHEAD = 8;
/** The most parts that one worker is given at once. */
const QUEUED = 6;

/** What is done with each part. */
export interface PartWork<Outcome> {
  here(host: Host, task: PartTask, progress: Sink['progress'], index: number): Promise<Outcome>;
  /** The worker writes the bytes that it has read to `meter[0]`. */
  inWorker(workers: Job, task: PartTask, meter: Float64Array, index: number): Promise<Outcome>;
  /** Whether a part must be read in this thread when its turn has come, as a pipe must. */
  staysHere?(index: number): boolean;
}

export class Scheduler<Outcome> {
  private readonly job: Job;
  private readonly plan: WorkPlan;
  private readonly work: PartWork<Outcome>;
  /** Set once workers are there to take parts. */
  private workers?: Job;
  private inWorkers = 0;
  private isReadingHere = false;
  private readonly ahead = new Map<number, Promise<Outcome>>();
  /** The first part that no thread has taken, and the first that the merge has not. */
  private next: number;
  private wanted: number;
  private state: 'waiting' | 'running' | 'stopped' = 'waiting';
  /** The bytes read of each part. Workers write theirs here, if they can. */
  private readonly meters: Float64Array;
  private readonly total: number;
  private readonly report: (done: number) => void;
  private readonly stopReports: () => void;
  private merged = 0;

  /** Starts workers if they will pay, and reads nothing until the first `take`. The parts before `first` count as read. */
  constructor(job: Job, plan: WorkPlan, first: number, work: PartWork<Outcome>) {
    const { executor, watch } = job;
    const { parts } = plan;
    this.job = job;
    this.plan = plan;
    this.work = work;
    this.next = this.wanted = first;

    const cost = parts.slice(first).reduce((sum, part) => sum + part.cost, 0);
    if (executor.ready) this.workers = cost > WORTH_ASKING ? job : undefined;
    else if (cost - cost / executor.size > WORTH_STARTING && parts.length - first > 1) this.startWorkers();

    this.meters = job.doubles(parts.length);
    const known = plan.files.every((file) => !file.source) && parts.every((part) => part.bytes > 0);
    this.total = known ? parts.reduce((sum, part) => sum + part.bytes, 0) : 0;
    this.merged = parts.slice(0, first).reduce((sum, part) => sum + part.bytes, 0);
    this.report = progressOf(watch, this.total, 'bytes');
    this.report(this.merged);
    this.stopReports = reportEvery(watch, () => this.report(this.done()));
  }

  /** The outcome of the next part. */
  async take(): Promise<Outcome> {
    const index = this.wanted;
    this.state = 'running';
    this.dispatch(true);
    const outcome = await (this.ahead.get(index) as Promise<Outcome>);
    this.ahead.delete(index);
    this.merged += Math.max(this.meters[index], this.plan.parts[index].bytes);
    this.wanted++;
    if (this.wanted < this.plan.parts.length) this.report(this.done());
    return outcome;
  }

  /** Reads the part just taken once more, from where it truly starts. */
  again(index: number, resumeAt?: number): Promise<Outcome> {
    return this.read(
      index,
      { ...this.plan.parts[index].task, resumeAt },
      this.staysHere(index) ? undefined : this.workers,
    );
  }

  reportDone(): void {
    this.stopReports();
    this.report(this.total || this.done());
    if (this.total === 0) this.job.watch.onProgress?.({ done: this.done(), total: this.done(), unit: 'bytes' });
  }

  stop(): void {
    this.state = 'stopped';
    this.stopReports();
  }

  /** Until they answer, this thread reads. If they never do, it reads everything. */
  private startWorkers(): void {
    const { executor, host } = this.job;
    const workers = executor.helpers ? new Job(executor.helpers, host, {}) : this.job;
    const begin = (): void => {
      this.workers = workers;
      this.dispatch();
    };
    workers.run('ping').then(begin, () => {});
    if (this.plan.parts[this.next].cost > WORTH_WAITING && executor.helpers) this.workers = workers;
  }

  private staysHere(index: number): boolean {
    return this.plan.parts[index].task.file.source !== undefined || this.work.staysHere?.(index) === true;
  }

  /** `isMergeIdle` says that the merge has taken every earlier part, and is waiting for the next. */
  private dispatch(isMergeIdle = false): void {
    const { job, workers } = this;
    const { parts } = this.plan;
    while (
      this.state === 'running' &&
      this.next < Math.min(parts.length, this.wanted + AHEAD * (workers ? job.executor.size : 1))
    ) {
      const index = this.next;
      // Parts that wait for a worker bridge the time that this thread is busy; but near the end they would idle others.
      // At the start they would miss the inner hull of the first parts.
      const left = Math.ceil((parts.length - index) / (2 * job.executor.size));
      const queued = Math.min(QUEUED, 1 + this.wanted, left);
      const room = (workers?.executor.size ?? 0) * queued;
      const free = workers && this.inWorkers < room && !this.staysHere(index) ? workers : undefined;
      const readsHere = this.staysHere(index) ? index === this.wanted && isMergeIdle : workers !== job;
      if (!free && (this.isReadingHere || !readsHere)) return;

      if (free) this.inWorkers++;
      else this.isReadingHere = true;
      const outcome = this.read(index, parts[index].task, free).finally(() => {
        if (free) this.inWorkers--;
        else this.isReadingHere = false;
      });
      // Where the merge is waiting for this thread's part, it dispatches next, with a newer inner hull.
      // A failure is reported when its turn comes, unless an earlier one ends the job.
      outcome.then(
        () => (free || index !== this.wanted) && this.dispatch(),
        () => {},
      );
      this.ahead.set(this.next++, outcome);
    }
  }

  private read(index: number, task: PartTask, workers?: Job): Promise<Outcome> {
    const { job, meters, work } = this;
    if (workers)
      return unlessAborted(work.inWorker(workers, task, meters.subarray(index, index + 1), index), job.watch.signal);
    const pause = async (): Promise<void> => {
      await job.pause();
      if (this.state === 'stopped') throw new HullError('ABORTED', 'the job has ended.');
    };
    const { source } = task.file;
    const file = { ...task.file, source: source && pacedSource(source, pause) };
    const progress = (bytes: number): void => {
      meters[index] = bytes;
    };
    return unlessAborted(work.here(pacedHost(job.host, pause), { ...task, file }, progress, index), job.watch.signal);
  }

  private done(): number {
    return this.meters.subarray(this.wanted, this.next).reduce((sum, bytes) => sum + bytes, this.merged);
  }
}

/** Reads all the parts of a plan, and gives `merge` what each leaves, in row order. */
export async function readInOrder<Outcome extends Success>(
  job: Job,
  plan: WorkPlan,
  work: PartWork<Outcome | Failure>,
  merge: (outcome: Outcome) => void,
): Promise<void> {
  const parts = new Scheduler(job, plan, 0, work);
  try {
    await mergeInOrder<Outcome>(plan, {
      take: () => parts.take(),
      again: (index, resumeAt) => parts.again(index, resumeAt),
      merge,
      onWarning: job.watch.onWarning,
    });
    parts.reportDone();
  } finally {
    parts.stop();
  }
}
