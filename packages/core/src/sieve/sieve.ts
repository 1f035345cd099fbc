import type { Block, Dimensions, InvalidPolicy } from '../base/types.ts';
import type { Shape } from '../compute/compute-hull.ts';
import { currentScanner, type Filter, SCAN_POINTS, type Scanner } from '../kernel/scanner.ts';
import { axesOf, interleavedBlock } from '../points/block.ts';
import { type Cloud, type PointList, sizeOf } from '../points/cloud.ts';
import { allFinite, refuseOrSkip } from '../points/values.ts';
import { degenerateFilter } from './degenerate.ts';
import { nearDegenerateFilter } from './near-degenerate.ts';
import { type Box, boxOf, hasInterior, tableFilter } from './tables.ts';
import { largestCluster } from './zoom.ts';

/** The hull of some of the input's points, and so within the answer. */
export type InnerHull = Shape & {
  /** The same for each copy that is posted to a thread, which then builds its tables only once. */
  id?: number;
};

/** Some rows of a block. */
export interface Rows {
  block: Block;
  from: number;
  /** At most SCAN_POINTS. */
  n: number;
  /** For each row of the block, 0 if it is to be left out. */
  keep?: Uint8Array;
}

/** A scan of at least so many rows, of which over this share survive, is searched for a cluster. */
const ZOOM_FROM = 1024;
const CROWDED = 1 / 24;
/** A finer table stays if it drops this share of a scan. */
const WORTH_A_TABLE = 1 / 64;
const PROBES = 128;
/** Each search that fails makes the wait for the next so many times as long. */
const BACKOFF = 3;
/** All tables together must fit a scanner. */
const MAX_FILTERS = 16;
const MAX_TABLE_VALUES = 3 << 18;

/** An inner hull, and the filters that were built from it. */
interface Tables {
  inner: InnerHull;
  strict: boolean;
  rows: number;
  filters: Filter[];
  /** The box that each filter covers; none if finer tables could not help. */
  windows: Box[];
}

/** Those of the thread's last sieve that ended. The next may want the same; and fresh pages are slow. */
let spare: Tables | undefined;

const NO_FILTERS: Filter[] = [];

/**
 * Drops points that an inner hull proves cannot be corners; or, if `strict`, cannot be on the boundary. Without an inner
 * hull, or without the kernel, it drops none.
 */
export class Sieve {
  private readonly dimensions: Dimensions;
  private readonly strict: boolean;
  private tables?: Tables;
  /** Crowded scans that pass before the next search for a cluster, and that will after it if it fails. */
  private wait = 0;
  private backoff = 1;
  /** Some survivors at the last search. */
  private probes: number[][] = [];

  constructor(dimensions: Dimensions, strict: boolean) {
    this.dimensions = dimensions;
    this.strict = strict;
  }

  /** Builds tables as fine as scanning about `rows` rows will repay. */
  rebuild(inner: InnerHull, rows: number): void {
    const { strict } = this;
    const old = this.tables ?? spare;
    if (old === spare) spare = undefined;
    this.wait = 0;
    this.backoff = 1;
    this.tables = old;
    if (inner.id !== undefined && old?.inner.id === inner.id && old.strict === strict) return;
    this.tables = { inner, strict, rows, filters: [], windows: [] };
    if (!currentScanner() || inner.indices.length === 0) return;

    const isSolid = hasInterior(inner);
    let filter = isSolid ? nearDegenerateFilter(inner, rows) : strict ? undefined : degenerateFilter(inner, rows);
    if (!filter && isSolid) {
      this.tables.windows = [boxOf(inner.vertices, this.dimensions)];
      const { buffer } = old?.filters[0]?.data ?? new Float64Array(0);
      const reuse = (length: number): Float64Array =>
        8 * length > buffer.byteLength ? new Float64Array(length) : new Float64Array(buffer, 0, length);
      filter = tableFilter(inner, this.tables.windows[0], rows, strict, reuse);
    }
    if (filter) this.tables.filters = [filter];
  }

  /** The places, from `rows.from`, of the rows that survive. Every bad value does. They last until the next scan. */
  scan(rows: Rows): Int32Array {
    const scanner = currentScanner();
    if (scanner) return scanner.survivors.subarray(0, this.scanWith(scanner, rows));
    const all = new Int32Array(rows.n).map((_, i) => i);
    return rows.keep ? all.filter((i) => rows.keep?.[rows.from + i]) : all;
  }

