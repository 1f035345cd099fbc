import { hullOf } from './canonical.ts';
import { fewPoints, gather } from './gather.ts';
import { checkOptions } from './options.ts';
import { planarHull } from './plane/canonical.ts';
import { cornersAmong } from './plane/chains.ts';
import { ringOf } from './plane/ring.ts';
import { pointReader } from './points/reader.ts';
import type { Algorithm2d, Hull2d, HullOptions, Points } from './types.ts';

/** The exact convex hull of points in the plane, computed in this thread. */
export function hull2d(points: Points, options?: HullOptions<Algorithm2d>): Hull2d {
  const few = options === undefined && fewPoints(points, 2);
  if (few) {
    const count = (points as unknown[]).length;
    const corners = cornersAmong(few, 0, count);
    return planarHull(ringOf(corners, corners.size), { count, skipped: 0 });
  }
  const settings = options === undefined ? {} : options;
  checkOptions(settings, 2);
  return hullOf(gather(pointReader(points, 2, settings.invalid), settings), settings) as Hull2d;
}
