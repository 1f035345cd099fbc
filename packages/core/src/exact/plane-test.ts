import { integerNormal, toDouble, toIntegers } from './integers.ts';
import { orient3d } from './predicates.ts';

export type PointTest = (x: number, y: number, z: number) => boolean;

const SPLITTER = 134217729;
const HALF_WIDTH = 1n << 26n;

function gcd(a: bigint, b: bigint): bigint {
  let [p, q] = [a < 0n ? -a : a, b < 0n ? -b : b];
  while (q) [p, q] = [q, p % q];
  return p;
}

/** `factor * x` if that is a double, else NaN. The factor is a whole number of 26 bits at most (Dekker, 1971). */
function exactProduct(factor: number, x: number): number {
  const spread = SPLITTER * x;
  const high = spread - (spread - x);
  const product = factor * x;
  return factor * high - product + factor * (x - high) === 0 ? product : NaN;
}

/** `a + b` if that is a double, else NaN. */
function exactSum(a: number, b: number): number {
  const sum = a + b;
  return sum - a === b && sum - b === a ? sum : NaN;
}

/**
 * Whether finite points lie exactly in the plane of the first three points of `xyz`. Proving a zero is the slowest
 * case of `orient3d`; but a plane that holds many doubles has a small whole normal, which needs no rounding.
 */
export function planeTest(xyz: Float64Array): PointTest {
  const [ax, ay, az, bx, by, bz, cx, cy, cz] = xyz;
  const general: PointTest = (x, y, z) => orient3d(ax, ay, az, bx, by, bz, cx, cy, cz, x, y, z) === 0;

  const { value: integers, exponent } = toIntegers(xyz.subarray(0, 9));
  const long = integerNormal(integers);
  const divisor = long.reduce(gcd);
  const normal = long.map((value) => value / divisor);
  const offset = normal.reduce((sum, value, k) => sum + value * integers[k], 0n);
  const level = toDouble(offset, exponent);
  const representable =
    BigInt(Number.isFinite(Number(offset)) ? Number(offset) : 0) === offset && Number.isFinite(level);
  if (!representable || normal.some((value) => value >= HALF_WIDTH || value <= -HALF_WIDTH)) return general;

  const [nx, ny, nz] = normal.map(Number);
  return (x, y, z) => {
    const value = exactSum(exactSum(exactProduct(nx, x), exactProduct(ny, y)), exactProduct(nz, z));
    return value === level || (Number.isNaN(value) && general(x, y, z));
  };
}
