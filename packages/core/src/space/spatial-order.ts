import { scratch } from '../scratch.ts';

const spareCoords = scratch(Float64Array);
const spareOrder = scratch(Uint32Array);
const spareCells = scratch(Int32Array);
const spareStarts = scratch(Int32Array);

/** The lowest and highest value on each axis: `[x, y, z, X, Y, Z]`. */
export function boundsOf(xyz: Float64Array): number[] {
  const bounds = [0, 0, 0, 0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = axis; i < xyz.length; i += 3) {
      if (xyz[i] < low) low = xyz[i];
      if (xyz[i] > high) high = xyz[i];
    }
    bounds[axis] = low;
    bounds[axis + 3] = high;
  }
  return bounds;
}

/** Spaces the low ten bits of `k` three apart. */
function spaced(k: number): number {
  let bits = (k | (k << 16)) & 0x30000ff;
  bits = (bits | (bits << 8)) & 0x300f00f;
  bits = (bits | (bits << 4)) & 0x30c30c3;
  return (bits | (bits << 2)) & 0x9249249;
}

/**
 * The points at `positions`, or all, along a Morton curve, so that neighbours in space are neighbours in memory, and
 * their positions in that order. Coincident points keep their order. Both arrays last until the next call.
 */
export function inSpatialOrder(
  xyz: Float64Array,
  positions?: Uint32Array,
): { coords: Float64Array; order: Uint32Array } {
  const n = positions?.length ?? xyz.length / 3;
  const side = n < 1 << 18 ? 32 : 64;
  const bounds = boundsOf(xyz);
  const [x0, y0, z0] = bounds;
  const [sx, sy, sz] = [0, 1, 2].map((k) => (side - 0.5) / (bounds[k + 3] - bounds[k]));
  const cells = spareCells(n);
  const starts = spareStarts(side ** 3 + 1).fill(0);
  const mask = side - 1;
  for (let i = 0; i < n; i++) {
    const p = positions ? positions[i] : i;
    cells[i] =
      spaced(((xyz[3 * p] - x0) * sx) & mask) |
      (spaced(((xyz[3 * p + 1] - y0) * sy) & mask) << 1) |
      (spaced(((xyz[3 * p + 2] - z0) * sz) & mask) << 2);
    starts[cells[i] + 1]++;
  }
  for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
  const coords = spareCoords(3 * n).subarray(0, 3 * n);
  const order = spareOrder(n).subarray(0, n);
  for (let i = 0; i < n; i++) {
    const p = positions ? positions[i] : i;
    const at = starts[cells[i]]++;
    order[at] = p;
    coords[3 * at] = xyz[3 * p];
    coords[3 * at + 1] = xyz[3 * p + 1];
    coords[3 * at + 2] = xyz[3 * p + 2];
  }
  return { coords, order };
}
