// The comparisons of coordinates that the named algorithms make. Ordering by x and then y is ordering by x
// after a shear too slight to change any turn, so points of equal x need no special case.

/** Whether p comes strictly before q, by x and then y. */
export function precedes(xy: Float64Array, p: number, q: number): boolean {
  const px = xy[2 * p];
  const qx = xy[2 * q];
  return px < qx || (px === qx && xy[2 * p + 1] < xy[2 * q + 1]);
}

/** Whether q lies strictly past p on the ray from `origin` through p. The three must be on one line. */
export function beyond(xy: Float64Array, origin: number, p: number, q: number): boolean {
  return precedes(xy, origin, p) ? precedes(xy, p, q) : precedes(xy, q, p);
}

/** Whether p lies in the closed box that has a and b as opposite corners. */
export function inBox(xy: Float64Array, a: number, b: number, p: number): boolean {
  return between(xy[2 * a], xy[2 * b], xy[2 * p]) && between(xy[2 * a + 1], xy[2 * b + 1], xy[2 * p + 1]);
}

function between(a: number, b: number, value: number): boolean {
  return a < b ? a <= value && value <= b : b <= value && value <= a;
}
