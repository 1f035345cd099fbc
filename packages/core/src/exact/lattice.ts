// Like `toIntegers`, for those who need few of many coordinates: one common scale, and each integer on demand.

import { bitLength, exponentOf, ratioToDouble, scale } from './integers.ts';

/** An exponent such that every one of the values is a whole multiple of two to that power. */
export function latticeExponent(values: Float64Array): number {
  let least = Number.MAX_VALUE;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (size < least && size > 0) least = size;
  }
  return exponentOf(least) - 52;
}

/** Point `position` of interleaved `coords`, in units of `2 ** exponent`. */
export function latticePoint(coords: Float64Array, dimensions: number, position: number, exponent: number): bigint[] {
  const point: bigint[] = [];
  for (let i = position * dimensions; point.length < dimensions; i++) {
    const own = Math.max(exponent, exponentOf(coords[i]) - 52);
    point.push(BigInt(scale(coords[i], -own)) << BigInt(own - exponent));
  }
  return point;
}

export function minus(a: bigint[], b: bigint[]): bigint[] {
  return a.map((value, k) => value - b[k]);
}

export function inner(a: bigint[], b: bigint[]): bigint {
  const planar = a[0] * b[0] + a[1] * b[1];
  return a.length === 2 ? planar : planar + a[2] * b[2];
}

/** `sqrt(numerator / denominator) * 2 ** exponent`, with no overflow or underflow on the way. */
export function rootOfRatio(numerator: bigint, denominator: bigint, exponent: number): number {
  const half = (bitLength(numerator) - bitLength(denominator)) / 2;
  return scale(Math.sqrt(ratioToDouble(numerator, denominator, -2 * half)), exponent + half);
}
