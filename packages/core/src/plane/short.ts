// The planar hull of a few thousand points or fewer, with no set-up: for small calls, and for each of many groups.
// Each side's chain is scanned from the points that two edges to its extreme point do not prove to be further in.
//
//     left ●╲      dropped      ╱● right
//         kept ╲             ╱ kept
//                 ● lowest

import { pushSorted } from './scan.ts';
import { type Run, sortByX } from './sort.ts';

export const SHORT_POINTS = 1 << 12;

/** Where `shortHull` leaves its corners. Their `rows` are positions in its input. */
export const shortRun: Run = {
  xy: new Float64Array(4 * SHORT_POINTS + 4),
  rows: new Float64Array(2 * SHORT_POINTS + 2),
};

/** For each of a side's two edges, its start and its step; then the most that rounding can move a turn. */
const edges = new Float64Array(9);
const outer = new Int32Array(SHORT_POINTS + 1);

/** Hulls points `from` up to `to`, at least one, and returns the number of corners. */
export function shortHull(xy: Float64Array, from: number, to: number): number {
  let left = from;
  let right = from;
  let lowest = from;
  let highest = from;
  // biome-ignore format: the box on one line
  let west = xy[2 * from], east = west, south = xy[2 * from + 1], north = south;
  for (let p = from + 1; p < to; p++) {
    const x = xy[2 * p];
    const y = xy[2 * p + 1];
    if (x < west) {
      west = x;
      left = p;
    } else if (x > east) {
      east = x;
      right = p;
    }
    if (y < south) {
      south = y;
      lowest = p;
    } else if (y > north) {
      north = y;
      highest = p;
    }
  }
  // The bound of `orient2d`, for any three points in the box. After an overflow no point is dropped.
  edges[8] = 1e-15 * ((east - west) * (north - south)) + 1e-300;

  setEdges(xy, left, lowest, right);
  const middle = chainOf(xy, listOuter(xy, from, to, 1), 0, 1);
  setEdges(xy, right, highest, left);
  let size = chainOf(xy, listOuter(xy, from, to, -1), middle, -1);

  // The chains run between the same two x, and share an end wherever the hull has no upright edge.
  const { xy: ring, rows } = shortRun;
  if (rows[middle - 1] === rows[middle]) {
    size--;
    for (let i = middle; i < size; i++) {
      ring[2 * i] = ring[2 * i + 2];
      ring[2 * i + 1] = ring[2 * i + 3];
      rows[i] = rows[i + 1];
    }
  }
  return size > 1 && rows[size - 1] === rows[0] ? size - 1 : size;
}

function setEdges(xy: Float64Array, a: number, b: number, c: number): void {
  for (let k = 0; k < 2; k++) {
    edges[k] = xy[2 * a + k];
    edges[2 + k] = xy[2 * b + k] - xy[2 * a + k];
    edges[4 + k] = xy[2 * b + k];
    edges[6 + k] = xy[2 * c + k] - xy[2 * b + k];
  }
}

/** Lists in `outer` the points that are not certainly left of the edge at their x. No branch, since none could be predicted. */
function listOuter(xy: Float64Array, from: number, to: number, direction: number): number {
  const split = edges[4] * direction;
  const bound = edges[8];
  let size = 0;
  for (let p = from; p < to; p++) {
    const x = xy[2 * p];
    const e = +(x * direction >= split) << 2;
    const turn = edges[e | 2] * (xy[2 * p + 1] - edges[e | 1]) - edges[e | 3] * (x - edges[e]);
    outer[size] = p;
    size += 1 - +(turn > bound);
  }
  return size;
}

/** Builds the chain of the listed points from position `base` of the run, and returns where it ends. */
function chainOf(xy: Float64Array, count: number, base: number, direction: number): number {
  const { xy: ring, rows } = shortRun;
  for (let k = 0, at = base; k < count; k++, at++) {
    ring[2 * at] = xy[2 * outer[k]] + 0;
    ring[2 * at + 1] = xy[2 * outer[k] + 1] + 0;
    rows[at] = outer[k];
  }
  sortByX(shortRun, base, base + count, direction);
  return pushSorted(shortRun, base, base, base, base + count, direction);
}
