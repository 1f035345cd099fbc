// Loads whole files as columns in shared memory, on all threads.

import { copyValues } from '@hullwright/core/base/copy';
import { toRecord } from '@hullwright/core/base/errors';
import { sharedDoubles } from '@hullwright/core/base/scratch';
import { sharesOf } from '@hullwright/core/kernel/steps';
import { countExcluded } from '@hullwright/core/points/cloud';
import type { Host, Input, PartNotes, ReadOptions, Sink } from '@hullwright/io/base/types';
import { ColumnLoader } from '@hullwright/io/read/column-loader';
import { readPart } from '@hullwright/io/read/input';
import type { PartTask } from '../parts/part.ts';
import type { Failure } from '../parts/part-boundaries.ts';
import { type PartWork, readInOrder } from '../parts/scheduler.ts';
import { closePlan, planWork, type WorkPlan } from '../plan/plan.ts';
import { startsOf } from '../runtime/concat.ts';
import type { Job } from '../runtime/executor.ts';
import { isInputFault, pacedHost, unlessAborted } from '../runtime/yield.ts';

/** A skipped or excluded row is NaN throughout, so that every row keeps its number. */
export interface PointColumns {
  x: Float64Array;
  y: Float64Array;
  z?: Float64Array;
  /** Above three dimensions, all the axes, as `hullNd` takes them. The first three are `x`, `y` and `z`. */
  columns?: Float64Array[];
}

/** `runs` are the part's columns, a run of rows at a time; none if it wrote them where they belong. */
interface Loaded {
  notes: PartNotes;
  candidates: { count: number; excluded: number };
  runs: Float64Array[][];
}

type LoadOutcome = Loaded | Failure;

/** Reads one part into `target`, if its place in the columns is known, and else into memory of its own. */
export async function loadPart(
  host: Host,
  task: PartTask,
  progress: Sink['progress'],
  target?: Float64Array[],
): Promise<LoadOutcome> {
  const { file, spec, dimensions, options, resumeAt } = task;
  const loader = new ColumnLoader(dimensions, options.invalid, task.shares ? sharedDoubles : undefined, target);
  let excluded = 0;
  const add: Sink['add'] = (block, _groups, keep) => {
    loader.add(block, keep);
    if (keep) excluded += countExcluded(keep, block.length);
  };
  const sink: Sink = { add, group: () => 0, progress };
  const notes: PartNotes = {};
  try {
    await readPart(host, file, spec, { sink, options, notes, resumeAt });
    return { notes, candidates: { count: loader.count, excluded }, runs: loader.finish() };
  } catch (error) {
    if (isInputFault(error)) return { notes, error: toRecord(error) };
    throw error;
  }
}

/** Copies runs of rows end to end into `columns`. */
export function placeRuns(runs: Float64Array[][], columns: Float64Array[]): void {
  let at = 0;
  for (const run of runs) {
    for (const [k, values] of run.entries()) copyValues(values, 0, values.length, columns[k], at);
    at += run[0].length;
  }
}

export async function readColumns(job: Job, inputs: Input[], options: ReadOptions): Promise<PointColumns> {
  const { axes } = await readAxes(job, inputs, options);
  const [x, y, z] = axes;
  return { x, y, ...(z && { z }), ...(axes.length > 3 && { columns: axes }) };
}

export interface Axes {
  axes: Float64Array[];
  /** The rows that are NaN because `where` left them out, or because they are withheld. */
  excluded: number;
}

export async function readAxes(job: Job, inputs: Input[], options: ReadOptions): Promise<Axes> {
  const planning = planWork(pacedHost(job.host, job.pause), inputs, { ...options, groupBy: undefined });
  const plan = await unlessAborted(planning, job.watch.signal);
  try {
    for (const warning of plan.warnings) job.watch.onWarning?.(warning);
    return await loadColumns(job, plan);
  } finally {
    await closePlan(plan);
  }
}

async function loadColumns(job: Job, plan: WorkPlan): Promise<Axes> {
  const { shares } = job.executor;
  const allocate = (rows: number): Float64Array[] => Array.from({ length: plan.dimensions }, () => job.doubles(rows));
  // Where the files say how many rows each part has, every thread writes straight into the result.
  const starts = startsOf(plan.parts.map((part) => part.rows ?? NaN));
  const columns = shares && !Number.isNaN(starts.at(-1)) ? allocate(starts.at(-1) as number) : undefined;
  const targetOf = (index: number): Float64Array[] | undefined =>
    columns?.map((column) => column.subarray(starts[index], starts[index + 1]));
  const work: PartWork<LoadOutcome> = {
    here: (host, task, progress, index) => loadPart(host, { ...task, shares }, progress, targetOf(index)),
    inWorker: (workers, task, meter, index) => workers.run('loadPart', { ...task, shares }, meter, targetOf(index)),
  };
  const runs: Float64Array[][] = [];
  let excluded = 0;
  await readInOrder<Loaded>(job, plan, work, (outcome) => {
    for (const run of outcome.runs) runs.push(run);
    excluded += outcome.candidates.excluded;
  });
  if (columns) return { axes: columns, excluded };

  const places = startsOf(runs.map((run) => run[0].length));
  const joined = allocate(places[runs.length]);
  const isWarm = shares && (job.executor.helpers ?? job.executor).ready;
  const calls = sharesOf(runs.length, isWarm ? job.executor.size : 1).map(
    ([from, to]): Parameters<typeof placeRuns> => [
      runs.slice(from, to),
      joined.map((column) => column.subarray(places[from])),
    ],
  );
  if (isWarm) await job.runAll(calls.map((args) => ['placeRuns', ...args]));
  else placeRuns(...calls[0]);
  return { axes: joined, excluded };
}
