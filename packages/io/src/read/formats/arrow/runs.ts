// Which rows of its batches a part reads.

import { GOLDEN } from '@hullwright/core/base/random';
import type { Sink } from '../../../base/types.ts';
import { evenRun } from '../../shared/binary/parts.ts';
import type { Runs } from './batches.ts';

/** The `index`th of `of` equal runs of a batch's rows. */
export interface Slice {
  index: number;
  of: number;
}

const WHOLE: Slice = { index: 0, of: 1 };

/** A run takes a read for each column, where records take one. So a sample has fewer runs, and longer ones. */
const RUN_GROWTH = 2;

export function sliceOf(rows: number, { index, of } = WHOLE): [first: number, end: number] {
  return evenRun(rows, index, of);
}

/** The batches that a presample visits, and its runs in each. They are unevenly spaced, so that no period hides. */
export function sampleOf(
  messages: number[],
  slice: Slice | undefined,
  presample: NonNullable<Sink['presample']>,
): { messages: number[]; runsOf: Runs } {
  const runs = Math.ceil(presample.runs / RUN_GROWTH);
  const visits = Math.min(messages.length, runs);
  const perBatch = Math.floor(runs / visits);
  let drawn = 0;
  const runsOf: Runs = (rows) => {
    const [first, end] = sliceOf(rows, slice);
    const step = Math.floor((end - first) / perBatch);
    const length = Math.min(step, presample.rows * RUN_GROWTH);
    return Array.from({ length: perBatch }, (_, i) => {
      const start = first + i * step + Math.floor(((drawn++ * GOLDEN) % 1) * (step - length));
      return [start, start + length];
    });
  };
  const spacing = messages.length / visits;
  return { messages: Array.from({ length: visits }, (_, i) => messages[Math.floor(i * spacing)]), runsOf };
}
