// The rounding error of one operation, exactly (Dekker, 1971), barring overflow and underflow.

/** The upper 26 bits of `x`: a product of two such halves is exact. */
function upperHalf(x: number): number {
  const spread = 134217729 * x;
  return spread - (spread - x);
}

/** `a * b - product`, where `product` is the rounded `a * b`. */
export function productError(a: number, b: number, product: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** `a - b - difference`, where `difference` is the rounded `a - b`. */
export function differenceError(a: number, b: number, difference: number): number {
  const taken = a - difference;
  return a - (difference + taken) + (taken - b);
}
