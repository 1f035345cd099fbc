// The one path that rows take: scan a block, keep what survives the sieve, and now and then fold the
// survivors into their hull, which guides a tighter sieve. Memory follows the hull, not the input.

import { boundaryOf, type Shape, shapeOf } from './canonical.ts';
import { interleavedBlock, sliceBlock } from './points/block.ts';
import { type Candidates, PointList, sizeOf } from './points/cloud.ts';
import { blockReader } from './points/reader.ts';
import { allFinite, refuseOrSkip } from './points/values.ts';
import { clusterGuides, guideOf, sampleFor } from './sieve/guides.ts';
import { SCAN_POINTS } from './sieve/scan.ts';
import { Sieve } from './sieve/sieve.ts';
import type { Block, Dimensions, HullOptions } from './types.ts';

/** Survivors that trigger the first fold, and the most that ever do while the hull is small. */
const FIRST_FOLD = { 2: 1 << 11, 3: 1 << 14 };
const LAST_FOLD = { 2: 1 << 17, 3: 1 << 18 };

/** The rows that a table is built for where nothing says how many will come. */
const STREAM_ROWS = 1 << 21;

/** Where no sieve helps, an algorithm gets all the points at once, or from a longer stream this many. */
export const UNAIDED_BATCH = 1 << 22;

export function runsUnaided({ sieve, algorithm = 'auto' }: HullOptions): boolean {
  return sieve === false && algorithm !== 'auto';
}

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

  constructor(dimensions: Dimensions, options: HullOptions) {
    this.dimensions = dimensions;
    this.options = options;
    this.list = new PointList(dimensions);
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
    const { list, sieve } = this;
    const { x, y, stride, length } = block;
    const z = this.dimensions === 3 ? (block.z as Block['x']) : y;
    if (this.count === 0 && this.guide.length === 0 && length >= SCAN_POINTS && this.options.sieve !== false) {
      const guide = guideOf(sampleFor(blockReader(block, this.dimensions), STREAM_ROWS / 4));
      if (guide) sieve.follow(guide, STREAM_ROWS / 4);
    }
    sieve.prepare(block);
    for (let from = 0; from < length; from += SCAN_POINTS) {
      const n = Math.min(SCAN_POINTS, length - from);
      const size = sieve.scan(from, n);
      list.reserve(size);
      for (let k = 0; k < size; k++) {
        const i = from + sieve.survivors[k];
        const at = i * stride;
        if (allFinite(x[at], y[at], z[at])) list.push(x[at], y[at], z[at], firstRow + i);
        else {
          refuseOrSkip(x[at], y[at], this.dimensions === 3 ? z[at] : 0, firstRow + i, this.options.invalid);
          this.skipped++;
        }
      }
      this.count += n;
      if (list.length < this.limit) continue;
      this.settle();
      sieve.prepare(block);
    }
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

  /** What to hand on for a final hull: a named algorithm is left its work, and `auto` only what has to travel. */
  handOver(): Required<Candidates> {
    const worthFolding = this.thinOut() && this.list.length > 3 * this.folded;
    return worthFolding && (this.options.algorithm ?? 'auto') === 'auto' ? this.reduced() : this.copy();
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
    else this.raiseLimit();
  }

  private raiseLimit(): void {
    this.limit = Math.max(this.limit, Math.min(2 * this.limit, LAST_FOLD[this.dimensions]), 4 * this.folded);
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
    this.raiseLimit();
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
