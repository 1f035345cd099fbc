// The rows nearest to their mean, whose hull is the ecologists' minimum convex polygon (Mohr, 1947).
// Rounded distances settle most rows. Those too near the cut to tell are ranked by exact ones.

import { HullError, quote } from '../base/errors.ts';
import { seededRandom } from '../base/random.ts';
import { coincide } from '../points/coincident.ts';
import { type Distances, distancesInSpace, distancesOnGlobe, type Ratio } from './mean-distances.ts';

export function checkPercent(percent: unknown): asserts percent is number {
  if (typeof percent === 'number' && percent > 0 && percent <= 100) return;
  throw new HullError('INVALID_OPTION', `\`percent\` is ${quote(percent)}. Give a number above 0, up to 100.`);
}

/**
 * A mask of the `ceil(percent n / 100)` rows nearest to the mean of the `n` valid ones, lower rows first on a tie. On
 * the globe, nearness is the arc from the mean direction. A row that is not valid has the mask 0.
 *
 * @example
 * nearestToMean(Float64Array.of(0, 0, 1, 0, 9, 0, 2, 0), 2, 75, false); // [1, 1, 0, 1]
 */
export function nearestToMean(coords: Float64Array, dimensions: number, percent: number, onGlobe = false): Uint8Array {
  checkPercent(percent);
  const distances = onGlobe ? distancesOnGlobe(coords) : distancesInSpace(coords, dimensions);
  const { rounded, valid } = distances;
  const mask = new Uint8Array(rounded.length);
  let wanted = shareOf(valid, percent);
  if (wanted === 0) return mask;
  const cut = select(rounded.slice(), wanted - 1);
  // Both the cut and a row may be off by the error, which grows a little between them.
  const doubt = 3 * distances.errorAt(cut);
  const doubtful: number[] = [];
  for (let row = 0; row < rounded.length; row++) {
    if (rounded[row] < cut - doubt) {
      mask[row] = 1;
      wanted--;
    } else if (rounded[row] <= cut + doubt) doubtful.push(row);
  }
  const ranked = wanted < doubtful.length ? rankExactly(doubtful, coords, dimensions, distances) : doubtful;
  for (let k = 0; k < wanted; k++) mask[ranked[k]] = 1;
  return mask;
}

/** `ceil(percent n / 100)` of the decimal that was typed, so that 99.9% of 1,000 rows is 999. */
function shareOf(n: number, percent: number): number {
  const [digits, exponent] = percent.toExponential().replace('.', '').split('e');
  const divisor = 10n ** BigInt(digits.length + 1 - Number(exponent));
  return Number((BigInt(digits) * BigInt(n) + divisor - 1n) / divisor);
}

/** The value of rank `k`, by Hoare's quickselect in expected linear time. Reorders `values`. */
function select(values: Float64Array, k: number): number {
  const random = seededRandom(values.length);
  for (let low = 0, high = values.length - 1; low < high; ) {
    const pivot = values[low + Math.floor(random() * (high - low + 1))];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const value = values[i];
      values[i++] = values[j];
      values[j--] = value;
    }
    if (k <= j) high = j;
    else if (k >= i) low = i;
    else break;
  }
  return values[k];
}

/** Ascending rows by exact distance, then by row. Each place is measured once, since many rows may share it. */
function rankExactly(rows: number[], coords: Float64Array, dimensions: number, distances: Distances): number[] {
  const places = new Map<string, { distance: Ratio; rows: number[] }>();
  let run: number[] = [];
  for (const row of rows) {
    if (run.length === 0 || !coincide(coords, dimensions, run[0], row)) {
      const key = coords.subarray(row * dimensions, (row + 1) * dimensions).join();
      const place = places.get(key) ?? { distance: distances.exact(row), rows: [] };
      places.set(key, place);
      run = place.rows;
    }
    run.push(row);
  }
  const sorted = [...places.values()].sort((a, b) => compare(a.distance, b.distance));
  const ties: number[][][] = [];
  for (const [k, place] of sorted.entries()) {
    if (k === 0 || compare(sorted[k - 1].distance, place.distance) !== 0) ties.push([]);
    ties[ties.length - 1].push(place.rows);
  }
  return ties.flatMap((tie) => (tie.length === 1 ? tie[0] : tie.flat().sort((a, b) => a - b)));
}

function compare([a, b]: Ratio, [c, d]: Ratio): number {
  return Math.sign(Number(a * d - c * b));
}
