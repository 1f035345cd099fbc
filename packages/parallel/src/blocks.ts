// Gets points in memory to the workers: in place if they are shared, else a block at a time.

import { interleavedBlock } from '@hullwright/core/points/block';
import type { PointReader } from '@hullwright/core/points/reader';
import type { Block } from '@hullwright/core/types';
import type { Job } from './crew.ts';
import { isShared } from './wire.ts';

const BLOCK_ROWS = 1 << 18;
const COPY_ROWS = 1 << 15;

export function sharedBlock({ block }: PointReader): Block | undefined {
  return block && [block.x, block.y, block.z ?? block.y].every(isShared) ? block : undefined;
}

/**
 * Copies the points into a few blocks of this thread's own, and has `send` give each to a worker and get it back,
 * to be filled again. Returns the results in row order. The caller's memory is only read.
 */
export async function eachBlock<T>(
  job: Job,
  reader: PointReader,
  send: (block: Block, firstRow: number) => Promise<[T, Block]>,
): Promise<T[]> {
  const { dimensions, length } = reader;
  const results: T[] = [];
  let next = 0;
  const lane = async (): Promise<void> => {
    let coords: Float64Array | undefined;
    while (next < length) {
      const from = next;
      const to = Math.min(length, from + BLOCK_ROWS);
      next = to;
      coords ??= new Float64Array((to - from) * dimensions);
      for (let row = from; row < to; row += COPY_ROWS) {
        reader.copy(row, Math.min(to, row + COPY_ROWS), coords, (row - from) * dimensions);
        await job.pause();
      }
      const [result, block] = await send(interleavedBlock(coords, dimensions, to - from), from);
      results[from / BLOCK_ROWS] = result;
      coords = block.x as Float64Array;
    }
  };
  try {
    // One lane more than workers, so that a block is being filled while they are busy.
    await Promise.all(Array.from({ length: job.crew.size + 1 }, lane));
    return results;
  } finally {
    next = length;
  }
}
