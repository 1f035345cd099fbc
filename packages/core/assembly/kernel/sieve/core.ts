// The core of a table: the largest box, and the largest ellipse or ellipsoid, about its middle that it drops whole. Most
// clouds lie almost wholly in one of the two, and a test of either needs no look-up.
//
// A point's distance on an axis is a rounded function that never falls as the point moves away from the middle. So the
// least that the very same arithmetic gives for any point that the table keeps is a limit that needs no margin.

import { CORE, DROPPED, local } from '../local';
import { xOf, yOf } from '../point';
import { borderOf, cellsOn, holds, intervalAt, SECOND_AXIS, slopeOf } from './table';

/** Offsets in the core. Each axis has a middle and a weight. */
const U: usize = CORE;
const V: usize = CORE + 16;
const W: usize = CORE + 32;
const BOX_LIMIT: usize = CORE + 48;
const ROUND_LIMIT: usize = CORE + 56;
const SLOPE: usize = CORE + 64;

function setAxis(axis: usize, low: f64, high: f64): void {
  v128.store(local + axis, f64x2(low / 2 + high / 2, 1 / ((high - low) * (high - low))));
}

function distance(axis: usize, value: f64): f64 {
  const gap = value - xOf(local + axis);
  return gap * gap * yOf(local + axis);
}

/** The least of any value in a cell of one of the table's axes. */
function distanceOfCell(axis: usize, header: usize, i: i32): f64 {
  const low = i > 0 ? borderOf(header, i - 1) : -Infinity;
  return distance(axis, min(max(xOf(local + axis), low), i > cellsOn(header) ? Infinity : borderOf(header, i)));
}

/** Finds the core of a table, for the scans that follow. Whatever is not finite leaves limits that nothing is under. */
export function fitCore(spatial: bool, table: usize): void {
  const along = table + SECOND_AXIS;
  const width = spatial ? cellsOn(along) + 2 : 1;
  const middle = intervalAt(table, (cellsOn(table) / 2 + 1) * width + width / 2);
  setAxis(U, borderOf(table, 0), borderOf(table, cellsOn(table)));
  if (spatial) setAxis(V, borderOf(along, 0), borderOf(along, width - 2));
  setAxis(W, xOf(middle), yOf(middle));
  // A sloping table in space is of a thin slab, whose points lie on its faces.
  let limits = f64x2.splat(spatial && (slopeOf(table) !== 0 || slopeOf(along) !== 0) ? 0 : Infinity);
  for (let i = 0, interval = intervalAt(table, 0); i < cellsOn(table) + 2; i++) {
    const u = distanceOfCell(U, table, i);
    for (let j = 0; j < width; j++, interval += 16) {
      const v = spatial ? distanceOfCell(V, along, j) : 0;
      const w = holds(interval, xOf(local + W)) ? min(distance(W, xOf(interval)), distance(W, yOf(interval))) : 0;
      limits = f64x2.min(limits, f64x2(max(max(u, v), w), u + v + w));
    }
  }
  v128.store(local, limits, BOX_LIMIT);
  store<f64>(local, slopeOf(table), SLOPE);
}

function distances(values: v128, middle: v128, weight: v128): v128 {
  const gap = f64x2.sub(values, middle);
  return f64x2.mul(f64x2.mul(gap, gap), weight);
}

/** All ones for each of the two points at `p` that is in the core. */
// biome-ignore format: one axis a line
function dropsOfTwo(
  spatial: bool, round: bool, p: usize, limit: v128, slope: v128,
  middleU: v128, weightU: v128, middleV: v128, weightV: v128, middleW: v128, weightW: v128,
): v128 {
  const a = v128.load(p), b = v128.load(p + (spatial ? 24 : 16));
  const us = v128.shuffle<f64>(a, b, 0, 2), vs = v128.shuffle<f64>(a, b, 1, 3);
  const ws = spatial ? v128.shuffle<f64>(v128.load(p, 8), v128.load(p, 32), 1, 3) : f64x2.sub(vs, f64x2.mul(us, slope));
  const u = inline.always(distances(us, middleU, weightU));
  const v = spatial ? inline.always(distances(vs, middleV, weightV)) : u;
  const w = inline.always(distances(ws, middleW, weightW));
  if (round) return f64x2.lt(f64x2.add(spatial ? f64x2.add(u, v) : u, w), limit);
  const inside = v128.and(f64x2.lt(u, limit), f64x2.lt(w, limit));
  return spatial ? v128.and(inside, f64x2.lt(v, limit)) : inside;
}

/** It is inlined with constant flags, as `place` is. The loop is so short that the processor fetches ahead as it runs. */
// biome-ignore format: one axis, or two points, on a line
function mark(spatial: bool, round: bool, p: usize, n: u32): void {
  const middleU = v128.load64_splat(local, U), weightU = v128.load64_splat(local, U + 8);
  const middleV = v128.load64_splat(local, V), weightV = v128.load64_splat(local, V + 8);
  const middleW = v128.load64_splat(local, W), weightW = v128.load64_splat(local, W + 8);
  const limit = v128.load64_splat(local + (round ? ROUND_LIMIT : BOX_LIMIT)), slope = v128.load64_splat(local, SLOPE);
  const two: usize = spatial ? 48 : 32;
  for (let four: u32 = 0, bits = 0, out = local; four < n / 4; four++, p += 2 * two) {
    const front = inline.always(dropsOfTwo(spatial, round, p, limit, slope, middleU, weightU, middleV, weightV, middleW, weightW));
    const back = inline.always(dropsOfTwo(spatial, round, p + two, limit, slope, middleU, weightU, middleV, weightV, middleW, weightW));
    bits = (bits >> 4) | (i32x4.bitmask(v128.shuffle<i32>(front, back, 0, 2, 4, 6)) << 4);
    store<u8>(out + (four >> 1), bits, DROPPED);
  }
}

/** Sets a bit for each of `n` interleaved points that lies in the core. `n` is a multiple of 8. */
export function markCore(spatial: bool, round: bool, points: usize, n: u32): void {
  if (spatial && round) inline.always(mark(true, true, points, n));
  else if (spatial) inline.always(mark(true, false, points, n));
  else if (round) inline.always(mark(false, true, points, n));
  else inline.always(mark(false, false, points, n));
}
