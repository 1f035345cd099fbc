import type { Hull, Hull2d, Hull3d } from '../base/types.ts';
import { type GlobeHull, isOnGlobe } from '../globe/types.ts';
import { commonPart, hullOfPart } from './common-part.ts';
import { commonRegion, regionsOf } from './on-globe.ts';
import { inOrder, operandsOf } from './operand.ts';

/**
 * The common part of two hulls of any kinds. Its `kind` is decided exactly, its corners are the true ones rounded to
 * the nearest doubles, and its sizes are those of the true common part. The corners are no rows, so `indices` is empty.
 * Two hulls on the globe are cut along great circles, and the result is measured on the ellipsoid.
 *
 * @example
 * const a = hull2d([[0, 0], [2, 0], [2, 2], [0, 2]]);
 * intersection(a, hull2d([[2, 1], [4, 1], [2, 3]])).kind; // 'segment'
 */
export function intersection(a: Hull2d, b: Hull2d): Hull2d;
export function intersection(a: Hull3d, b: Hull3d): Hull3d;
export function intersection(a: GlobeHull, b: GlobeHull): GlobeHull;
export function intersection(a: Hull, b: Hull): Hull;
export function intersection(a: Hull | GlobeHull, b: Hull | GlobeHull): Hull | GlobeHull {
  if (isOnGlobe(a) || isOnGlobe(b)) return withCrs(commonRegion(...regionsOf(a, b)), a, b);
  const [first, second] = inOrder(...operandsOf(a, b));
  return withCrs(hullOfPart(commonPart(first.hull, second.hull)), a, b);
}

/** The result is in the reference system of its operands, if they declare the same one. */
function withCrs<T extends Pick<Hull, 'crs'>>(result: T, { crs }: Pick<Hull, 'crs'>, b: Pick<Hull, 'crs'>): T {
  const same = crs && b.crs && (crs.code ? crs.code === b.crs.code : crs.wkt === b.crs.wkt);
  return same ? { ...result, crs: { ...crs } } : result;
}
