import { checkSize } from '../../../base/block-limits.ts';
import { viewOf } from '../../../base/bytes.ts';
import { MIB } from '../../../base/limits.ts';
import type { Field } from './scans.ts';

/** How far one field's stream may run ahead of another's. Writers keep them within a packet or two. */
const MAX_LEAD_BYTES = 32 * MIB;

/** Unpacking reads whole words, and so up to this far past the last value. */
const SLACK_BYTES = 16;

const WORD = 2 ** 32;

/** One field's bit-packed values, lowest bit first: pieces go in as packets bring them, and doubles come out. */
export class FieldStream {
  private bytes = new Uint8Array(0);
  private length = 0;
  /** Where the next value starts, in bits. It may lie beyond what has arrived. */
  private bit: number;
  private readonly field: Field;

  constructor(field: Field, skip: number) {
    this.field = field;
    this.bit = skip;
  }

  /** Whole values that are waiting. */
  get available(): number {
    const { bits } = this.field;
    return bits ? Math.max(0, Math.floor((8 * this.length - this.bit) / bits)) : Infinity;
  }

  append(piece: Uint8Array): void {
    if (this.length + piece.length + SLACK_BYTES > this.bytes.length) this.makeRoom(piece.length);
    this.bytes.set(piece, this.length);
    this.length += piece.length;
  }

  /** Fills `values`, for which enough must be available. */
  take(values: Float64Array): void {
    const { field, bit } = this;
    const { type, bits, minimum, scale, offset } = field;
    const view = viewOf(this.bytes);
    if (bits === 0) values.fill((minimum[0] * WORD + minimum[1]) * scale + offset);
    else if (type === 'float') (bits === 32 ? unpackSingles : unpackDoubles)(view, bit / 8, values);
    else if (bits <= 32 && Math.abs(minimum[0]) < 2 ** 20) unpackNarrow(view, bit, field, values);
    else unpackWide(view, bit, field, values);
    this.bit += bits * values.length;
  }

  private makeRoom(more: number): void {
    const spent = Math.min(Math.floor(this.bit / 8), this.length);
    const waiting = this.bytes.subarray(spent, this.length);
    const needed = checkSize(waiting.length + more, MAX_LEAD_BYTES, "the lead of one of a scan's fields") + SLACK_BYTES;
    if (2 * needed > this.bytes.length) this.bytes = new Uint8Array(3 * needed);
    this.bytes.set(waiting);
    this.length = waiting.length;
    this.bit -= 8 * spent;
  }
}

function unpackSingles(view: DataView, start: number, values: Float64Array): void {
  for (let i = 0, at = start | 0; i < values.length; i++, at += 4) values[i] = view.getFloat32(at, true);
}

function unpackDoubles(view: DataView, start: number, values: Float64Array): void {
  for (let i = 0, at = start | 0; i < values.length; i++, at += 8) values[i] = view.getFloat64(at, true);
}

/** The 32 bits from `bit` on. The second word is shifted twice, since a shift by 32 would be one by 0. */
function wordAt(view: DataView, bit: number): number {
  const at = bit >>> 3;
  const shift = bit & 7;
  return (view.getInt32(at, true) >>> shift) | ((view.getUint8(at + 4) << 1) << (31 - shift));
}

/** For integers that are exact as doubles. */
function unpackNarrow(
  view: DataView,
  start: number,
  { bits, minimum, scale, offset }: Field,
  values: Float64Array,
): void {
  const least = minimum[0] * WORD + minimum[1];
  const mask = -1 >>> (32 - bits);
  for (let i = 0, bit = start | 0; i < values.length; i++, bit += bits) {
    values[i] = (((wordAt(view, bit) & mask) >>> 0) + least) * scale + offset;
  }
}

/** The high and the low words add up exactly, so an integer is rounded only once, by their sum. */
function unpackWide(
  view: DataView,
  start: number,
  { bits, minimum, scale, offset }: Field,
  values: Float64Array,
): void {
  const [leastHigh, leastLow] = minimum;
  const lowMask = -1 >>> Math.max(0, 32 - bits);
  const highMask = bits > 32 ? -1 >>> (64 - bits) : 0;
  for (let i = 0, bit = start | 0; i < values.length; i++, bit += bits) {
    const low = ((wordAt(view, bit) & lowMask) >>> 0) + leastLow;
    const high = ((wordAt(view, bit + 32) & highMask) >>> 0) + leastHigh;
    values[i] = (high * WORD + low) * scale + offset;
  }
}
