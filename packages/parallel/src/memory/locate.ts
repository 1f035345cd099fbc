// Point in hull, for millions of points at once.

import type { AnyHull } from '@hullwright/core/api/to-json';
import type { Block, Hull, NumberArray, PointOptions, Points } from '@hullwright/core/base/types';
import { isOnGlobe } from '@hullwright/core/globe/types';
import { viewOfNdPoints } from '@hullwright/core/higher/points';
import type { PointsNd } from '@hullwright/core/higher/types';
import { sliceBlock } from '@hullwright/core/points/block';
import { viewOfPoints } from '@hullwright/core/points/point-view';
import { checkShape, isHigher } from '@hullwright/core/queries/check';
import { locateAll, locateBlock } from '@hullwright/core/queries/locate';
import { type RowView, rowViewOf } from '@hullwright/core/stream/row-view';
import type { Job } from '../runtime/executor.ts';
import { progressOf } from '../runtime/options.ts';
import { BLOCK_ROWS, eachBlock, sharedBlock } from './blocks.ts';

/** So many points and coordinates of corners are located sooner than they are sent, on Node and on a page. */
const SMALL = 1 << 14;
const SMALL_FOR_PAGE = 1 << 9;
/** Above three dimensions each block builds the hull again, so smaller ones would not pay. */
const MIN_BLOCK_ROWS = 1 << 14;

const keys = new WeakMap<AnyHull, number>();
let lastKey = 0;

export async function locatePoints(
  job: Job,
  hull: AnyHull,
  points: Points | PointsNd,
  { columns, onWarning }: PointOptions = {},
): Promise<Int8Array> {
  const shape = shapeToSend(hull);
  const reader: RowView = isHigher(hull)
    ? viewOfNdPoints(points, { dimensions: hull.dimensions, columns })
    : rowViewOf(viewOfPoints(points as Points, hull.dimensions, { columns, onWarning }));
  const report = progressOf(job.watch, reader.length, 'rows');
  // Above three dimensions even a few corners may have very many facets.
  const isSmall = reader.length + hull.vertices.length < (job.executor.callerHelps ? SMALL : SMALL_FOR_PAGE);
  if (reader.length === 0 || (isSmall && !isHigher(hull))) {
    const places = new Int8Array(reader.length);
    for (const [block, row] of reader.blocks(0, reader.length)) locateIn(hull, block, places.subarray(row));
    report(reader.length);
    return places;
  }
  if (!keys.has(hull)) keys.set(hull, ++lastKey);
  const key = keys.get(hull) as number;

  const places = new Int8Array(
    job.executor.shares ? new SharedArrayBuffer(reader.length) : new ArrayBuffer(reader.length),
  );
  const whole = sharedBlock(reader);
  let done = 0;
  if (whole) {
    const locateRange = async ([from, to]: [number, number]): Promise<void> => {
      await job.run('locateBlock', key, shape, sliceBlock(whole, from, to), places.subarray(from, to));
      done += to - from;
      report(done);
    };
    await Promise.all(job.ranges(reader.length).map(locateRange));
    return places;
  }
  const send = async (block: Block, from: number): Promise<[undefined, Block]> => {
    const result = await job.give('locateBlock', key, structuredClone(shape), block, new Int8Array(block.length));
    places.set(result.into, from);
    done += result.into.length;
    report(done);
    return [undefined, result.block];
  };
  const share = Math.ceil(reader.length / job.executor.size);
  await eachBlock(job, reader, send, Math.max(MIN_BLOCK_ROWS, Math.min(BLOCK_ROWS, share)));
  return places;
}

/** The fields that say where a hull is. Refuses a value that is no hull. */
function shapeToSend(hull: AnyHull): AnyHull {
  if (isOnGlobe(hull) || isHigher(hull)) locateAll(hull as Hull, new Float64Array(0));
  else checkShape(hull);
  const { dimensions, vertices, indices } = hull;
  if (isHigher(hull)) return { dimensions, vertices, rank: hull.rank } as AnyHull;
  return {
    dimensions,
    kind: hull.kind,
    vertices,
    ...(isOnGlobe(hull) && { globe: true }),
    ...(hull.dimensions === 3 && { faces: hull.faces, faceOffsets: hull.faceOffsets }),
    // Empty indices mark the rounded corners of an intersection.
    ...(indices?.length === 0 && { indices }),
  } as AnyHull;
}

/** Above three dimensions the block is interleaved doubles. */
function locateIn(hull: AnyHull, block: Block, into: Int8Array): void {
  const { x, y, length, stride } = block;
  if (isHigher(hull)) into.set(locateAll(hull, x.subarray(0, length * stride)));
  else if (!isOnGlobe(hull)) locateBlock(hull, block, into);
  else {
    const column = (axis: NumberArray): NumberArray =>
      stride === 1 ? axis.subarray(0, length) : new Float64Array(length).map((_, i) => axis[i * stride]);
    into.set(locateAll(hull, { x: column(x), y: column(y) }));
  }
}

let last: { key: number; shape: AnyHull } | undefined;

/** A worker keeps the last hull, and so its index, for the next block or call that names the same `key`. */
export function locateInWorker(
  key: number,
  shape: AnyHull,
  block: Block,
  into: Int8Array,
): { block: Block; into: Int8Array } {
  if (last?.key !== key) last = { key, shape };
  locateIn(last.shape, block, into);
  return { block, into };
}
