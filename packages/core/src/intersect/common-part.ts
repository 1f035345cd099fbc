// The exact common part of two hulls of the plane or of space, and the hull that stands for it.

import type { Dimensions, Hull } from '../base/types.ts';
import { frameOf } from '../exact/frame.ts';
import { latticeExponent, latticePoint } from '../exact/lattice.ts';
import { nearestDouble } from '../exact/rounding.ts';
import { inUnits } from '../measures/scaled.ts';
import type { Shape } from '../queries/check.ts';
import { canonicalFaces, type Faces } from '../space/mesh/faces.ts';
import { clip } from './clip.ts';
import { halfspacesOfFlat, halfspacesOfSolid } from './halfspaces-of.ts';
import { NOTHING, type Outline, outlineOf } from './outline.ts';
import type { Exact } from './projective.ts';
import { areaAndVolume, perimeterOf } from './sizes.ts';

/** A corner's true coordinate is `(origin + x / w) * 2 ** exponent`. Times `2 ** shift`, `x / w` is of about unit size. */
export interface Part {
  dimensions: Dimensions;
  outline: Outline;
  origin: bigint[];
  exponent: number;
  shift: number;
}

export function commonPart(a: Shape, b: Shape): Part {
  const { dimensions } = a;
  if (a.kind === 'empty' || b.kind === 'empty')
    return { dimensions, outline: NOTHING, origin: [], exponent: 0, shift: 0 };
  const exponent = Math.min(latticeExponent(a.vertices), latticeExponent(b.vertices));
  // The common part lies within the smaller hull, so that one sets the scale.
  const [first, second] = [frameOf(a.vertices, dimensions), frameOf(b.vertices, dimensions)];
  const frame = first.exponent <= second.exponent ? first : second;
  const origin = latticePoint(Float64Array.from(frame.origin), 3, 0, exponent);
  const shift = exponent - frame.exponent;
  const halfspaces = halfspacesOf(a, origin, exponent).concat(halfspacesOf(b, origin, exponent));
  return { dimensions, outline: outlineOf(clip(halfspaces, dimensions, shift)), origin, exponent, shift };
}

function halfspacesOf(hull: Shape, origin: bigint[], exponent: number): Exact[] {
  const { vertices, dimensions } = hull;
  const corners = Array.from({ length: vertices.length / dimensions }, (_, p) => {
    const [x, y, z = 0n] = latticePoint(vertices, dimensions, p, exponent);
    return [x - origin[0], y - origin[1], z - origin[2], 1n];
  });
  if (hull.dimensions === 2 || corners.length < 3) return halfspacesOfFlat(corners, dimensions);
  if (hull.kind === 'polyhedron') return halfspacesOfSolid(corners, hull);
  const ring = Array.from(hull.faces, (p) => corners[p]);
  return halfspacesOfFlat(ring, dimensions);
}

/** Rounds the corners, and puts them in a fixed order: as ever in the plane, and by x, y and z in space. */
export function hullOfPart({ dimensions, outline, origin, exponent, shift }: Part): Hull {
  const points = outline.corners.map((corner) =>
    corner.slice(0, dimensions).map((value, k) => nearestDouble(value + origin[k] * corner[3], corner[3], exponent)),
  );
  const sorted = [...points.keys()].sort(
    (p, q) => points[p][0] - points[q][0] || points[p][1] - points[q][1] || points[p][2] - points[q][2] || 0,
  );
  const order = dimensions === 2 && outline.kind === 'polygon' ? startingAt(outline.faces[0], sorted[0]) : sorted;
  const vertices = new Float64Array(dimensions * order.length);
  for (const [at, corner] of order.entries()) vertices.set(points[corner], dimensions * at);

  const sizes = areaAndVolume(outline, shift);
  const area = inUnits(sizes.area, -2 * exponent);
  const { kind } = outline;
  const rows = { count: 0, skipped: 0, indices: new Float64Array(0), vertices };
  if (dimensions === 3) {
    return {
      dimensions,
      kind,
      ...rows,
      ...facesOf(outline, order),
      area,
      volume: inUnits(sizes.volume, -3 * exponent),
    };
  }
  const perimeter = inUnits(perimeterOf(outline), -exponent);
  return { dimensions, kind: kind === 'polyhedron' ? 'polygon' : kind, ...rows, area, perimeter };
}

export function startingAt(ring: number[], first: number): number[] {
  const at = ring.indexOf(first);
  return ring.slice(at).concat(ring.slice(0, at));
}

function facesOf({ faces: rings, kind }: Outline, order: number[]): Faces {
  const found = { faces: new Uint32Array(0), faceOffsets: new Uint32Array(rings.length + 1) };
  if (rings.length === 0) return found;
  const positions = new Uint32Array(order.length);
  for (const [at, corner] of order.entries()) positions[corner] = at;
  for (const [f, ring] of rings.entries()) found.faceOffsets[f + 1] = found.faceOffsets[f] + ring.length;
  found.faces = new Uint32Array(found.faceOffsets[rings.length]);
  let size = 0;
  for (const ring of rings) for (const corner of ring) found.faces[size++] = positions[corner];
  const { faces, faceOffsets } = canonicalFaces(found, order.length);
  if (kind === 'polygon' && faces[1] > faces[faces.length - 1]) faces.subarray(1).reverse();
  return { faces, faceOffsets };
}
