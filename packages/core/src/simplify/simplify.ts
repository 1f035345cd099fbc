import { HullError, quote } from '../base/errors.ts';
import type { Hull, Hull3d } from '../base/types.ts';
import { checkChoice } from '../compute/options.ts';
import { pick } from '../points/cloud.ts';
import { checkShape } from '../queries/check.ts';
import { hullOfCoordinates, strictlyConvex } from '../queries/convex.ts';
import { largestAxis, neighborsOf, planesOf, trianglesOf, unitNormal } from '../space/mesh/topology.ts';
import { project } from '../space/result.ts';
import { bodyOf } from './body.ts';
import { enclosureOf } from './enclose.ts';
import { hasInterior, subsetOf } from './subset.ts';

export interface SimplifyOptions {
  /** The most corners to keep: at least 3 for a polygon, and 4 for a polyhedron. */
  maxVertices: number;
  /** Make new corners whose hull holds every old one, exactly. `indices` is then empty. Default false. */
  enclose?: boolean;
}

const FEWEST = { empty: 1, point: 1, segment: 2, polygon: 3, polyhedron: 4 };

/**
 * A hull with at most `maxVertices` corners: a subset that keeps most of the area or volume, or with `enclose` new
 * corners round the old ones. A hull that has few enough is returned as it is. Otherwise the result keeps the counts,
 * `group` and `crs`, and has no `boundary`. The choice is good, and not proven best.
 *
 * @example
 * const collider = simplifyHull(hull3d(points), { maxVertices: 64, enclose: true });
 */
export function simplifyHull<T extends Hull>(hull: T, options: SimplifyOptions): T {
  checkShape(hull);
  const { maxVertices, enclose } = checked(options, hull);
  if (hull.vertices.length / hull.dimensions <= maxVertices) return hull;
  const convex = strictlyConvex(hull);
  const few = convex.vertices.length / convex.dimensions <= maxVertices;
  const simple = few ? convex : enclose ? enclosing(convex, maxVertices) : inscribed(convex, maxVertices);
  const areRows = !enclose && convex === hull;
  return withFieldsOf(hull, simple, areRows ? simple.indices : new Float64Array(0));
}

function checked(options: SimplifyOptions, { kind }: Hull): SimplifyOptions {
  const { maxVertices, enclose } = options ?? {};
  if (!Number.isInteger(maxVertices)) {
    throw new HullError('INVALID_OPTION', `\`maxVertices\` is ${quote(maxVertices)}. Give a whole number, such as 64.`);
  }
  checkChoice('`enclose`', enclose, [true, false]);
  if (maxVertices < FEWEST[kind]) throw tooFew(maxVertices, `a hull of kind ${kind}`, FEWEST[kind]);
  return { maxVertices, enclose };
}

function tooFew(cap: number, what: string, fewest: number): HullError {
  return new HullError(
    'INVALID_OPTION',
    `\`maxVertices\` is ${cap}, which is too few for ${what}. Give ${fewest} or more.`,
  );
}

/** The axis along which a polygon in space casts its largest shadow, and that shadow. */
function shadowOf({ vertices }: Hull): { axis: number; shadow: Hull } {
  const axis = largestAxis(unitNormal(vertices, 0, 1, 2));
  return { axis, shadow: hullOfCoordinates(project(vertices, axis), 2) };
}

function inscribed(hull: Hull, cap: number): Hull {
  const model = hasInterior(hull) ? hull : shadowOf(hull).shadow;
  const { corners } = subsetOf(bodyOf(model), cap);
  const kept = model === hull ? corners : corners.map((p) => model.indices[p]).sort((p, q) => p - q);
  const simple = hullOfCoordinates(pick({ dimensions: hull.dimensions, coords: hull.vertices }, kept), hull.dimensions);
  return { ...simple, indices: simple.indices.map((p) => hull.indices[kept[p]]) };
}

/** Doubles can hold new corners in a polygon's plane only if that is at right angles to an axis. */
function enclosing(hull: Hull, cap: number): Hull {
  if (hasInterior(hull)) return enclosureOf(hull, cap);
  const { axis, shadow } = shadowOf(hull);
  const level = hull.vertices[axis];
  if (hull.vertices.some((value, i) => i % 3 === axis && value !== level)) {
    if (cap < 4) throw tooFew(cap, 'the thin solid that encloses a tilted polygon', 4);
    return enclosureOf(hull, cap);
  }
  const { vertices } = enclosureOf(shadow, cap);
  const coords = new Float64Array(1.5 * vertices.length).fill(level);
  for (let i = 0; i < vertices.length; i++) coords[3 * (i >> 1) + ((axis + 1 + (i & 1)) % 3)] = vertices[i];
  return hullOfCoordinates(coords, 3);
}

/** The new shape, with what the old hull said of its input, and with the extras that it had been asked for. */
function withFieldsOf<T extends Hull>(old: T, simple: Hull, indices: Float64Array): T {
  const { boundary, measures, ...fields } = old as T & { measures?: unknown };
  const result = { ...fields, ...simple, count: old.count, skipped: old.skipped, indices } as unknown as T;
  if (result.dimensions === 3) renewExtras(result);
  return result;
}

function renewExtras(hull: Hull3d): void {
  if (hull.triangles) hull.triangles = trianglesOf(hull);
  if (hull.neighbors) hull.neighbors = neighborsOf(hull, hull.vertices.length / 3);
  if (hull.planes) hull.planes = planesOf(hull.vertices, hull);
}
