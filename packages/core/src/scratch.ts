/** Larger requests get a fresh array, so that one huge hull does not pin its memory for ever. */
const KEPT_BYTES = 1 << 23;

/**
 * Working memory that one synchronous function borrows again and again: first touching fresh pages
 * costs more than the arithmetic done in them. The array holds at least `length` stale values.
 */
export function scratch<T extends { length: number; byteLength: number }>(
  Type: new (length: number) => T,
): (length: number) => T {
  let kept: T | undefined;
  return (length) => {
    if (kept !== undefined && kept.length >= length) return kept;
    const array = new Type(Math.ceil(length * 1.25) + 64);
    if (array.byteLength <= KEPT_BYTES) kept = array;
    return array;
  };
}

export function sharedDoubles(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(8 * length));
}
