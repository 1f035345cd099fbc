// Point in hull, for every kind of hull.

import { HullError, quote } from '../base/errors.ts';
import type { Block, Coordinate, Dimensions, Hull, PointOptions, Points } from '../base/types.ts';
import { planarRing } from '../compute/compute-hull.ts';
import { collinear3d, orient2dAlong, orient3dAt } from '../exact/predicates.ts';
import { type GlobeHull, isOnGlobe } from '../globe/types.ts';
import type { HullNd, PointsNd } from '../higher/types.ts';
import { locateBySlabs, type Slabs, slabsOf } from '../locate/polygon-grid.ts';
import { ringLocator } from '../locate/ring-locator.ts';
import { solidLocator } from '../locate/solid-grid.ts';
import type { Locator } from '../locate/solid-locator.ts';
import { blocksOf, viewOfPoints } from '../points/point-view.ts';
import { copyRows } from '../points/rows.ts';
import { allFinite } from '../points/values.ts';
import { project } from '../space/result.ts';
import { checkShape, isHigher, type Shape } from './check.ts';
import { strictlyConvex } from './convex.ts';
import { locateAllHigher, locateAllOnGlobe, locateHigher } from './locate-beyond.ts';

export type Location = 'inside' | 'on' | 'outside';
export type Point = ArrayLike<Coordinate> | { x: Coordinate; y: Coordinate; z?: Coordinate };

interface Index {
  /** Strictly convex. */
  shape: Shape;
  locator: Locator;
  /** For a polygon in the plane: how many more points to locate before slabs are worth building. */
  untilSlabs: number;
  slabs?: Slabs;
}

const LOCATIONS = ['outside', 'on', 'inside'] as const;
const MANY_QUERIES = 2000;
/** Points for one call of a hot loop. Short calls let the engine swap in its optimised code early. */
const RUN = 4096;

const indexes = new WeakMap<Shape, Index>();

/**
 * Where a point lies, exactly. A hull with no interior has only 'on' and 'outside'. The first query builds
 * an index in linear time; later ones take O(log h) in 2D and O(log² h) in 3D. On the globe a point is a
 * longitude and a latitude, and above three dimensions it is an array.
 *
 * @example
 * locate(hull2d([[0, 0], [2, 0], [0, 2]]), [1, 1]); // 'on'
 */
export function locate(hull: Hull | GlobeHull | HullNd, point: Point): Location {
  if (isOnGlobe(hull)) return LOCATIONS[locateAllOnGlobe(hull, [point] as Points)[0] + 1];
  if (isHigher(hull)) return LOCATIONS[locateHigher(hull, point) + 1];
  const { locator } = indexOf(hull);
  const [x, y, z] = coordinatesOf(point, hull.dimensions);
  return allFinite(x, y, z) ? LOCATIONS[locator(x, y, z) + 1] : 'outside';
}

/** The x, y and z of one point. A missing value is NaN, and z is 0 in the plane. */
export function coordinatesOf(point: Point, dimensions: Dimensions): number[] {
  checkPoint(point, dimensions);
  // A fresh array each time, since the point's getters may ask about another point.
  const coordinates = new Float64Array(3);
  copyRows([point], dimensions, 0, 1, coordinates, 0);
  return [coordinates[0], coordinates[1], coordinates[2]];
}

/**
 * For each point 1 (inside), 0 (on) or -1 (outside). One with a missing or infinite coordinate is outside.
 *
 * @example
 * locateAll(hull2d([[0, 0], [2, 0], [0, 2]]), [[1, 1], [3, 3]]); // Int8Array [0, -1]
 */
export function locateAll(hull: Hull | GlobeHull, points: Points, options?: PointOptions): Int8Array;
export function locateAll(hull: HullNd, points: PointsNd, options?: PointOptions): Int8Array;
export function locateAll(
  hull: Hull | GlobeHull | HullNd,
  points: Points | PointsNd,
  options?: PointOptions,
): Int8Array {
  if (isOnGlobe(hull)) return locateAllOnGlobe(hull, points as Points, options);
  if (isHigher(hull)) return locateAllHigher(hull, points as PointsNd, options);
  indexOf(hull);
  const reader = viewOfPoints(points as Points, hull.dimensions, options);
  const places = new Int8Array(reader.length);
  for (const [block, first] of blocksOf(reader)) locateBlock(hull, block, places.subarray(first));
  return places;
}

