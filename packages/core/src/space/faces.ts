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
const INSERTION_LIMIT = 32;

const spareCreases = scratch(Uint8Array);
const spareDegrees = scratch(Uint8Array);
const spareRings = scratch(Uint32Array);
const spareOffsets = scratch(Uint32Array);
const spareNumbers = scratch(Uint32Array);
const spareStarts = scratch(Uint32Array);
const spareBatch = scratch(Uint32Array);
const spareOrder = scratch(Uint32Array);

/**
 * The mesh's maximal faces, as positions of true corners, in any order. They last until the next call.
 * If they are its triangles, they are the mesh's own arrays, `twins` included.
 */
export function maximalFaces(xyz: Float64Array, { origins, twins }: Mesh): Faces & { twins?: Int32Array } {
  // An edge is a crease unless its triangles are coplanar, and a corner is where three creases meet.
  const creases = spareCreases(origins.length).fill(0, 0, origins.length);
  const degrees = spareDegrees(xyz.length / 3).fill(0, 0, xyz.length / 3);
  let coplanar = false;
  for (let e = 0; e < origins.length; e++) {
    const twin = twins[e];
    if (twin < e) continue;
    const a = origins[e];
    const b = origins[twin];
    if (side(xyz, a, b, origins[nextEdge(nextEdge(e))], origins[nextEdge(nextEdge(twin))]) === 0) {
      coplanar = true;
      continue;
    }
    creases[e] = creases[twin] = CREASE;
    if (degrees[a] < 3) degrees[a]++;
    if (degrees[b] < 3) degrees[b]++;
  }

  const faceOffsets = spareOffsets(origins.length / 3 + 1);
  if (!coplanar) {
    for (let f = 0; 3 * f <= origins.length; f++) faceOffsets[f] = 3 * f;
    const faces = new Uint32Array(origins.buffer, origins.byteOffset, origins.length);
    return { faces, faceOffsets: faceOffsets.subarray(0, origins.length / 3 + 1), twins };
  }

  // Follow the creases round each face.
  const faces = spareRings(origins.length);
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

  // Deal the faces out by their lowest corner. For each corner: its first face, and its first entry.
  const count = faceOffsets.length - 1;
  const starts = spareStarts(2 * h + 4).fill(0, 0, 2 * h + 4);
  for (let f = 0; f < count; f++) {
    let lowest = points;
    for (let i = faceOffsets[f]; i < faceOffsets[f + 1]; i++) {
      faces[i] = numbers[faces[i]];
      lowest = Math.min(lowest, faces[i]);
    }
    starts[2 * lowest + 4]++;
    starts[2 * lowest + 5] += faceOffsets[f + 1] - faceOffsets[f];
  }
  for (let i = 4; i < 2 * h + 4; i++) starts[i] += starts[i - 2];
  const sorted = { corners, faces: new Uint32Array(faces.length), faceOffsets: new Uint32Array(count + 1) };
  for (let f = 0; f < count; f++) {
    const from = faceOffsets[f];
    const to = faceOffsets[f + 1];
    let lowest = from;
    for (let i = from + 1; i < to; i++) if (faces[i] < faces[lowest]) lowest = i;
    const slot = 2 * faces[lowest] + 2;
    let at = starts[slot + 1];
    for (let i = lowest; i < to; i++) sorted.faces[at++] = faces[i];
    for (let i = from; i < lowest; i++) sorted.faces[at++] = faces[i];
    starts[slot + 1] = at;
    sorted.faceOffsets[++starts[slot]] = at;
  }
  for (let v = 0; v < h; v++)
    if (starts[2 * v + 2] - starts[2 * v] > 1) sortBySecond(sorted, starts[2 * v], starts[2 * v + 2]);
  return sorted;
}

/** Sorts faces `first` up to `last`, which start at one corner. No two share an edge, so their second corners differ. */
function sortBySecond({ faces, faceOffsets }: Faces, first: number, last: number): void {
  const count = last - first;
  const base = faceOffsets[first];
  const size = faceOffsets[last] - base;
  // A copy of each face after its length, and where each starts in that copy.
  const batch = spareBatch(size + count);
  const order = spareOrder(count);
  for (let k = 0, at = 0; k < count; k++) {
    order[k] = at;
    batch[at++] = faceOffsets[first + k + 1] - faceOffsets[first + k];
    for (let i = faceOffsets[first + k]; i < faceOffsets[first + k + 1]; i++) batch[at++] = faces[i];
  }
  if (count > INSERTION_LIMIT) order.subarray(0, count).sort((p, q) => batch[p + 2] - batch[q + 2]);
  for (let k = 1; k < count; k++) {
    const face = order[k];
    let at = k;
    for (; at > 0 && batch[order[at - 1] + 2] > batch[face + 2]; at--) order[at] = order[at - 1];
    order[at] = face;
  }
  for (let k = 0, at = base; k < count; k++) {
    for (let i = 1; i <= batch[order[k]]; i++) faces[at++] = batch[order[k] + i];
    faceOffsets[first + k + 1] = at;
  }
}
