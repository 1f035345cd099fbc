import { orient2d } from '../exact/predicates.ts';
import { type Cloud, rowsAt, sizeOf } from '../points/cloud.ts';
import { findEnds } from './ring.ts';

/** The rows of `cloud` on the boundary of the hull with these `vertices`, in walking order. */
export function planarBoundary(cloud: Cloud, vertices: Float64Array): Float64Array {
  const xy = cloud.coords;
  const h = vertices.length / 2;
  const right = findEnds(vertices, 0, h)[1];

  // Count the points of each edge, then deal them out: within an edge they stay in row order.
  const edges = new Int32Array(sizeOf(cloud));
  const starts = new Int32Array(h + 2);
  for (let p = 0; p < edges.length; p++) {
    const x = xy[2 * p];
    const y = xy[2 * p + 1];
    if (h > 2) edges[p] = edgeAt(vertices, 0, right, 1, x, y);
    if (edges[p] < 0) edges[p] = edgeAt(vertices, right, h, -1, x, y);
    if (edges[p] >= 0) starts[edges[p] + 2]++;
  }
  for (let edge = 0; edge < h; edge++) starts[edge + 2] += starts[edge + 1];
  const order = new Uint32Array(starts[h + 1]);
  for (let p = 0; p < edges.length; p++) if (edges[p] >= 0) order[starts[edges[p] + 1]++] = p;

  for (let edge = 0; edge < h; edge++) {
    if (starts[edge + 1] - starts[edge] < 2) continue;
    const direction = h < 3 || edge < right ? 1 : -1;
    order
      .subarray(starts[edge], starts[edge + 1])
      .sort((p, q) => direction * (xy[2 * p] - xy[2 * q] || xy[2 * p + 1] - xy[2 * q + 1]) || p - q);
  }
  return rowsAt(cloud, order);
}

/** The edge of the chain from vertex `first` to `last` that holds a point which is not outside the hull, or -1. */
function edgeAt(ring: Float64Array, first: number, last: number, direction: number, x: number, y: number): number {
  const low = edgeSpanning(ring, first, last, direction, x, y);
  const end = (2 * low + 2) % ring.length;
  // An edge has its first vertex, and not its last.
  if (x === ring[end] && y === ring[end + 1]) return -1;
  return orient2d(ring[2 * low], ring[2 * low + 1], ring[end], ring[end + 1], x, y) === 0 ? low : -1;
}

/** By binary search, the edge of that chain whose ends a point lies between, in the order of `direction * x`, then y. */
export function edgeSpanning(
  ring: Float64Array,
  first: number,
  last: number,
  direction: number,
  x: number,
  y: number,
): number {
  let low = first;
  let high = last;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (direction * (x - ring[2 * middle] || y - ring[2 * middle + 1]) >= 0) low = middle;
    else high = middle;
  }
  return low;
}
