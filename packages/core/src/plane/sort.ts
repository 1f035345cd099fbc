// Sorts points by x, in place, moving coordinates rather than positions so that the scan that follows
// reads memory in order. By buckets, since a comparator costs several times as much.

import { scratch } from '../scratch.ts';

/** Interleaved points with a row each, in any order. */
export interface Run {
  xy: Float64Array;
  rows: Float64Array;
}

const INSERTION_LIMIT = 24;
/** Each level divides the range by a bucket count; input that defeats this many is sorted by comparison. */
const LEVELS = 4;

const spareXy = scratch(Float64Array);
const spareRows = scratch(Float64Array);
const spareStarts = scratch(Int32Array);
const spareBuckets = scratch(Int32Array);

/** Sorts positions `from` up to `to` by `x * direction`. Points of equal x stay in order. */
export function sortByX(run: Run, from: number, to: number, direction: number): void {
  if (to - from > INSERTION_LIMIT) spread(run, from, to, direction, LEVELS);
  insertionSort(run, from, to, direction);
}

/** The lowest and highest key, and the buckets for each unit between them. */
const range = new Float64Array(3);

/** Leaves every point within INSERTION_LIMIT places of its own. Each loop has a function, which V8 compiles but once. */
function spread(run: Run, from: number, to: number, direction: number, levels: number): void {
  const n = to - from;
  findRange(run.xy, from, to, direction);
  if (range[0] === range[1]) return;
  range[2] = (n - 0.5) / (range[1] - range[0]);
  if (levels === 0 || !(range[2] > 1e-300 && range[2] < Infinity)) {
    comparisonSort(run, from, to, direction);
    return;
  }
  const starts = spareStarts(n).fill(0, 0, n);
  const buckets = spareBuckets(n);
  const old = { xy: spareXy(2 * n), rows: spareRows(n) };
  old.xy.set(run.xy.subarray(2 * from, 2 * to));
  old.rows.set(run.rows.subarray(from, to));
  countBuckets(old.xy, n, direction, buckets, starts);
  const crowded = layOut(starts, n, from);
  deal(old, n, buckets, starts, run);
  for (let i = 0; i < crowded.length; i += 2) spread(run, crowded[i], crowded[i + 1], direction, levels - 1);
}

function findRange(xy: Float64Array, from: number, to: number, direction: number): void {
  range[0] = range[1] = xy[2 * from] * direction;
  for (let i = from; i < to; i++) {
    const key = xy[2 * i] * direction;
    if (key < range[0]) range[0] = key;
    if (key > range[1]) range[1] = key;
  }
}

function countBuckets(xy: Float64Array, n: number, direction: number, buckets: Int32Array, counts: Int32Array): void {
  const low = range[0];
  const scale = range[2];
  for (let i = 0; i < n; i++) {
    buckets[i] = (xy[2 * i] * direction - low) * scale;
    counts[buckets[i]]++;
  }
}

/** Turns counts into starts. Returns the start and the end of each bucket that is too full for an insertion sort. */
function layOut(counts: Int32Array, n: number, from: number): number[] {
  const crowded: number[] = [];
  for (let bucket = 0, at = from; bucket < n; bucket++) {
    const size = counts[bucket];
    if (size > INSERTION_LIMIT) crowded.push(at, at + size);
    counts[bucket] = at;
    at += size;
  }
  return crowded;
}

function deal(old: Run, n: number, buckets: Int32Array, starts: Int32Array, { xy, rows }: Run): void {
  const { xy: oldXy, rows: oldRows } = old;
  for (let i = 0; i < n; i++) {
    const at = starts[buckets[i]]++;
    xy[2 * at] = oldXy[2 * i];
    xy[2 * at + 1] = oldXy[2 * i + 1];
    rows[at] = oldRows[i];
  }
}

function insertionSort({ xy, rows }: Run, from: number, to: number, direction: number): void {
  for (let i = from + 1; i < to; i++) {
    const x = xy[2 * i];
    const key = x * direction;
    if (xy[2 * i - 2] * direction <= key) continue;
    const y = xy[2 * i + 1];
    const row = rows[i];
    let at = i;
    do {
      xy[2 * at] = xy[2 * at - 2];
      xy[2 * at + 1] = xy[2 * at - 1];
      rows[at] = rows[at - 1];
    } while (--at > from && xy[2 * at - 2] * direction > key);
    xy[2 * at] = x;
    xy[2 * at + 1] = y;
    rows[at] = row;
  }
}

function comparisonSort({ xy, rows }: Run, from: number, to: number, direction: number): void {
  const oldXy = xy.slice(2 * from, 2 * to);
  const oldRows = rows.slice(from, to);
  const order = Array.from(oldRows.keys()).sort((p, q) => (oldXy[2 * p] - oldXy[2 * q]) * direction);
  order.forEach((p, i) => {
    xy[2 * (from + i)] = oldXy[2 * p];
    xy[2 * (from + i) + 1] = oldXy[2 * p + 1];
    rows[from + i] = oldRows[p];
  });
}
