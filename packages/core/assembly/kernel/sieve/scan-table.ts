// The scan that nearly every row meets. It has two passes over a few hundred points: one finds their cells and heights,
// and one compares. As one loop it is slower, since each step then waits on a long chain of its own results. The
// first pass takes points four at a time, so it may read three past `n`.

import { CELLS, DROPPED, HEIGHTS, held, local } from '../local';
import { markCore } from './core';
import { HEADER, MAGIC, SECOND_AXIS, slopeOf } from './table';

const BATCH: u32 = 256;
/** If the core drops so many of 64 points, it saves more than listing the others costs. */
const WORTH_THE_CORE: u64 = 48;
/** The bytes of a cache line. */
const LINE: usize = 64;

/** Two values of a column. */
export function pair(first: usize, second: usize): v128 {
  return v128.shuffle<f64>(v128.load(first), v128.load(second), 0, 2);
}

/** The cells of four values. Clamps before any conversion; NaN goes to the empty cell 0. */
function cells(front: v128, back: v128, scale: v128, offset: v128, first: v128, last: v128): v128 {
  const a = f64x2.pmin(last, f64x2.pmax(first, f64x2.add(f64x2.mul(front, scale), offset)));
  const b = f64x2.pmin(last, f64x2.pmax(first, f64x2.add(f64x2.mul(back, scale), offset)));
  return v128.shuffle<i32>(a, b, 0, 2, 4, 6);
}

/**
 * The first pass. It is inlined with constant flags, which leaves each use a loop with only its own instructions. A
 * table is `level` if its slopes are 0, and a column is `packed` if it has nothing but doubles. In the plane `v` is unused.
 */
// biome-ignore format: one axis, or four points, on a line
function place(
  spatial: bool, level: bool, listed: bool, packed: bool,
  table: usize, u: usize, v: usize, w: usize, step: usize, list: usize, n: usize,
): void {
  const scaleU = v128.load64_splat(table, 0), offsetU = v128.load64_splat(table, 8), lastU = v128.load64_splat(table, 16);
  const scaleV = v128.load64_splat(table, 32), offsetV = v128.load64_splat(table, 40), lastV = v128.load64_splat(table, 48);
  const slopeU = v128.load64_splat(table, 24), slopeV = v128.load64_splat(table, 56);
  const first = held(f64x2.splat(MAGIC));
  const width = held(i32x4.splat(load<i32>(table, 48) + 1));
  const intervals = held(i32x4.splat(i32(table + HEADER)));
  const advance = listed ? 0 : 4 * step;
  for (let out = local, heights = local, end = local + 4 * n; out < end; out += 16, heights += 32, list += 16, u += advance, v += advance, w += advance) {
    const p = step * (listed ? load<u32>(list) : 0), q = step * (listed ? load<u32>(list, 4) : 1);
    const r = step * (listed ? load<u32>(list, 8) : 2), s = step * (listed ? load<u32>(list, 12) : 3);
    const u0 = packed ? v128.load(u) : inline.always(pair(u + p, u + q)), u1 = packed ? v128.load(u, 16) : inline.always(pair(u + r, u + s));
    let w0 = packed ? v128.load(w) : inline.always(pair(w + p, w + q)), w1 = packed ? v128.load(w, 16) : inline.always(pair(w + r, w + s));
    let cell = inline.always(cells(u0, u1, scaleU, offsetU, first, lastU));
    if (spatial) {
      const v0 = packed ? v128.load(v) : inline.always(pair(v + p, v + q)), v1 = packed ? v128.load(v, 16) : inline.always(pair(v + r, v + s));
      cell = i32x4.add(i32x4.dot_i16x8_s(cell, width), inline.always(cells(v0, v1, scaleV, offsetV, first, lastV)));
      if (!level) w0 = f64x2.sub(w0, f64x2.add(f64x2.mul(u0, slopeU), f64x2.mul(v0, slopeV)));
      if (!level) w1 = f64x2.sub(w1, f64x2.add(f64x2.mul(u1, slopeU), f64x2.mul(v1, slopeV)));
    } else if (!level) {
      w0 = f64x2.sub(w0, f64x2.mul(u0, slopeU));
      w1 = f64x2.sub(w1, f64x2.mul(u1, slopeU));
    }
    v128.store(heights, w0, HEIGHTS);
    v128.store(heights, w1, HEIGHTS + 16);
    v128.store(out, i32x4.add(intervals, i32x4.shl(cell, 4)), CELLS);
  }
}

/** All ones in each lane whose height is within the interval of that lane's cell. */
function within(a: v128, b: v128, heights: v128): v128 {
  return v128.and(f64x2.le(v128.shuffle<f64>(a, b, 0, 2), heights), f64x2.le(heights, v128.shuffle<f64>(a, b, 1, 3)));
}

/** All ones for each of four points that the table drops. */
// biome-ignore format: two points a line
function dropsOfFour(cellsAt: usize, heightsAt: usize): v128 {
  const front = inline.always(within(v128.load(load<u32>(cellsAt)), v128.load(load<u32>(cellsAt, 4)), v128.load(heightsAt)));
  const back = inline.always(within(v128.load(load<u32>(cellsAt, 8)), v128.load(load<u32>(cellsAt, 12)), v128.load(heightsAt, 16)));
  return v128.shuffle<i32>(front, back, 0, 2, 4, 6);
}

