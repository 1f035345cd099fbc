// What one turn of the calipers tells of a polygon: its diameter, its width and its smallest rectangle.

import { type Frame, ROUNDING, UNDERFLOW } from '../exact/frame.ts';
import { powerOfTwo, scale } from '../exact/integers.ts';
import { inner, latticeExponent, latticePoint, minus, rootOfRatio } from '../exact/lattice.ts';
import { TRUSTED } from '../exact/sums.ts';
import { turnCalipers } from './calipers.ts';
import { type Pair, squaredDistance } from './vectors.ts';

export interface Spans {
  /** The positions of the diameter's ends. */
  farthest: Pair;
  width: number;
  /** Of the smallest rectangle: the edge that it lies along, its sides along and across that, and its area. */
  edge: Pair;
  sides: Pair;
  area: number;
}

/** The ring has three corners or more. */
export function spansOf(frame: Frame): Spans {
  const { xyz, vertices } = frame;
  // Lengths are held in units in which neither the longest overflows nor the shortest underflows.
  const unit = Math.min(frame.exponent, 3);
  const length = ruler(frame, unit);
  const toLocal = powerOfTwo(unit - frame.exponent);
  let [farthest, edge, sides]: Pair[] = [];
  let [longest, narrowest, smallest] = [0, Infinity, Infinity];
  const tryPair = (p: number, q: number): void => {
    const square = squaredDistance(xyz, p, xyz[3 * q], xyz[3 * q + 1], 0);
    if (square > longest) [longest, farthest] = [square, [p, q]];
  };
  turnCalipers(vertices, (start, end, front, far, back) => {
    tryPair(start, far);
    tryPair(end, far);
    const along = length(start, end, back, front, false);
    const across = length(start, end, end, far, true);
    const size = Math.max(along, across) * toLocal * Math.min(along, across);
    if (size < smallest || start === 0) [smallest, edge, sides] = [size, [start, end], [along, across]];
    narrowest = Math.min(narrowest, across);
  });
  const area = unit > 0 ? scale(sides[0] * sides[1], 2 * unit) : scale(smallest, 2 * unit);
  return { farthest, width: scale(narrowest, unit), edge, sides: [scale(sides[0], unit), scale(sides[1], unit)], area };
}

type Ruler = (a: number, b: number, p: number, q: number, across: boolean) => number;

/** How far it is from p to q, along or across the edge from a to b, in units of `2 ** unit`. */
function ruler({ xyz, vertices, exponent }: Frame, unit: number): Ruler {
  const fromLocal = powerOfTwo(exponent - unit);
  const lattice = latticeExponent(vertices);
  const exactly: Ruler = (a, b, p, q, across) => {
    const [from, to, first, second] = [a, b, p, q].map((position) => latticePoint(vertices, 2, position, lattice));
    const [x, y] = minus(to, from);
    const product = inner(across ? [-y, x] : [x, y], minus(second, first));
    return rootOfRatio(product * product, x * x + y * y, lattice - unit);
  };
  return (a, b, p, q, across) => {
    const x = xyz[3 * b] - xyz[3 * a];
    const y = xyz[3 * b + 1] - xyz[3 * a + 1];
    const left = (across ? -y : x) * (xyz[3 * q] - xyz[3 * p]);
    const right = (across ? x : y) * (xyz[3 * q + 1] - xyz[3 * p + 1]);
    const square = x * x + y * y;
    const doubt = 4 * ROUNDING * (Math.abs(left) + Math.abs(right)) + UNDERFLOW;
    const trusted = square > UNDERFLOW && doubt < TRUSTED * (left + right);
    return trusted ? ((left + right) / Math.sqrt(square)) * fromLocal : exactly(a, b, p, q, across);
  };
}
