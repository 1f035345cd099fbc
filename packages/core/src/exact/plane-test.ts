// Proving a zero is the slowest case of `orient3d`; but a plane that holds many doubles has a small whole normal, and
// its equation can then be checked with no rounding at all.

import { integerNormal, toDouble, toIntegers } from './integers.ts';

function gcd(a: bigint, b: bigint): bigint {
  let [p, q] = [a < 0n ? -a : a, b < 0n ? -b : b];
  while (q) [p, q] = [q, p % q];
  return p;
}

/**
 * The plane of the first three points of `xyz`: its whole normal, and the normal's product with any of its points.
 * Those are NaN if doubles cannot hold them. Then, for each axis, the low bits that a coordinate must not have if its
 * product with the normal is to be exact.
 */
export function wholePlane(xyz: Float64Array): Float64Array {
  const { value: integers, exponent } = toIntegers(xyz.subarray(0, 9));
  const long = integerNormal(integers);
  const divisor = long.reduce(gcd);
  const normal = long.map((value) => value / divisor);
  const offset = normal.reduce((sum, value, k) => sum + value * integers[k], 0n);
  const level = toDouble(offset, exponent);
  const plane = new Float64Array(7).fill(NaN);
  const representable = Number.isFinite(level + Number(offset)) && BigInt(Number(offset)) === offset;
  if (!representable || normal.some((value) => Math.abs(Number(value)) > 2 ** 52)) return plane;
  plane.set([...normal.map(Number), level]);
  new BigUint64Array(plane.buffer, 32).set(normal.map(spareBits));
  return plane;
}

/** A factor lengthens a significand by the bits of its odd part, or by none if that is 1. */
function spareBits(factor: bigint): bigint {
  const odd = factor.toString(2).replace(/-|0*$/g, '');
  return odd.length > 1 ? (1n << BigInt(odd.length)) - 1n : 0n;
}
