// Rotating calipers (Shamos, 1978; Toussaint, 1983), turned by exact signs.
//
//          ┌───────● far ──────┐
//     back ●                   │
//          │                   ● front
//          └───●───────▶●──────┘
//           start      end

import { cross2d } from '../exact/predicates.ts';

type Visit = (start: number, end: number, front: number, far: number, back: number) => void;

/** For each edge of a ring of three corners or more, the first vertex to touch each other side of its rectangle. */
export function turnCalipers(ring: Float64Array, visit: Visit): void {
  const h = ring.length / 2;
  let front = 1;
  let far = -1;
  let back = -1;
  for (let start = 0; start < h; start++) {
    const end = start + 1 < h ? start + 1 : 0;
    const ax = ring[2 * start];
    const ay = ring[2 * start + 1];
    const bx = ring[2 * end];
    const by = ring[2 * end + 1];
    front = advance(ring, front, ay, -ax, by, -bx);
    far = advance(ring, far < 0 ? front : far, ax, ay, bx, by);
    back = advance(ring, back < 0 ? far : back, -ay, ax, -by, bx);
    visit(start, end, front, far, back);
  }
}

/** Walks on from a vertex while the ring leads to the left of the direction from a to b. */
function advance(ring: Float64Array, from: number, ax: number, ay: number, bx: number, by: number): number {
  for (let at = from; ; ) {
    const next = 2 * at + 2 < ring.length ? at + 1 : 0;
    if (cross2d(ax, ay, bx, by, ring[2 * at], ring[2 * at + 1], ring[2 * next], ring[2 * next + 1]) <= 0) return at;
    at = next;
  }
}
