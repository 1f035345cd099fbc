import type { Hull } from '../base/types.ts';
import { type GlobeHull, isOnGlobe } from '../globe/types.ts';
import { regionOf } from './on-globe.ts';
import { areApart, type Bounded, operandOf } from './operand.ts';
import { overlapWithShares, type Shares } from './overlap.ts';

/** Two positions in a list of hulls, the lower first, and what those hulls share. */
export interface Pair extends Shares {
  a: number;
  b: number;
}

/** The pairs that share some area or volume, in order. A sweep along one axis passes over those whose boxes are apart. */
export function overlappingPairs(hulls: ReadonlyArray<Hull | GlobeHull>): Pair[] {
  const boxes: Bounded[] = hulls.map((hull) => (isOnGlobe(hull) ? regionOf(hull) : operandOf(hull)));
  const order = [...boxes.keys()].filter((i) => boxes[i].full);
  const axis = sparsestAxis(order.map((i) => boxes[i]));
  order.sort((i, j) => boxes[i].low[axis] - boxes[j].low[axis]);
  const pairs: Pair[] = [];
  for (const [rank, i] of order.entries()) {
    for (let next = rank + 1; next < order.length && boxes[order[next]].low[axis] <= boxes[i].high[axis]; next++) {
      if (areApart(boxes[i], boxes[order[next]])) continue;
      const [a, b] = [Math.min(i, order[next]), Math.max(i, order[next])];
      const found = overlapWithShares(hulls[a], hulls[b]);
      // Any one of these can underflow on its own.
      if (found.intersection > 0 || found.shares.some(Boolean)) pairs.push({ a, b, ...found });
    }
  }
  return pairs.sort((p, q) => p.a - q.a || p.b - q.b);
}

/** The axis along which the boxes cover their whole extent the fewest times over. */
function sparsestAxis(boxes: Bounded[]): number {
  const depths = [0, 1, 2].map((k) => {
    let [least, most, total] = [Infinity, -Infinity, 0];
    for (const { low, high } of boxes) {
      least = Math.min(least, low[k]);
      most = Math.max(most, high[k]);
      total += high[k] - low[k];
    }
    return total / (most - least) || Infinity;
  });
  return depths.indexOf(Math.min(...depths));
}
