// Written by hand: hyparquet's decoder copies byte by byte, and a negative length sends it in circles.

import { viewOf } from '../base/bytes.ts';
import type { Cursor } from '../read/shared/binary/cursor.ts';

/** A run of up to this length is copied as two words. What that writes past its end, the next run overwrites. */
const SHORT = 8;

/** The usual encoders work in fragments of this size, so that no literal is longer and no copy reaches further. */
const FRAGMENT = 65536;

/** Room for one run: a tag, a length and a literal. */
const LONGEST_RUN = FRAGMENT + 8;

const PIECE_BYTES = 4 * FRAGMENT;

/** How far decoding has come in the input and in the output. */
interface Position {
  from: number;
  to: number;
}

/** Decodes a raw Snappy block, and says whether it is well formed and fills `output` exactly. */
export function decodeSnappy(input: Uint8Array, output: Uint8Array): boolean {
  const position = { from: afterLength(input), to: 0 };
  return (
    decodeRuns(input, output, position, { from: input.length, to: output.length + 1 }) && position.to === output.length
  );
}

/**
 * Decodes a raw Snappy block piece by piece, keeping one fragment of its past. If the block needs more than that, or
 * is malformed, the rest comes from `whole`, which decodes all of it at once.
 */
export async function* snappyBlocks(input: Cursor, whole: () => Promise<Uint8Array>): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(LONGEST_RUN + PIECE_BYTES);
  const output = new Uint8Array(FRAGMENT + PIECE_BYTES + LONGEST_RUN);
  let rest = buffer.subarray(0, 0);
  for (let given = 0, kept = 0, isFirst = true; input.left + rest.length > 0; isFirst = false) {
    const length = Math.min(buffer.length, rest.length + input.left);
    buffer.set(rest);
    buffer.set(await input.take(length - rest.length), rest.length);
    const position = { from: isFirst ? afterLength(buffer) : 0, to: kept };
    const stop = { from: input.left ? length - LONGEST_RUN : length, to: FRAGMENT + PIECE_BYTES };
    if (!decodeRuns(buffer.subarray(0, length), output, position, stop)) return yield (await whole()).subarray(given);

    yield output.subarray(kept, position.to);
    given += position.to - kept;
    kept = Math.min(position.to, FRAGMENT);
    output.copyWithin(0, position.to - kept, position.to);
    rest = buffer.subarray(position.from, length);
  }
}

/** A block opens with its decoded length, which the caller knows. */
function afterLength(input: Uint8Array): number {
  let from = 0;
  while (input[from++] >= 128);
  return from;
}

/** Moves `position` on by whole runs until it reaches `stop` on either side, and says whether they were well formed. */
function decodeRuns(input: Uint8Array, output: Uint8Array, position: Position, stop: Position): boolean {
  const source = viewOf(input);
  const target = viewOf(output);
  const inputEnd = input.length;
  const outputEnd = output.length;
  const inputStop = stop.from | 0;
  const outputStop = stop.to | 0;
  let from = position.from | 0;
  let to = position.to | 0;
  while (from < inputStop && to < outputStop) {
    const tag = input[from++];
    const kind = tag & 3;
    let length = (tag >> 2) + 1;
    if (kind === 0) {
      if (length > 60) {
        const bytes = length - 60;
        length = littleEndian(input, from, bytes) + 1;
        from += bytes;
        if (length <= 0) return false;
      }
      if (length <= SHORT && from + SHORT <= inputEnd && to + SHORT <= outputEnd) copyShort(source, from, target, to);
      else if (from + length > inputEnd || to + length > outputEnd) return false;
      else if (length > 48) output.set(input.subarray(from, from + length), to);
      else for (let i = 0; i < length; i++) output[to + i] = input[from + i];

      from += length;
    } else {
      let distance = input[from++];
      if (kind === 1) {
        distance |= (tag >> 5) << 8;
        length = ((tag >> 2) & 7) + 4;
      } else if (kind === 2) distance |= input[from++] << 8;
      else {
        distance |= littleEndian(input, from, 3) << 8;
        from += 3;
      }
      if (!(distance > 0 && distance <= to) || to + length > outputEnd) return false;
      if (length <= SHORT && distance >= 4 && to + SHORT <= outputEnd) copyShort(target, to - distance, target, to);
      else for (let i = to; i < to + length; i++) output[i] = output[i - distance];
    }
    to += length;
  }
  position.from = from;
  position.to = to;
  return from <= inputEnd;
}

function copyShort(source: DataView, from: number, target: DataView, to: number): void {
  target.setInt32(to, source.getInt32(from, true), true);
  target.setInt32(to + 4, source.getInt32(from + 4, true), true);
}

function littleEndian(input: Uint8Array, at: number, bytes: number): number {
  let value = 0;
  for (let i = 0; i < bytes; i++) value |= input[at + i] << (8 * i);
  return value;
}
