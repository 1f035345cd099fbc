import { collinear3d, side } from '../exact/predicates.ts';

/**
 * Positions of as many points as are needed to span the affine hull of `xyz`: one to four, each the first of
 * its coincident points. If they are two, they are the ends of the line. If four, they form a `Simplex`.
 * Rounded distances steer towards a fat simplex; exact signs decide whether there is one.
 */
export function spanningPoints(xyz: Float64Array): number[] {
  const n = xyz.length / 3;
  const { a, b } = widestPair(xyz);
  if (a === b) return [a];

  // biome-ignore format: one vector a line
  const ax = xyz[3 * a], ay = xyz[3 * a + 1], az = xyz[3 * a + 2],
    ux = xyz[3 * b] - ax, uy = xyz[3 * b + 1] - ay, uz = xyz[3 * b + 2] - az;
  let c = 0;
  let nx = 0;
  let ny = 0;
  let nz = 0;
  for (let p = 0, best = 0; p < n; p++) {
    const vx = xyz[3 * p] - ax;
    const vy = xyz[3 * p + 1] - ay;
    const vz = xyz[3 * p + 2] - az;
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    if (!(x * x + y * y + z * z > best)) continue;
    best = x * x + y * y + z * z;
    c = p;
    nx = x;
    ny = y;
    nz = z;
  }
  if (collinear3d(xyz, a, b, c)) for (c = 0; c < n && collinear3d(xyz, a, b, c); ) c++;
  if (c === n) return [a, b];

  let d = 0;
  for (let p = 0, best = 0; p < n; p++) {
    const height = Math.abs(nx * (xyz[3 * p] - ax) + ny * (xyz[3 * p + 1] - ay) + nz * (xyz[3 * p + 2] - az));
    if (!(height > best)) continue;
    best = height;
    d = p;
  }
  if (side(xyz, a, b, c, d) === 0) for (d = 0; d < n && side(xyz, a, b, c, d) === 0; ) d++;
  if (d === n) return [a, b, c];
  return side(xyz, a, b, c, d) < 0 ? [a, b, c, d] : [b, a, c, d];
}

/** The first lowest and first highest point on the axis along which the points spread most. */
function widestPair(xyz: Float64Array): { a: number; b: number } {
  const pair = { a: 0, b: 0 };
  let widest = 0;
  for (let axis = 0; axis < 3; axis++) {
    let low = axis;
    let high = axis;
    for (let i = axis + 3; i < xyz.length; i += 3) {
      if (xyz[i] < xyz[low]) low = i;
      else if (xyz[i] > xyz[high]) high = i;
    }
    if (xyz[high] - xyz[low] <= widest) continue;
    widest = xyz[high] - xyz[low];
    pair.a = (low / 3) | 0;
    pair.b = (high / 3) | 0;
  }
  return pair;
}
