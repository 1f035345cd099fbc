// The one path that rows take: scan a block, keep what survives the sieve, and now and then fold the
// survivors into their hull, which guides a tighter sieve. Memory follows the hull, not the input.

import { boundaryOf, type Shape, shapeOf } from './canonical.ts';
import { interleavedBlock, sliceBlock } from './points/block.ts';
import { type Candidates, PointList, sizeOf } from './points/cloud.ts';
import { blockReader } from './points/reader.ts';
import { allFinite, refuseOrSkip } from './points/values.ts';
import { keepAll } from './sieve/degenerate.ts';
import { clusterGuides, guideOf, sampleFor } from './sieve/guides.ts';
import { SCAN_POINTS } from './sieve/scan.ts';
import { Sieve } from './sieve/sieve.ts';
import type { Block, Dimensions, HullOptions } from './types.ts';

/** Survivors that trigger the first fold, and the most that ever do while the hull is small. */
const FIRST_FOLD = { 2: 1 << 11, 3: 1 << 14 };
const LAST_FOLD = { 2: 1 << 17, 3: 1 << 19 };

/** Scans of a stream that are skipped after one that dropped next to nothing. */
const RESTS = 15;

/** The rows that a table is built for where nothing says how many will come. */
const STREAM_ROWS = 1 << 21;

/** Where no sieve helps, an algorithm gets all the points at once, or from a longer stream this many. */
export const UNAIDED_BATCH = 1 << 22;

export function runsUnaided({ sieve, algorithm = 'auto' }: HullOptions): boolean {
  return sieve === false && algorithm !== 'auto';
}

/** The memory of the last collector that finished. A thread reads many parts, and fresh pages are slow. */
const spareLists: Partial<Record<Dimensions, PointList>> = {};

export class Collector {
  count = 0;
  skipped = 0;
  private readonly dimensions: Dimensions;
  private readonly options: HullOptions;
  private readonly list: PointList;
  private readonly sieve: Sieve;
  private guide: Float64Array = new Float64Array(0);
  private expected = 0;
  private limit: number;
  /** The list's length, and `count`, when it was last folded or thinned out. */
  private settled = 0;
  private settledAt = 0;
  private folded = 0;
  private resting = 0;

  constructor(dimensions: Dimensions, options: HullOptions) {
    this.dimensions = dimensions;
    this.options = options;
    this.list = spareLists[dimensions] ?? new PointList(dimensions);
    spareLists[dimensions] = undefined;
    this.sieve = new Sieve(options.boundary === true);
    this.limit = runsUnaided(options) ? UNAIDED_BATCH : FIRST_FOLD[dimensions];
  }

  /** Starts the sieve from points of the same input, which need not be among the rows that this collector gets. */
  follow(guide: Shape, expectedRows: number): void {
    this.expected = expectedRows;
    this.guide = guide.vertices;
    this.sieve.follow(guide, expectedRows);
  }

  /** Starts the sieve of a stream from the corners of rows that came before this collector's. */
  resume(corners: Float64Array): void {
    const shape = shapeOf({ dimensions: this.dimensions, coords: corners });
    this.guide = shape.vertices;
    this.sieve.follow(shape, STREAM_ROWS);
  }

  /** Rows must ascend from one call to the next. */
  add(block: Block, firstRow = this.count): void {
    const { list, sieve, dimensions } = this;
    if (this.count === 0 && this.guide.length === 0 && block.length >= SCAN_POINTS && this.options.sieve !== false) {
      const guide = guideOf(sampleFor(blockReader(block, dimensions), STREAM_ROWS / 4));
      if (guide) sieve.follow(guide, STREAM_ROWS / 4);
    }
    sieve.prepare(block);
    for (let from = 0; from < block.length; from += SCAN_POINTS) {
      const n = Math.min(SCAN_POINTS, block.length - from);
      const size = this.resting > 0 ? keepAll(block, from, n, sieve.survivors) : sieve.scan(from, n);
      // After a scan that dropped next to nothing, the next few would be wasted too.
      if (this.resting > 0) this.resting--;
      else if (size > 0.9 * SCAN_POINTS && this.expected === 0) this.resting = RESTS;
      this.keep(block, from, size, firstRow);
      this.count += n;
      if (list.length < this.limit) continue;
      this.settle();
      this.resting = 0;
      sieve.prepare(block);
    }
  }

  /** Appends the survivors of a scan. Every bad value is among them. */
  private keep({ x, y, z = y, stride }: Block, from: number, size: number, firstRow: number): void {
    const { list, dimensions } = this;
    list.reserve(size, Math.min(this.limit, 8 * (list.length + size)) + size);
    const { coords, rows } = list;
    const { survivors } = this.sieve;
    const last = dimensions === 3 ? z : y;
    let { length } = list;
    for (let k = 0; k < size; k++) {
      const at = (from + survivors[k]) * stride;
      const row = firstRow + from + survivors[k];
      if (allFinite(x[at], y[at], last[at])) {
        coords[dimensions * length] = x[at];
        coords[dimensions * length + 1] = y[at];
        coords[dimensions * length + dimensions - 1] = last[at];
        rows[length++] = row;
      } else {
        refuseOrSkip(x[at], y[at], dimensions === 3 ? z[at] : 0, row, this.options.invalid);
        this.skipped++;
      }
    }
    list.length = length;
  }

