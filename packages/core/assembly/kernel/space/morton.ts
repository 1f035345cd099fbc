// Sorts the points along a Morton curve, so that neighbours in space are neighbours in memory. Each crowded cell is
// sorted again within its own box, so that a far outlier or distant clusters do no harm.

import { ERROR_3D, TINY_PRODUCT, UNDERFLOW } from '../../../src/exact/bounds';
import { bump, countsToPlaces, endOfBucket, shareStart } from '../counts';
import { exponentOf, logScale, powerOfTwo, setPoint, truncated, xOf, yOf, zOf } from '../point';
import { Build, countsOf, memoryOf, THREAD_LISTS } from './build';
import { roomFrom } from './face-room';
import { linkOf, RECORD, setLink } from './mesh';

/** One level cuts each axis into at most 2^4 cells. */
const MAX_BITS: u32 = 4;
/** A cell with no more points than this is left as it is. */
const LEAF: u32 = 12;
/** Points that are still in one cell after so many levels span many orders of magnitude. Order only steers. */
const LINEAR_LEVELS: u32 = 3;
const MAX_LEVELS: u32 = 7;
/** Each axis is scaled up to this power of two: three such factors do not overflow, and little underflows. */
const TOP_EXPONENT: i32 = 320;
/** The offset of a box's high corner. */
const HIGH: usize = 24;

function bitsFor(n: u32): u32 {
  return min<u32>(MAX_BITS, (31 - clz(n)) / 3);
}

export function cellsFor(n: u32): u32 {
  return 1 << (3 * bitsFor(n));
}

/** Of the points `from` up to `to`, `step` bytes apart. */
export function findBox(from: usize, to: usize, step: usize, box: usize): void {
  // biome-ignore format: the box on one line
  let lowXy = f64x2.splat(Infinity), highXy = f64x2.neg(lowXy), lowYz = lowXy, highYz = highXy;
  for (let p = from; p < to; p += step) {
    lowXy = f64x2.pmin(lowXy, v128.load(p));
    highXy = f64x2.pmax(highXy, v128.load(p));
    lowYz = f64x2.pmin(lowYz, v128.load(p, 8));
    highYz = f64x2.pmax(highYz, v128.load(p, 8));
  }
  v128.store(box, lowXy);
  v128.store(box, lowYz, 8);
  v128.store(box, highXy, HIGH);
  v128.store(box, highYz, HIGH + 8);
}

/** Joins the threads' boxes, and scales each axis by a power of two, which changes no sign. */
export function chooseScales(build: Build): void {
  let product: f64 = 1;
  let sum: f64 = 0;
  for (let axis: usize = 0; axis < 24; axis += 8) {
    let low = Infinity;
    let high = -Infinity;
    for (let thread: u32 = 0; thread < build.threads; thread++) {
      low = min(low, load<f64>(memoryOf(build, thread) + axis));
      high = max(high, load<f64>(memoryOf(build, thread) + axis, HIGH));
    }
    let scale = powerOfTwo(min(1000, TOP_EXPONENT - exponentOf(max(-low, high))));
    if (scale < 1 && !scalesExactly(build.coords + axis, build.n, scale)) scale = 1;
    store<f64>(build.scales + axis, scale);
    store<f64>(build.box + axis, low * scale);
    store<f64>(build.box + axis, high * scale, HIGH);
    const extent = high * scale - low * scale;
    product *= extent < powerOfTwo(TOP_EXPONENT + 3) ? extent + TINY_PRODUCT : Infinity;
    sum += extent;
  }
  // A determinant has six terms, each of one difference on each axis.
  build.quickBound = ERROR_3D * (6 * product + TINY_PRODUCT * sum) + UNDERFLOW;
}

function scalesExactly(values: usize, n: u32, scale: f64): bool {
  for (let at = values, end = values + 24 * n; at < end; at += 24) {
    if ((load<f64>(at) * scale) / scale !== load<f64>(at)) return false;
  }
  return true;
}

/** Turns a box into a grid: its high corner becomes the cells for each unit. */
function toGrid(box: usize, grid: usize, bits: u32, logarithmic: bool): void {
  for (let axis: usize = 0; axis < 24; axis += 8) {
    const low = logarithmic ? logScale(load<f64>(box + axis)) : load<f64>(box + axis);
    const high = logarithmic ? logScale(load<f64>(box + axis, HIGH)) : load<f64>(box + axis, HIGH);
    const scale = (f64(1 << bits) - 0.01) / (high - low);
    store<f64>(grid + axis, low);
    store<f64>(grid + axis, scale < Infinity ? scale : 0, HIGH);
  }
}

