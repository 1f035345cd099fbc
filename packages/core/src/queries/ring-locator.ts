import { orient2d } from '../exact/predicates.ts';
import { findEnds } from '../plane/chains.ts';

/** For a canonical ring of three corners or more, in O(log h): 1 inside, 0 on the boundary, -1 outside. */
export function ringLocator(ring: Float64Array): (x: number, y: number) => number {
  const h = ring.length / 2;
  const right = findEnds(ring, 0, h)[1];
  return (x, y) => {
    if (x < ring[0] || x > ring[2 * right]) return -1;
    const lower = sideOfChain(ring, 0, right, 1, x, y);
    return lower < 0 ? -1 : Math.min(lower, sideOfChain(ring, right, h, -1, x, y));
  };
}

/** Against the edge at `x` of the chain from vertex `first` to `last`, along which `direction * x` grows. */
function sideOfChain(ring: Float64Array, first: number, last: number, direction: number, x: number, y: number): number {
  let low = first;
  let high = last;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (direction * (x - ring[2 * middle] || y - ring[2 * middle + 1]) >= 0) low = middle;
    else high = middle;
  }
  const end = 2 * high === ring.length ? 0 : 2 * high;
  const turn = orient2d(ring[2 * low], ring[2 * low + 1], ring[end], ring[end + 1], x, y);
  return turn > 0 ? 1 : turn < 0 ? -1 : 0;
}
