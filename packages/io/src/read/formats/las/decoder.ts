// Runs the LAZ decoder, assembly/laz. Nothing here waits, so the reads of one thread can share one instance.

import { HullError, messageOf } from '@hullwright/core/base/errors';
import { PAGE_BYTES } from '@hullwright/core/base/wasm';
import { damaged } from '../../../base/bytes.ts';
import { MIB } from '../../../base/limits.ts';
import type { FetchedChunk } from './chunk-bytes.ts';
import { type Coding, extraBytes, isLayered } from './coding.ts';
import type { Axis } from './fields.ts';
import type { LasHeader } from './header.ts';
import type { PointBlock } from './points.ts';
import { wasmBytes } from './wasm.generated.ts';

/** The size of a decoded record. Its fields lie as in a LAS record, up to the point source. */
export const DECODED_RECORD_BYTES = 24;

/** WebAssembly memory never shrinks, so an instance that has grown past this is let go. */
const MAX_KEPT_BYTES = 64 * MIB;

/** The decoder reads this far ahead. The oldest writers did not pad their streams for that. */
const READ_AHEAD_BYTES = 4;

interface Decoder {
  memory: WebAssembly.Memory;
  BLOCK_ROWS: WebAssembly.Global;
  RECORDS: WebAssembly.Global;
  POINTS: WebAssembly.Global;
  freeMemory(): number;
  startPointwise(chunk: number, bytes: number, ...versionsAndExtraBytes: number[]): void;
  startLayered(chunk: number, bytes: number): void;
  openStream(layer: number, at: number, bytes: number): void;
  readBlock(rows: number): void;
  bytesLeft(): number;
  endsSoundly(): number;
  scaleAxis(rows: number, at: number, scale: number, offset: number, column: number, stride: number): void;
  flagsInBlock(rows: number): number;
  readChunkTable(at: number, bytes: number, chunks: number, hasCounts: boolean): number;
}

let compiled: WebAssembly.Module | undefined;
let kept: Decoder | undefined;

function instantiate(): Decoder {
  try {
    compiled ??= new WebAssembly.Module(wasmBytes());
    return new WebAssembly.Instance(compiled).exports as unknown as Decoder;
  } catch (cause) {
    const found = `LAZ needs WebAssembly, which could not be started here (${messageOf(cause)})`;
    const advice = "Allow it ('wasm-unsafe-eval' in a content security policy), or decompress the file to LAS";
    throw new HullError('WORKER_FAILED', `${found}. ${advice}.`);
  }
}

/** Calls `use` with a decoder that holds `bytes`, and their address. */
function withBytes<T>(bytes: Uint8Array, use: (decoder: Decoder, at: number, length: number) => T): T {
  const decoder = kept ?? instantiate();
  const { memory } = decoder;
  const at = decoder.freeMemory();
  const length = bytes.length + READ_AHEAD_BYTES;
  const missing = at + length - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
  new Uint8Array(memory.buffer, at, length).fill(0, bytes.length).set(bytes);
  try {
    return use(decoder, at, length);
  } finally {
    kept = memory.buffer.byteLength > MAX_KEPT_BYTES ? undefined : decoder;
  }
}

/** A count and a size for each of a table's chunks, or undefined if `table` ends too soon. */
export function decodeChunkTable(table: Uint8Array, chunks: number, hasCounts: boolean): Uint32Array | undefined {
  return withBytes(table, (decoder, at) => {
    const entries = decoder.readChunkTable(at, table.length, chunks, hasCounts);
    return entries ? new Uint32Array(decoder.memory.buffer, entries, 2 * chunks).slice() : undefined;
  });
}

/** Hands a chunk's points to `take`, a block at a time, as views that last until it returns. */
export function decodeChunk(
  { chunk: { count }, bytes, streams }: FetchedChunk,
  spec: Pick<LasHeader, 'format' | 'size'> & { axes: Axis[]; coding: Coding },
  take: (block: PointBlock, rows: number) => void,
): void {
  const { versions, unchunked } = spec.coding;
  withBytes(bytes, (decoder, at, length) => {
    if (isLayered(spec)) decoder.startLayered(at, length);
    else decoder.startPointwise(at, length, ...versions, extraBytes(spec));
    // A chunk of one point has nothing coded, whatever its writer put after that point.
    for (const { layer, start, end } of count > 1 ? streams : []) decoder.openStream(layer, at + start, end - start);
    for (let left = count; left > 0; ) {
      const rows = Math.min(left, decoder.BLOCK_ROWS.value);
      left -= rows;
      if (!readsSoundly(decoder, rows, left === 0 && count > 1, unchunked))
        throw damaged('a LAZ chunk cannot be decoded');
      take(blockOf(decoder, rows, spec.axes), rows);
    }
  });
}

function readsSoundly(decoder: Decoder, rows: number, isLast: boolean, unchunked = false): boolean {
  try {
    decoder.readBlock(rows);
  } catch (error) {
    // A damaged stream can run off the end of memory. The next chunk starts afresh, so the instance is none the worse.
    if (error instanceof WebAssembly.RuntimeError) return false;
    throw error;
  }
  const left = decoder.bytesLeft();
  if (unchunked) return left >= -READ_AHEAD_BYTES && (!isLast || left <= READ_AHEAD_BYTES);
  return isLast ? decoder.endsSoundly() !== 0 : left >= 0;
}

function blockOf(decoder: Decoder, rows: number, axes: Axis[]): PointBlock {
  for (const [column, { at, scale, offset }] of axes.entries()) {
    decoder.scaleAxis(rows, at, scale, offset, column, axes.length);
  }
  const { buffer } = decoder.memory;
  return {
    records: new DataView(buffer, decoder.RECORDS.value, rows * DECODED_RECORD_BYTES),
    points: new Float64Array(buffer, decoder.POINTS.value, rows * axes.length),
    flags: decoder.flagsInBlock(rows),
  };
}
