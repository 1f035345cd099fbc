// Reads hulls back from the form of `hullToJSON`, or takes them as they are.

import { HullError, quote } from '../base/errors.ts';
import { sortByField } from '../base/radix.ts';
import { isOnGlobe } from '../globe/types.ts';
import type { HigherCandidates } from '../higher/types.ts';
import { isList } from '../points/values.ts';
import {
  type AnyHull,
  type AnyHullJSON,
  checkHull,
  FORMAT_VERSION,
  isJSON,
  LATEST_FORMAT_VERSION,
  notAHull,
} from './to-json.ts';

/** Up to this many rows a comparison sort is done before a radix sort has cleared its counters. */
const FEW_ROWS = 128;
/** Rows are sorted by this many low bits, then by the rest. */
const LOW_BITS = 30;

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

/**
 * Checks all that merging uses of a hull, since saved JSON can have been edited or cut. Its vertices may be nested or
 * flat, and it needs no faces. Returns the vertices interleaved, without a copy if they are so already.
 */
function checkSaved(hull: AnyHull | AnyHullJSON): Float64Array {
  if (typeof hull !== 'object' || hull === null || Array.isArray(hull)) throw notAHull(`found ${quote(hull)}`);
  if ('formatVersion' in hull && ![FORMAT_VERSION, LATEST_FORMAT_VERSION].includes(hull.formatVersion)) {
    const found = `the hull was saved in format version ${quote(hull.formatVersion)}`;
    const advice = `this release reads up to ${LATEST_FORMAT_VERSION}. Upgrade Hullwright`;
    throw new HullError('UNSUPPORTED_FORMAT', `${found}, and ${advice}.`);
  }
  const { dimensions, indices, vertices, crs } = hull;
  if (!Number.isInteger(dimensions) || dimensions < 2 || dimensions > (isOnGlobe(hull) ? 2 : 8)) {
    throw notAHull(`dimensions is ${quote(dimensions)}`);
  }
  if (dimensions > 3 && !('rank' in hull)) throw notAHull(`dimensions is ${dimensions}, and it has no rank`);
  if (!isList(indices) || !isList(vertices)) throw notAHull('it lacks indices or vertices');
  const isText = (value: unknown): boolean => value === undefined || typeof value === 'string';
  if (crs !== undefined && !((crs?.code || crs?.wkt) && isText(crs.code) && isText(crs.wkt))) {
    throw notAHull('crs has neither a code nor a wkt');
  }
  const coords = coordsOf(hull);
  if (coords.length !== indices.length * dimensions) throw notAHull('indices and vertices do not match');
  checkRows(hull);
  for (let at = 0; at < coords.length; at++) {
    if (!Number.isFinite(coords[at])) throw notAHull('a coordinate is not a finite number');
  }
  if (isOnGlobe(hull) && coords.some((value, at) => at % 2 === 1 && Math.abs(value) > 90)) {
    throw notAHull('a latitude is beyond ±90');
  }
  return coords;
}

function checkRows(hull: AnyHull | AnyHullJSON): void {
  const { count, skipped, excluded = 0, unread = 0, indices } = hull;
  if (![count, skipped, excluded, unread].every(isCount) || skipped + excluded > count) {
    throw notAHull('count, skipped, excluded and unread are not row counts');
  }
  const valid = count - skipped - excluded;
  const fits = isWholeGlobe(hull) ? indices.length === 0 && valid >= 2 : indices.length > 0 || valid === 0;
  if (!fits || indices.length > valid) throw notAHull(`${indices.length} corners do not fit ${valid} valid rows`);
  // A group's rows are numbered within the whole input, so its own count does not bound them.
  const bound = 'group' in hull ? Infinity : count;
  for (let v = 0; v < indices.length; v++) {
    if (!isCount(indices[v]) || indices[v] >= bound) throw notAHull('an index is not one of its rows');
  }
}

function isWholeGlobe(hull: AnyHull | AnyHullJSON): boolean {
  return isOnGlobe(hull) && hull.kind === 'globe';
}

/** A value that is no number becomes NaN. */
function coordsOf(hull: AnyHull | AnyHullJSON): Float64Array {
  if (hull.vertices instanceof Float64Array) return hull.vertices;
  const numberOf = (value: unknown): number => (typeof value === 'number' ? value : NaN);
  if (!isJSON(hull)) return Float64Array.from(hull.vertices, numberOf);
  const { vertices, dimensions } = hull;
  const coords = new Float64Array(vertices.length * dimensions);
  for (let v = 0; v < vertices.length; v++) {
    const vertex = vertices[v];
    if (!Array.isArray(vertex) || vertex.length !== dimensions) {
      throw notAHull(`a vertex does not have ${dimensions} coordinates`);
    }
    for (let k = 0; k < dimensions; k++) coords[v * dimensions + k] = numberOf(vertex[k]);
  }
  return coords;
}

