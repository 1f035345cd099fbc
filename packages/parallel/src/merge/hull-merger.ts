// Merges parts into one hull. Each survivor is hulled about once: parts hand theirs over as they are, and each
// compaction here gives all threads a tighter inner hull for the parts that follow.

import type { Dimensions, Hull, HullOptions } from '@hullwright/core/base/types';
import type { Shape } from '@hullwright/core/compute/compute-hull';
import { type Piece, totalSize } from '@hullwright/core/kernel/steps';
import { type Kept, PointList, type Tally } from '@hullwright/core/points/cloud';
import { runsUnsieved } from '@hullwright/core/stream/algorithm-choice';
import { LAST_LIMIT, UNSIEVED_BATCH } from '@hullwright/core/stream/compaction-policy';
import { canShare, findShape, finish, isQuick } from '../algorithms/finish.ts';
import { warnIfSlow } from '../algorithms/slow-warning.ts';
import { compact } from '../memory/sieve-tasks.ts';
import { DENSE_BATCH } from '../parts/all-corners.ts';
import type { SieveStart } from '../parts/part.ts';
import { concatenate } from '../runtime/concat.ts';
import type { Job } from '../runtime/executor.ts';
import { isShared } from '../runtime/serialize.ts';

/** Fewer new candidates than this do not repay new tables in every thread. */
const MIN_FRESH = { 2: 1 << 11, 3: 1 << 13 };
/** To hull a corner again takes as long as to find so many candidates interior, so that many are waited for. */
const CORNER_COST = 8;
/** A part with more candidates than this, and than half its rows, is nearly all corners: not worth compacting. */
const DENSE_PART = 1 << 15;
/** The rows of an inner hull's corners. No row is so high, so a candidate at the same place is preferred. */
const NO_ROW = 2 ** 53;

export class HullMerger {
  readonly sieves: boolean;
  start?: SieveStart;
  private readonly job: Job;
  private readonly dimensions: Dimensions;
  private readonly options: HullOptions;
  private readonly tally: Tally = { count: 0, skipped: 0 };
  private pieces: Piece[] = [];
  private size = 0;
  /** The size after the last compaction, and that at which the next is due. */
  private kept = 0;
  private limit: number;
  /** The rows that had been taken at the last compaction. */
  private keptRows = 0;
  private taken = 0;
  /** The rows of the whole input, if the inner hull is of a sample that spans it. */
  private rows = 0;
  private settled?: Shape;

  constructor(job: Job, dimensions: Dimensions, options: HullOptions) {
    this.job = job;
    this.dimensions = dimensions;
    this.options = options;
    this.sieves = options.sieve !== false;
    this.limit = runsUnsieved(options) ? UNSIEVED_BATCH : MIN_FRESH[dimensions];
  }

  startFrom(sampled: Shape, rows: number): void {
    this.rows = rows;
    this.share(sampled);
  }

  /** Takes the finished shape of all the input's rows, in place of its parts. */
  settle(shape: Shape, rows: number): void {
    this.settled = shape;
    this.tally.count = rows;
  }

  async take({ coords, rows, count, skipped, excluded }: Kept): Promise<void> {
    const { tally } = this;
    const isDense = rows.length > Math.max(DENSE_PART, count / 2) && !runsUnsieved(this.options);
    if (isDense) this.limit = Math.max(this.limit, DENSE_BATCH);
    if (rows.length > 0) this.pieces.push({ dimensions: this.dimensions, coords, rows, rowOffset: tally.count });
    this.size += rows.length;
    tally.count += count;
    tally.skipped += skipped;
    if (excluded) tally.excluded = (tally.excluded ?? 0) + excluded;

    // Without a sample, compacting after 1, 2, 4, … parts keeps the inner hull good at a cost that stays small.
    this.taken++;
    // With one, it is the first part that adds most.
    const isEarly = this.rows === 0 || this.taken === 1;
    const isDue =
      this.sieves &&
      isEarly &&
      tally.count !== this.rows &&
      (this.taken & (this.taken - 1)) === 0 &&
      this.limit < DENSE_BATCH;
    // Unless several times as many rows are to come as brought these candidates, the final hull does the work for less.
    const isLate =
      this.rows > 0 &&
      this.rows - tally.count < 2 * (tally.count - this.keptRows) &&
      this.size < LAST_LIMIT[this.dimensions] / 2;
    if (isDue || (this.size > this.limit && !isLate)) await this.compact();
  }

