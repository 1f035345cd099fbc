// Guides for the sieve: hulls of samples of the input.

import { type Shape, shapeOf } from '../canonical.ts';
import { type Cloud, pick, sizeOf } from '../points/cloud.ts';
import type { PointReader } from '../points/reader.ts';
import { sampleOf } from './sample.ts';

const MOST_SPLITS = 3;
/** A cluster is worth a pass of its own if it has this share of the points. */
const LEAST_SHARE = 1 / 16;
/** Cells across a sample, of which an unbroken half must be empty for it to be split. */
const BINS = 64;

/** As large as sieving `rows` rows will repay. */
export function sampleFor(reader: PointReader, rows = reader.length): Cloud {
  return sampleOf(reader, Math.ceil((reader.dimensions === 2 ? 1.5 : 8) * Math.sqrt(rows)) + 32);
}

export function guideOf(sample: Cloud): Shape | undefined {
  const shape = shapeOf(sample);
  return shape.indices.length > 0.75 * sizeOf(sample) ? undefined : shape;
}

/** Undefined if nearly all of the sample are corners, so that no sieve can help. */
export function guideFor(reader: PointReader): Shape | undefined {
  return guideOf(sampleFor(reader));
}

/** A guide for each cluster that wide gaps set apart, the largest last. Most input is one cluster. */
export function clusterGuides(reader: PointReader): Shape[] {
  const sample = sampleFor(reader);
  return clustersOf(sample, MOST_SPLITS)
    .filter((cluster) => sizeOf(cluster) >= LEAST_SHARE * sizeOf(sample))
    .sort((a, b) => sizeOf(a) - sizeOf(b))
    .flatMap((cluster) => guideOf(cluster) ?? []);
}

function clustersOf(cloud: Cloud, splits: number): Cloud[] {
  const sides = splits > 0 ? splitAtGap(cloud) : [cloud];
  return sides.length > 1 ? sides.flatMap((side) => clustersOf(side, splits - 1)) : sides;
}

function splitAtGap(cloud: Cloud): Cloud[] {
  const { dimensions, coords } = cloud;
  for (let axis = 0; axis < dimensions; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = axis; i < coords.length; i += dimensions) {
      low = Math.min(low, coords[i]);
      high = Math.max(high, coords[i]);
    }
    const scale = (BINS - 1) / (high - low);
    const bins = new Uint8Array(sizeOf(cloud));
    const filled = new Uint8Array(BINS);
    for (let p = 0; p < bins.length; p++) {
      bins[p] = (coords[p * dimensions + axis] - low) * scale;
      filled[bins[p]] = 1;
    }
    const gap = filled.join('').indexOf(`${'0'.repeat(BINS / 2)}1`);
    if (gap <= 0) continue;
    const positions = [...bins.keys()];
    const sides = [positions.filter((p) => bins[p] < gap), positions.filter((p) => bins[p] >= gap)];
    return sides.map((side) => ({ dimensions, coords: pick(cloud, side) }));
  }
  return [cloud];
}
