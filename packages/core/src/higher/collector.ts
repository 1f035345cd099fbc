import { HullError } from '../base/errors.ts';
import type { Block } from '../base/types.ts';
import { SKIP_HINT } from '../points/values.ts';
import type { Finish } from '../stream/collector.ts';
import type { RowCollector } from '../stream/geometry.ts';
import { complete, type Steps } from '../stream/steps.ts';
import { runsOf } from './blocks.ts';
import { distinctPoints } from './distinct.ts';
import { STEP } from './faces.ts';
import { widened } from './mesh.ts';
import { Quickhull } from './quickhull.ts';
import { Sieve } from './sieve.ts';
import { spanOf } from './span.ts';
import type { HigherCandidates, HullNdOptions } from './types.ts';

/** Points held before the first compaction: enough for an inner hull that makes a good sieve. */
const FIRST_BATCH = 1 << 14;
/** Batches grow up to this size, which is a few megabytes, and beyond it only if the hull does. */
const FULL_BATCH = 1 << 17;
/** Simplices that a compaction may make for each point held. They are thrown away, so they must cost little. */
const SIMPLICES_PER_POINT = 0.25;

/** The same in a batch that has outgrown `FULL_BATCH`: enough to thin it, or to reach `maxFacets` in good time. */
const SIMPLICES_PER_SURPLUS_POINT = 4;

/** Little, since each of many groups has a collector. */
const FIRST_ROOM = 16;
const NONE: Float64Array = /* @__PURE__ */ new Float64Array(0);

/**
 * Takes rows in 4 to 8 dimensions, and keeps those that may matter to their hull. When a batch is full it builds part
 * of the hull, drops the points inside that, and sieves later rows with it.
 */
export class HigherCollector implements RowCollector {
  readonly dimensions: number;
  count = 0;
  skipped = 0;
  excluded = 0;
  private readonly options: HullNdOptions;
  private readonly firstBatch: number;
  private coords = NONE;
  private rows = NONE;
  private length = 0;
  /** The length at which a compaction is due, and that after the last one that was asked for. */
  private batch: number;
  private compacted = 0;
  private defers = false;
  private sieve?: Sieve;

  constructor(dimensions: number, options: HullNdOptions = {}, firstBatch = FIRST_BATCH) {
    this.dimensions = dimensions;
    this.options = options;
    this.batch = this.firstBatch = firstBatch;
  }

  get size(): number {
    return this.length;
  }

  get isDue(): boolean {
    return this.length >= this.batch;
  }

  deferCompaction(): void {
    this.defers = true;
  }

  /** Rows must ascend from one call to the next. Those whose `keep` is 0 are excluded. */
  add(block: Block, firstRow = this.count, keep?: Uint8Array): void {
    const d = this.dimensions;
    for (const [coords, from, to] of runsOf(block, d)) {
      for (let i = from, at = 0; i < to; i++, at += d) {
        if (keep?.[i] === 0) this.excluded++;
        else if (!this.offer(coords, at, firstRow + i)) this.skipped++;
      }
    }
    this.count += block.length;
  }

  /** Takes the point that starts at `coords[at]`, and counts nothing. Returns false if its row is to be skipped. */
  offer(coords: Float64Array, at: number, row: number): boolean {
    if (this.sieve?.holds(coords, at)) return true;
    const d = this.dimensions;
    let zero = 0;
    for (let k = 0; k < d; k++) zero += coords[at + k] * 0;
    if (zero === 0) this.push(coords, at, row);
    else this.refuseOrSkip(coords.subarray(at, at + d), row);
    return zero === 0;
  }

  /** Takes in what another collector kept of the rows that come next. */
  absorb({ coords, rows, count, skipped, excluded = 0 }: HigherCandidates): void {
    for (let p = 0; p < rows.length; p++) this.offer(coords, p * this.dimensions, this.count + rows[p]);
    this.count += count;
    this.skipped += skipped;
    this.excluded += excluded;
  }