/** `locateAll` of a block, written from `into[0]` on. Pass the same hull object again to reuse its index. */
export function locateBlock(hull: Shape, block: Block, into: Int8Array): void {
  const index = indexOf(hull);
  index.untilSlabs -= block.length;
  if (index.untilSlabs < 0) {
    index.slabs = slabsOf(index.shape.vertices);
    index.untilSlabs = Infinity;
  }
  for (let from = 0; from < block.length; from += RUN) {
    const to = Math.min(block.length, from + RUN);
    if (index.slabs) locateBySlabs(index.slabs, index.locator, block, from, to, into);
    else locateEach(index.locator, hull.dimensions, block, from, to, into);
  }
}

function locateEach(
  locator: Locator,
  dimensions: Dimensions,
  block: Block,
  from: number,
  to: number,
  into: Int8Array,
): void {
  const { x, y, z = y, stride } = block;
  for (let i = from, at = from * stride; i < to; i++, at += stride) {
    const height = dimensions === 3 ? z[at] : 0;
    into[i] = allFinite(x[at], y[at], height) ? locator(x[at], y[at], height) : -1;
  }
}

/** A lone tuple of the wrong length is a mistake, though rows of a table may carry a spare z. */
function checkPoint(point: unknown, dimensions: Dimensions): void {
  if (typeof point === 'object' && point !== null) {
    if ('x' in point ? 'y' in point && (dimensions === 2 || 'z' in point) : (point as number[]).length === dimensions)
      return;
  }
  const shape = dimensions === 2 ? '[x, y] or { x, y }' : '[x, y, z] or { x, y, z }';
  throw new HullError('INVALID_POINTS', `the point is ${quote(point)}, and the hull is ${dimensions}D. Give ${shape}.`);
}

function indexOf(hull: Shape): Index {
  let index = indexes.get(hull);
  if (!index) {
    checkShape(hull);
    const shape = strictlyConvex(hull);
    const planar = shape.dimensions === 2 && shape.kind === 'polygon';
    const locator = locatorOf(shape);
    // Rounding can give a flat intersection some thickness, but that is no interior.
    const thickened = shape.kind === 'polyhedron' && hull.kind !== 'polyhedron';
    index = {
      shape,
      locator: thickened ? (x, y, z) => Math.min(0, locator(x, y, z)) : locator,
      untilSlabs: planar ? MANY_QUERIES : Infinity,
    };
    indexes.set(hull, index);
  }
  return index;
}

function locatorOf(hull: Shape): Locator {
  if (hull.kind === 'empty') return () => -1;
  if (hull.kind === 'point' || hull.kind === 'segment') return segmentLocator(hull);
  if (hull.dimensions === 2) return ringLocator(hull.vertices);
  return hull.kind === 'polygon' ? flatLocator(hull.vertices) : solidLocator(hull);
}

/** A point is a segment whose ends coincide. */
function segmentLocator({ vertices, dimensions }: Shape): Locator {
  const xyz = new Float64Array(9);
  xyz.set(vertices.subarray(0, dimensions), 0);
  xyz.set(vertices.subarray(-dimensions), 3);
  const between = (k: number): boolean =>
    Math.min(xyz[k], xyz[3 + k]) <= xyz[6 + k] && xyz[6 + k] <= Math.max(xyz[k], xyz[3 + k]);
  return (x, y, z) => {
    xyz[6] = x;
    xyz[7] = y;
    xyz[8] = z;
    return between(0) && between(1) && between(2) && collinear3d(xyz, 0, 1, 2) ? 0 : -1;
  };
}

/** A point is on a polygon in space when it is in its plane, and in its shadow along an axis that keeps its area. */
function flatLocator(vertices: Float64Array): Locator {
  const xyz = Float64Array.of(...vertices.subarray(0, 9), 0, 0, 0);
  const axis = [0, 1].find((k) => orient2dAlong(xyz, k, 0, 1, 2) !== 0) ?? 2;
  const inShadow = ringLocator(planarRing({ dimensions: 2, coords: project(vertices, axis) }).vertices);
  return (x, y, z) => {
    xyz[9] = x;
    xyz[10] = y;
    xyz[11] = z;
    return orient3dAt(xyz, 0, 1, 2, 3) === 0 && inShadow(xyz[9 + ((axis + 1) % 3)], xyz[9 + ((axis + 2) % 3)]) >= 0
      ? 0
      : -1;
  };
}
