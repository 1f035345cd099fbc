// Envelopes as runs of pieces in one flat store. A piece names a segment, or a gap, and where it starts;
// it ends where the next one starts. Every envelope opens with a gap from -Infinity, closes with a gap,
// and is followed by a stop at +Infinity, so no loop needs a special case at either end.

import {
  boundCrossing,
  compareFractions,
  exactCrossing,
  type Fraction,
  fractionOf,
  roundFraction,
} from '../exact/crossings.ts';
import { cross, orient2d } from '../exact/predicates.ts';

/** In place of a segment. */
export const GAP = -1;

// A piece is five doubles: bounds on its start, the two segments that cross there, and its own segment.
// A start that is known to be a double has that as both bounds, and PLAIN as its first segment.
const [LOW, HIGH, FIRST, SECOND, SEGMENT, SIZE] = [0, 1, 2, 3, 4, 5];
const PLAIN = -1;

/** The piece that holds the latest result of `cross`. */
export const CROSSING = 0;
/** Two more pieces outside every envelope, for callers to keep an x in. */
export const [HERE, AHEAD] = [1, 2];
const RESERVED = 3;

/** Where a method takes an x, it takes the piece that starts there. */
export class Pieces {
  /** Segment `s` is `x1, y1, x2, y2` at `4 * s`, with x1 < x2. */
  readonly xy: Float64Array;
  length = RESERVED;
  private store = new Float64Array(64 * SIZE);

  constructor(xy: Float64Array) {
    this.xy = xy;
  }

  segment(piece: number): number {
    return this.store[SIZE * piece + SEGMENT] | 0;
  }

  /** Whether the piece is known to start at the double `x`, as it is wherever its segment or the last one ends. */
  startsAt(piece: number, x: number): boolean {
    return this.store[SIZE * piece + LOW] === x && this.isPlain(piece);
  }

  isPlain(piece: number): boolean {
    return this.store[SIZE * piece + FIRST] === PLAIN;
  }

  /** The double nearest to the piece's start. */
  rounded(piece: number): number {
    const low = this.store[SIZE * piece + LOW];
    return low === this.store[SIZE * piece + HIGH] ? low : roundFraction(this.exact(piece));
  }

  /** The sign of `p - q`. */
  compare(p: number, q: number): number {
    const { store } = this;
    if (store[SIZE * p + HIGH] < store[SIZE * q + LOW]) return -1;
    if (store[SIZE * p + LOW] > store[SIZE * q + HIGH]) return 1;
    return this.compareClose(p, q);
  }

  /** Positive if segment `a` is steeper than `b`, 0 if they are parallel. */
  compareSlopes(a: number, b: number): number {
    return cross(this.xy, 2 * b, 2 * b + 1, 2 * a, 2 * a + 1);
  }

  /** Positive if endpoint `point`, of segment `point >> 1`, is above the line through segment `s`; 0 on it. */
  height(point: number, s: number): number {
    const { xy } = this;
    return orient2d(xy[4 * s], xy[4 * s + 1], xy[4 * s + 2], xy[4 * s + 3], xy[2 * point], xy[2 * point + 1]);
  }

  /** The lower of two parallel segments; on one line, the lower row. */
  lowerParallel(a: number, b: number): number {
    return (this.height(2 * a, b) || a - b) < 0 ? a : b;
  }

  /** Sets CROSSING to where the lines through two segments cross. They must not be parallel. */
  cross(a: number, b: number): void {
    const { xy, store } = this;
    // Segments of a mesh or a path meet at their ends, where no filter could decide.
    for (let p = 4 * a; p < 4 * a + 4; p += 2) {
      for (let q = 4 * b; q < 4 * b + 4; q += 2) {
        if (xy[p] !== xy[q] || xy[p + 1] !== xy[q + 1]) continue;
        this.place(CROSSING, xy[p]);
        return;
      }
    }
    boundCrossing(xy, a, b, store, SIZE * CROSSING + LOW);
    store[SIZE * CROSSING + FIRST] = Math.min(a, b);
    store[SIZE * CROSSING + SECOND] = Math.max(a, b);
  }

  /** Makes piece `to` start where piece `from` does. */
  copy(from: number, to: number): void {
    const { store } = this;
    for (let k = 0; k < SEGMENT; k++) store[SIZE * to + k] = store[SIZE * from + k];
  }

  /** Appends a piece that starts at the double `x`. */
  pushAt(x: number, segment: number): void {
    this.place(this.add(segment), x);
  }

  /** Continues the last envelope with `segment` from `x` on. Its last piece may already be of that segment. */
  extend(x: number, segment: number): void {
    if (this.segment(this.length - 1) !== segment) this.copy(x, this.add(segment));
  }

  /** Removes the pieces `from` up to `to`; later ones move down. */
  remove(from: number, to: number): void {
    this.store.copyWithin(SIZE * from, SIZE * to, SIZE * this.length);
    this.length -= to - from;
  }

  clear(): void {
    this.length = RESERVED;
  }

  private add(segment: number): number {
    if (SIZE * this.length === this.store.length) {
      const larger = new Float64Array(2 * this.store.length);
      larger.set(this.store);
      this.store = larger;
    }
    this.store[SIZE * this.length + SEGMENT] = segment;
    return this.length++;
  }

  private place(piece: number, x: number): void {
    const { store } = this;
    store[SIZE * piece + LOW] = store[SIZE * piece + HIGH] = x;
    store[SIZE * piece + FIRST] = store[SIZE * piece + SECOND] = PLAIN;
  }

  private compareClose(p: number, q: number): number {
    const { store } = this;
    const [i, j] = [SIZE * p, SIZE * q];
    // Two equal doubles, or one crossing twice.
    if (store[i + FIRST] === store[j + FIRST] && store[i + SECOND] === store[j + SECOND]) return 0;
    // A crossing is finite, even if it rounds to an infinity.
    if (this.isPlain(p) && !Number.isFinite(store[i + LOW])) return Math.sign(store[i + LOW]);
    if (this.isPlain(q) && !Number.isFinite(store[j + LOW])) return -Math.sign(store[j + LOW]);
    return compareFractions(this.exact(p), this.exact(q));
  }

  private exact(piece: number): Fraction {
    const { store } = this;
    if (this.isPlain(piece)) return fractionOf(store[SIZE * piece + LOW]);
    return exactCrossing(this.xy, store[SIZE * piece + FIRST], store[SIZE * piece + SECOND]);
  }
}
