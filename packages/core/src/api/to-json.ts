// The one JSON form of a hull. `hullToJSON`, GeoJSON's properties and the command's byte writer all follow MEMBERS.

import { HullError, quote } from '../base/errors.ts';
import type { Crs, Hull, Hull3d } from '../base/types.ts';
import type { GlobeHull } from '../globe/types.ts';
import type { HullNd } from '../higher/types.ts';
import { isList } from '../points/values.ts';

/** Of saved results. A change that an older reader would misread needs a new one, and a migration. */
export const FORMAT_VERSION = 1;
/** Of hulls on the globe or above three dimensions, which version 1 would misread. */
export const LATEST_FORMAT_VERSION = 2;

/** A hull of any sort, with its key if it is a group's. */
export type AnyHull = (Hull | GlobeHull | HullNd) & { group?: string | null };

/** A hull as plain arrays. A measure past the range of a double is null. */
export interface HullJSON {
  formatVersion: number;
  group?: string | null;
  dimensions: 2 | 3;
  kind: Hull['kind'];
  count: number;
  skipped: number;
  excluded?: number;
  unread?: number;
  crs?: Crs;
  indices: number[];
  vertices: number[][];
  faces?: number[][];
  boundary?: number[];
  area: number | null;
  perimeter?: number | null;
  volume?: number | null;
  triangles?: number[][];
  neighbors?: number[][];
  planes?: (number | null)[][];
}

export interface GlobeHullJSON extends Omit<HullJSON, 'dimensions' | 'kind'> {
  dimensions: 2;
  globe: true;
  kind: GlobeHull['kind'];
}

export interface HullNdJSON extends Omit<HullJSON, 'dimensions' | 'kind'> {
  dimensions: number;
  rank: number;
}

export type AnyHullJSON = HullJSON | GlobeHullJSON | HullNdJSON;

/** Numbers that JSON shows as an array: flat if `nesting` is 1, in tuples of that size, or cut at those offsets. */
export class NumberList {
  readonly values: ArrayLike<number>;
  readonly nesting: number | Uint32Array;

  constructor(values: ArrayLike<number>, nesting: number | Uint32Array) {
    this.values = values;
    this.nesting = nesting;
  }
}

/** Every field that some sort of hull has. */
type Fields = Omit<Hull3d, 'dimensions' | 'kind'> & Omit<GlobeHull, 'dimensions'> & HullNd & { group?: string | null };

export interface Member {
  name: string;
  /** Undefined where the member does not apply. */
  of(hull: Fields): string | number | boolean | null | Crs | NumberList | undefined;
  /** Whether GeoJSON leaves it out of the properties, since the geometry or the document says it. */
  implied?: boolean;
}

const list = (values: ArrayLike<number> | undefined, nesting: number | Uint32Array = 1): NumberList | undefined =>
  values && new NumberList(values, nesting);

/** In the order in which they are written. A new field of the result needs a line here, and its type above. */
// biome-ignore format: one member a line
export const MEMBERS: readonly Member[] = [
  { name: 'formatVersion', implied: true, of: (hull) => hull.globe || hull.dimensions > 3 ? LATEST_FORMAT_VERSION : FORMAT_VERSION },
  { name: 'group', of: (hull) => hull.group },
  { name: 'dimensions', of: (hull) => hull.dimensions },
  { name: 'globe', of: (hull) => hull.globe },
  { name: 'kind', of: (hull) => hull.kind },
  { name: 'rank', of: (hull) => hull.rank },
  { name: 'count', of: (hull) => hull.count },
  { name: 'skipped', of: (hull) => hull.skipped },
  { name: 'excluded', of: (hull) => hull.excluded },
  { name: 'unread', of: (hull) => hull.unread },
  { name: 'crs', implied: true, of: (hull) => hull.crs },
  { name: 'indices', of: (hull) => list(hull.indices) },
  { name: 'vertices', implied: true, of: (hull) => list(hull.vertices, hull.dimensions) },
  { name: 'faces', implied: true, of: (hull) => list(hull.faces, hull.faceOffsets) },
  { name: 'boundary', of: (hull) => list(hull.boundary) },
  { name: 'area', of: (hull) => hull.area },
  { name: 'perimeter', of: (hull) => hull.perimeter },
  { name: 'volume', of: (hull) => hull.volume },
  { name: 'triangles', implied: true, of: (hull) => list(hull.triangles, 3) },
  { name: 'neighbors', implied: true, of: (hull) => list(hull.neighbors, hull.faceOffsets) },
  { name: 'planes', implied: true, of: (hull) => list(hull.planes, hull.dimensions + 1) },
];