/** One axis's cell, with its bits spaced three apart. */
function spaced(grid: usize, value: f64): u32 {
  const cell = u32(truncated((value - load<f64>(grid)) * load<f64>(grid, HIGH))) & 15;
  const halves = (cell | (cell << 4)) & 0xc3;
  return (halves | (halves << 2)) & 0x249;
}

function cellOf(grid: usize, cells: u32, x: f64, y: f64, z: f64): u32 {
  const bits =
    inline.always(spaced(grid, x)) |
    (inline.always(spaced(grid + 8, y)) << 1) |
    (inline.always(spaced(grid + 16, z)) << 2);
  return bits & (cells - 1);
}

/** The first level, for a thread's share of the input: counts its points, or if `scatters` writes their records. */
export function binInput(build: Build, thread: u32, scatters: bool): void {
  const grid = memoryOf(build, thread) + THREAD_LISTS;
  const counts = countsOf(build, thread);
  toGrid(build.box, grid, bitsFor(build.n), false);
  if (!scatters) memory.fill(counts, 0, 4 * build.buckets);
  const end = shareStart(build.n, thread + 1, build.threads);
  for (let from = shareStart(build.n, thread, build.threads); from < end; from += 1024) {
    binSome(build, grid, counts, from, min(end, from + 1024), scatters);
  }
}

// A long loop is cut into calls, here and elsewhere, since V8 switches to optimised code only between calls.
function binSome(build: Build, grid: usize, counts: usize, from: u32, to: u32, scatters: bool): void {
  // biome-ignore format: one vector a line
  const scaleX = xOf(build.scales), scaleY = yOf(build.scales), scaleZ = zOf(build.scales),
    cells = build.buckets, points = build.points;
  for (let i = from, p = build.coords + 24 * from; i < to; i++, p += 24) {
    // biome-ignore format: one vector a line
    const x = xOf(p) * scaleX, y = yOf(p) * scaleY, z = zOf(p) * scaleZ;
    const point = points + RECORD * bump(counts, inline.always(cellOf(grid, cells, x, y, z)));
    if (!scatters) continue;
    setPoint(point, x, y, z);
    store<u64>(point, u64(i), 24);
  }
}

/** Sorts the cells that start in a thread's share. The room for their faces is the spare memory for that. */
export function sortCells(build: Build, thread: u32): void {
  const from = shareStart(build.n, thread, build.threads);
  const to = shareStart(build.n, thread + 1, build.threads);
  for (let cell: u32 = 0, start: u32 = 0, spare: usize = 0; cell < build.buckets && start < to; cell++) {
    const end = endOfBucket(build.counts, build.buckets, build.threads, cell);
    if (start >= from && end > start) {
      const points = build.points + RECORD * start;
      if (spare === 0) spare = roomFrom(build, points);
      if (end - start > LEAF) sortCell(points, end - start, spare, memoryOf(build, thread), 1);
    }
    start = end;
  }
}

function sortCell(points: usize, n: u32, spare: usize, grid: usize, level: u32): void {
  const end = points + RECORD * n;
  const cells = cellsFor(n);
  const logarithmic = level >= LINEAR_LEVELS;
  const counts = spare + RECORD * n;
  findBox(points, end, RECORD, grid);
  if (xOf(grid) === xOf(grid + HIGH) && yOf(grid) === yOf(grid + HIGH) && zOf(grid) === zOf(grid + HIGH)) return;
  toGrid(grid, grid, bitsFor(n), logarithmic);
  memory.fill(counts, 0, 4 * cells);
  for (let p = points; p < end; p += RECORD) {
    const cell = logarithmic
      ? cellOf(grid, cells, logScale(xOf(p)), logScale(yOf(p)), logScale(zOf(p)))
      : inline.always(cellOf(grid, cells, xOf(p), yOf(p), zOf(p)));
    setLink(p, cell);
    bump(counts, cell);
  }
  const largest = inline.always(countsToPlaces(counts, cells, 1));
  for (let p = points; p < end; p += RECORD) {
    const to = spare + RECORD * bump(counts, linkOf(p));
    v128.store(to, v128.load(p));
    v128.store(to, v128.load(p, 16), 16);
  }
  memory.copy(points, spare, RECORD * n);
  const goesOn = largest > LEAF && level < MAX_LEVELS;
  for (let from = points, to = points; from < end; from = to) {
    for (const cell = linkOf(from); to < end && (!goesOn || linkOf(to) === cell); to += RECORD) setLink(to, 0);
    if (goesOn && to - from > RECORD * LEAF) sortCell(from, u32((to - from) / RECORD), spare, grid, level + 1);
  }
}
