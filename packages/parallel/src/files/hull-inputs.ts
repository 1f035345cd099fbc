// The pool's hull of files: plan the parts, read them in threads, and merge what they leave in row order.

import type { AnyHull } from '@hullwright/core/api/to-json';
import { isAuto, runsUnsieved } from '@hullwright/core/stream/algorithm-choice';
import type { Input } from '@hullwright/io/base/types';
import { canShare } from '../algorithms/finish.ts';
import type { Journal } from '../merge/journal.ts';
import { Merger } from '../merge/merger.ts';
import { hullAllCorners } from '../parts/all-corners.ts';
import { emptyGroup, hullPart, type Merged, type PartOptions, type PartOutcome } from '../parts/part.ts';
import { mergeInOrder, type PartSource, type Position, withheldOnce } from '../parts/part-boundaries.ts';
import { canSample, presample } from '../parts/presample.ts';
import { type PartWork, Scheduler } from '../parts/scheduler.ts';
import { type RunOptions, withImplied } from '../plan/file-options.ts';
import { closePlan, Planner, type WorkPlan } from '../plan/plan.ts';
import { Job } from '../runtime/executor.ts';
import { settingsOf, type Watch } from '../runtime/options.ts';
import { pacedHost, unlessAborted } from '../runtime/yield.ts';
import { Conclusion, type FilesResult, type HullStore } from './conclude.ts';
import { type Window, windowsOf } from './file-windows.ts';
import { StagedProgress } from './staged-progress.ts';

/** With `perFile`, more files than this are planned a window at a time. */
const MANY_FILES = 256;

/** What the stages of one run share. */
interface Run {
  merger: Merger;
  options: RunOptions;
  journal?: Journal;
  /** The rows that `trustBounds` left unread: by file with `perFile`, and else under `undefined`. */
  unread: Map<string | null | undefined, number>;
}

/** With `perFile` and many files, the hulls go to `store` if there is one, and the result's list is empty. */
export async function hullInputs(
  given: Job,
  inputs: Input[],
  all: RunOptions,
  journal?: Journal,
  store?: HullStore,
): Promise<FilesResult> {
  const options = withImplied(settingsOf(all));
  const job = warningOnce(given);
  const host = pacedHost(job.host, job.pause);
  const opening = Planner.open(host, inputs, options);
  // A pipe that stalls may be slow to open and to close, and a cancelled call waits for neither.
  const planner = await unlessAborted(opening, job.watch.signal).catch((error) => {
    opening.then(
      (late) => late.close(),
      () => {},
    );
    throw error;
  });
  const warning = reasonToReadAll(options);
  let plan: WorkPlan | undefined;
  try {
    if (warning) job.watch.onWarning?.(warning);
    const conclusion = new Conclusion(options, job.watch, store);
    if (options.perFile && !journal && planner.inputs.length > MANY_FILES) {
      return await hullWindows(job, windowsOf(job, host, planner, options), options, conclusion);
    }
    plan = await unlessAborted(planner.planAll(host), job.watch.signal);
    const run: Run = { merger: new Merger(job, plan.dimensions, options), options, journal, unread: new Map() };
    await mergePlan(job, plan, run);
    return await conclude(plan, run, conclusion);
  } finally {
    if (plan) await closePlan(plan);
    void planner.close();
  }
}

/** Finishes the hulls of each window before the next is read, so that the merger never holds more. */
async function hullWindows(
  job: Job,
  windows: AsyncIterable<Window>,
  options: RunOptions,
  conclusion: Conclusion,
): Promise<FilesResult> {
  const progress = new StagedProgress(job, 0);
  let merger: Merger | undefined;
  let frame: WorkPlan | undefined;
  for await (const { plan, outcomes } of windows) {
    frame = plan;
    merger ??= new Merger(forRepeatedMerges(job), plan.dimensions, options);
    const run: Run = { merger, options, unread: new Map() };
    await mergePlan(progress.stage(), plan, run, outcomes);
    const hulls = await merger.takeGroups();
    markUnread(hulls, run.unread);
    await conclusion.addWindow(hulls);
  }
  progress.end();
  return conclusion.end(frame as WorkPlan, await (merger as Merger).result());
}

/** The same job, which warns of a slow algorithm once, and leaves progress to the count of bytes. */
function forRepeatedMerges({ executor, host, watch }: Job): Job {
  const quieter: Watch = { signal: watch.signal };
  if (watch.onWarning) {
    quieter.onWarning = (message) => {
      quieter.onWarning = undefined;
      watch.onWarning?.(message);
    };
  }
  return new Job(executor, host, quieter);
}

/** The same job, which tells of withheld points once, whichever of its stages meets them. */
function warningOnce({ executor, host, watch }: Job): Job {
  const { signal, onProgress, onWarning } = watch;
  return new Job(executor, host, {
    signal,
    onProgress: onProgress?.bind(watch),
    onWarning: onWarning && withheldOnce(onWarning.bind(watch)),
  });
}

function reasonToReadAll({ trustBounds, groupBy, percent }: RunOptions): string | undefined {
  if (!trustBounds) return undefined;
  if (groupBy !== undefined)
    return '`trustBounds` leaves nothing unread with `groupBy`, since any part may hold any group.';
  return percent === undefined
    ? undefined
    : '`trustBounds` leaves nothing unread with `percent`, which needs every row.';
}

function markUnread(hulls: AnyHull[], unread: Run['unread']): void {
  for (const hull of hulls) if (unread.has(hull.group)) hull.unread = unread.get(hull.group);
}