  /**
   * Appends the valid rows that survive, numbered from `firstRow` at the start of the block, and returns how many rows
   * were skipped. A list that has to grow makes room for `expected` points.
   */
  collect(rows: Rows, firstRow: number, invalid: InvalidPolicy | undefined, into: PointList, expected = 0): number {
    const scanner = currentScanner();
    const survivors = this.scan(rows);
    const { length } = into;
    if (survivors.length === 0) return 0;
    into.reserve(survivors.length, expected);
    // The plain loop is also what says why the kernel refused a row.
    if (!scanner || scanner.collect(survivors.length, firstRow + rows.from, invalid, into) >= 0) {
      collectPlainly(rows, survivors, firstRow, invalid, into);
    }
    return survivors.length - (into.length - length);
  }

  /** Appends the survivors among a cloud's points from `start` on. The cloud may be a view on the list, from its end. */
  filter(cloud: Cloud, into: PointList, start = 0): void {
    const block = interleavedBlock(cloud.coords, cloud.dimensions);
    for (let from = start; from < sizeOf(cloud); from += SCAN_POINTS) {
      const survivors = this.scan({ block, from, n: Math.min(SCAN_POINTS, sizeOf(cloud) - from) });
      into.reserve(survivors.length);
      for (let k = 0; k < survivors.length; k++) into.take(cloud, from + survivors[k]);
    }
  }

  /** Gives up the inner hull, and leaves its tables to the next sieve. */
  clear(): void {
    spare = this.tables ?? spare;
    this.tables = undefined;
  }

  private scanWith(scanner: Scanner, rows: Rows): number {
    const { block, from, n, keep } = rows;
    const { tables } = this;
    const scan = (filters: Filter[]): number => scanner.scan(filters, block, this.dimensions, from, n, keep);
    const size = scan(tables?.filters ?? NO_FILTERS);
    if (!tables?.windows.length || n < ZOOM_FROM || size < CROWDED * n || this.wait-- > 0) return size;

    const earlier = this.probes;
    this.probes = probesOf(rows, scanner.survivors.subarray(0, size), this.dimensions);
    const zoomed = this.zoomed(tables, earlier, size / n);
    const left = zoomed ? scan(zoomed.filters) : size;
    const helps = zoomed !== undefined && size - left >= WORTH_A_TABLE * n;
    // A sieve that is full has to give up a table for each that it gains, so it too waits longer each time.
    if (!helps || zoomed.filters.length <= tables.filters.length) this.backoff *= BACKOFF;
    this.wait = helps && zoomed.filters.length > tables.filters.length ? 0 : this.backoff;
    if (helps) this.tables = zoomed;
    return left;
  }

  /** The tables, with one more over the largest cluster among the survivors, which are this `share` of a scan. */
  private zoomed(tables: Tables, earlier: number[][], share: number): Tables | undefined {
    const cluster = largestCluster(this.probes, earlier, tables.windows);
    if (!cluster || cluster.share * share < WORTH_A_TABLE) return undefined;
    const filter = tableFilter(tables.inner, cluster.window, (tables.rows * cluster.share * share) / 2, this.strict);
    if (!filter) return undefined;
    const [filters, windows] = [
      [...tables.filters, filter],
      [...tables.windows, cluster.window],
    ];
    const values = (): number => filters.reduce((sum, { data }) => sum + data.length, 0);
    while (filters.length > MAX_FILTERS || values() > MAX_TABLE_VALUES) {
      filters.splice(1, 1);
      windows.splice(1, 1);
    }
    return { ...tables, filters, windows };
  }
}

/** Some of the survivors. */
function probesOf({ block, from }: Rows, survivors: Int32Array, dimensions: Dimensions): number[][] {
  const axes = axesOf(block).slice(0, dimensions);
  const probes: number[][] = [];
  for (let k = 0; k < survivors.length; k += Math.ceil(survivors.length / PROBES)) {
    probes.push(axes.map((axis) => axis[(from + survivors[k]) * block.stride]));
  }
  return probes;
}

function collectPlainly(
  { block, from }: Rows,
  survivors: Int32Array,
  firstRow: number,
  invalid: InvalidPolicy | undefined,
  into: PointList,
): void {
  const [xs, ys, zs] = axesOf(block);
  for (let k = 0; k < survivors.length; k++) {
    const p = from + survivors[k];
    const at = p * block.stride;
    const z = into.dimensions === 3 ? zs[at] : 0;
    if (allFinite(xs[at], ys[at], z)) into.push(xs[at], ys[at], z, firstRow + p);
    else refuseOrSkip(xs[at], ys[at], z, firstRow + p, invalid);
  }
}
