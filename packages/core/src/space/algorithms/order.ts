/** Negative when p comes before q by x, then y, then z. 0 when they coincide. */
export function compare(xyz: Float64Array, p: number, q: number): number {
  return xyz[3 * p] - xyz[3 * q] || xyz[3 * p + 1] - xyz[3 * q + 1] || xyz[3 * p + 2] - xyz[3 * q + 2];
}
