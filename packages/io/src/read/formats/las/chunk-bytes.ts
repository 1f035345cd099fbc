// Fetches what a job needs of a part's chunks: few bytes from a disk, and few requests from a server.

import { checkSize, MAX_HELD } from '../../../base/block-limits.ts';
import { damaged, readExactly, viewOf } from '../../../base/bytes.ts';
import { MIB } from '../../../base/limits.ts';
import { Scratch } from '../../../base/scratch.ts';
import type { Source } from '../../../base/types.ts';
import type { Chunk } from './chunks.ts';
import { chunkHeadBytes, isLayered, layerCount } from './coding.ts';
import { type Axis, type BitField, FLAGS_BYTE } from './fields.ts';
import type { LasHeader } from './header.ts';
import type { PointLayout } from './points.ts';

/** A stream of the arithmetic coder: its layer, or 0 in a pointwise chunk, and its place in the chunk. */
export interface Stream {
  layer: number;
  start: number;
  end: number;
}

/** Of `bytes`, only the first point and the streams are sure to be filled. They last until the next chunk is asked for. */
export interface FetchedChunk {
  chunk: Chunk;
  bytes: Uint8Array;
  streams: Stream[];
}

type Shape = Pick<LasHeader, 'format' | 'size'>;

/** Fewer bytes than these are quicker to read than to skip with a further read, from a disk and from a server. */
const DISK_GAP = 2 ** 13;
const SERVER_GAP = MIB;

/** Adjacent chunks are read together up to this size: one that stays in the cache, and one that hides a round trip. */
const DISK_RUN = 2 ** 18;
const SERVER_RUN = 16 * MIB;

/** The layer of the field at each byte of an extended record. The first layer has x, y and the returns. */
const LAYER_AT: Record<number, number> = { 8: 1, 16: 2, [FLAGS_BYTE]: 3, 12: 4, 18: 5, 17: 6, 20: 7 };

/** The layers that hold the coordinates, key and tested fields of a job. All depend on the first. */
export function neededLayers({ axes, key, filter }: PointLayout): Set<number> {
  const fields: (Axis | BitField)[] = [...axes, ...(key ? [key] : []), ...filter.tests.map(({ of }) => of)];
  const bytes = fields.map((field) => (Array.isArray(field) ? field[0] : field.at));
  if (filter.withheld) bytes.push(FLAGS_BYTE);
  return new Set([0, ...bytes.map((byte) => LAYER_AT[byte] ?? 0)]);
}

export async function* fetchChunks(
  source: Source,
  chunks: Chunk[],
  shape: Shape,
  layers: Set<number>,
): AsyncGenerator<FetchedChunk> {
  const [gap, runBytes] = source.remote ? [SERVER_GAP, SERVER_RUN] : [DISK_GAP, DISK_RUN];
  // The unneeded layers are about half of a chunk.
  const isPicked = ({ bytes }: Chunk): boolean => isLayered(shape) && bytes > 2 * gap;
  const room = new Scratch();
  for (const run of runsOf(chunks, runBytes, isPicked)) {
    const { start } = run[0];
    const length = run.reduce((sum, { bytes }) => sum + bytes, 0);
    const held = room.bytes(checkSize(length, MAX_HELD / 4, 'a LAZ chunk'));
    const fill = (from: number, to: number): Promise<void> =>
      readExactly(source, held.subarray(from, to), start + from, 'a LAZ chunk');
    if (isPicked(run[0])) {
      const headBytes = Math.min(chunkHeadBytes(shape), length);
      await fill(0, headBytes);
      const streams = streamsOf(held, run[0], shape, layers);
      for (const range of joined(streams, gap)) await fill(range.start, range.end);
      yield { chunk: run[0], bytes: held.subarray(0, streams.at(-1)?.end), streams };
    } else {
      await fill(0, length);
      for (const chunk of run) {
        const bytes = held.subarray(chunk.start - start, chunk.start - start + chunk.bytes);
        yield { chunk, bytes, streams: streamsOf(bytes, chunk, shape, layers) };
      }
    }
  }
  room.release();
}

/** Splits chunks into runs that lie end to end. One whose layers are picked out is a run of its own. */
function runsOf(chunks: Chunk[], runBytes: number, isPicked: (chunk: Chunk) => boolean): Chunk[][] {
  const runs: Chunk[][] = [];
  for (const [i, chunk] of chunks.entries()) {
    const [run, previous] = [runs.at(-1), chunks[i - 1]];
    const follows = run && previous.start + previous.bytes === chunk.start && !isPicked(previous) && !isPicked(chunk);
    if (follows && chunk.start + chunk.bytes - run[0].start <= runBytes) run.push(chunk);
    else runs.push([chunk]);
  }
  return runs;
}

function joined(streams: Stream[], gap: number): { start: number; end: number }[] {
  const ranges: { start: number; end: number }[] = [];
  for (const { start, end } of streams) {
    const last = ranges.at(-1);
    if (last && start - last.end < gap) last.end = end;
    else ranges.push({ start, end });
  }
  return ranges;
}

/** The streams to decode. An empty layer has none: its field is the same throughout the chunk. */
function streamsOf(bytes: Uint8Array, chunk: Chunk, shape: Shape, layers: Set<number>): Stream[] {
  if (!isLayered(shape)) return [{ layer: 0, start: shape.size, end: chunk.bytes }];
  let start = chunkHeadBytes(shape);
  if (start > chunk.bytes) throw damaged('a LAZ chunk is cut short');
  const view = viewOf(bytes);
  const streams: Stream[] = [];
  for (let layer = 0; layer < layerCount(shape); layer++) {
    const end = start + view.getUint32(shape.size + 4 + layer * 4, true);
    if (layer === 0 || (layers.has(layer) && end > start)) streams.push({ layer, start, end });
    start = end;
  }
  if (view.getUint32(shape.size, true) !== chunk.count || start !== chunk.bytes) {
    throw damaged('a LAZ chunk does not match the chunk table');
  }
  return streams;
}
