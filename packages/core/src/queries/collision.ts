// The algorithm of Gilbert, Johnson and Keerthi (1988), in exact arithmetic. The differences between the points of
// two hulls form a convex set, whose distance from the origin is theirs from each other. A simplex of such
// differences gets strictly nearer to the origin with each step, so none comes twice and the walk ends.

import { HullError } from '../base/errors.ts';
import type { Dimensions, Hull } from '../base/types.ts';
import { ROUNDING, UNDERFLOW } from '../exact/bounds.ts';
import { type Frame, frameOf } from '../exact/frame.ts';
import { bitLength, toDouble } from '../exact/integers.ts';
import { inner, latticeExponent, latticePoint, minus, rootOfRatio } from '../exact/lattice.ts';
import { nearestDouble } from '../exact/rounding.ts';
import { checkSameDimensions, checkShape } from './check.ts';
import { coordinatesOf, locate, type Point } from './locate.ts';
import { type Nearest, nearestOfSimplex } from './nearest.ts';

interface Body extends Frame {
  lattice: number;
}

const bodies = new WeakMap<Hull, Body>();

/**
 * Whether two hulls have a point in common, exactly. Touching counts.
 *
 * @example
 * intersects(hull2d([[0, 0], [2, 0], [0, 2]]), hull2d([[1, 1], [3, 3]])); // true
 */
export function intersects(a: Hull, b: Hull): boolean {
  const [first, second] = bodiesOf(a, b);
  if (!first || !second) return false;
  for (let k = 0; k < 3; k++) if (first.high[k] < second.low[k] || second.high[k] < first.low[k]) return false;
  return !leastDifference(first, second, Math.min(first.lattice, second.lattice), true).vector.some(Boolean);
}

/**
 * The least distance between two hulls: 0 exactly when they intersect, and Infinity if one is empty.
 *
 * @example
 * distance(hull2d([[0, 0], [2, 0], [0, 2]]), hull2d([[5, 0], [5, 3]])); // 3
 */
export function distance(a: Hull, b: Hull): number {
  const [first, second] = bodiesOf(a, b);
  if (!first || !second) return Infinity;
  const exponent = Math.min(first.lattice, second.lattice);
  const { vector, weight } = leastDifference(first, second, exponent, false);
  const square = inner(vector, vector);
  return square === 0n ? 0 : Math.max(Number.MIN_VALUE, rootOfRatio(square, weight * weight, exponent));
}

/**
 * The point of a hull that is nearest to a given one, which is that point itself if it is inside or on the hull. It is
 * found exactly, and each coordinate is then rounded to the nearest double. Takes time in proportion to the corners.
 *
 * @example
 * nearestPoint(hull2d([[0, 0], [2, 0], [0, 2]]), [3, 3]); // [1, 1]
 */
export function nearestPoint(hull: Hull, point: Point): number[] {
  const body = bodyOf(hull, 'the hull');
  if (!body)
    throw new HullError('INVALID_POINTS', 'the hull is empty, so no point of it is nearest. Check its kind first.');
  const given = coordinatesOf(point, body.dimensions).slice(0, body.dimensions);
  if (!given.every(Number.isFinite)) {
    throw new HullError('INVALID_VALUE', `the point is at ${given.join(', ')}. Give finite coordinates.`);
  }
  if (locate(hull, given) !== 'outside') return given;
  const target = bodyOfPoints(Float64Array.from(given), body.dimensions);
  const exponent = Math.min(body.lattice, target.lattice);
  const { vector, weight } = leastDifference(body, target, exponent, false);
  return vertexOf(target, 0, exponent).map((value, k) => nearestDouble(value * weight + vector[k], weight, exponent));
}

function bodiesOf(a: Hull, b: Hull): (Body | undefined)[] {
  const pair = [bodyOf(a, 'the first hull'), bodyOf(b, 'the second hull')];
  checkSameDimensions(a, b);
  return pair;
}

function bodyOf(hull: Hull, name: string): Body | undefined {
  if (!bodies.has(hull)) {
    checkShape(hull, name);
    const { vertices, dimensions, kind } = hull;
    if (kind !== 'empty') bodies.set(hull, bodyOfPoints(vertices, dimensions));
  }
  return bodies.get(hull);
}

function bodyOfPoints(vertices: Float64Array, dimensions: Dimensions): Body {
  return { ...frameOf(vertices, dimensions), lattice: latticeExponent(vertices) };
}

/**
 * The least difference between a point of `a` and one of `b`, in units of `2 ** exponent`. If `roughly`, the walk ends
 * with a longer one as soon as a plane is seen to part the bodies.
 */
function leastDifference(a: Body, b: Body, exponent: number, roughly: boolean): Nearest {
  const start = minus(vertexOf(a, 0, exponent), vertexOf(b, 0, exponent));
  let nearest: Nearest = { corners: [start], vector: start, weight: 1n };
  for (;;) {
    const { corners, vector, weight } = nearest;
    const square = inner(vector, vector);
    if (square === 0n) return nearest;
    const backwards = vector.map((value) => -value);
    const corner = minus(support(a, backwards, exponent), support(b, vector, exponent));
    const clearance = inner(vector, corner);
    if (clearance * weight >= square || (roughly && clearance > 0n)) return nearest;
    nearest = nearestOfSimplex([corner, ...corners]);
  }
}

function vertexOf({ vertices, dimensions }: Body, position: number, exponent: number): bigint[] {
  return latticePoint(vertices, dimensions, position, exponent);
}

/** A vertex that is farthest in a direction. Rounded heights pick the contenders, and exact ones the winner. */
function support(body: Body, direction: bigint[], exponent: number): bigint[] {
  const bits = Math.max(...direction.map(bitLength));
  const [x, y, z = 0] = direction.map((value) => toDouble(value, -bits));
  const { reach } = body;
  const doubt = 16 * ROUNDING * (Math.abs(x) * reach[0] + Math.abs(y) * reach[1] + Math.abs(z) * reach[2]) + UNDERFLOW;
  const contenders = highest(body.xyz, x, y, z, doubt);
  let best = vertexOf(body, contenders[0], exponent);
  for (let i = 1; i < contenders.length; i++) {
    const vertex = vertexOf(body, contenders[i], exponent);
    if (inner(direction, minus(vertex, best)) > 0n) best = vertex;
  }
  return best;
}

/** The positions whose height along `x, y, z` is within `doubt` of the greatest. */
function highest(xyz: Float64Array, x: number, y: number, z: number, doubt: number): number[] {
  let top = -Infinity;
  for (let i = 0; i < xyz.length; i += 3) {
    const height = x * xyz[i] + y * xyz[i + 1] + z * xyz[i + 2];
    if (height > top) top = height;
  }
  const positions: number[] = [];
  for (let i = 0; i < xyz.length; i += 3) {
    if (x * xyz[i] + y * xyz[i + 1] + z * xyz[i + 2] >= top - doubt) positions.push(i / 3);
  }
  return positions;
}
