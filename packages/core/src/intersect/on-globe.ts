// The common part of two hulls on the globe. Their edges are planes through the centre, so it is clipped as exactly as
// in the plane. Only then do its corners become degrees, which are measured on the ellipsoid as any hull's are.

import { HullError } from '../base/errors.ts';
import { ROUNDING } from '../exact/bounds.ts';
import type { Vector } from '../exact/frame.ts';
import { latticeExponent, latticePoint } from '../exact/lattice.ts';
import { nearestDouble } from '../exact/rounding.ts';
import { globeHullOf } from '../globe/result.ts';
import { EARTH_AREA, sizeOnEllipsoid } from '../globe/size.ts';
import { type GlobeHull, isOnGlobe } from '../globe/types.ts';
import { RADIANS, raysOf, unitVector } from '../globe/vectors.ts';
import { dot, plus, unit } from '../measures/vectors.ts';
import { checkGlobeShape } from '../queries/check.ts';
import { clip } from './clip.ts';
import { startingAt } from './common-part.ts';
import { halfspacesOfFlat } from './halfspaces-of.ts';
import { type Bounded, inOrder } from './operand.ts';
import { outlineOf } from './outline.ts';
import type { Exact } from './projective.ts';

/** The bounds are those of the region's unit vectors. */
export interface Region extends Bounded {
  /** Strictly convex. */
  hull: GlobeHull;
  /** Found when first needed. */
  exact?: { halfspaces: Exact[]; degrees: Map<string, number[]> };
}

const regions = new WeakMap<object, Region>();

/** The hull of valid places, or else the whole globe. */
export function globeHullOfCorners(coords: Float64Array, whole = false): GlobeHull {
  if (whole) return { ...withoutRows('globe', new Float64Array(0)), area: EARTH_AREA };
  return globeHullOf({ dimensions: 2, coords, count: coords.length / 2, skipped: 0 });
}

export function regionsOf(a: object, b: object): [Region, Region] {
  if (isOnGlobe(a) && isOnGlobe(b)) return [regionOf(a, 'the first hull'), regionOf(b, 'the second hull')];
  throw new HullError('INVALID_POINTS', 'only one of the hulls is on the globe. Make both with `globe`, or neither.');
}

export function regionOf(given: GlobeHull, name = 'the hull'): Region {
  let region = regions.get(given);
  if (!region) {
    checkGlobeShape(given, name);
    const isRounded = given.indices?.length === 0 && given.vertices.length > 0;
    const hull = isRounded ? globeHullOfCorners(given.vertices) : given;
    const full = hull.kind === 'globe' || (given.kind === 'polygon' && hull.kind === 'polygon');
    region = { hull, full, ...boundsOf(hull) };
    regions.set(given, region);
  }
  return region;
}

/** Exceeds the error of a unit vector, and of the few operations on it below. */
const SLACK = 64 * ROUNDING;

/** A point of the region is a mean of its corners, drawn out to the sphere. That moves it by at most `bulge`. */
function boundsOf({ vertices }: GlobeHull): { low: Vector; high: Vector } {
  const corners = Array.from({ length: vertices.length / 2 }, (_, p) =>
    unitVector(vertices[2 * p], vertices[2 * p + 1]),
  );
  const sum = corners.reduce((total, corner) => plus(total, 1, corner), [0, 0, 0]);
  if (!sum.some(Boolean)) return { low: [-2, -2, -2], high: [2, 2, 2] };
  const middle = unit(sum);
  const bulge = SLACK + corners.reduce((most, corner) => Math.max(most, 1 - dot(corner, middle)), 0);
  const bound = (sign: number): Vector =>
    sum.map((_, k) => sign * (bulge + corners.reduce((most, p) => Math.max(most, sign * p[k]), -1))) as Vector;
  return { low: bound(-1), high: bound(1) };
}

export function commonRegion(a: Region, b: Region): GlobeHull {
  const [first, second] = inOrder(a, b);
  if (a.hull.kind === 'empty' || b.hull.kind === 'empty') return withoutRows('empty', new Float64Array(0));
  if (second.hull.kind === 'globe') return globeHullOfCorners(second.hull.vertices, true);
  const parts = [first, second].filter(({ hull }) => hull.kind !== 'globe').map(exactOf);
  const halfspaces = parts.flatMap((part) => part.halfspaces);
  const { kind, corners, faces } = outlineOf(clip(halfspaces, 2, 0));
  // A corner of either hull keeps the degrees that it was given in.
  const places = corners.map(directionOf).map((direction) => {
    const key = direction.join();
    return parts.map(({ degrees }) => degrees.get(key)).find(Boolean) ?? degreesOf(direction);
  });
  const sorted = [...places.keys()].sort((p, q) => places[p][0] - places[q][0] || places[p][1] - places[q][1]);
  const order = faces[0] ? startingAt(faces[0], sorted[0]) : sorted;
  return withoutRows(kind as GlobeHull['kind'], Float64Array.from(order.flatMap((corner) => places[corner])));
}

function withoutRows(kind: GlobeHull['kind'], vertices: Float64Array): GlobeHull {
  const indices = new Float64Array(0);
  return { dimensions: 2, globe: true, kind, count: 0, skipped: 0, indices, vertices, ...sizeOnEllipsoid(vertices) };
}

function exactOf(region: Region): Required<Region>['exact'] {
  if (region.exact) return region.exact;
  const { vertices } = region.hull;
  const rays = raysOf(vertices);
  const exponent = latticeExponent(rays);
  const ring = Array.from({ length: vertices.length / 2 }, (_, p) => {
    const [x, y, z] = latticePoint(rays, 3, p, exponent);
    return [x, y, 0n, z];
  });
  const degrees = new Map(ring.map((ray, p) => [directionOf(ray).join(), [vertices[2 * p], vertices[2 * p + 1]]]));
  region.exact = { halfspaces: halfspacesOfFlat(ring, 2), degrees };
  return region.exact;
}

/** The same three doubles for every positive multiple of a vector. */
function directionOf([x, y, , z]: Exact): number[] {
  const size = [x, -x, y, -y, z, -z].reduce((most, value) => (value - most > 0n ? value : most));
  return [x, y, z].map((value) => nearestDouble(value, size, 0));
}

function degreesOf([x, y, z]: number[]): number[] {
  return [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS];
}

/** Whether two hulls are the same set of places, though their rings may start at different corners. */
export function areSameRegion(a: Region, b: Region): boolean {
  if (a.hull.kind !== b.hull.kind || a.hull.vertices.length !== b.hull.vertices.length) return false;
  const [p, q] = [raysOf(a.hull.vertices), raysOf(b.hull.vertices)];
  const size = 1.5 * a.hull.vertices.length;
  let start = 0;
  while (start < size && [0, 1, 2].some((k) => q[start + k] !== p[k])) start += 3;
  return p.subarray(0, size).every((value, i) => value === q[(start + i) % size]);
}
