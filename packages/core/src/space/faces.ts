// From a triangulated surface to true corners and maximal faces in canonical order.

import { side } from '../exact/predicates.ts';
import { scratch } from '../scratch.ts';
import { type Mesh, nextEdge } from './mesh.ts';

/** Polygons end to end: face `f` is `faces[faceOffsets[f]]` up to `faces[faceOffsets[f + 1]]`. */
export interface Faces {
  faces: Uint32Array;
  faceOffsets: Uint32Array;
}

const CREASE = 1;
const TRACED = 2;

const spareCreases = scratch(Uint8Array);
const spareDegrees = scratch(Uint8Array);
const spareRings = scratch(Uint32Array);
const spareOffsets = scratch(Uint32Array);
const spareNumbers = scratch(Uint32Array);
const spareStarts = scratch(Uint32Array);
const spareOrder = scratch(Uint32Array);
const spareSorted = scratch(Uint32Array);

/** The mesh's maximal faces, as positions of true corners, in any order. They last until the next call. */
export function maximalFaces(xyz: Float64Array, { origins, twins }: Mesh): Faces {
  // An edge is a crease unless its triangles are coplanar, and a corner is where three creases meet.
  const creases = spareCreases(origins.length).fill(0, 0, origins.length);
  const degrees = spareDegrees(xyz.length / 3).fill(0, 0, xyz.length / 3);
  for (let e = 0; e < origins.length; e++) {
    const twin = twins[e];
    if (twin < e) continue;
    const a = origins[e];
    const b = origins[twin];
    if (side(xyz, a, b, origins[nextEdge(nextEdge(e))], origins[nextEdge(nextEdge(twin))]) === 0) continue;
    creases[e] = creases[twin] = CREASE;
    if (degrees[a] < 3) degrees[a]++;
    if (degrees[b] < 3) degrees[b]++;
  }

  // Follow the creases round each face.
  const faces = spareRings(origins.length);
  const faceOffsets = spareOffsets(origins.length / 3 + 1);
  let size = 0;
  let count = 0;
  for (let start = 0; start < origins.length; start++) {
    if (creases[start] !== CREASE) continue;
    faceOffsets[count++] = size;
    let e = start;
    do {
      creases[e] = TRACED;
      if (degrees[origins[e]] === 3) faces[size++] = origins[e];
      for (e = nextEdge(e); !creases[e]; ) e = nextEdge(twins[e]);
    } while (e !== start);
  }
  faceOffsets[count] = size;
  return { faces: faces.subarray(0, size), faceOffsets: faceOffsets.subarray(0, count + 1) };
}

/**
 * Numbers the corners in ascending position, starts each face at its lowest, and sorts the faces.
 * `points` bounds the positions. Overwrites `faces`.
 */
export function canonicalFaces({ faces, faceOffsets }: Faces, points: number): Faces & { corners: Uint32Array } {
  const numbers = spareNumbers(points).fill(0, 0, points);
  for (let i = 0; i < faces.length; i++) numbers[faces[i]] = 1;
  let h = 0;
  for (let p = 0; p < points; p++) h += numbers[p];
  const corners = new Uint32Array(h);
  for (let p = 0, next = 0; p < points; p++) {
    if (numbers[p] === 0) continue;
    corners[next] = p;
    numbers[p] = next++;
  }

  const count = faceOffsets.length - 1;
  const order = spareOrder(count);
  for (let f = 0; f < count; f++) {
    order[f] = f;
    let lowest = faceOffsets[f];
    for (let i = lowest; i < faceOffsets[f + 1]; i++) {
      faces[i] = numbers[faces[i]];
      if (faces[i] < faces[lowest]) lowest = i;
    }
    rotate(faces, faceOffsets[f], lowest, faceOffsets[f + 1]);
  }

  // No two faces share a directed edge, so their first two corners settle the order: two counting sorts.
  const bySecond = spareSorted(count);
  sortByCorner({ faces, faceOffsets }, 1, h, order, bySecond);
  sortByCorner({ faces, faceOffsets }, 0, h, bySecond, order);
  const sorted = { corners, faces: new Uint32Array(faces.length), faceOffsets: new Uint32Array(count + 1) };
  for (let f = 0, size = 0; f < count; f++) {
    for (let i = faceOffsets[order[f]]; i < faceOffsets[order[f] + 1]; i++) sorted.faces[size++] = faces[i];
    sorted.faceOffsets[f + 1] = size;
  }
  return sorted;
}

function sortByCorner({ faces, faceOffsets }: Faces, k: number, h: number, from: Uint32Array, to: Uint32Array): void {
  const count = faceOffsets.length - 1;
  const starts = spareStarts(h + 1).fill(0, 0, h + 1);
  for (let f = 0; f < count; f++) starts[faces[faceOffsets[f] + k] + 1]++;
  for (let v = 0; v < h; v++) starts[v + 1] += starts[v];
  for (let i = 0; i < count; i++) to[starts[faces[faceOffsets[from[i]] + k]]++] = from[i];
}

/** Moves `items[middle]` to `from`, keeping the cyclic order. */
export function rotate(items: Uint32Array, from: number, middle: number, to: number): void {
  if (middle === from) return;
  reverse(items, from, middle);
  reverse(items, middle, to);
  reverse(items, from, to);
}

function reverse(items: Uint32Array, from: number, to: number): void {
  for (let i = from, j = to - 1; i < j; i++, j--) {
    const item = items[i];
    items[i] = items[j];
    items[j] = item;
  }
}
