// From a cloud to its hull. This is the one place that chooses a path:
//
//   a named algorithm          its own TypeScript, in plane/algorithms or space/algorithms
//   auto                       the kernel
//   auto, tiny or no kernel    the plain path: a monotone chain, or Quickhull

import type { Allocate } from '../base/scratch.ts';
import type { Algorithm2d, Algorithm3d, Hull, HullOptions } from '../base/types.ts';
import { largeRing, ringSteps } from '../kernel/large-ring.ts';
import { kernelRing } from '../kernel/ring.ts';
import { kernelSolid } from '../kernel/solid.ts';
import { runHere } from '../kernel/steps.ts';
import { solidLocator } from '../locate/solid-grid.ts';
import { planarAlgorithms } from '../plane/algorithms/index.ts';
import { planarBoundary } from '../plane/boundary.ts';
import { monotoneChains } from '../plane/plain/monotone-chain.ts';
import { planarHull, ringAt } from '../plane/result.ts';
import type { Ring } from '../plane/ring.ts';
import { type Candidates, type Cloud, sizeOf } from '../points/cloud.ts';
import { spatialAlgorithms } from '../space/algorithms/index.ts';
import { quickhull } from '../space/algorithms/quickhull/quickhull.ts';
import { type Solid, solidBy, spatialBoundary, spatialHull } from '../space/result.ts';

/** A hull's corners, and in 3D its faces. */
export type Shape = Ring | Solid;

/** With fewer points, copying them to the kernel and back costs as much as it saves. */
const KERNEL_RING_FROM = 64;
/** With more, a ring no longer fits the cache, and scattering it first saves passes over memory. */
const LARGE_RING_FROM = 1 << 18;

/** `allocate` is an offer of memory for the ring's arrays. */
export function planarRing(cloud: Cloud, algorithm: Algorithm2d = 'auto', allocate?: Allocate): Ring {
  const n = sizeOf(cloud);
  if (n === 0) return ringAt(cloud, []);
  if (algorithm !== 'auto') return ringAt(cloud, planarAlgorithms[algorithm](cloud.coords));
  if (n < KERNEL_RING_FROM) return monotoneChains(cloud, allocate);
  const ring = n < LARGE_RING_FROM ? kernelRing(cloud, allocate) : runHere(largeRing([cloud], 1), ringSteps);
  return ring ?? monotoneChains(cloud, allocate);
}

/** With `measured`, the kernel also sums the solid's sizes. */
export function spatialSolid(cloud: Cloud, algorithm: Algorithm3d = 'auto', measured = false): Solid {
  if (algorithm !== 'auto') {
    const { mesh, flat } = spatialAlgorithms[algorithm];
    return solidBy({ mesh, ring: (shadow) => planarRing(shadow, flat) }, cloud);
  }
  const built = sizeOf(cloud) > 3 ? kernelSolid(cloud, measured) : undefined;
  return built && !Array.isArray(built) ? built : plainSolid(cloud, built);
}

/** For points that the kernel cannot take, or in which it found no volume but only this `span`. */
export function plainSolid(cloud: Cloud, span?: number[]): Solid {
  return solidBy({ mesh: quickhull, ring: planarRing }, cloud, span);
}

export function shapeOf(cloud: Cloud, algorithm?: HullOptions['algorithm'], allocate?: Allocate): Shape {
  return cloud.dimensions === 2
    ? planarRing(cloud, algorithm as Algorithm2d, allocate)
    : spatialSolid(cloud, algorithm as Algorithm3d);
}

/** The rows of a cloud that are on the boundary of its hull. */
export function boundaryOf(cloud: Cloud, shape: Shape): Float64Array {
  return 'faces' in shape ? spatialBoundary(cloud, shape, solidLocator) : planarBoundary(cloud, shape.vertices);
}

/** The finished hull. `known` is the shape of the candidates, if that has been found already. */
export function hullOf(candidates: Candidates, options: HullOptions, known?: Shape): Hull {
  const { algorithm, boundary } = options;
  const shape =
    known ??
    (candidates.dimensions === 2
      ? shapeOf(candidates, algorithm)
      : spatialSolid(candidates, algorithm as Algorithm3d, true));
  if ('faces' in shape)
    return spatialHull(shape, candidates, options, boundary ? boundaryOf(candidates, shape) : undefined);
  return planarHull(shape, candidates, boundary ? candidates : undefined);
}
