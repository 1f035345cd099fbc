// Lidar is stored in the order of its scan lines, so the rows read so far say little about the next. Where a file's
// records can be found without reading it all, runs of them from all over it make a far better first inner hull.

import { HullError } from '@hullwright/core/base/errors';
import type { Dimensions } from '@hullwright/core/base/types';
import { type Shape, shapeOf } from '@hullwright/core/compute/compute-hull';
import { type Cloud, sizeOf } from '@hullwright/core/points/cloud';
import { NEARLY_ALL } from '@hullwright/core/sieve/inner-hull';
import { Collector } from '@hullwright/core/stream/collector';
import type { Host, Sink } from '@hullwright/io/base/types';
import { readPart } from '@hullwright/io/read/input';
import type { PlannedPart, WorkPlan } from '../plan/plan.ts';
import { isInputFault } from '../runtime/yield.ts';

/** Each run costs a read, and each of its rows next to nothing. */
const RUNS = { 2: 192, 3: 1536 };
const RUN_ROWS = 64;
/** A smaller input is read sooner than sampled. */
const WORTH_SAMPLING_ROWS = 1 << 19;
/** On a disk or a network where each read is slow, the sampling ends after so many milliseconds. */
const PRESAMPLE_TIMEOUT_MS = 400;

export interface Presample {
  /** Undefined if nearly all of the sample are corners. */
  inner?: Shape;
  /** Of the parts that were sampled. */
  rows: number;
  /** The sampled points, but for some that are interior. */
  sample: Cloud;
}

export function canSample({ samples, task }: PlannedPart): boolean {
  return samples === true && task.file.input.kind === 'path';
}

/** Of a job's parts from `first` on, if those can be sampled. */
export async function presample(host: Host, plan: WorkPlan, first: number): Promise<Presample | undefined> {
  const dimensions = plan.dimensions as Dimensions;
  const parts = plan.parts.slice(first).filter(canSample);
  const rows = parts.reduce((sum, part) => sum + (part.rows ?? 0), 0);
  if (rows < WORTH_SAMPLING_ROWS) return undefined;
  // A larger input repays more runs. Each part that is opened gives at least four.
  const allRuns = RUNS[dimensions] * Math.min(4, Math.max(1, Math.sqrt(rows / 1e8)));
  const step = Math.ceil((4 * parts.length) / allRuns);
  const runs = Math.ceil((allRuns * step) / parts.length);
  const deadline = performance.now() + PRESAMPLE_TIMEOUT_MS;
  const collector = new Collector(dimensions, { invalid: 'skip' });
  const sink: Sink = {
    presample: { runs, rows: RUN_ROWS },
    add(block, _groups, keep) {
      collector.add(block, undefined, keep);
      if (performance.now() > deadline) throw new HullError('LIMIT_EXCEEDED', 'sampling is slow.');
    },
    group: () => 0,
    progress() {},
  };
  try {
    for (let k = 0; k < parts.length; k += step) {
      const { file, spec, options } = parts[k].task;
      await readPart(host, file, spec, { sink, options, notes: {} });
    }
  } catch (error) {
    // A fault in a file is reported when its part is read.
    if (!isInputFault(error)) throw error;
  }
  const valid = collector.count - collector.skipped - collector.excluded;
  // A small sample has met no sieve yet, so its size alone says nothing of its corners.
  const sample = collector.finish({ compact: collector.size > NEARLY_ALL * valid ? 'if cheap' : 'never' });
  if (valid === 0) return undefined;
  return { rows, sample, inner: sizeOf(sample) > NEARLY_ALL * valid ? undefined : shapeOf(sample) };
}
