// Finds the first point below a line, from any given point on, in O(log m) after O(m log m) preparation.
//
// The points run left to right, and are halved again and again. For each half-way cut, and each point before
// it, the tree keeps the bridge over the cut: an edge of the lower hull of the points from that one on.
//
//        ·    ·  ┆   ·            No point is below the bridge's line. So if p is not below the query
//      ·    ·    ┆ ·     ·        line, the slopes of the two lines rule out one side of the cut.
//         p──────┆────q

import { cross2d, orient2d, turn } from '../exact/predicates.ts';

export class BridgeTree {
  private readonly xy: Float64Array;
  private readonly points: Int32Array;
  /** For each depth and each position before a cut, the two points of its bridge. */
  private readonly bridges: Int32Array;

  /** `points` are positions in interleaved `xy`, by strictly ascending x. There must be at least one. */
  constructor(xy: Float64Array, points: Int32Array) {
    this.xy = xy;
    this.points = points;
    this.bridges = new Int32Array(2 * points.length * (32 - Math.clz32(points.length - 1)));
    this.build(0, points.length, 0, new Int32Array(points.length));
  }

  /** The first position from `start` on whose point is strictly below the line through segment `s`, or -1. */
  firstBelow(start: number, s: number): number {
    const { xy, points, bridges } = this;
    const [ax, ay, bx, by] = [xy[4 * s], xy[4 * s + 1], xy[4 * s + 2], xy[4 * s + 3]];
    const isBelow = (p: number): boolean => orient2d(ax, ay, bx, by, xy[2 * p], xy[2 * p + 1]) < 0;
    let low = 0;
    for (let high = points.length, depth = 0; high - low > 1; depth++) {
      const cut = (low + high) >>> 1;
      let before = start < cut;
      if (before) {
        const at = 2 * (depth * points.length + Math.max(start, low));
        const [p, q] = [bridges[at], bridges[at + 1]];
        before = isBelow(p) || cross2d(ax, ay, bx, by, xy[2 * p], xy[2 * p + 1], xy[2 * q], xy[2 * q + 1]) > 0;
      }
      if (before) high = cut;
      else low = cut;
    }
    return low >= start && isBelow(points[low]) ? low : -1;
  }

  /** One scan from the right passes through the lower hull of every suffix. */
  private build(low: number, high: number, depth: number, hull: Int32Array): void {
    if (high - low < 2) return;
    const { xy, points, bridges } = this;
    const cut = (low + high) >>> 1;
    for (let i = high - 1, size = 0; i >= low; hull[size++] = i--) {
      while (size > 1 && turn(xy, points[i], points[hull[size - 1]], points[hull[size - 2]]) <= 0) size--;
      if (i >= cut) continue;
      const at = 2 * (depth * points.length + i);
      const crossesCut = hull[size - 1] >= cut;
      bridges[at] = crossesCut ? points[i] : bridges[at + 2];
      bridges[at + 1] = crossesCut ? points[hull[size - 1]] : bridges[at + 3];
    }
    this.build(low, cut, depth + 1, hull);
    this.build(cut, high, depth + 1, hull);
  }
}