  /** The points so far, valid until more are taken. */
  view(): Pick<HigherCandidates, 'dimensions' | 'coords' | 'rows'> {
    const { dimensions, length } = this;
    return { dimensions, coords: this.coords.subarray(0, length * dimensions), rows: this.rows.subarray(0, length) };
  }

  /** A copy of what is kept. Compacting is never cheap here, and thins the points without leaving only corners. */
  finish({ compact }: Finish = {}): HigherCandidates {
    if (compact === 'always') complete(this.compactionSteps('always'));
    const { dimensions, coords, rows } = this.view();
    const { count, skipped, excluded } = this;
    return {
      dimensions,
      coords: coords.slice(),
      rows: rows.slice(),
      count,
      skipped,
      ...(excluded > 0 && { excluded }),
    };
  }

  /** Rows may be added between the steps, but no other compaction may start. */
  *compactionSteps(when: 'always' | 'if due'): Steps<void> {
    if (this.isDue) {
      yield* this.compact(this.length * (this.batch > FULL_BATCH ? SIMPLICES_PER_SURPLUS_POINT : SIMPLICES_PER_POINT));
      this.batch = Math.max(Math.min(4 * this.batch, FULL_BATCH), 3 * this.length);
      this.compacted = 0;
    }
    if (when === 'if due' || this.length === this.compacted) return;
    yield* this.compact(Math.max(FIRST_BATCH, this.length));
    this.compacted = this.length;
  }

  private push(coords: Float64Array, at: number, row: number): void {
    const d = this.dimensions;
    if (this.length === this.rows.length) {
      this.rows = widened(this.rows, Math.max(FIRST_ROOM, 2 * this.length));
      this.coords = widened(this.coords, this.rows.length * d);
    }
    for (let k = 0, to = this.length * d; k < d; k++) this.coords[to + k] = coords[at + k];
    this.rows[this.length++] = row;
    // The first compaction is short, and makes the sieve.
    if (this.isDue && (!this.defers || this.batch === this.firstBatch)) complete(this.compactionSteps('if due'));
  }

  /** Drops the points that a partial hull of about `budget` simplices shows to be of no use. */
  private *compact(budget: number): Steps<void> {
    const { dimensions: d, length } = this;
    const { boundary, maxFacets, sieve = true } = this.options;
    if (length <= d + 1) return;
    const { coords: distinct, firsts, places } = distinctPoints(this.view().coords, d);
    const span = spanOf(distinct, d);
    const rank = span.axes.length;
    // Every row of a hull with no interior is on its boundary.
    if (boundary && rank < d) return;
    const build = rank > 0 ? new Quickhull(span, { boundary, maxFacets }) : undefined;
    for (const stop = (build?.mesh.made ?? 0) + budget; build && build.mesh.made < stop; ) {
      yield;
      if (build.advance(Math.min(STEP, stop - build.mesh.made))) break;
    }
    if (build && sieve && rank === d) this.sieve = new Sieve(build.mesh);
    const marks = build?.survivors() ?? [1];
    const { coords, rows } = this.view();
    this.length = 0;
    for (let p = 0; p < rows.length; p++) {
      if (p < length && (!marks[places[p]] || (!boundary && firsts[places[p]] !== p))) continue;
      for (let k = 0; k < d; k++) coords[this.length * d + k] = coords[p * d + k];
      rows[this.length++] = rows[p];
    }
  }

  private refuseOrSkip(point: Float64Array, row: number): void {
    const { invalid } = this.options;
    const infinite = point.findIndex((x) => Math.abs(x) === Infinity);
    if (invalid !== 'skip' && infinite >= 0) {
      throw new HullError('INVALID_VALUE', `coordinate ${infinite + 1} is ${point[infinite]}. ${SKIP_HINT}`, { row });
    }
    if (invalid === 'error') {
      const found = `coordinate ${point.findIndex(Number.isNaN) + 1} is missing (null or NaN)`;
      throw new HullError('MISSING_VALUE', `${found}. ${SKIP_HINT}`, { row });
    }
  }
}
