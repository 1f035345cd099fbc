// The one door through which rows enter a hull: scan a block, keep what survives the sieve, and now and then compact
// the survivors to their hull, which makes a tighter sieve. Memory follows the hull, not the input.

import { type Allocate, doubles } from '../base/scratch.ts';
import type { Block, Dimensions, HullOptions } from '../base/types.ts';
import { boundaryOf, type Shape, shapeOf } from '../compute/compute-hull.ts';
import { hasKernel } from '../kernel/module.ts';
import { SCAN_POINTS } from '../kernel/scanner.ts';
import { interleavedBlock } from '../points/block.ts';
import { type Candidates, type Cloud, countExcluded, type Kept, PointList } from '../points/cloud.ts';
import { viewOfBlock } from '../points/point-view.ts';
import { innerHullOf, sampleFor } from '../sieve/inner-hull.ts';
import { type InnerHull, Sieve } from '../sieve/sieve.ts';
import { compactingAlgorithm, isAuto, runsUnsieved } from './algorithm-choice.ts';
import { CompactionPolicy, LAST_LIMIT, UNSIEVED_BATCH } from './compaction-policy.ts';

/** The rows that tables are built for where nothing says how many will come. */
const STREAM_ROWS = 1 << 21;
/** A first block with so many rows is worth sampling for an inner hull. */
const SAMPLE_FROM = 4096;
/** An inner hull of the whole input is as good as compacting fewer survivors than this would make it. */
const SETTLED_SURVIVORS = { 2: 1 << 13, 3: 1 << 16 };
/** A list that is nearly all corners at this length will stay so, and takes its whole batch's memory in one step. */
const DENSE_FROM = 1 << 15;

/** The memory of the last collector that finished. A thread reads many parts, and fresh pages are slow. */
const spareLists: Partial<Record<Dimensions, PointList>> = {};

export interface Finish {
  /**
   * `always` leaves only the corners, or the boundary if that is wanted: the least that has to travel or be stored.
   * `if cheap` does so only for `auto`, and only where that removes most of the survivors. Default: never.
   */
  compact?: 'always' | 'if cheap' | 'never';
}

export class Collector {
  count = 0;
  skipped = 0;
  excluded = 0;
  private readonly dimensions: Dimensions;
  private readonly options: HullOptions;
  private readonly list: PointList;
  private readonly sieve: Sieve;
  private readonly policy: CompactionPolicy;
  /** For a long list, which is handed on where it lies. */
  private readonly allocate: Allocate;
  private innerCorners: Float64Array = new Float64Array(0);
  /** The rows that will come; 0 in a stream. */
  private expected = 0;

  constructor(dimensions: Dimensions, options: HullOptions, allocate: Allocate = doubles) {
    this.dimensions = dimensions;
    this.options = options;
    this.allocate = allocate;
    this.list = spareLists[dimensions] ?? new PointList(dimensions);
    spareLists[dimensions] = undefined;
    this.sieve = new Sieve(dimensions, options.boundary === true);
    this.policy = new CompactionPolicy(dimensions, runsUnsieved(options));
  }

  /** The points that it holds. */
  get size(): number {
    return this.list.length;
  }

  /**
   * Starts the sieve from points of the same input, which need not be among the rows that this collector gets. Without
   * `expectedRows` they are a stream's earlier rows, and the later ones may well lie elsewhere.
   */
  startFrom(inner: InnerHull, expectedRows = 0): void {
    this.expected = expectedRows;
    this.innerCorners = inner.vertices;
    this.sieve.rebuild(inner, expectedRows || STREAM_ROWS);
    this.policy.waitFor(Math.min(expectedRows / 16, SETTLED_SURVIVORS[this.dimensions]));
    this.policy.waitFor(2 * inner.indices.length);
  }

  /** Leaves compacting to the caller, who has to take the points away before they fill the memory. */
  neverCompact(): void {
    this.policy.limit = Infinity;
  }

  /** Rows must ascend from one call to the next. Those whose `keep` is 0 are excluded. */
  add(block: Block, firstRow = this.count, keep?: Uint8Array): void {
    const { list, sieve, policy, options } = this;
    const isFirst = this.count === 0 && this.innerCorners.length === 0;
    if (isFirst && !keep && block.length >= SAMPLE_FROM && options.sieve !== false) {
      const inner = innerHullOf(sampleFor(viewOfBlock(block, this.dimensions), STREAM_ROWS / 8));
      if (inner) sieve.rebuild(inner, STREAM_ROWS / 4);
    }
    if (keep) this.excluded += countExcluded(keep, block.length);
    for (let from = 0; from < block.length; from += SCAN_POINTS) {
      const n = Math.min(SCAN_POINTS, block.length - from);
      if (policy.limit >= UNSIEVED_BATCH && list.length >= DENSE_FROM)
        list.moveTo(UNSIEVED_BATCH + SCAN_POINTS, this.allocate);
      this.skipped += sieve.collect(
        { block, from, n, keep },
        firstRow,
        options.invalid,
        list,
        Math.min(2 * policy.limit, 16 * list.length) + n,
      );
      this.count += n;
      if (list.length >= policy.limit) this.maybeCompact();
    }
  }

