import { allFinite } from '../points/values.ts';
import type { Block } from '../types.ts';
import { integerNormal, toDouble, toIntegers } from './integers.ts';
import { orient3d } from './predicates.ts';
import { upperHalf } from './products.ts';

const HALF_WIDTH = 1n << 26n;

/** `factor * x` if that is a double, else NaN. The factor is a whole number of 26 bits at most. */
function exactProduct(factor: number, x: number): number {
  const high = upperHalf(x);
  const product = factor * x;
  return factor * high - product + factor * (x - high) === 0 ? product : NaN;
}

/** `a + b` if that is a double, else NaN. */
function exactSum(a: number, b: number): number {
  const sum = a + b;
  return sum - a === b && sum - b === a ? sum : NaN;
}

function gcd(a: bigint, b: bigint): bigint {
  let [p, q] = [a < 0n ? -a : a, b < 0n ? -b : b];
  while (q) [p, q] = [q, p % q];
  return p;
}

/**
 * Tests whether points lie exactly in the plane of the first three points of `xyz`. Proving a zero is the slowest
 * case of `orient3d`; but a plane that holds many doubles has a small whole normal, which needs no rounding.
 */
export class PlaneTest {
  private readonly xyz: Float64Array;
  /** The whole normal and its product with any point of the plane; NaN if they are not small enough. */
  private readonly equation = new Float64Array(4).fill(NaN);

  constructor(xyz: Float64Array) {
    this.xyz = xyz.slice(0, 9);
    const { value: integers, exponent } = toIntegers(this.xyz);
    const long = integerNormal(integers);
    const divisor = long.reduce(gcd);
    const normal = long.map((value) => value / divisor);
    const offset = normal.reduce((sum, value, k) => sum + value * integers[k], 0n);
    const level = toDouble(offset, exponent);
    const representable = Number.isFinite(level + Number(offset)) && BigInt(Number(offset)) === offset;
    if (representable && normal.every((value) => value < HALF_WIDTH && value > -HALF_WIDTH)) {
      this.equation.set([...normal.map(Number), level]);
    }
  }

  /** Sets `marks[i]` for each of `n` points from `from` that is off the plane, or not finite. Without a z, z is 0. */
  markOthers({ x, y, z, stride }: Block, from: number, n: number, marks: Uint8Array): void {
    const [nx, ny, nz, level] = this.equation;
    for (let i = 0, at = from * stride; i < n; i++, at += stride) {
      const height = z ? z[at] : 0;
      const value = exactSum(exactSum(exactProduct(nx, x[at]), exactProduct(ny, y[at])), exactProduct(nz, height));
      if (value !== level && !(Number.isNaN(value) && this.holds(x[at], y[at], height))) marks[i] = 1;
    }
  }

  private holds(x: number, y: number, z: number): boolean {
    const p = this.xyz;
    return allFinite(x, y, z) && orient3d(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], x, y, z) === 0;
  }
}
