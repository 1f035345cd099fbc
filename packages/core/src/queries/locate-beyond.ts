// Point in hull on the globe and above three dimensions, for the layouts that `locate` and `locateAll` take.

import { HullError, quote } from '../base/errors.ts';
import type { PointOptions, Points } from '../base/types.ts';
import { locateOnGlobe } from '../globe/locate.ts';
import { coneOf } from '../globe/quickhull.ts';
import type { GlobeHull } from '../globe/types.ts';
import { raysOf } from '../globe/vectors.ts';
import { locateNd } from '../higher/locate.ts';
import { readNdPoints } from '../higher/points.ts';
import type { HullNd, PointsNd } from '../higher/types.ts';
import { pick } from '../points/cloud.ts';
import { blocksOf, viewOfPoints } from '../points/point-view.ts';
import { checkGlobeShape, notAHull } from './check.ts';

type Outline = Pick<GlobeHull, 'kind' | 'vertices'>;

const CODES = { outside: -1, on: 0, inside: 1 };

const outlines = new WeakMap<GlobeHull, Outline>();

export function locateAllOnGlobe(hull: GlobeHull, points: Points, options?: PointOptions): Int8Array {
  const outline = outlineOf(hull);
  const reader = viewOfPoints(points, 2, options);
  const places = new Int8Array(reader.length);
  for (const [{ x, y, stride, length }, first] of blocksOf(reader)) {
    for (let i = 0; i < length; i++) places[first + i] = CODES[locateOnGlobe(outline, x[i * stride], y[i * stride])];
  }
  return places;
}

/** The corners of an intersection were rounded, so those that still are corners are found again. */
function outlineOf(hull: GlobeHull): Outline {
  let outline = outlines.get(hull);
  if (outline) return outline;
  checkGlobeShape(hull);
  outline = hull;
  if (hull.indices?.length === 0 && hull.vertices.length > 0) {
    const { corners, whole } = coneOf(raysOf(hull.vertices));
    const vertices = pick({ dimensions: 2, coords: hull.vertices }, corners);
    outline = { kind: whole ? 'globe' : hull.kind, vertices };
  }
  outlines.set(hull, outline);
  return outline;
}

export function locateAllHigher(hull: HullNd, points: PointsNd, options?: PointOptions): Int8Array {
  const { vertices, dimensions } = hull;
  if (!(vertices instanceof Float64Array) || vertices.length % dimensions !== 0) {
    throw notAHull('the hull', `has ${quote(vertices)} for its vertices, and not a Float64Array of whole points`);
  }
  return locateNd(hull, readNdPoints(points, dimensions, options));
}

export function locateHigher(hull: HullNd, point: unknown): number {
  if (typeof point === 'object' && (point as number[] | null)?.length === hull.dimensions) {
    return locateAllHigher(hull, [point as number[]])[0];
  }
  const found = `the point is ${quote(point)}, and the hull is ${hull.dimensions}D`;
  throw new HullError('INVALID_POINTS', `${found}. Give an array of ${hull.dimensions} numbers.`);
}