  async compacted(): Promise<Kept> {
    await this.compact();
    const { coords, rows } = this.pieces[0] ?? new PointList(this.dimensions, 0).view();
    return { dimensions: this.dimensions, coords, rows: rows as Float64Array, ...this.tally };
  }

  result(): Promise<Hull> {
    return finish(
      this.job,
      { dimensions: this.dimensions, pieces: this.pieces.splice(0), ...this.tally },
      this.options,
      this.settled,
    );
  }

  private async compact(): Promise<void> {
    if (this.size === this.kept) return;
    const before = this.size;
    this.pieces = [await (this.options.boundary ? this.boundaryPoints() : this.corners())];
    this.size = this.kept = totalSize(this.pieces);
    this.keptRows = this.tally.count;
    const corners = Math.max(this.kept, this.start?.inner.indices.length ?? 0);
    // A compaction that removed little of many points is not soon worth repeating, whatever the memory.
    const room = before > DENSE_BATCH && 2 * this.kept > before ? Infinity : LAST_LIMIT[this.dimensions] / 2;
    this.limit = Math.max(
      runsUnsieved(this.options) ? UNSIEVED_BATCH : MIN_FRESH[this.dimensions],
      this.kept + Math.max(2 * corners, Math.min(CORNER_COST * corners, room)),
    );
  }

  private async corners(): Promise<Piece> {
    const { job, dimensions, options, start } = this;
    const inner = start ? [{ dimensions, coords: start.inner.vertices, rowOffset: NO_ROW }] : [];
    const shape = await findShape(job, dimensions, [...this.pieces, ...inner], this.sieves ? {} : options);
    if (this.sieves) this.share(shape);
    const corners = { dimensions, coords: shape.vertices, rows: shape.indices };
    if (!start) return corners;
    const own = new PointList(dimensions, shape.indices.length);
    for (let p = 0; p < shape.indices.length; p++) if (shape.indices[p] < NO_ROW) own.take(corners, p);
    return own.view();
  }

  private async boundaryPoints(): Promise<Piece> {
    const { job, dimensions, options } = this;
    const isHere = isQuick(job, this.size, dimensions, options);
    const whole = {
      ...(await concatenate(job, dimensions, this.pieces, !isHere)),
      count: this.tally.count,
      skipped: 0,
    };
    if (!this.sieves) await warnIfSlow(job, whole, options);
    const kept = isHere ? compact(whole, options) : await job.run('compact', whole, options);
    if (this.sieves && this.rows === 0) this.share(await findShape(job, dimensions, [kept], {}));
    return kept;
  }

  /** A huge inner hull would cost more to carry than it could save. */
  private share({ sums: _, ...shape }: Shape): void {
    if (shape.indices.length === 0 || shape.indices.length > LAST_LIMIT[this.dimensions] / 2) return;
    // It will serve until about four times as many rows have been read.
    const rows = Math.min(this.rows - this.tally.count, Math.max(this.rows / 8, 3 * this.tally.count, 1 << 22));
    this.start = {
      inner: { ...(canShare(this.job) ? inSharedMemory(shape) : shape), id: Math.random() },
      rows: this.rows && Math.max(1, rows / this.job.executor.size),
    };
  }
}

/** An inner hull travels with every part, and would else be copied for each. */
function inSharedMemory<T extends object>(shape: T): T {
  const entries = Object.entries(shape).map(([name, value]) => {
    if (!ArrayBuffer.isView(value) || isShared(value)) return [name, value];
    const copy = new (value.constructor as Float64ArrayConstructor)(new SharedArrayBuffer(value.byteLength));
    copy.set(value as Float64Array);
    return [name, copy];
  });
  return Object.fromEntries(entries);
}
