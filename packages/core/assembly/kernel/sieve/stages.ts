// A sieve is a list of stages. Each drops some of the points that the earlier ones left. NaN and infinities always survive.

import { fitCore } from './core';
import { levelPoints, scanFlat, scanRepeats } from './scan-degenerate';
import { scanField } from './scan-field';
import { scanTable } from './scan-table';

/** As `STAGES` in src/kernel/scanner.ts. */
enum Kind {
  PolygonTable,
  SolidTable,
  HeightField,
  Flat,
  Repeats,
  Level,
}

@unmanaged
class Stage {
  kind: Kind;
  /** Which of the points' coordinates are its two axes and its height. */
  u: u32;
  v: u32;
  w: u32;
  /** Its table, field or plane. */
  data: usize;
  planes: usize;
  planeCount: u32;
  /** The scans that it is still to sit out, and how many it last did. */
  resting: u16;
  rest: u16;
}

/**
 * A stage costs about this many times less for a point than a survivor does. If it drops a smaller share, the points lie
 * elsewhere for now, and it sits out ever more scans, up to the longest rest.
 */
const SURVIVOR_COST: u32 = 64;
/** One less than a power of two. */
const LONGEST_REST: u16 = 15;

/** Must be called whenever the first stage has changed. */
export function prepareSieve(first: Stage): void {
  if (first.kind <= Kind.SolidTable) fitCore(first.kind === Kind.SolidTable, first.data);
}

/**
 * Lists the numbers of those of `n` points that survive, and returns how many. With `keep`, only points whose byte there
 * is 1 take part. `levelled` has room for the points.
 */
// biome-ignore format: the stages, the points, then the output
export function sieve(
  stages: usize, stageCount: u32,
  x: usize, y: usize, z: usize, step: usize, n: u32, keep: usize,
  list: usize, levelled: usize,
): u32 {
  let listed = keep !== 0 || stageCount === 0 || changetype<Stage>(stages).kind > Kind.SolidTable;
  let size = listed ? listAll(n, keep, list) : n;
  for (let k: u32 = 0; k < stageCount && size > 0; k++) {
    const stage = changetype<Stage>(stages + offsetof<Stage>() * k), before = size,
      u = column(stage.u, x, y, z), v = column(stage.v, x, y, z), w = column(stage.w, x, y, z);
    if (stage.resting > 0) {
      stage.resting--;
      continue;
    }
    if (stage.kind <= Kind.SolidTable) size = scanTable(stage.kind === Kind.SolidTable, stage.data, u, v, w, step, listed, list, size);
    else if (stage.kind === Kind.HeightField) size = scanField(stage.data, u, v, w, step, list, size);
    else if (stage.kind === Kind.Flat) size = scanFlat(stage.data, stage.planes, stage.planeCount, u, v, w, step, list, size);
    else if (stage.kind === Kind.Repeats) size = scanRepeats(u, v, w, step, list, size);
    else {
      levelPoints(stage.data, u, v, w, step, n, levelled);
      x = levelled;
      y = levelled + 8;
      z = levelled + 16;
      step = 24;
    }
    listed = true;
    // The first stage never rests: it makes the list, or levels the points for the others.
    const isIdle = k > 0 && before >= SURVIVOR_COST && (before - size) * SURVIVOR_COST < before;
    stage.resting = stage.rest = isIdle ? (2 * stage.rest + 1) & LONGEST_REST : 0;
  }
  return size;
}

function column(axis: u32, x: usize, y: usize, z: usize): usize {
  return axis === 0 ? x : axis === 1 ? y : z;
}

function listAll(n: u32, keep: usize, list: usize): u32 {
  let size: u32 = 0;
  for (let i: u32 = 0; i < n; i++) {
    store<u32>(list + 4 * size, i);
    size += keep ? u32(load<u8>(keep + i) !== 0) : 1;
  }
  return size;
}
