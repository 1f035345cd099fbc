import { hullOf } from './canonical.ts';
import { gather } from './gather.ts';
import { checkOptions } from './options.ts';
import { pointReader } from './points/reader.ts';
import type { Algorithm3d, Hull3d, HullOptions, Points } from './types.ts';

/** The exact convex hull of points in space, computed in this thread. */
export function hull3d(points: Points, options: HullOptions<Algorithm3d> = {}): Hull3d {
  checkOptions(options, 3);
  return hullOf(gather(pointReader(points, 3, options.invalid), options), options) as Hull3d;
}
