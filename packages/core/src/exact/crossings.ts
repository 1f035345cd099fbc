// Where the lines through two segments cross. Segment `s` is `x1, y1, x2, y2` at `4 * s`, with x1 < x2.

import { ERROR_2D, UNDERFLOW } from './bounds.ts';
import { signOf, toIntegers } from './integers.ts';
import { nearestDouble } from './rounding.ts';

/** `numerator / denominator * 2 ** exponent`, with a positive denominator. */
export interface Fraction {
  numerator: bigint;
  denominator: bigint;
  exponent: number;
}

/**
 * Writes two doubles to `into[at]` and `into[at + 1]`, between which lies the x of the crossing,
 * or at least that x rounded to the nearest double. The segments must not be parallel.
 */
export function boundCrossing(xy: Float64Array, a: number, b: number, into: Float64Array, at: number): void {
  // biome-ignore format: one vector a line
  const ux = xy[4 * a + 2] - xy[4 * a], uy = xy[4 * a + 3] - xy[4 * a + 1],
    vx = xy[4 * b + 2] - xy[4 * b], vy = xy[4 * b + 3] - xy[4 * b + 1],
    wx = xy[4 * b] - xy[4 * a], wy = xy[4 * b + 1] - xy[4 * a + 1];
  const denominator = ux * vy - uy * vx;
  const denominatorError = ERROR_2D * (Math.abs(ux * vy) + Math.abs(uy * vx)) + UNDERFLOW;
  const numeratorError = ERROR_2D * (Math.abs(wx * vy) + Math.abs(wy * vx)) + UNDERFLOW;
  const t = (wx * vy - wy * vx) / denominator;
  const x = xy[4 * a] + ux * t;
  // The factor 2 covers the rounding of the bound itself, and a denominator that is a quarter smaller.
  const tError = (2 * (numeratorError + Math.abs(t) * denominatorError)) / Math.abs(denominator) + UNDERFLOW;
  const error = ux * tError + ERROR_2D * (Math.abs(ux * t) + Math.abs(x)) + UNDERFLOW;
  if (Math.abs(denominator) > 4 * denominatorError && error < Infinity) {
    into[at] = x - error;
    into[at + 1] = x + error;
  } else into[at] = into[at + 1] = roundFraction(exactCrossing(xy, a, b));
}

/** The x of the crossing. The segments must not be parallel. */
export function exactCrossing(xy: Float64Array, a: number, b: number): Fraction {
  // biome-ignore format: one segment a line
  const { value, exponent } = toIntegers([
    xy[4 * a], xy[4 * a + 1], xy[4 * a + 2], xy[4 * a + 3],
    xy[4 * b], xy[4 * b + 1], xy[4 * b + 2], xy[4 * b + 3],
  ]);
  const [px, py, qx, qy, rx, ry, sx, sy] = value;
  const [ux, vx, vy] = [qx - px, sx - rx, sy - ry];
  const denominator = ux * vy - (qy - py) * vx;
  const numerator = px * denominator + ux * ((rx - px) * vy - (ry - py) * vx);
  if (denominator > 0n) return { numerator, denominator, exponent };
  return { numerator: -numerator, denominator: -denominator, exponent };
}

export function fractionOf(x: number): Fraction {
  const { value, exponent } = toIntegers([x]);
  return { numerator: value[0], denominator: 1n, exponent };
}

/** The sign of `p - q`. */
export function compareFractions(p: Fraction, q: Fraction): number {
  const left = p.numerator * q.denominator;
  const right = q.numerator * p.denominator;
  const shift = BigInt(p.exponent - q.exponent);
  return signOf(shift > 0n ? (left << shift) - right : left - (right << -shift));
}

export function roundFraction({ numerator, denominator, exponent }: Fraction): number {
  return nearestDouble(numerator, denominator, exponent);
}
