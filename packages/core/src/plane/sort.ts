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
const counters = scratch(Int32Array);

/** Sorts positions `from` up to `to` by `x * direction`. Points of equal x stay in order. */
export function sortByX(run: Run, from: number, to: number, direction: number): void {
  if (to - from > INSERTION_LIMIT) spread(run, from, to, direction, LEVELS);
  insertionSort(run, from, to, direction);
}

/** Leaves every point within INSERTION_LIMIT places of its own. */
function spread(run: Run, from: number, to: number, direction: number, levels: number): void {
  const { xy, rows } = run;
  const n = to - from;
  let low = Infinity;
  let high = -Infinity;
  for (let i = from; i < to; i++) {
    const key = xy[2 * i] * direction;
    if (key < low) low = key;
    if (key > high) high = key;
  }
  if (low === high) return;
  const scale = (n - 0.5) / (high - low);
  if (levels === 0 || !(scale > 1e-300 && scale < Infinity)) {
    comparisonSort(run, from, to, direction);
    return;
  }

  const starts = counters(n + 1).fill(0, 0, n + 1);
  const oldXy = spareXy(2 * n);
  const oldRows = spareRows(n);
  for (let i = 0; i < n; i++) {
    const x = xy[2 * (from + i)];
    oldXy[2 * i] = x;
    oldXy[2 * i + 1] = xy[2 * (from + i) + 1];
    oldRows[i] = rows[from + i];
    starts[((x * direction - low) * scale) | 0]++;
  }
  const crowded: number[] = [];
  for (let bucket = 0, at = from; bucket < n; bucket++) {
    const size = starts[bucket];
    if (size > INSERTION_LIMIT) crowded.push(at, at + size);
    starts[bucket] = at;
    at += size;
  }
  for (let i = 0; i < n; i++) {
    const x = oldXy[2 * i];
    const at = starts[((x * direction - low) * scale) | 0]++;
    xy[2 * at] = x;
    xy[2 * at + 1] = oldXy[2 * i + 1];
    rows[at] = oldRows[i];
  }
  for (let i = 0; i < crowded.length; i += 2) spread(run, crowded[i], crowded[i + 1], direction, levels - 1);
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
