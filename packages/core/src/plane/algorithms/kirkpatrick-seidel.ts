// Kirkpatrick and Seidel (1986), marriage before conquest: find the bridge over the median first, so that
// the points under it are never conquered. Expected O(n log h).

import { BridgeFinder } from './bridge.ts';
import { allPositions } from './positions.ts';
import { joinSides, type Plane, Side } from './sides.ts';

export function kirkpatrickSeidel(xy: Float64Array): Uint32Array {
  const ids = allPositions(xy);
  return joinSides((lower) => upperHull(new Side(xy, lower), ids));
}

/**
 * The true corners of the upper hull of one or more points, from the first to the last by x and then y.
 * So a vertical edge on the left belongs to it, and one on the right does not. `ids` is left unchanged.
 */
export function upperHull(plane: Plane, ids: Uint32Array): number[] {
  const first = firstOf(plane, ids);
  const chain = [first];
  connect(new BridgeFinder(plane, ids.length), ids.slice(), first, lastOf(plane, ids), chain);
  return chain;
}

export function firstOf(plane: Plane, ids: Uint32Array): number {
  return ids.reduce((first, p) => (plane.precedes(p, first) ? p : first));
}

export function lastOf(plane: Plane, ids: Uint32Array): number {
  return ids.reduce((last, p) => (plane.precedes(last, p) ? p : last));
}

/** Appends to `chain` the corners after corner `first`, up to and with corner `last`. Reorders `ids`. */
export function connect(finder: BridgeFinder, ids: Uint32Array, first: number, last: number, chain: number[]): void {
  const { plane, candidates } = finder;
  const byPlace = (p: number, q: number): boolean => plane.precedes(p, q);

  // Each call has at most half the points of its caller, so the recursion is shallow.
  const conquer = (from: number, to: number, left: number, right: number): void => {
    if (!plane.precedes(left, right)) return;
    const end = keepAbove(plane, ids, from, to, left, right);
    if (end - from <= 1) {
      if (end > from) chain.push(ids[from]);
      chain.push(right);
      return;
    }
    const divider = finder.median(ids, from, end, byPlace);
    const middle = (from + end + 1) >>> 1;
    let count = 0;
    candidates[count++] = left;
    for (let i = from; i < end; i++) candidates[count++] = ids[i];
    candidates[count++] = right;
    const [p, q] = finder.find(count, divider);
    conquer(from, middle, left, p);
    chain.push(q);
    conquer(middle, end, q, right);
  };
  conquer(0, ids.length, first, last);
}

/** Moves to the front the points strictly above a chord of the hull, which all lie between its ends. */
function keepAbove(plane: Plane, ids: Uint32Array, from: number, to: number, left: number, right: number): number {
  let end = from;
  for (let i = from; i < to; i++) {
    const p = ids[i];
    if (!plane.precedes(left, p) || !plane.precedes(p, right) || plane.turn(left, right, p) <= 0) continue;
    ids[i] = ids[end];
    ids[end++] = p;
  }
  return end;
}
