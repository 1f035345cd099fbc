// Doubles as BigInts. Every finite double is an integer times a power of two, so any
// polynomial in doubles has an exact value here. Slow: the last resort behind the filters.

const bits = new DataView(new ArrayBuffer(8));

/** `value * 2 ** exponent`, exactly. */
export interface Scaled<T> {
  value: T;
  exponent: number;
}

function split(x: number): Scaled<number> {
  bits.setFloat64(0, x);
  const high = bits.getUint32(0);
  const low = bits.getUint32(4);
  const biased = (high >>> 20) & 0x7ff;
  const top = (high & 0xfffff) | (biased ? 0x100000 : 0);
  const zeros = low ? 31 - Math.clz32(low & -low) : 63 - Math.clz32(top & -top);
  const odd = (top * 4294967296 + low) / powerOfTwo(zeros);
  return { value: x < 0 ? -odd : odd, exponent: (biased || 1) - 1075 + zeros };
}

/** Finite doubles as integers on one common scale, the coarsest that holds them all. */
export function toIntegers(values: ArrayLike<number>): Scaled<bigint[]> {
  const parts = Array.from(values, (x) => (x === 0 ? undefined : split(x)));
  let exponent = Infinity;
  for (const part of parts) if (part && part.exponent < exponent) exponent = part.exponent;
  if (exponent === Infinity) exponent = 0;
  return { value: parts.map((p) => (p ? BigInt(p.value) << BigInt(p.exponent - exponent) : 0n)), exponent };
}

export function signOf(value: bigint): number {
  return value > 0n ? 1 : value < 0n ? -1 : 0;
}

/** The number of bits of `|value|`, rounded up to a multiple of 4. */
export function bitLength(value: bigint): number {
  return (value < 0n ? -value : value).toString(16).length * 4;
}

/** `2 ** exponent` for -1022 to 1023, built from bits because `**` may round. */
export function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + 1023) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** `floor(log2(|x|))` of a normal double; -1023 for zero and subnormals. */
export function exponentOf(x: number): number {
  bits.setFloat64(0, x);
  return ((bits.getUint32(0) >>> 20) & 0x7ff) - 1023;
}

/** `x * 2 ** exponent` for any exponent, overflowing to Infinity and underflowing to 0. */
export function scale(x: number, exponent: number): number {
  let result = x;
  let left = exponent;
  for (; left > 1000; left -= 1000) result *= powerOfTwo(1000);
  for (; left < -1000; left += 1000) result *= powerOfTwo(-1000);
  return result * powerOfTwo(left);
}

/** `value * 2 ** exponent` as a double, within one unit in the last place. */
export function toDouble(value: bigint, exponent = 0): number {
  const excess = Math.max(0, bitLength(value) - 72);
  return scale(Number(value >> BigInt(excess)), exponent + excess);
}

/** `numerator / denominator * 2 ** exponent` as a double, within one unit in the last place. */
export function ratioToDouble(numerator: bigint, denominator: bigint, exponent = 0): number {
  const shift = Math.max(0, bitLength(denominator) - bitLength(numerator) + 72);
  return toDouble((numerator << BigInt(shift)) / denominator, exponent - shift);
}

/** The normal `(b - a) × (c - a)` of the three points that start `integers`. */
export function integerNormal(integers: bigint[]): [bigint, bigint, bigint] {
  const [ax, ay, az, bx, by, bz, cx, cy, cz] = integers;
  const [ux, uy, uz, vx, vy, vz] = [bx - ax, by - ay, bz - az, cx - ax, cy - ay, cz - az];
  return [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
}

/** Six times the signed volume of the four points that start `integers`. */
export function integerVolume(integers: bigint[]): bigint {
  const [nx, ny, nz] = integerNormal(integers);
  return nx * (integers[9] - integers[0]) + ny * (integers[10] - integers[1]) + nz * (integers[11] - integers[2]);
}
