import { bitLength, scale } from './integers.ts';

/** The exponent of the smallest double. */
const FINEST = -1074;
/** Bits of quotient to compute: the 53 of a double, with room for the slack in `bitLength` and for a sticky bit. */
const QUOTIENT_BITS = 64;

/** The double nearest to `numerator / denominator * 2 ** exponent`, ties to even. The denominator is positive. */
export function nearestDouble(numerator: bigint, denominator: bigint, exponent: number): number {
  if (numerator === 0n) return 0;
  if (numerator < 0n) return 0 - nearestDouble(-numerator, denominator, exponent);
  const estimate = Math.log2(Number(numerator) / Number(denominator));
  const bits = Number.isFinite(estimate) ? Math.round(estimate) : bitLength(numerator) - bitLength(denominator);
  const shift = QUOTIENT_BITS - bits;
  const top = shift > 0 ? numerator << BigInt(shift) : numerator;
  const bottom = shift > 0 ? denominator : denominator << BigInt(-shift);
  const quotient = top / bottom;
  const sticky = quotient * bottom === top ? quotient : quotient | 1n;
  const value = scale(Number(sticky), exponent - shift);
  if (value > 2 ** -1022) return value;

  // A subnormal has fewer digits, and must not be rounded twice.
  const spare = BigInt(FINEST - exponent + shift);
  const halfLess = (1n << (spare - 1n)) - 1n;
  return Number((sticky + halfLess + ((sticky >> spare) & 1n)) >> spare) * Number.MIN_VALUE;
}
