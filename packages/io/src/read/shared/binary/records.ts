import { GOLDEN } from '@hullwright/core/base/random';
import type { Block } from '@hullwright/core/base/types';
import { damaged } from '../../../base/bytes.ts';
import { MIB } from '../../../base/limits.ts';
import { acquire, release, Scratch } from '../../../base/scratch.ts';
import type { Part, Sink, Source } from '../../../base/types.ts';
import { blockOfAxes } from '../axes.ts';
import { evenRun, partCount } from './parts.ts';
import { convertNumbers, numbersInPlace, type Scalar } from './scalars.ts';

/** Records of one size, end to end. Without `count` they run to the end of a stream. */
export interface Records {
  start: number;
  size: number;
  count?: number;
}

/** A value at a fixed place in each record. */
export interface Slot {
  offset: number;
  scalar: Scalar;
}

const PART_BYTES = 32 * MIB;

/** Records are scanned where they land, so little else is in the cache; and each block has a fixed cost. */
const BLOCK_BYTES = 768 * 1024;

/** Handing a block on costs as much as many reads; but a sink that finds them slow must get the chance to stop. */
const RUNS_A_BLOCK = 32;

/** Milliseconds to read a byte of a cached file and sieve it. */
export const COST_PER_BYTE = 0.2 / MIB;

/** Milliseconds to convert a row's values, and to find its group. */
export const COST_PER_CONVERSION = 5e-6;
export const COST_PER_KEY = 4e-5;

/** Splits records into equal parts that share the rest of their spec. A stream is one part. */
export function splitRecords<Spec extends Records & { key?: unknown }>(
  source: Source,
  all: Spec,
  costPerRow = 0,
): Part<Spec>[] {
  const { start, size, count = 0 } = all;
  const part = (spec: Spec, rows: number): Part<Spec> => ({
    spec,
    bytes: rows * size,
    rows: spec.count,
    cost: rows * (size * COST_PER_BYTE + costPerRow),
  });
  if (source.size === undefined) return [part(all, count)];
  if (start + count * size > source.size) {
    const held = Math.max(0, Math.floor((source.size - start) / size));
    throw damaged(`the header promises ${count} points, but the file holds ${held}`);
  }
  const pieces = partCount(count * size, PART_BYTES, all.key !== undefined);
  return Array.from({ length: pieces }, (_, i) => {
    const [from, to] = evenRun(count, i, pieces);
    return { ...part({ ...all, start: start + from * size, count: to - from }, to - from), samples: true };
  });
}

/** Hands whole records to `take`, a block at a time. Returns the bytes left over at the end of an uncounted stream. */
export async function readRecords(
  source: Source,
  { start, size, count }: Records,
  sink: Pick<Sink, 'presample' | 'buffer' | 'progress'>,
  take: (bytes: Uint8Array, rows: number) => void,
): Promise<number> {
  const total = (count ?? Infinity) * size;
  const blockBytes = Math.min(total, Math.ceil(BLOCK_BYTES / size) * size);
  const buffer = sink.buffer?.(blockBytes) ?? new Uint8Array(acquire(blockBytes), 0, blockBytes);
  const { presample } = sink;
  if (presample && count) {
    await readRuns(source, { start, size, count }, presample, buffer, take);
    sink.progress(total);
  }
  for (let done = 0; done < total && !presample; done += buffer.length) {
    const wanted = buffer.subarray(0, Math.min(buffer.length, total - done));
    const length = await source.read(wanted, start + done);
    const ended = length < wanted.length;
    if (ended && count !== undefined) {
      throw damaged(`the data ends after ${Math.floor((done + length) / size)} of ${count} points`);
    }
    if (length >= size) take(buffer.subarray(0, length), Math.floor(length / size));
    sink.progress(done + length);
    if (ended) return length % size;
  }
  if (!sink.buffer) release(buffer.buffer as ArrayBuffer);
  return 0;
}

/** Runs of records from all over a part, several to a block. They are unevenly spaced, so that no period in the rows hides. */
async function readRuns(
  source: Source,
  { start, size, count }: Required<Records>,
  { runs, rows }: NonNullable<Sink['presample']>,
  buffer: Uint8Array,
  take: (bytes: Uint8Array, rows: number) => void,
): Promise<void> {
  const length = Math.min(rows, buffer.length / size);
  const step = Math.max(length, Math.ceil(count / runs));
  let filled = 0;
  for (let run = 0; run * step < count; run++) {
    const room = Math.min(step, count - run * step);
    const first = run * step + Math.floor(((run * GOLDEN) % 1) * Math.max(0, room - length));
    const read = await source.read(
      buffer.subarray(filled, filled + size * Math.min(length, room)),
      start + size * first,
    );
    filled += read - (read % size);
    if (filled + size * length <= buffer.length && (run + 1) % RUNS_A_BLOCK !== 0 && (run + 1) * step < count) continue;
    if (filled > 0) take(buffer.subarray(0, filled), filled / size);
    filled = 0;
  }
}

/** Turns records into a block: views on their own bytes where the layout allows, and converted columns otherwise. */
export function blockMaker(axes: Slot[], size: number): (bytes: Uint8Array, rows: number) => Block {
  const { width } = axes[0].scalar;
  const regular = size % width === 0 && axes.every(({ scalar }) => scalar.width === width);
  const scratches = axes.map(() => new Scratch());
  return (bytes, length) => {
    const views = axes.map(({ offset, scalar }) => numbersInPlace(bytes.subarray(offset), scalar));
    if (regular && views.every((view) => view !== undefined)) return blockOfAxes(views, length, size / width);
    const converted = axes.map(({ offset, scalar }, i) =>
      convertNumbers({ bytes: bytes.subarray(offset), stride: size, count: length }, scalar, scratches[i]),
    );
    return blockOfAxes(converted, length);
  };
}
