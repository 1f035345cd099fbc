import type { Cloud } from '../points/cloud.ts';
import type { PointReader } from '../points/reader.ts';
import { allFinite } from '../points/values.ts';

/** Neighbouring rows cost no further cache miss. */
const RUN = 4;
const GOLDEN = 0.6180339887498949;

/** About `size` finite points, spread over the whole input at uneven steps, so that no period in it hides. */
export function sampleOf(reader: PointReader, size: number): Cloud {
  const { dimensions, length } = reader;
  const runs = Math.ceil(Math.min(size, length) / RUN);
  const coords = new Float64Array((runs + 2) * RUN * dimensions);
  let filled = 0;
  for (let run = -1; run <= runs; run++) {
    // The first and last rows are taken too: in sorted input they are corners.
    const wanted = Math.floor(((run + ((run * GOLDEN) % 1)) * length) / runs);
    const from = Math.max(0, Math.min(wanted, length - RUN));
    const to = Math.min(length, from + RUN);
    reader.copy(from, to, coords, filled);
    filled += (to - from) * dimensions;
  }
  let kept = 0;
  for (let at = 0; at < filled; at += dimensions) {
    if (!allFinite(coords[at], coords[at + 1], coords[at + dimensions - 1])) continue;
    for (let k = 0; k < dimensions; k++) coords[kept++] = coords[at + k];
  }
  return { dimensions, coords: coords.subarray(0, kept) };
}