/** A hull's corners in row order, checked. The arrays may be the hull's own, and must not be changed. */
export function cornersOf(hull: AnyHull | AnyHullJSON): HigherCandidates {
  const vertices = checkSaved(hull);
  const { dimensions, count, skipped } = hull;
  // The whole globe has no corners. The poles stand in for its rows, since no open hemisphere holds them either.
  if (isWholeGlobe(hull)) {
    return { dimensions, count, skipped, coords: Float64Array.of(0, 90, 0, -90), rows: Float64Array.of(0, 1) };
  }
  const indices = hull.indices instanceof Float64Array ? hull.indices : Float64Array.from(hull.indices);
  const order = rowOrder(indices);
  if (!order) return { dimensions, count, skipped, coords: vertices, rows: indices };
  const coords = new Float64Array(vertices.length);
  const rows = new Float64Array(indices.length);
  for (let p = 0; p < rows.length; p++) {
    const v = order(p);
    rows[p] = indices[v];
    for (let k = 0; k < dimensions; k++) coords[p * dimensions + k] = vertices[v * dimensions + k];
  }
  return { dimensions, count, skipped, coords, rows };
}

/** Gives the position of the row of each rank. Undefined if the rows ascend as they are. */
function rowOrder(rows: Float64Array): ((rank: number) => number) | undefined {
  let [highest, ascending] = [0, true];
  for (let v = 0; v < rows.length; v++) {
    if (rows[v] < highest) ascending = false;
    else highest = rows[v];
  }
  if (ascending) return undefined;
  if (rows.length <= FEW_ROWS) {
    const positions = Array.from(rows, (_, v) => v).sort((a, b) => rows[a] - rows[b]);
    return (rank) => positions[rank];
  }
  const bits = highest.toString(2).length;
  const width = bits > LOW_BITS ? 3 : 2;
  const values = new Uint32Array(width * rows.length);
  for (let v = 0; v < rows.length; v++) {
    values[width * v] = v;
    values[width * v + 1] = rows[v] & (2 ** LOW_BITS - 1);
    if (width === 3) values[width * v + 2] = rows[v] / 2 ** LOW_BITS;
  }
  const records = { width, values, spare: new Uint32Array(values.length) };
  sortByField(records, 1, Math.min(bits, LOW_BITS));
  if (width === 3) sortByField(records, 2, bits - LOW_BITS);
  return (rank) => records.values[width * rank];
}

/** A hull with typed arrays, from a hull or its JSON, for writing it in another format. */
export function hullFrom(given: unknown): AnyHull {
  checkHull(given);
  if (!isJSON(given)) return given;
  const { formatVersion, triangles, neighbors, planes, faces, boundary, indices, ...rest } = given;
  // The hull of an intersection has corners and no rows, so there is nothing to check them against.
  const vertices = indices.length > 0 ? checkSaved(given) : coordsOf(given);
  const hull: Record<string, unknown> = { ...rest, indices: Float64Array.from(indices), vertices };
  for (const size of ['area', 'perimeter', 'volume']) if (hull[size] === null) hull[size] = Infinity;
  if (boundary) hull.boundary = Float64Array.from(boundary);
  if (triangles) hull.triangles = Uint32Array.from(triangles.flat());
  if (neighbors) hull.neighbors = Int32Array.from(neighbors.flat());
  if (planes) hull.planes = Float64Array.from(planes.flat(), (value) => value ?? Infinity);
  if (faces) Object.assign(hull, facesOf(faces, vertices.length / given.dimensions));
  return hull as unknown as AnyHull;
}

function facesOf(lists: number[][], corners: number): { faces: Uint32Array; faceOffsets: Uint32Array } {
  const faceOffsets = new Uint32Array(lists.length + 1);
  for (const [f, face] of lists.entries()) {
    if (!Array.isArray(face) || face.length < 3 || !face.every((v) => isCount(v) && v < corners)) {
      throw notAHull('a face does not list three or more of its vertices');
    }
    faceOffsets[f + 1] = faceOffsets[f] + face.length;
  }
  return { faces: Uint32Array.from(lists.flat()), faceOffsets };
}
