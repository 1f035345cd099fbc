// Goodrich (1993): the hull of points that come in vertical slabs. All the bridges between slabs first, then
// Kirkpatrick and Seidel within each slab that the hull touches. Expected O(n log h_max).

import { connect } from './kirkpatrick-seidel.ts';
import { NONE, PartitionHull, type Slabs } from './partition-hull.ts';
import { allPositions, endsOf } from './positions.ts';
import { joinSides, Side } from './sides.ts';

const POINTS_PER_SLAB = 32;

/** On unsorted points: cuts their range of x into slabs of equal width first, in linear time. */
export function goodrich(xy: Float64Array): Uint32Array {
  const positions = allPositions(xy);
  const count = Math.ceil(positions.length / POINTS_PER_SLAB);
  // Halved, so that the width cannot overflow. Rounding may move a point to another slab, but never out of order.
  const [low, high] = endsOf(xy, positions).map((p) => xy[2 * p] / 2);
  const width = high - low || 1;
  const labels = positions.map((p) => Math.min(count - 1, Math.floor(((xy[2 * p] / 2 - low) / width) * count)));
  return slabCorners(xy, slabsOf(labels, count));
}

/** Gathers positions by their slab's number, below `count`, and leaves out the empty slabs. */
export function slabsOf(labels: Uint32Array, count: number): Slabs {
  const starts = new Uint32Array(count + 1);
  for (let p = 0; p < labels.length; p++) starts[labels[p]]++;
  for (let slab = 1; slab <= count; slab++) starts[slab] += starts[slab - 1];
  const ids = new Uint32Array(labels.length);
  for (let p = labels.length - 1; p >= 0; p--) ids[--starts[labels[p]]] = p;
  return { ids, starts: starts.filter((start, slab) => start !== starts[slab + 1]) };
}

/** Corollary 4.3: the corners, counter-clockwise from the smallest. */
export function slabCorners(xy: Float64Array, slabs: Slabs): Uint32Array {
  return joinSides((lower) => {
    const hull = sideOf(xy, slabs, lower);
    const chain: number[] = [];
    for (let slab = 0; slab !== NONE; slab = hull.next[slab]) {
      chain.push(hull.entry[slab]);
      connect(hull.finder, hull.pointsOf(slab), hull.entry[slab], hull.exit[slab], chain);
    }
    return chain;
  });
}

/** Corollary 4.2: the ends of the edges of one side that join different slabs, two by two from left to right. */
export function slabBridges(xy: Float64Array, slabs: Slabs, lower: boolean): number[] {
  const { finder, next, entry, exit } = sideOf(xy, slabs, lower);
  const ends: number[] = [];
  for (let slab = 0; next[slab] !== NONE; slab = next[slab]) {
    // Two bridges that meet at a corner may have found different copies of it.
    ends.push(finder.plane.precedes(entry[slab], exit[slab]) ? exit[slab] : entry[slab], entry[next[slab]]);
  }
  return lower ? ends.reverse() : ends;
}

function sideOf(xy: Float64Array, slabs: Slabs, lower: boolean): PartitionHull {
  return new PartitionHull(new Side(xy, lower), lower ? reversed(slabs) : slabs);
}

function reversed({ ids, starts }: Slabs): Slabs {
  return { ids: ids.toReversed(), starts: starts.map((start) => ids.length - start).reverse() };
}
