import { pick } from '../points/cloud.ts';
import { quickhull } from './algorithms/quickhull.ts';
import { twinsOf } from './extras.ts';
import { type Faces, maximalFaces } from './faces.ts';
import type { Simplex } from './mesh.ts';
import { spanningPoints } from './simplex.ts';
import { inSpatialOrder } from './spatial-order.ts';

/** From here on the points no longer fit the cache, and sorting them by place repays its cost. */
const SORT_FROM = 1 << 15;

export interface LinkedFaces extends Faces {
  /** For each entry of `faces`, the entry that starts the same edge the other way. */
  twins: Int32Array;
}

/** The maximal faces by Quickhull, with the first of coincident points. They last until the next call. */
export function quickFaces(xyz: Float64Array, simplex: Simplex): Faces {
  return xyz.length < 3 * SORT_FROM ? maximalFaces(xyz, quickhull(xyz, simplex)) : (facesAmong(xyz) as Faces);
}

/** The same of the points at `positions`, or of all; undefined if they do not span space. Twins come if `positions` do. */
export function facesAmong(xyz: Float64Array, positions?: Uint32Array): LinkedFaces | undefined {
  const few = positions && positions.length < SORT_FROM;
  const { coords, order } = few
    ? { coords: pick({ dimensions: 3, coords: xyz }, positions), order: positions }
    : inSpatialOrder(xyz, positions);
  const simplex = coords.length ? spanningPoints(coords) : [];
  if (simplex.length < 4) return undefined;
  const found = maximalFaces(coords, quickhull(coords, simplex as unknown as Simplex));
  const { faces, faceOffsets, twins = positions ? twinsOf(found, order.length) : new Int32Array(0) } = found;
  for (let i = 0; i < faces.length; i++) faces[i] = order[faces[i]];
  return { faces, faceOffsets, twins };
}
