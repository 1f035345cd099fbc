import { copyValues } from '@hullwright/core/base/copy';
import { doubles } from '@hullwright/core/base/scratch';
import type { Dimensions } from '@hullwright/core/base/types';
import { type Piece, totalSize } from '@hullwright/core/kernel/steps';
import { type Cloud, sizeOf } from '@hullwright/core/points/cloud';
import type { Job } from './executor.ts';
import { isShared } from './serialize.ts';

/** Points that are copied between two pauses. */
const SLICE = 1 << 16;

/** The pieces as one cloud; if `forWorkers`, in memory that they share, where there is any. */
export async function concatenate(
  job: Job,
  dimensions: Dimensions,
  pieces: Piece[],
  forWorkers: boolean,
): Promise<Cloud> {
  const [first] = pieces;
  const isInPlace =
    pieces.length === 1 && !first.rowOffset && (!forWorkers || !job.executor.shares || isShared(first.coords));
  if (isInPlace) return { dimensions, coords: first.coords, rows: first.rows };
  const allocate = forWorkers ? job.doubles : doubles;
  const size = totalSize(pieces);
  const whole = { dimensions, coords: allocate(size * dimensions), rows: allocate(size) };
  let at = 0;
  for (const piece of pieces) {
    const { coords, rows, rowOffset = 0 } = piece;
    for (let from = 0; from < sizeOf(piece); from += SLICE) {
      const to = Math.min(sizeOf(piece), from + SLICE);
      copyValues(coords, from * dimensions, (to - from) * dimensions, whole.coords, at * dimensions);
      for (let p = from; p < to; p++) whole.rows[at++] = (rows ? rows[p] : p) + rowOffset;
      await job.pause();
    }
  }
  return whole;
}

/** The lists end to end, in an array that `allocate` makes. */
export function joined<T extends Uint32Array | Float64Array>(
  lists: ArrayLike<number>[],
  allocate: (length: number) => T,
): T {
  const whole = allocate(lists.reduce((sum, list) => sum + list.length, 0));
  let at = 0;
  for (const list of lists) {
    whole.set(list, at);
    at += list.length;
  }
  return whole;
}

export function joinedPositions(lists: Uint32Array[]): Uint32Array {
  return joined(lists, (length) => new Uint32Array(length));
}

/** Where each of some items starts if they lie end to end, and then where the last ends. */
export function startsOf(sizes: number[]): number[] {
  const starts = [0];
  for (const size of sizes) starts.push(starts[starts.length - 1] + size);
  return starts;
}