  /** Takes in what another collector kept of the rows that come next. */
  absorb(part: Candidates): void {
    const size = sizeOf(part);
    this.list.reserve(size);
    for (let p = 0; p < size; p++) this.list.take(part, p, this.count);
    this.count += part.count;
    this.skipped += part.skipped;
    if (this.list.length >= this.limit) this.settle();
  }

  /** The survivors so far, valid until more rows come. */
  candidates(): Required<Candidates> {
    this.thinOut();
    return { ...this.list.view(), count: this.count, skipped: this.skipped };
  }

  /** Only the corners, or the boundary if that is wanted: the least that has to travel or be stored. */
  reduced(): Required<Candidates> {
    this.thinOut();
    if (this.list.length > this.folded) this.fold(false);
    return this.copy();
  }

  /**
   * Ends the collector with what to hand on for a final hull: the least if `smallest` is set. Otherwise
   * a named algorithm is left its work, and so is `auto` where a fold would remove little.
   */
  handOver(smallest = false): Required<Candidates> {
    const worthFolding = this.thinOut() && this.list.length > 3 * this.folded;
    const { list, options } = this;
    const result =
      smallest || (worthFolding && (options.algorithm ?? 'auto') === 'auto') ? this.reduced() : this.copy();
    list.length = 0;
    if (list.rows.length <= 2 * LAST_FOLD[3]) spareLists[this.dimensions] = list;
    return result;
  }

  private copy(): Required<Candidates> {
    const { dimensions, coords, rows } = this.list.view();
    return { dimensions, coords: coords.slice(), rows: rows.slice(), count: this.count, skipped: this.skipped };
  }

  private settle(): void {
    const { list } = this;
    // If a sample of survivors already steers the sieve and has not held, the first guide may do better.
    const strayed = this.expected > 0 && this.settled > this.folded;
    const helped = this.thinOut();
    if (!helped && list.length < UNAIDED_BATCH) this.limit = Math.min(4 * list.length, UNAIDED_BATCH);
    else if (strayed || 2 * list.length >= this.limit) this.fold(true);
    else this.limit = Math.max(this.limit, Math.min(4 * this.limit, LAST_FOLD[this.dimensions]));
  }

  private fold(goingOn: boolean): void {
    const { list, options, dimensions } = this;
    // The guide joins in after the list, so that where they coincide the list's point is the corner.
    const size = list.length;
    const guide = { dimensions, coords: this.guide };
    list.reserve(sizeOf(guide));
    for (let p = 0; p < sizeOf(guide); p++) list.take(guide, p);
    const all = list.view();
    const cloud = { dimensions, coords: all.coords };
    // Folds along the way are part of the sieve, so they use the fastest algorithm.
    const shape = shapeOf(cloud, goingOn && options.sieve !== false ? 'auto' : options.algorithm);

    const keep = new Uint8Array(list.length);
    for (const p of options.boundary ? boundaryOf(cloud, shape) : shape.indices) keep[p] = 1;
    list.length = 0;
    for (let p = 0; p < size; p++) if (keep[p]) list.take(all, p);
    this.settled = this.folded = list.length;
    this.settledAt = this.count;
    this.limit = Math.max(this.limit, Math.min(2 * this.limit, LAST_FOLD[dimensions]), 4 * list.length);
    // A huge guide would cost more to carry than it could save.
    if (goingOn && options.sieve !== false && shape.indices.length < 2 * LAST_FOLD[dimensions]) {
      this.guide = shape.vertices;
      this.sieve.follow(shape, Math.max(this.expected, 2 * this.count, STREAM_ROWS));
    }
  }

  /**
   * The hull so far is a poor guide for input in spatial order, which keeps leaving it, and for clusters smaller than
   * its cells. So when many rows survive, a sample of them sieves the rest, and guides the sieve from there on.
   * Returns false if the sample shows that nearly all are corners, so that a fold would be wasted.
   */
  private thinOut(): boolean {
    const { list, sieve, dimensions, settled } = this;
    const size = list.length - settled;
    if (this.options.sieve === false || size < FIRST_FOLD[dimensions] || 4 * size < this.count - this.settledAt)
      return true;
    const fresh = (): Block => sliceBlock(interleavedBlock(list.coords, dimensions), settled, list.length);
    const guides = clusterGuides(blockReader(fresh(), dimensions));
    if (guides.length === 0) return false;
    for (const guide of guides) {
      const [all, block] = [list.view(), fresh()];
      sieve.follow(guide, block.length);
      sieve.prepare(block);
      list.length = settled;
      for (let from = 0; from < block.length; from += SCAN_POINTS) {
        const kept = sieve.scan(from, Math.min(SCAN_POINTS, block.length - from));
        for (let k = 0; k < kept; k++) list.take(all, settled + from + sieve.survivors[k]);
      }
    }
    this.settled = list.length;
    this.settledAt = this.count;
    return true;
  }
}
