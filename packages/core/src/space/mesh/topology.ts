// What a 3D hull gives on request.

import { bitLength, integerNormal, toDouble, toIntegers } from '../../exact/integers.ts';
import { moderate } from '../../exact/sums.ts';
import type { Faces } from './faces.ts';
import { pairEdges } from './mesh.ts';

/** Each face fanned from its first vertex. */
export function trianglesOf({ faces, faceOffsets }: Faces): Uint32Array {
  const triangles = new Uint32Array(3 * (faces.length - 2 * (faceOffsets.length - 1)));
  for (let f = 0, at = 0; f + 1 < faceOffsets.length; f++) {
    for (let i = faceOffsets[f] + 2; i < faceOffsets[f + 1]; i++) {
      triangles[at++] = faces[faceOffsets[f]];
      triangles[at++] = faces[i - 1];
      triangles[at++] = faces[i];
    }
  }
  return triangles;
}

/** For each entry of `faces` of a closed surface, the entry that starts the same edge the other way. */
function twinsOf({ faces, faceOffsets }: Faces, points: number): Int32Array {
  const ends = new Uint32Array(faces.length);
  ends.set(faces.subarray(1));
  for (let f = 1; f < faceOffsets.length; f++) ends[faceOffsets[f] - 1] = faces[faceOffsets[f - 1]];
  return pairEdges(faces, (entry) => ends[entry], points);
}

/** For each entry of `faces`, the face across the edge that starts there; -1 on a flat hull. */
export function neighborsOf(shape: Faces, points: number): Int32Array {
  const { faces, faceOffsets } = shape;
  const owners = new Int32Array(faces.length).fill(-1);
  if (faceOffsets.length <= 2) return owners;
  for (let f = 0; f + 1 < faceOffsets.length; f++) {
    for (let i = faceOffsets[f]; i < faceOffsets[f + 1]; i++) owners[i] = f;
  }
  return twinsOf(shape, points).map((twin) => owners[twin]);
}

export function planesOf(xyz: Float64Array, { faces, faceOffsets }: Faces): Float64Array {
  const planes = new Float64Array(4 * (faceOffsets.length - 1));
  for (let f = 0; f + 1 < faceOffsets.length; f++) {
    const a = faces[faceOffsets[f]];
    const [x, y, z] = unitNormal(xyz, a, faces[faceOffsets[f] + 1], faces[faceOffsets[f] + 2]);
    planes.set([x, y, z, 0 - (x * xyz[3 * a] + y * xyz[3 * a + 1] + z * xyz[3 * a + 2])], 4 * f);
  }
  return planes;
}

/** Of the counter-clockwise triangle a, b, c, within 1e-13 even for a sliver. */
export function unitNormal(xyz: Float64Array, a: number, b: number, c: number): [number, number, number] {
  // biome-ignore format: one vector a line
  const ux = xyz[3 * b] - xyz[3 * a], uy = xyz[3 * b + 1] - xyz[3 * a + 1], uz = xyz[3 * b + 2] - xyz[3 * a + 2],
    vx = xyz[3 * c] - xyz[3 * a], vy = xyz[3 * c + 1] - xyz[3 * a + 1], vz = xyz[3 * c + 2] - xyz[3 * a + 2];
  let [x, y, z] = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
  const size = Math.abs(uy * vz) + Math.abs(uz * vx) + Math.abs(ux * vy);
  let length = Math.sqrt(x * x + y * y + z * z);
  if (!(moderate(length) && size < 50 * length)) {
    const normal = integerNormal(toIntegers([a, b, c].flatMap((v) => [...xyz.subarray(3 * v, 3 * v + 3)])).value);
    const bits = Math.max(...normal.map(bitLength));
    [x, y, z] = normal.map((value) => toDouble(value, -bits));
    length = Math.sqrt(x * x + y * y + z * z);
  }
  return [x / length + 0, y / length + 0, z / length + 0];
}

export function largestAxis(vector: number[]): number {
  const sizes = vector.map(Math.abs);
  return sizes.indexOf(Math.max(...sizes));
}
