// The tasks that sieve points in memory.

import { type ErrorRecord, HullError, toRecord } from '@hullwright/core/base/errors';
import { sharedDoubles } from '@hullwright/core/base/scratch';
import type { Block, Dimensions, HullOptions, InvalidPolicy } from '@hullwright/core/base/types';
import type { Shape } from '@hullwright/core/compute/compute-hull';
import { scanningInPlace } from '@hullwright/core/kernel/scanner';
import { sliceBlock } from '@hullwright/core/points/block';
import type { Candidates, Kept } from '@hullwright/core/points/cloud';
import { viewOfBlock } from '@hullwright/core/points/point-view';
import { validPoints } from '@hullwright/core/points/valid-points';
import { innerHullFor } from '@hullwright/core/sieve/inner-hull';
import { Collector } from '@hullwright/core/stream/collector';
import { isShared } from '../runtime/serialize.ts';

export interface Sieving {
  dimensions: Dimensions;
  options: HullOptions;
  inner: Shape;
  /** About how many rows this task will scan. */
  rows: number;
}

/** A bad value is an outcome, since another worker may have met one in an earlier row. */
export type OrBadRow<Result> = Result | ErrorRecord;

/** Rows that a worker takes at a time. */
export const CHUNK = 1 << 16;

export function innerHullOfBlock(block: Block, dimensions: Dimensions): Shape | undefined {
  return innerHullFor(viewOfBlock(block, dimensions));
}

export function orBadRow<Result>(work: () => Result): OrBadRow<Result> {
  try {
    return work();
  } catch (error) {
    if (error instanceof HullError) return toRecord(error);
    throw error;
  }
}

function sieve({ dimensions, options, inner, rows }: Sieving, feed: (collector: Collector) => void): OrBadRow<Kept> {
  const collector = new Collector(dimensions, options);
  collector.startFrom(inner, rows);
  return orBadRow(() => {
    feed(collector);
    return collector.finish({ compact: 'if cheap' });
  });
}

/** Takes chunks of shared points from a shared counter until none is left, so that no worker idles. */
export function sieveShared(sieving: Sieving, block: Block, counter: Int32Array): OrBadRow<Kept> {
  const next = (): number => CHUNK * Atomics.add(counter, 0, 1);
  const feed = (collector: Collector): void => {
    for (let from = next(); from < block.length; from = next()) {
      collector.add(sliceBlock(block, from, Math.min(block.length, from + CHUNK)), from);
    }
  };
  return scanningInPlace(block, () => sieve(sieving, feed));
}

/** Hands the block back, so that the caller can fill it again. */
export function sieveBlock(sieving: Sieving, block: Block, firstRow: number): { kept: OrBadRow<Kept>; block: Block } {
  return { kept: sieve(sieving, (collector) => collector.add(block, firstRow)), block };
}

/** Only the corners, or the boundary if that is wanted. */
export function compact(candidates: Candidates, options: HullOptions): Kept {
  const collector = new Collector(candidates.dimensions, options);
  collector.neverCompact();
  collector.absorb(candidates);
  return collector.finish({ compact: 'always' });
}

/** Rows, in the result and in an error, count from the start of the block. */
export function validPointsOfBlock(
  block: Block,
  dimensions: Dimensions,
  invalid?: InvalidPolicy,
): OrBadRow<Candidates> {
  return orBadRow(() =>
    validPoints(viewOfBlock(block, dimensions), invalid, isShared(block.x) ? sharedDoubles : undefined),
  );
}
