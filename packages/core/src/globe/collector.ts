// The path that rows take on the globe: sieve a block, keep the survivors, and now and then compact them to their hull,
// which makes a tighter sieve. Memory follows the hull, not the input.

import { HullError } from '../base/errors.ts';
import { GOLDEN } from '../base/random.ts';
import type { Block, InvalidPolicy } from '../base/types.ts';
import { currentScanner, type Filter, SCAN_POINTS } from '../kernel/scanner.ts';
import { type Cloud, countExcluded, type Kept, PointList, pick, rowsAt } from '../points/cloud.ts';
import { refuseOrSkip } from '../points/values.ts';
import type { Finish } from '../stream/collector.ts';
import type { AnyKept, RowCollector } from '../stream/geometry.ts';
import { boundaryOnGlobe } from './boundary.ts';
import { isPlace } from './locate.ts';
import { coneOf } from './quickhull.ts';
import { polygonFilters, wholeGlobeFilters } from './sieve.ts';
import type { GlobeOptions } from './types.ts';
import { raysOf } from './vectors.ts';

/** Below this many rows a table costs more than it saves. */
export const SIEVE_FROM = 4096;
/** A larger sample of a block costs more than the rows that its hull would drop. */
const MAX_SAMPLED = 8192;
/** The ranges of this many columns fill a first-level cache. */
const MAX_COLUMNS = 2048;

/** Applies the policy to a row that is no place: returns if it is to be skipped, else throws. */
export function refuseOrSkipPlace(longitude: number, latitude: number, row: number, invalid?: InvalidPolicy): void {
  if (invalid !== 'skip' && Math.abs(latitude) > 90 && Number.isFinite(latitude)) {
    const advice = 'Give degrees with the longitude first, or skip such rows with `invalid: "skip"`.';
    throw new HullError('INVALID_VALUE', `the latitude is ${latitude}, which is beyond ±90. ${advice}`, { row });
  }
  refuseOrSkip(longitude, latitude, 0, row, invalid);
}

export class GlobeCollector implements RowCollector {
  count = 0;
  skipped = 0;
  excluded = 0;
  /** The rows that the sieve let through. */
  survived = 0;
  private readonly options: GlobeOptions;
  private list = new PointList(2, 4);
  /** The inner hull: corners of the rows so far, and of a sample of the rest of the current block. */
  private inner?: PointList;
  /** The tables of earlier parts of the input, and those together with the inner hull's. */
  private given: Filter[] = [];
  private filters: Filter[] = [];
  /** Whether no open hemisphere holds the rows. The list then holds the witnesses, and takes no more. */
  private whole = false;
  /** The length at which the list is next compacted. */
  private limit = SIEVE_FROM;
  /** Whether much of the last block survived, as when rows come in spatial order and keep leaving the hull. */
  private straying = true;

  constructor(options: GlobeOptions = {}) {
    this.options = options;
  }

  get size(): number {
    return this.list.length;
  }

  /** Without the kernel, every row pays for its sines. */
  private get sieves(): boolean {
    return this.options.sieve !== false && currentScanner() !== undefined;
  }

  startFromFilters(filters: Filter[]): void {
    this.given = this.filters = filters;
    this.straying = filters.length === 0;
  }

  filtersFor(rows: number): Filter[] {
    if (this.sieves) this.compact(rows);
    return this.filters;
  }

  /** Rows must ascend from one call to the next. Those whose `keep` is 0 are excluded. */
  add(block: Block, firstRow = this.count, keep?: Uint8Array): void {
    const { length } = block;
    const isNew = this.straying || (length > this.count && this.given.length === 0);
    if (isNew && length >= SIEVE_FROM && this.sieves && !this.whole) this.sample(block, firstRow, keep);
    if (keep) this.excluded += countExcluded(keep, length);
    const [before, end] = [this.survived, this.count + length];
    for (let from = 0; from < length; from += SCAN_POINTS) {
      const n = Math.min(SCAN_POINTS, length - from);
      this.append(block, from, this.scan(block, from, n, keep), firstRow);
      this.count += n;
      if (this.list.length >= this.limit) this.compact(end);
    }
    this.straying = 8 * (this.survived - before) > length;
  }

  /** Takes in what another collector kept of the rows that come next. */
  absorb(part: AnyKept): void {
    if (!this.whole) this.list.append(part as Kept, this.count);
    this.count += part.count;
    this.skipped += part.skipped;
    this.excluded += part.excluded ?? 0;
    if (this.list.length >= this.limit) this.compact(0);
  }

