// The chunk table, which lets a LAZ file be read in parts and in bounded memory.

import { checkSize, MAX_METADATA } from '../../../base/block-limits.ts';
import { damaged, readRange, tooFewRows, viewOf } from '../../../base/bytes.ts';
import type { Source } from '../../../base/types.ts';
import { chunkHeadBytes } from './coding.ts';
import { decodeChunkTable } from './decoder.ts';
import { type LasHeader, neverClosed } from './header.ts';

/** A run of points that was compressed on its own. */
export interface Chunk {
  start: number;
  bytes: number;
  count: number;
}

const TABLE = 'the LAZ chunk table';
const POINTER_BYTES = 8;
/** The table opens with a version and the number of chunks. */
const PREFIX_BYTES = 8;

/** The first read of a table. It holds some 20,000 chunks, so that a second is rare. */
const FIRST_READ_BYTES = 2 ** 16;

/** The least that an arithmetic coder writes. */
const MIN_STREAM_BYTES = 4;

/** The points of a file that has no chunk table, as one chunk. */
export function onlyChunk(fileSize: number, { start, count, size, trailerStart }: LasHeader): Chunk[] {
  const bytes = Math.min(trailerStart ?? fileSize, fileSize) - start;
  if (count === 0 && bytes >= size) throw uncounted(0);
  if (count > 0 && bytes < size) throw tooFewRows(count, 0);
  return count ? [{ start, bytes, count }] : [];
}

/** Every chunk of a LAZ file, checked against the file's size and the header's count. */
export async function readChunkTable(
  source: Source,
  fileSize: number,
  header: LasHeader,
  chunkSize: number | undefined,
): Promise<Chunk[]> {
  if (header.count === 0 && header.start === Math.min(header.trailerStart ?? fileSize, fileSize)) return [];
  const tableStart = await findTable(source, fileSize, header);
  const entries = await readEntries(source, fileSize, tableStart, header, chunkSize === undefined);
  const chunks: Chunk[] = [];
  let [start, total] = [header.start + POINTER_BYTES, 0];
  for (let i = 0; i < entries.length; i += 2) {
    const count = chunkSize === undefined ? entries[i] : Math.min(chunkSize, header.count - total);
    const bytes = entries[i + 1];
    if (start + bytes > tableStart || (count && bytes < header.size)) {
      throw damaged('a LAZ chunk lies outside the points');
    }
    if (count) chunks.push({ start, bytes, count });
    else if (chunkSize && bytes >= chunkHeadBytes(header) + MIN_STREAM_BYTES) throw uncounted(header.count);
    start += bytes;
    total += count;
  }
  if (total !== header.count) throw header.count ? tooFewRows(header.count, total) : uncounted(0);
  return chunks;
}

function uncounted(count: number): Error {
  return neverClosed(`the header counts ${count} points, but the file holds more`);
}

async function findTable(source: Source, fileSize: number, { start }: LasHeader): Promise<number> {
  const pointerAt = async (at: number): Promise<number> =>
    Number(viewOf(await readRange(source, at, POINTER_BYTES, TABLE)).getBigInt64(0, true));
  const pointer = await pointerAt(start);
  // Until it closes the file, a writer leaves the pointer at 0 or at its own position.
  if (pointer === 0 || pointer === start) throw neverClosed('it has no LAZ chunk table');
  // A writer that cannot seek back leaves -1, and puts the pointer at the very end.
  const tableStart = pointer === -1 ? await pointerAt(fileSize - POINTER_BYTES) : pointer;
  const isInside = tableStart >= start + POINTER_BYTES && tableStart + PREFIX_BYTES <= fileSize;
  if (!isInside) throw damaged(`${TABLE} lies outside the file`);
  return tableStart;
}

/** A count, or 0 without `hasCounts`, and a size for each chunk. */
async function readEntries(
  source: Source,
  fileSize: number,
  tableStart: number,
  header: LasHeader,
  hasCounts: boolean,
): Promise<Uint32Array> {
  const readTable = (most: number): Promise<Uint8Array> =>
    readRange(source, tableStart, Math.min(most, fileSize - tableStart), TABLE);
  const first = await readTable(FIRST_READ_BYTES);
  const [version, length] = [0, 4].map((at) => viewOf(first).getUint32(at, true));
  // A writer may add one empty chunk at the end.
  if (version !== 0 || length > 1 + (tableStart - header.start) / MIN_STREAM_BYTES)
    throw damaged(`${TABLE} is missing`);
  if (length === 0) return new Uint32Array();
  const mostBytes = checkSize(64 + length * 16, MAX_METADATA, TABLE);
  const decode = (table: Uint8Array): Uint32Array | undefined =>
    decodeChunkTable(table.subarray(PREFIX_BYTES), length, hasCounts);
  const entries = decode(first) ?? decode(await readTable(mostBytes));
  if (!entries) throw damaged(`the data ends inside ${TABLE}`);
  return entries;
}
