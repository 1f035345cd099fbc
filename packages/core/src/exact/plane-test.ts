import { allFinite } from '../points/values.ts';
import type { Block } from '../types.ts';
import { integerNormal, toDouble, toIntegers } from './integers.ts';
import { orient3d } from './predicates.ts';
import { differenceError, upperHalf } from './products.ts';

const HALF_WIDTH = 1n << 26n;

/** The size of the rounding error in `factor * x`, where the factor is a whole number of 26 bits at most. */
function lossOf(factor: number, x: number): number {
  const high = upperHalf(x);
  return Math.abs(factor * high - factor * x + factor * (x - high));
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

  /** Sets `marks[i]` for each of `n` points from `from` that is off the plane, or not finite. */
  markOthers(block: Block, from: number, n: number, marks: Uint8Array): void {
    const { x, y, z, stride } = block;
    const { equation } = this;
    const nx = equation[0];
    const ny = equation[1];
    const nz = equation[2];
    const level = equation[3];
    // Without a z the plane is upright, so nz is 0, and any finite value will do.
    const heights = z ?? y;
    for (let i = 0, at = from * stride; i < n; i++, at += stride) {
      const partial = nx * x[at] + ny * y[at];
      const value = partial + nz * heights[at];
      const loss =
        lossOf(nx, x[at]) +
        lossOf(ny, y[at]) +
        lossOf(nz, heights[at]) +
        Math.abs(differenceError(nx * x[at], -ny * y[at], partial)) +
        Math.abs(differenceError(partial, -nz * heights[at], value));
      if (loss === 0 ? value !== level : !this.holds(block, at)) marks[i] = 1;
    }
  }

  private holds(block: Block, at: number): boolean {
    const x = block.x[at];
    const y = block.y[at];
    const z = block.z ? block.z[at] : 0;
    const p = this.xyz;
    return allFinite(x, y, z) && orient3d(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], x, y, z) === 0;
  }
}
