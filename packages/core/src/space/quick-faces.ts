import { quickhull } from './algorithms/quickhull.ts';
import { twinsOf } from './extras.ts';
import { type Faces, maximalFaces } from './faces.ts';
import type { Simplex } from './mesh.ts';
import { inSpatialOrder } from './spatial-order.ts';

/** From here on the points no longer fit the cache, and sorting them by place repays its cost. */
const SORT_FROM = 1 << 15;

export interface LinkedFaces extends Faces {
  /** For each entry of `faces`, the entry that starts the same edge the other way. Empty unless asked for. */
  twins: Int32Array;
}

/** The maximal faces by Quickhull, with the first of coincident points. They last until the next call. */
export function quickFaces(xyz: Float64Array, simplex: Simplex, linked = false): LinkedFaces {
  const n = xyz.length / 3;
  const { coords, positions } = n < SORT_FROM ? { coords: xyz, positions: undefined } : inSpatialOrder(xyz);
  const start = positions ? (simplex.map((p) => positions.indexOf(p)) as unknown as Simplex) : simplex;
  const found = maximalFaces(coords, quickhull(coords, start));
  const twins = linked ? twinsOf(found, n) : new Int32Array(0);
  const { faces, faceOffsets } = found;
  if (positions) for (let i = 0; i < faces.length; i++) faces[i] = positions[faces[i]];
  return { faces, faceOffsets, twins };
}