  /**
   * The rows that may be on the hull, in the input's degrees. Compacted, they are only the corners, or the boundary if
   * that is wanted, or up to four witnesses if no hemisphere holds the rows. More rows may follow.
   */
  finish({ compact = 'never' }: Finish = {}): Kept {
    if (compact !== 'never') this.compact(0);
    const { count, skipped, excluded } = this;
    return { ...this.list.copy(), count, skipped, ...(excluded > 0 && { excluded }) };
  }

  /** The places, from `from`, of the rows that survive. Every bad value does. */
  private scan(block: Block, from: number, n: number, keep?: Uint8Array): Int32Array {
    const scanner = this.filters.length > 0 ? currentScanner() : undefined;
    if (scanner) return scanner.survivors.subarray(0, scanner.scan(this.filters, block, 2, from, n, keep));
    const all = new Int32Array(n);
    let size = 0;
    for (let i = 0; i < n; i++) if (keep?.[from + i] !== 0) all[size++] = i;
    return all.subarray(0, size);
  }

  private append({ x, y, stride }: Block, from: number, survivors: Int32Array, firstRow: number): void {
    const { list, whole } = this;
    list.reserve(survivors.length);
    this.survived += survivors.length;
    for (let k = 0; k < survivors.length; k++) {
      const i = from + survivors[k];
      if (!isPlace(x[i * stride], y[i * stride])) {
        refuseOrSkipPlace(x[i * stride], y[i * stride], firstRow + i, this.options.invalid);
        this.skipped++;
      } else if (!whole) list.push(x[i * stride], y[i * stride], 0, firstRow + i);
    }
  }

  /** Widens the inner hull by rows from all over a block, before it is scanned. */
  private sample({ x, y, stride, length }: Block, firstRow: number, keep?: Uint8Array): void {
    const size = Math.min(length >> 4, MAX_SAMPLED);
    this.inner ??= new PointList(2, size);
    this.inner.reserve(size);
    for (let k = 0; k < size; k++) {
      // Steps by the golden ratio do not fall in with the period of a grid.
      const i = Math.floor(((k * GOLDEN) % 1) * length);
      if (keep?.[i] === 0 || !isPlace(x[i * stride], y[i * stride])) continue;
      this.inner.push(x[i * stride], y[i * stride], 0, firstRow + i);
    }
    this.compact(this.count + length);
  }

  /** Keeps only the rows on the hull. The sieve is rebuilt to suit `expectedRows`, unless that is 0. */
  private compact(expectedRows: number): void {
    const { list, options } = this;
    if (this.whole) return;
    // The inner hull joins in after the list, so that where they coincide the list's row is the corner.
    const size = list.length;
    if (this.inner) list.append(this.inner.view());
    const cloud = list.view();
    const rays = raysOf(cloud.coords);
    const cone = coneOf(rays);
    if (cone.whole) {
      const witnesses = cone.corners.sort((p, q) => cloud.rows[p] - cloud.rows[q]);
      this.list = listOf(cloud, witnesses);
      this.whole = true;
      this.filters = wholeGlobeFilters();
      return;
    }
    if (expectedRows > 0 && this.sieves) this.rebuildSieve(listOf(cloud, cone.corners), expectedRows);
    list.retain(options.boundary ? boundaryOnGlobe(cloud.coords, rays, cone) : cone.corners, size);
    // Compacting costs time for the inner hull too, so it waits for several times as many rows as there are corners.
    this.limit = Math.max(SIEVE_FROM, 4 * list.length, 4 * cone.corners.length, Math.min(2 * size, 8 * SIEVE_FROM));
  }

  private rebuildSieve(inner: PointList, expectedRows: number): void {
    this.inner = inner;
    // The rows that survive fall as the columns grow, so the two costs balance near the root of the row count.
    const columns = Math.min(MAX_COLUMNS, Math.sqrt(expectedRows));
    this.filters = inner.length > 2 ? [...polygonFilters(inner.view().coords, columns), ...this.given] : this.given;
  }
}

function listOf(cloud: Cloud, positions: number[]): PointList {
  const list = new PointList(2, positions.length);
  list.append({ dimensions: 2, coords: pick(cloud, positions), rows: rowsAt(cloud, positions) });
  return list;
}
