import { coincide, mix } from '../points/coincident.ts';
import { range, select } from './frame.ts';

export interface Distinct {
  /** One point for each place, in order of first appearance. */
  coords: Float64Array;
  /** For each place, the first point that lies there. */
  firsts: Int32Array;
  /** For each point, its place. */
  places: Int32Array;
}

/** Merges coincident points, in expected linear time. */
export function distinctPoints(coords: Float64Array, d: number): Distinct {
  const places = new Int32Array(coords.length / d);
  const slots = new Int32Array(2 ** (33 - Math.clz32(places.length)));
  const mask = slots.length - 1;
  const found = new Int32Array(places.length);
  let size = 0;
  for (let p = 0; p < places.length; p++) {
    let hash = 0;
    for (let k = 0; k < d; k++) hash = mix(hash, coords[p * d + k]);
    let slot = hash & mask;
    while (slots[slot] > 0 && !coincide(coords, d, p, found[slots[slot] - 1])) slot = (slot + 1) & mask;
    if (slots[slot] === 0) {
      found[size] = p;
      slots[slot] = ++size;
    }
    places[p] = slots[slot] - 1;
  }
  const firsts = found.subarray(0, size);
  return { coords: size === places.length ? coords : select(coords, d, range(d), firsts), firsts, places };
}
