// The core of a table: the largest box, and the largest ellipse or ellipsoid, about its middle that it drops whole. Most
// clouds lie almost wholly in one of the two, and a test of either needs no look-up.
//
// A point's distance on an axis is a rounded function that never falls as the point moves away from the middle. So the
// least that the very same arithmetic gives for any point that the table keeps is a limit that needs no margin.

import { CORE, DROPPED, local } from '../local';
import { xOf, yOf } from '../point';
import { pair } from './scan-table';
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

/** It is inlined with constant flags, as `place` is. It may read three points past `n`. */
// biome-ignore format: one axis on a line
function mark(spatial: bool, round: bool, u: usize, v: usize, w: usize, step: usize, n: u32): void {
  const middleU = v128.load64_splat(local, U), weightU = v128.load64_splat(local, U + 8);
  const middleV = v128.load64_splat(local, V), weightV = v128.load64_splat(local, V + 8);
  const middleW = v128.load64_splat(local, W), weightW = v128.load64_splat(local, W + 8);
  const limit = v128.load64_splat(local + (round ? ROUND_LIMIT : BOX_LIMIT)), slope = v128.load64_splat(local, SLOPE);
  for (let out = local, end = local + (n + 7) / 8; out < end; out++) {
    let bits = 0;
    for (let k = 0; k < 8; k += 2, u += 2 * step, v += 2 * step, w += 2 * step) {
      const us = inline.always(pair(u, u + step)), ws = inline.always(pair(w, w + step));
      const du = inline.always(distances(us, middleU, weightU));
      const dw = inline.always(distances(spatial ? ws : f64x2.sub(ws, f64x2.mul(us, slope)), middleW, weightW));
      const dv = spatial ? inline.always(distances(inline.always(pair(v, v + step)), middleV, weightV)) : du;
      let inside = f64x2.lt(round ? f64x2.add(spatial ? f64x2.add(du, dv) : du, dw) : dw, limit);
      if (!round) inside = v128.and(inside, f64x2.lt(du, limit));
      if (!round && spatial) inside = v128.and(inside, f64x2.lt(dv, limit));
      bits |= i64x2.bitmask(inside) << k;
    }
    store<u8>(out, bits, DROPPED);
  }
}

/** Sets a bit for each of `n` points that lies in the core. */
// biome-ignore format: one kind a line
export function markCore(spatial: bool, round: bool, u: usize, v: usize, w: usize, step: usize, n: u32): void {
  if (spatial && round) inline.always(mark(true, true, u, v, w, step, n));
  else if (spatial) inline.always(mark(true, false, u, v, w, step, n));
  else if (round) inline.always(mark(false, true, u, v, w, step, n));
  else inline.always(mark(false, false, u, v, w, step, n));
}