  /** Takes in what another collector kept of the rows that come next. */
  absorb(part: Candidates): void {
    this.list.append(part, this.count);
    this.count += part.count;
    this.skipped += part.skipped;
    this.excluded += part.excluded ?? 0;
    if (this.list.length >= this.policy.limit) this.maybeCompact();
  }

  /** Gives up its points, with no rows counted. They keep the numbers that they have here. */
  drain(): Kept {
    const batch = { ...this.list.copy(this.allocate), count: 0, skipped: 0 };
    this.list.length = 0;
    return batch;
  }

  /** Only the corners so far, or the boundary if that is wanted. More rows may follow. */
  compacted(): Kept {
    this.resieve();
    if (this.list.length > this.policy.compacted) this.compact(false);
    return this.withTally(this.list.copy());
  }

  /** Ends the collector, with what it has kept. */
  finish({ compact = 'never' }: Finish = {}): Kept {
    const { list, dimensions } = this;
    const isCheap =
      this.resieve() &&
      list.length > 3 * Math.max(this.policy.compacted, this.innerCorners.length / dimensions) &&
      isAuto(this.options);
    if ((compact === 'always' || (compact === 'if cheap' && isCheap)) && list.length > this.policy.compacted)
      this.compact(false);
    this.sieve.clear();
    const isLong = list.length >= DENSE_FROM;
    if (isLong && 4 * list.length >= list.rows.length && list.rows.length >= UNSIEVED_BATCH)
      return this.withTally(list.view());
    const kept = this.withTally(list.copy(isLong ? this.allocate : doubles));
    // What has been touched of a larger list would stay in memory for ever.
    if (Math.max(list.length, this.policy.limit < UNSIEVED_BATCH ? this.policy.limit : this.count) <= 2 * LAST_LIMIT[3])
      spareLists[dimensions] = list;
    list.length = 0;
    return kept;
  }

  private withTally(cloud: Required<Cloud>): Kept {
    const { count, skipped, excluded } = this;
    return { ...cloud, count, skipped, ...(excluded > 0 && { excluded }) };
  }

  private maybeCompact(): void {
    const { list, policy } = this;
    // If a sample of survivors already steers the sieve and has not held, the first inner hull may do better.
    const isStale = this.expected > 0 && policy.shortened > policy.compacted;
    if (!this.resieve() && list.length < UNSIEVED_BATCH) {
      policy.limit = list.length < DENSE_FROM ? 4 * list.length : UNSIEVED_BATCH;
    } else if (isStale || 2 * list.length >= policy.limit) this.compact(true);
    else policy.waitFor(4 * policy.limit);
  }

  private compact(goingOn: boolean): void {
    const { list, options, dimensions } = this;
    // The inner hull joins in after the list, so that where they coincide the list's point is the corner.
    const size = list.length;
    list.append({ dimensions, coords: this.innerCorners });
    const cloud = { dimensions, coords: list.view().coords };
    const shape: Shape = shapeOf(cloud, compactingAlgorithm(options));
    list.retain(options.boundary ? boundaryOf(cloud, shape) : shape.indices, size);
    this.policy.noteCompaction(list.length, this.count);
    // A huge inner hull would cost more to carry than it could save.
    if (goingOn && options.sieve !== false && shape.indices.length < 2 * LAST_LIMIT[dimensions]) {
      this.innerCorners = shape.vertices;
      this.sieve.rebuild(shape, Math.max(this.expected, 2 * this.count, STREAM_ROWS));
    }
  }

  /**
   * The hull so far is a poor inner hull for input in spatial order, which keeps leaving it. So when many rows survive,
   * a sample of them sieves the rest, and steers the sieve from there on. Returns false if the sample shows that nearly
   * all are corners, so that compacting would be wasted.
   */
  private resieve(): boolean {
    const { list, sieve, policy, dimensions } = this;
    if (this.options.sieve === false || !hasKernel() || !policy.isCrowded(list.length, this.count)) return true;
    const start = policy.shortened;
    const fresh = interleavedBlock(list.view().coords.subarray(start * dimensions), dimensions);
    const inner = innerHullOf(sampleFor(viewOfBlock(fresh, dimensions), 2 * fresh.length));
    if (!inner) return false;
    const all = list.view();
    sieve.rebuild(inner, 4 * fresh.length);
    list.length = start;
    sieve.filter(all, list, start);
    policy.noteResieving(list.length, this.count);
    return true;
  }
}
