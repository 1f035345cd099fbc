import type { Dimensions } from '../base/types.ts';

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

/** Mixes a coordinate into a 32-bit hash. `-0` hashes as `0`. */
export function mix(hash: number, coordinate: number): number {
  double[0] = coordinate + 0;
  let h = Math.imul(hash ^ words[0], 0x9e3779b1);
  h = Math.imul(h ^ (h >>> 15) ^ words[1], 0x85ebca6b);
  return h ^ (h >>> 13);
}

/** A hash set of positions in interleaved coordinates, keyed by where the points lie. */
export class PlaceSet {
  private readonly slots: Int32Array;
  private readonly coords: Float64Array;
  private readonly dimensions: Dimensions;

  constructor(coords: Float64Array, dimensions: Dimensions, capacity: number) {
    this.coords = coords;
    this.dimensions = dimensions;
    this.slots = new Int32Array(2 ** (33 - Math.clz32(capacity)));
  }

  /** The member that coincides with point `p`. Without one: -1, or `p` itself, now a member, if `add` is set. */
  find(p: number, add: boolean): number {
    const { slots, coords, dimensions } = this;
    const last = dimensions - 1;
    const x = coords[dimensions * p];
    const y = coords[dimensions * p + 1];
    const z = coords[dimensions * p + last];
    const mask = slots.length - 1;
    for (let slot = mix(mix(mix(0, x), y), z) & mask; ; slot = (slot + 1) & mask) {
      const q = slots[slot] - 1;
      if (q < 0) {
        if (!add) return -1;
        slots[slot] = p + 1;
        return p;
      }
      const at = dimensions * q;
      if (coords[at] === x && coords[at + 1] === y && coords[at + last] === z) return q;
    }
  }
}

/** For each of `positions`, the first position of a point that coincides with it. Expected linear time. */
export function firstCoincident(
  coords: Float64Array,
  dimensions: Dimensions,
  positions: ArrayLike<number>,
): Int32Array {
  const chosen = new PlaceSet(coords, dimensions, positions.length);
  for (let i = 0; i < positions.length; i++) chosen.find(positions[i], true);
  const first = new Int32Array(coords.length / dimensions);
  for (let p = first.length - 1; p >= 0; p--) {
    const twin = chosen.find(p, false);
    if (twin >= 0) first[twin] = p;
  }
  return Int32Array.from(positions, (p) => first[chosen.find(p, false)]);
}

export function coincide(coords: Float64Array, dimensions: number, p: number, q: number): boolean {
  for (let k = 0; k < dimensions; k++) if (coords[p * dimensions + k] !== coords[q * dimensions + k]) return false;
  return true;
}