/** The second pass. Survivors are gathered as bits, to spare branches. */
function compare(n: u32): void {
  for (
    let bits = local, end = local + (n + 7) / 8, c = local + CELLS, h = local + HEIGHTS;
    bits < end;
    bits++, c += 32, h += 64
  ) {
    const eight = i16x8.narrow_i32x4_s(inline.always(dropsOfFour(c, h)), inline.always(dropsOfFour(c + 16, h + 32)));
    store<u8>(bits, i8x16.bitmask(i8x16.narrow_i16x8_s(eight, eight)), DROPPED);
  }
}

/** Lists the `n` points from `start` on whose bit is not set. Returns where the list at `out` now ends. */
function listKept(list: usize, start: u32, n: u32, out: usize): usize {
  for (let from: u32 = 0; from < n; from += 64) {
    let kept = ~load<u64>(local + from / 8, DROPPED) & (u64(-1) >> u64(64 - min<u32>(64, n - from)));
    for (; kept; kept &= kept - 1, out += 4) {
      const i = start + from + u32(ctz(kept));
      store<u32>(out, list ? load<u32>(list + 4 * i) : i);
    }
  }
  return out;
}

// biome-ignore format: one layout a line
function placeInPlane(table: usize, u: usize, w: usize, step: usize, list: usize, n: u32): void {
  if (list) inline.always(place(false, false, true, false, table, u, 0, w, step, list, n));
  else if (step === 8) inline.always(place(false, false, false, true, table, u, 0, w, 8, 0, n));
  else if (step === 16 && slopeOf(table) === 0) inline.always(place(false, true, false, false, table, u, 0, w, 16, 0, n));
  else if (step === 16) inline.always(place(false, false, false, false, table, u, 0, w, 16, 0, n));
  else inline.always(place(false, false, false, false, table, u, 0, w, step, 0, n));
}

// biome-ignore format: one layout a line
function placeInSpace(table: usize, u: usize, v: usize, w: usize, step: usize, list: usize, n: u32): void {
  const level = slopeOf(table) === 0 && slopeOf(table + SECOND_AXIS) === 0;
  if (list) inline.always(place(true, false, true, false, table, u, v, w, step, list, n));
  else if (level && step === 24) inline.always(place(true, true, false, false, table, u, v, w, 24, 0, n));
  else if (level && step === 8) inline.always(place(true, true, false, true, table, u, v, w, 8, 0, n));
  else inline.always(place(true, false, false, false, table, u, v, w, step, 0, n));
}

/**
 * Reads a byte of each cache line, since WebAssembly has no instruction to prefetch. So short a loop keeps many lines on
 * their way from memory at once, and nearly halves the time of a scan of points that are not in the cache.
 */
function prefetch(from: usize, bytes: usize): void {
  const quarter = bytes / 4;
  let seen = 0;
  for (let at = from, end = from + quarter; at < end; at += LINE) {
    seen |= load<u8>(at) | load<u8>(at + quarter) | load<u8>(at + 2 * quarter) | load<u8>(at + 3 * quarter);
  }
  store<u8>(local, seen, DROPPED);
}

/** Of the first 64 points. */
function droppedByCore(spatial: bool, round: bool, points: usize): u64 {
  markCore(spatial, round, points, 64);
  return popcnt(load<u64>(local, DROPPED));
}

/** Lists those of `n` interleaved points that are outside the core, and returns how many; or -1 if most will be. */
function scanCore(spatial: bool, points: usize, list: usize, n: u32): i32 {
  const inBox = droppedByCore(spatial, false, points);
  const inRound = droppedByCore(spatial, true, points);
  if (max(inBox, inRound) < WORTH_THE_CORE) return -1;
  markCore(spatial, inRound >= inBox, points, n & ~7);
  // The last few points, which are not a whole eight, go on to the table.
  store<u8>(local + n / 8, 0, DROPPED);
  return i32((listKept(0, 0, n, list) - list) / 4);
}

/**
 * Writes to `list` the points that the table cannot drop, and returns how many. They are taken from that same list if
 * `listed`, and are else the first `n`.
 */
// biome-ignore format: the points, then the list
export function scanTable(
  spatial: bool, table: usize, u: usize, v: usize, w: usize, step: usize,
  listed: bool, list: usize, n: u32,
): u32 {
  let end = list;
  const isInterleaved = spatial ? step === 24 && v === u + 8 && w === u + 16 : step === 16 && w === u + 8;
  const outside = !listed && isInterleaved && n >= BATCH ? scanCore(spatial, u, list, n) : -1;
  if (outside >= 0) {
    n = outside;
    listed = true;
  }
  if (listed) v128.store(list + 4 * n, i32x4.splat(0));
  else if (step > 8 && step <= LINE) prefetch(u, step * n);
  for (let start: u32 = 0; start < n; start += BATCH) {
    const count = min(n - start, BATCH), at = listed ? 0 : step * start, some = listed ? list + 4 * start : 0;
    if (spatial) placeInSpace(table, u + at, v + at, w + at, step, some, count);
    else placeInPlane(table, u + at, w + at, step, some, count);
    compare(count);
    end = listKept(listed ? list : 0, start, count, end);
  }
  return u32((end - list) / 4);
}
