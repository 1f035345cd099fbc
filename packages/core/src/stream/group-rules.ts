import type { AnyHull } from '../api/to-json.ts';
import type { Block, Dimensions, HullOptions } from '../base/types.ts';
import { boundaryOf, hullOf, type Shape, shapeOf } from '../compute/compute-hull.ts';
import type { Candidates, Cloud } from '../points/cloud.ts';
import { viewOfBlock } from '../points/point-view.ts';
import { refuseOrSkip } from '../points/values.ts';
import { compactingAlgorithm } from './algorithm-choice.ts';
import { gather, SIEVE_FROM } from './gather.ts';

/** What a `GroupCollector` does with each group: one way in the plane and in space, and another on the globe. */
export interface GroupRules {
  /** A y of a greater magnitude is invalid. */
  maxY: number;
  /** Applies the `invalid` policy to a bad row: returns if it is to be skipped, else throws. */
  refuseOrSkip(x: number, y: number, z: number, row: number): void;
  /** Whether planar rings, which the kernel finds for many groups at once, are all that is wanted. */
  wantsRings: boolean;
  /** A group with so many points is worth `sieved`. */
  sieveFrom: number;
  sieved(block: Block): Cloud;
  /** The positions of the points that stand for all, in any order. */
  outermost(cloud: Cloud): ArrayLike<number>;
  hull(candidates: Candidates, ring?: Shape): AnyHull;
}

export function flatRules(dimensions: Dimensions, options: HullOptions): GroupRules {
  const { boundary, invalid } = options;
  return {
    maxY: Infinity,
    refuseOrSkip: (x, y, z, row) => refuseOrSkip(x, y, z, row, invalid),
    wantsRings: dimensions === 2 && !boundary,
    sieveFrom: SIEVE_FROM[dimensions],
    sieved: (block) => gather(viewOfBlock(block, dimensions), options),
    outermost({ coords }) {
      const places = { dimensions, coords };
      const shape = shapeOf(places, compactingAlgorithm(options));
      return boundary ? boundaryOf(places, shape) : shape.indices;
    },
    hull: (candidates, ring) => hullOf(candidates, options, ring),
  };
}
