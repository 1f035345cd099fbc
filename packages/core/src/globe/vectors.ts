// From degrees to directions in space, by the four operations alone, which round alike on every engine.
//
// The unit vector of a place is cos(lat) · (cos(lon), sin(lon), tan(lat)). A positive factor changes no sign, so the
// predicates take the bracket, here called the place's ray. Multiplying it out would round x and y separately, and
// places on one meridian would then miss their common plane.

import type { Vector } from '../exact/frame.ts';
import { orient2dAlong, orient3dAt } from '../exact/predicates.ts';

export const RADIANS = Math.PI / 180;

/** The sine and the cosine that `sineAndCosine` found last. */
const last = new Float64Array(2);

/** Exact at multiples of 90°, and the same but for sign at angles 180° apart. The error is within 2^-51, relatively. */
// biome-ignore format: one series a statement
function sineAndCosine(degrees: number): void {
  // Both the remainder and the subtraction are exact.
  const reduced = Math.abs(degrees) <= 360 ? degrees : degrees % 360;
  let quarters = Math.floor(reduced / 90 + 0.5);
  // The rounded quotient of an angle just short of 45° may reach a half.
  if (reduced < 90 * quarters - 45) quarters--;
  const rest = reduced - 90 * quarters;
  const x = rest * RADIANS;
  const q = x * x;
  // Taylor's series, whose next terms are below 2^-58 within 45°.
  let sine = x + x * q * (-1 / 6 + q * (1 / 120 + q * (-1 / 5040 + q * (1 / 362880 + q * (-1 / 39916800 +
    q * (1 / 6227020800 + q * (-1 / 1307674368000 + q / 355687428096000)))))));
  let cosine = 1 + q * (-1 / 2 + q * (1 / 24 + q * (-1 / 720 + q * (1 / 40320 + q * (-1 / 3628800 +
    q * (1 / 479001600 + q * (-1 / 87178291200 + q / 20922789888000)))))));
  if (rest === -45) {
    sine = -Math.SQRT1_2;
    cosine = Math.SQRT1_2;
  }
  const odd = quarters & 1;
  last[odd] = sine * (1 - ((quarters + odd) & 2));
  last[1 - odd] = cosine * (1 - (quarters & 2));
}

/** Writes the ray of a place at position `p`. That of a pole is (0, 0, ±1), whatever the longitude. */
export function setRay(rays: Float64Array, p: number, longitude: number, latitude: number): void {
  sineAndCosine(latitude);
  const isPole = last[1] === 0;
  rays[3 * p + 2] = isPole ? last[0] : last[0] / last[1];
  sineAndCosine(longitude);
  rays[3 * p] = isPole ? 0 : last[1];
  rays[3 * p + 1] = isPole ? 0 : last[0];
}

/** The rays of interleaved degrees, then a spare position for a query, then the centre of the globe. */
export function raysOf(degrees: Float64Array): Float64Array {
  const size = degrees.length / 2;
  const rays = new Float64Array(3 * (size + 2));
  for (let p = 0; p < size; p++) setRay(rays, p, degrees[2 * p], degrees[2 * p + 1]);
  return rays;
}

export const spareOf = (rays: Float64Array): number => rays.length / 3 - 2;

/** Positive when three places run counter-clockwise seen from outside, and 0 on one great circle. Exact in sign. */
export function turn(rays: Float64Array, a: number, b: number, c: number): number {
  return -orient3dAt(rays, a, b, c, spareOf(rays) + 1);
}

/** One component of the cross product of two rays. Exact in sign. */
export function crossAlong(rays: Float64Array, axis: number, a: number, b: number): number {
  return orient2dAlong(rays, axis, spareOf(rays) + 1, a, b);
}

/** An axis that is not in the plane of two rays, or -1 if they are one place or antipodes. */
export function axisAcross(rays: Float64Array, a: number, b: number): number {
  for (let axis = 0; axis < 3; axis++) if (crossAlong(rays, axis, a, b) !== 0) return axis;
  return -1;
}

/** Whether two rays on one line are antipodes. */
export function areOpposite(rays: Float64Array, a: number, b: number): boolean {
  // No term is of the other sign, and a ray has a component of at least 0.7, so the rounded sum has the exact sign.
  return rays[3 * a] * rays[3 * b] + rays[3 * a + 1] * rays[3 * b + 1] + rays[3 * a + 2] * rays[3 * b + 2] < 0;
}

/**
 * The unit vector of a place: x towards (0°, 0°), y towards (90°, 0°) and z towards the north pole. It is the same on
 * every engine, and exact at multiples of 90°.
 *
 * @example
 * unitVector(450, 0); // [0, 1, 0]
 */
export function unitVector(longitude: number, latitude: number): Vector {
  sineAndCosine(latitude);
  const height = last[0];
  const radius = last[1];
  sineAndCosine(longitude);
  return [radius * last[1] + 0, radius * last[0] + 0, height + 0];
}