async function conclude(
  plan: WorkPlan,
  { merger, options, unread }: Run,
  conclusion: Conclusion,
): Promise<FilesResult> {
  const merged = await merger.result();
  const { hulls } = merged;
  markUnread([hulls].flat(), unread);
  const couldTrust = !options.trustBounds && options.percent === undefined && !Array.isArray(hulls);
  const hints =
    options.wantsHints && couldTrust && plan.parts.filter(({ bounds }) => bounds).length > 2
      ? (await import('./bounds/survey.ts')).hintsOfBounds(plan, hulls)
      : undefined;
  return { ...(await conclusion.end(plan, merged)), hints };
}

/** Gives the merger all the parts of a plan. `known` holds the outcomes of those that have been read already. */
async function mergePlan(job: Job, plan: WorkPlan, run: Run, known = new Map<number, PartOutcome>()): Promise<void> {
  const { merger, options, journal, unread } = run;
  for (const warning of plan.warnings) job.watch.onWarning?.(warning);
  const position = await journal?.resume(plan, merger, job.watch);
  const before = emptyFilesBefore(plan, run);
  if (options.percent !== undefined) {
    await (await import('./percent.ts')).mergeNearest(job, plan, merger, options, before);
    return before(plan.parts.length);
  }
  const surveys = options.trustBounds && !reasonToReadAll(options) && plan.parts.some(({ bounds }) => bounds);
  if (!surveys && known.size === 0) await mergeParts(job, plan, run, { position, before, known });
  else {
    const isSized = plan.parts.every(({ bytes, task }) => bytes > 0 && !task.file.source);
    const progress = new StagedProgress(job, isSized ? plan.parts.reduce((sum, { bytes }) => sum + bytes, 0) : 0);
    const survey =
      surveys &&
      (await (await import('./bounds/survey.ts')).surveyOnThreads(job, plan, options, { progress, journal }));
    for (const index of survey ? survey.unread : []) {
      const { task, bounds, bytes } = plan.parts[index];
      const key = options.perFile ? task.file.name : undefined;
      unread.set(key, (unread.get(key) ?? 0) + (bounds?.rows ?? 0));
      progress.advance(bytes);
    }
    for (const index of known.keys()) progress.advance(plan.parts[index].bytes);
    const outcomes = new Map([...known, ...(survey ? survey.outcomes : [])]);
    await mergeParts(progress.stage(), plan, run, { position, before, known: outcomes });
    progress.end();
  }
  await before(plan.parts.length);
}

/** With `perFile`, a file without parts has a group too. The result gives the merger those that come before a part. */
function emptyFilesBefore({ files, dimensions }: WorkPlan, { merger, options }: Run): (index: number) => Promise<void> {
  let [next, parts] = [0, 0];
  return async (index) => {
    for (; options.perFile && next < files.length && parts <= index; next++) {
      if (files[next].parts.length === 0) await merger.take(emptyGroup(dimensions, files[next].name));
      parts += files[next].parts.length;
    }
  };
}

interface Order {
  position?: Position;
  known: Map<number, PartOutcome>;
  before(index: number): Promise<void>;
}

async function mergeParts(job: Job, whole: WorkPlan, run: Run, { position, known, before }: Order): Promise<void> {
  const { merger, options, journal } = run;
  const host = pacedHost(job.host, job.pause);
  // The scheduler sees only the parts that are still to be read.
  const plan = { ...whole, parts: whole.parts.filter((_, index) => !known.has(index)) };
  const first = whole.parts.slice(0, position?.next ?? 0).filter((_, index) => !known.has(index)).length;
  let taken = first;
  let scheduler: Scheduler<PartOutcome> | undefined;
  try {
    const parts = new Scheduler(job, plan, first, hullWork(job, plan, merger, options));
    scheduler = parts;
    // What a checkpoint has merged must stand even if a later file is then mended, so no sample of that may sieve it.
    const sampled =
      merger.sieves && !(journal && plan.files.length > 1) ? await presample(host, plan, first) : undefined;
    if (sampled?.inner) merger.startFrom(sampled.inner, sampled.rows);
    else if (sampled) {
      job.executor.helpers?.start();
      const isPlain = !journal && !options.boundary && !options.sample && isAuto(options);
      const isWhole = known.size === 0 && plan.parts.every(canSample);
      const shape = isPlain && isWhole && (await hullAllCorners(job, plan, sampled.sample));
      if (shape) {
        merger.settle(shape, sampled.rows);
        return parts.reportDone();
      }
    }

    await mergeInOrder(
      whole,
      {
        async take(index) {
          await before(index);
          if (known.has(index)) return job.pause().then(() => known.get(index));
          taken++;
          return parts.take();
        },
        again: (_index, resumeAt) => parts.again(taken - 1, resumeAt),
        async merge(outcome, after) {
          await merger.take(outcome);
          await journal?.record(after, outcome.notes.warnings ?? []);
        },
        onWarning: job.watch.onWarning,
      } satisfies PartSource<PartOutcome & Merged>,
      position,
    );
    parts.reportDone();
  } finally {
    scheduler?.stop();
  }
}

function hullWork(job: Job, { parts }: WorkPlan, merger: Merger, options: PartOptions): PartWork<PartOutcome> {
  const shares = canShare(job);
  // Without the sieve a stream's points go to the merger, which has all the threads for its algorithm, and can warn.
  const drains = (index: number): boolean => {
    const { first, last, bytes, task } = parts[index];
    return runsUnsieved(options) && first && last && (task.file.source !== undefined || bytes === 0);
  };
  return {
    staysHere: drains,
    here: (host, task, progress, index) =>
      hullPart(
        host,
        { ...task, shares, start: merger.start },
        progress,
        drains(index) ? (batch) => merger.take(batch) : undefined,
        job.pause,
      ),
    inWorker: (workers, task, meter) => workers.run('hullPart', { ...task, shares, start: merger.start }, meter),
  };
}
