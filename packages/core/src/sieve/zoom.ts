// A table over the whole inner hull cannot resolve a cluster that is smaller than its cells: towns that lie far apart,
// or a cloud beside one stray row. When many rows survive in one place, that place gets a finer table of its own.

import { type Box, boxOf } from './tables.ts';

/** A cluster reaches this share of the table's window from one of its points, on every axis. */
const REACH = 1 / 16;
/** Points that are tried as the middle of one. */
const TRIES = 4;

export interface Cluster {
  window: Box;
  /** Of the survivors. */
  share: number;
}

/**
 * The largest cluster that is found among some survivors, if `earlier` ones lay there too: rows in the order of a scan
 * or a track crowd in one place, and have soon moved on. `windows` are those of the tables that missed them, the whole
 * hull's first.
 */
export function largestCluster(points: number[][], earlier: number[][], windows: Box[]): Cluster | undefined {
  const [n, dimensions] = [points.length, points[0].length];
  const seen = boxOf(earlier.flat(), dimensions);
  let best: number[][] = [];
  for (let k = 0; k < TRIES; k++) {
    const middle = points[Math.floor(((k + 0.5) * n) / TRIES)];
    const window = windows.findLast((box) => holds(box, middle));
    if (!window || !holds(seen, middle)) continue;
    const reach = middle.map((_, axis) => REACH * window.high[axis] - REACH * window.low[axis]);
    // An axis along which the hull is thin, as height is for towns on a plain, need not be narrowed.
    const widest = Math.max(...reach);
    const near = points.filter((point) => point.every((value, axis) => Math.abs(value - middle[axis]) <= widest));
    if (near.length > best.length) best = near;
  }
  if (best.length < 2) return undefined;

  // Twice as wide as the points that were seen, for the cluster's fringe; but no wider than the hull.
  const { low, high } = boxOf(best.flat(), dimensions);
  const window = {
    low: low.map((value, axis) => Math.max(windows[0].low[axis], value - (high[axis] / 2 - value / 2))),
    high: high.map((value, axis) => Math.min(windows[0].high[axis], value + (value / 2 - low[axis] / 2))),
  };
  const stays = earlier.some((point) => holds(window, point));
  return stays && window.low[0] < window.high[0] ? { window, share: best.length / n } : undefined;
}

function holds({ low, high }: Box, point: number[]): boolean {
  return point.every((value, axis) => low[axis] <= value && value <= high[axis]);
}