/** The members among a GeoJSON feature's properties. */
export const PROPERTIES: readonly Member[] = /* @__PURE__ */ MEMBERS.filter((member) => !member.implied);

export function memberOf(hull: AnyHull, member: Member): ReturnType<Member['of']> {
  return member.of(hull as Fields);
}

/**
 * A hull with plain nested arrays, ready for `JSON.stringify` and `mergeHulls`. Groups give an array, and what is
 * JSON already is returned as it is.
 *
 * @example
 * hullToJSON(hull2d([[0, 0], [4, 0], [0, 3]])).vertices; // [[0, 0], [4, 0], [0, 3]]
 */
export function hullToJSON(hull: (Hull & { group?: string | null }) | HullJSON): HullJSON;
export function hullToJSON(hull: GlobeHull | GlobeHullJSON): GlobeHullJSON;
export function hullToJSON(hull: HullNd | HullNdJSON): HullNdJSON;
export function hullToJSON(hull: AnyHull | AnyHullJSON): AnyHullJSON;
export function hullToJSON(groups: ReadonlyArray<Hull | HullJSON>): HullJSON[];
export function hullToJSON(groups: ReadonlyArray<AnyHull | AnyHullJSON>): AnyHullJSON[];
export function hullToJSON(given: unknown): unknown {
  const convert = (hull: unknown): unknown => {
    checkHull(hull);
    return isJSON(hull) ? hull : plainMembers(hull, MEMBERS);
  };
  return Array.isArray(given) ? given.map(convert) : convert(given);
}

/** Whether the vertices are nested. A hull with none is told by its version. */
export function isJSON(hull: AnyHull | AnyHullJSON): hull is AnyHullJSON {
  const { vertices } = hull;
  return Array.isArray(vertices) && (vertices.length > 0 ? Array.isArray(vertices[0]) : 'formatVersion' in hull);
}

export function notAHull(found: string): HullError {
  return new HullError(
    'INVALID_POINTS',
    `not a hull: ${found}. Give a hull, or the JSON that Hullwright saved of one.`,
  );
}

/** Refuses, in constant time, what is shaped like neither a hull nor its JSON. */
export function checkHull(value: unknown): asserts value is AnyHull | AnyHullJSON {
  if (typeof value !== 'object' || value === null || isList(value)) throw notAHull(`found ${quote(value)}`);
  if ('then' in value) throw notAHull('found a promise, which has to be awaited');
  const { dimensions, globe, kind, rank, indices, vertices, faces, faceOffsets } = value as Fields;
  if (!Number.isInteger(dimensions) || dimensions < 2 || dimensions > (globe ? 2 : 8)) {
    throw notAHull(`dimensions is ${quote(dimensions)}`);
  }
  if (!isList(indices) || !isList(vertices)) throw notAHull('indices and vertices are not both arrays');
  const kinds = ['empty', 'point', 'segment', 'polygon', dimensions === 3 ? 'polyhedron' : globe ? 'globe' : 'empty'];
  if (dimensions <= 3 && !kinds.includes(kind)) throw notAHull(`kind is ${quote(kind)}`);
  if (dimensions > 3 && !Number.isInteger(rank)) throw notAHull(`rank is ${quote(rank)}`);
  if (dimensions > 2 && !(isList(faces) && (isList(faceOffsets) || isJSON(value as AnyHull)))) {
    throw notAHull('its faces are missing');
  }
}

/** Some members of a hull as a plain object. */
export function plainMembers(hull: AnyHull, members: readonly Member[]): Record<string, unknown> {
  const object: Record<string, unknown> = {};
  for (const member of members) {
    const value = memberOf(hull, member);
    if (value instanceof NumberList) object[member.name] = nested(value);
    else if (typeof value === 'number') object[member.name] = finite(value);
    else if (value !== undefined) object[member.name] = typeof value === 'object' && value ? { ...value } : value;
  }
  return object;
}

export function nested({ values, nesting }: NumberList): unknown[] {
  if (nesting === 1) return plain(values, 0, values.length);
  const array: unknown[] = [];
  if (typeof nesting === 'number') {
    for (let at = 0; at < values.length; at += nesting) array.push(plain(values, at, at + nesting));
  } else for (let k = 1; k < nesting.length; k++) array.push(plain(values, nesting[k - 1], nesting[k]));
  return array;
}

function finite(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

function plain(values: ArrayLike<number>, from: number, to: number): (number | null)[] {
  const array: (number | null)[] = [];
  for (let i = from; i < to; i++) array.push(finite(values[i]));
  return array;
}
