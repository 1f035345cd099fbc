import { bitLength, scale, toDouble } from './integers.ts';

/** Rounded sums are trusted when their error bound is below this share of them; the promise is 1e-9. */
export const TRUSTED = 1e-10;

/** Terms are added in batches of this many, which keeps the error of the additions far below TRUSTED. */
export const BATCH = 4096;

/** Whether squares of this size and its neighbours neither overflow nor underflow. */
export function moderate(size: number): boolean {
  return size > 1e-130 && size < 1e130;
}

/** The summed lengths of integer vectors, times `2 ** exponent`. No magnitude overflows on the way. */
export function sumOfLengths(vectors: bigint[][], exponent: number): number {
  const bits = vectors.reduce((most, vector) => Math.max(most, ...vector.map(bitLength)), 0);
  let total = 0;
  for (let from = 0; from < vectors.length; from += BATCH) {
    let sum = 0;
    for (const vector of vectors.slice(from, from + BATCH)) {
      sum += Math.sqrt(vector.map((value) => toDouble(value, -bits)).reduce((squares, x) => squares + x * x, 0));
    }
    total += sum;
  }
  return scale(total, exponent + bits);
}
