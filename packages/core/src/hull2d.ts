import { hullOf } from './canonical.ts';
import { gather, SIEVE_FROM } from './gather.ts';
import { checkOptions } from './options.ts';
import { planarHull } from './plane/canonical.ts';
import { monotoneChains } from './plane/chains.ts';
import { copyRows, pointReader } from './points/reader.ts';
import { everyFinite } from './points/values.ts';
import { scratch } from './scratch.ts';
import type { Algorithm2d, Hull2d, HullOptions, Points } from './types.ts';

const spareCoords = scratch(Float64Array);

/** The exact convex hull of points in the plane, computed in this thread. */
export function hull2d(points: Points, options?: HullOptions<Algorithm2d>): Hull2d {
  if (options === undefined && Array.isArray(points) && points.length > 0 && points.length < SIEVE_FROM[2]) {
    // On a handful of points, setting up the general path would take longer than the hull.
    const count = points.length;
    const coords = spareCoords(2 * count);
    copyRows(points, 2, 0, count, coords, 0);
    if (everyFinite(coords, 2 * count)) {
      return planarHull(monotoneChains({ dimensions: 2, coords }, count), { count, skipped: 0 });
    }
  }
  const settings = options === undefined ? {} : options;
  checkOptions(settings, 2);
  return hullOf(gather(pointReader(points, 2, settings.invalid), settings), settings) as Hull2d;
}
