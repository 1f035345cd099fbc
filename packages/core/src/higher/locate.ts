// Point in hull, for every rank. Only the hull's corners are read, so a saved hull serves as well as a fresh one.

import { Frame, range, select } from './frame.ts';
import { Hyperplanes } from './hyperplanes.ts';
import type { Mesh } from './mesh.ts';
import { Quickhull } from './quickhull.ts';
import { type Span, spanOf } from './span.ts';
import type { HullNd } from './types.ts';

type Shape = Pick<HullNd, 'dimensions' | 'vertices'>;

interface Index {
  span: Span;
  /** The whole hull's bounds. */
  box: Frame;
  /** The boundary within the span. Its frame ends with a spare point, which is moved to each query. */
  mesh?: Mesh;
}

/** From about this many points on, building the hull again around them costs less than testing each on every facet. */
const MANY_QUERIES = 512;

const indexes = new WeakMap<Shape, Index>();

/**
 * For each interleaved point 1 (inside), 0 (on) or -1 (outside), exactly. A hull below full rank has no inside, and a
 * point with a missing or infinite coordinate is outside. Pass the same hull object again to reuse its index.
 *
 * @example
 * locateNd(tesseract, Float64Array.of(0.5, 0.5, 0.5, 0.5, 1, 1, 0, 0.5)); // Int8Array [1, 0]
 */
export function locateNd(hull: Shape, coords: Float64Array): Int8Array {
  const { dimensions, vertices } = hull;
  const places = new Int8Array(coords.length / dimensions).fill(-1);
  if (vertices.length === 0) return places;
  const index = indexes.get(hull) ?? { span: spanOf(vertices, dimensions), box: new Frame(vertices, dimensions) };
  indexes.set(hull, index);
  const { axes } = index.span;
  let near = inBox(index.box, coords);
  for (const axis of range(dimensions)) {
    if (!axes.includes(axis)) near = inSpan(hull, index.span, axis, coords, near);
  }
  let found: Int8Array | undefined;
  if (axes.length > 0 && near.length > 0) {
    const queries = select(coords, dimensions, axes, near);
    found = near.length < MANY_QUERIES ? locateFew(index, queries) : locateMany(index.span, queries);
  }
  for (let i = 0; i < near.length; i++) places[near[i]] = Math.min(found?.[i] ?? 0, +(axes.length === dimensions));
  return places;
}

function inBox({ low, high, dimensions }: Frame, coords: Float64Array): number[] {
  const inside: number[] = [];
  for (let p = 0, at = 0; at < coords.length; p++, at += dimensions) {
    let k = 0;
    while (k < dimensions && coords[at + k] >= low[k] && coords[at + k] <= high[k]) k++;
    if (k === dimensions) inside.push(p);
  }
  return inside;
}

/** Those of `points` that have, on a dropped axis, the coordinate that the span gives them. */
function inSpan(hull: Shape, { axes, basis }: Span, axis: number, coords: Float64Array, points: number[]): number[] {
  const seen = [...axes, axis];
  const corners = select(hull.vertices, hull.dimensions, seen, basis);
  const frame = joined(corners, select(coords, hull.dimensions, seen, points), seen.length);
  const planes = new Hyperplanes(frame, seen.length).through(0, range(seen.length));
  return points.filter((_, i) => planes.side(0, seen.length + i) === 0);
}

function locateFew(index: Index, queries: Float64Array): Int8Array {
  const { size: spare, dimensions } = index.span.frame;
  index.mesh ??= buildAround(index.span, index.span.frame.coords.subarray(0, dimensions)).mesh;
  const { mesh } = index;
  // A query need not lie on the corners' grid.
  mesh.quantum = 0;
  return new Int8Array(queries.length / dimensions).map((_, i) => {
    mesh.frame.move(spare, queries.subarray(i * dimensions, (i + 1) * dimensions));
    let place = 1;
    for (let f = 0; f < mesh.end; f++) {
      const side = mesh.alive[f] ? mesh.side(f, spare) : -1;
      if (side > 0) return -1;
      if (side === 0) place = 0;
    }
    return place;
  });
}

function locateMany(span: Span, queries: Float64Array): Int8Array {
  const { size, dimensions } = span.frame;
  const places = new Int8Array(queries.length / dimensions).fill(1);
  const build = buildAround(span, queries);
  build.eachConflict((p, f) => {
    if (p >= size) places[p - size] = build.mesh.side(f, p) > 0 ? -1 : 0;
  });
  return places;
}

/** Builds the hull of the corners, and leaves each query that is not inside it in a conflict list. */
function buildAround(span: Span, queries: Float64Array): Quickhull {
  const { coords, dimensions, size } = span.frame;
  const frame = joined(coords, queries, dimensions);
  // The hull was built once already, under whatever limit its maker chose.
  const build = new Quickhull({ ...span, frame }, { boundary: true, firstQuery: size, maxFacets: Infinity });
  build.advance(Infinity);
  return build;
}

function joined(first: Float64Array, second: Float64Array, dimensions: number): Frame {
  const coords = new Float64Array(first.length + second.length);
  coords.set(first);
  coords.set(second, first.length);
  return new Frame(coords, dimensions);
}
