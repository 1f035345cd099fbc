// `percent`: hold every valid row, choose each group's nearest to its mean, and give those to the merger.

import type { Dimensions } from '@hullwright/core/base/types';
import { nearestToMean } from '@hullwright/core/globe/percent';
import { interleavedBlock } from '@hullwright/core/points/block';
import type { Merger } from '../merge/merger.ts';
import { type HeldOutcome, type HeldRows, type HeldRun, holdPart } from '../parts/hold-part.ts';
import { isGrouped, type Merged } from '../parts/part.ts';
import type { Failure } from '../parts/part-boundaries.ts';
import { PreviewSampler } from '../parts/preview-sampler.ts';
import { type PartWork, readInOrder } from '../parts/scheduler.ts';
import type { RunOptions } from '../plan/file-options.ts';
import type { WorkPlan } from '../plan/plan.ts';
import { startsOf } from '../runtime/concat.ts';
import type { Job } from '../runtime/executor.ts';

/** The merger takes about so many rows at a time, or more where the keys that go with them are many. */
const BATCH_ROWS = 1 << 14;

/** `before` is called ahead of each part's turn in the merge. */
export async function mergeNearest(
  job: Job,
  plan: WorkPlan,
  merger: Merger,
  options: RunOptions,
  before: (index: number) => Promise<void>,
): Promise<void> {
  const parts = await holdAll(job, plan);
  const rows = new GroupedRows(parts, plan.dimensions);
  await rows.choose(options, job);
  for (const [index, part] of parts.entries()) {
    await before(index);
    const limit = Math.max(BATCH_ROWS, 4 * part.keys.length);
    // Only a part's last batch carries its counts, so that the rows of all its batches count from its start.
    do {
      const runs = part.runs.splice(0, runsInBatch(part.runs, limit));
      const chosen = rows.next(index, runs);
      await merger.take(mergedOf(chosen, part, plan.dimensions, options));
      await job.pause();
    } while (part.runs.length > 0);
  }
}

async function holdAll(job: Job, plan: WorkPlan): Promise<HeldRows[]> {
  const held: HeldRows[] = [];
  const work: PartWork<HeldOutcome> = {
    here: holdPart,
    inWorker: (workers, task, meter) => workers.run('holdPart', task, meter),
  };
  await readInOrder<Exclude<HeldOutcome, Failure>>(job, plan, work, ({ candidates }) => held.push(candidates));
  return held;
}

function runsInBatch(runs: HeldRun[], limit: number): number {
  let count = 0;
  for (let rows = 0; count < runs.length && rows < limit; count++) rows += runs[count].offsets.length;
  return count;
}

interface Chosen {
  coords: Float64Array;
  rows: Float64Array;
  groups: Int32Array;
}

/** The coordinates of all held rows, each group's together and in row order. It takes them from the runs. */
class GroupedRows {
  private readonly parts: HeldRows[];
  private readonly dimensions: number;
  /** For each part, the group of each of its keys. */
  private readonly ids: number[][];
  /** Where each group's rows start, and then where the last ends. */
  private readonly starts: number[];
  /** Each group's next row. */
  private cursors: number[];
  private readonly coords: Float64Array;
  private readonly mask: Uint8Array;

  constructor(parts: HeldRows[], dimensions: number) {
    const known = new Map<string | null, number>();
    const sizes: number[] = [];
    this.parts = parts;
    this.dimensions = dimensions;
    this.ids = parts.map(({ keys, counts, skips, exclusions }) =>
      keys.map((key, k) => {
        const id = known.get(key) ?? sizes.push(0) - 1;
        known.set(key, id);
        sizes[id] += counts[k] - skips[k] - exclusions[k];
        return id;
      }),
    );
    this.starts = startsOf(sizes);
    this.mask = new Uint8Array(this.starts[sizes.length]);
    this.coords = new Float64Array(this.mask.length * dimensions);
    this.cursors = [...this.starts];
    for (const [index, { runs }] of parts.entries()) for (const run of runs) this.place(run, this.ids[index]);
    this.cursors = [...this.starts];
  }

  async choose({ percent = 100, globe }: RunOptions, { pause }: Job): Promise<void> {
    const { starts, dimensions } = this;
    for (let id = 0; id + 1 < starts.length; id++) {
      const own = this.coords.subarray(starts[id] * dimensions, starts[id + 1] * dimensions);
      this.mask.set(nearestToMean(own, dimensions, percent, globe), starts[id]);
      await pause();
    }
  }

  /** The chosen rows of the runs that come next, of the part at `index`. The others join its `exclusions`. */
  next(index: number, runs: HeldRun[]): Chosen {
    const { dimensions, cursors, mask } = this;
    const [ids, { exclusions }] = [this.ids[index], this.parts[index]];
    const most = runs.reduce((sum, { offsets }) => sum + offsets.length, 0);
    const [coords, rows, groups] = [new Float64Array(most * dimensions), new Float64Array(most), new Int32Array(most)];
    let n = 0;
    for (const run of runs) {
      for (let i = 0; i < run.offsets.length; i++) {
        const place = run.groups ? run.groups[i] : 0;
        const at = cursors[ids[place]]++;
        if (mask[at] === 0) {
          exclusions[place]++;
          continue;
        }
        for (let k = 0; k < dimensions; k++) coords[n * dimensions + k] = this.coords[at * dimensions + k];
        groups[n] = place;
        rows[n++] = run.firstRow + run.offsets[i];
      }
    }
    return { coords: coords.subarray(0, n * dimensions), rows: rows.subarray(0, n), groups: groups.subarray(0, n) };
  }

  private place(run: HeldRun, ids: number[]): void {
    const { dimensions, cursors, coords } = this;
    for (let i = 0; i < run.offsets.length; i++) {
      const at = cursors[ids[run.groups ? run.groups[i] : 0]]++ * dimensions;
      for (let k = 0; k < dimensions; k++) coords[at + k] = run.coords[i * dimensions + k];
    }
    run.coords = new Float64Array(0);
  }
}

function mergedOf({ coords, rows, groups }: Chosen, part: HeldRows, axes: number, options: RunOptions): Merged {
  const dimensions = axes as Dimensions;
  const isLast = part.runs.length === 0;
  const [counts, skips, exclusions] = [part.counts, part.skips, part.exclusions].map((tally) =>
    isLast ? tally : tally.map(() => 0),
  );
  const [count, skipped, excluded] = [counts, skips, exclusions].map((tally) => tally.reduce((sum, n) => sum + n, 0));
  const kept = { dimensions, coords, rows, count, skipped, excluded };
  const sampler = options.sample ? new PreviewSampler(dimensions, options.sample) : undefined;
  sampler?.add(interleavedBlock(coords, dimensions));
  const candidates = isGrouped(options) ? { ...kept, keys: part.keys, counts, skips, exclusions, groups } : kept;
  return { candidates, sample: sampler?.sample() };
}
