// LZF (Lehmann's liblzf), decoded a piece at a time. A match reaches back 8 KiB at most, so that much output and a
// place in the input are all of a decoder's state, and decoding can go on from a saved one. No library offers that.

import { bytesOfBase64, damaged, readExactly, viewOf } from '../../../base/bytes.ts';
import type { Source } from '../../../base/types.ts';

const HISTORY_BYTES = 8192;
const INPUT_BYTES = 2 ** 17;

/** The most that one token reads, and the most that it writes, rounded up for copies of whole words. */
const TOKEN_BYTES = 33;
const OVERRUN_BYTES = 272;

/** A token of three bytes gives 264. */
export const MAX_RATIO = 88;

/** A decoder between two calls, as JSON. */
export interface LzfState {
  /** Of the next token, in the source. */
  position: number;
  /** In base64: the latest output, whose last `ahead` bytes have not been taken yet. */
  output: string;
  ahead: number;
}

export class LzfDecoder {
  private readonly input = new Uint8Array(INPUT_BYTES + TOKEN_BYTES);
  private inputAt = 0;
  private inputEnd = 0;
  /** Where in the source the input held ends. */
  private fetched: number;
  /** History from `floor` on, then output taken up to `taken`, and decoded up to `decoded`. */
  private readonly output: Uint8Array;
  private floor: number;
  private taken = HISTORY_BYTES;
  private decoded: number;
  private readonly source: Source;
  private readonly end: number;

  /** The compressed data stops at `end`, and no call will take more than `most` bytes. */
  constructor(source: Source, state: LzfState, end: number, most: number) {
    this.source = source;
    this.end = end;
    this.fetched = state.position;
    this.output = new Uint8Array(HISTORY_BYTES + most + 2 * OVERRUN_BYTES);
    const saved = bytesOfBase64(state.output);
    this.decoded = HISTORY_BYTES + state.ahead;
    this.floor = this.decoded - saved.length;
    this.output.set(saved, this.floor);
  }

  /** Whether all the input has been decoded and taken. */
  get isSpent(): boolean {
    return this.position === this.end && this.taken === this.decoded;
  }

  get position(): number {
    return this.fetched - (this.inputEnd - this.inputAt);
  }

  save(): LzfState {
    const kept = this.output.subarray(Math.max(this.floor, this.taken - HISTORY_BYTES), this.decoded);
    return { position: this.position, output: btoa(String.fromCharCode(...kept)), ahead: this.decoded - this.taken };
  }

  /** The next `length` bytes, aligned for any number, and good until the next call. */
  async take(length: number): Promise<Uint8Array> {
    const shift = this.taken - HISTORY_BYTES;
    this.output.copyWithin(0, shift, this.decoded);
    this.floor = Math.max(0, this.floor - shift);
    this.decoded -= shift;
    this.taken = HISTORY_BYTES + length;
    while (this.decoded < this.taken) {
      if (this.position === this.end) throw misfit();
      if (this.inputEnd - this.inputAt < TOKEN_BYTES) await this.refill();
      this.decodeHeld(this.fetched === this.end ? this.inputEnd : this.inputEnd - TOKEN_BYTES + 1);
      if (this.inputAt > this.inputEnd) throw misfit();
    }
    return this.output.subarray(HISTORY_BYTES, this.taken);
  }

  private async refill(): Promise<void> {
    this.input.copyWithin(0, this.inputAt, this.inputEnd);
    const kept = this.inputEnd - this.inputAt;
    const length = Math.min(INPUT_BYTES - kept, this.end - this.fetched);
    await readExactly(this.source, this.input.subarray(kept, kept + length), this.fetched, 'the compressed points');
    this.fetched += length;
    this.inputAt = 0;
    this.inputEnd = kept + length;
  }

  /** The hot loop. It copies four bytes at a time, and may write past a token's end, where the next one overwrites. */
  private decodeHeld(stop: number): void {
    const { input, output, floor, taken } = this;
    const [from, to] = [viewOf(input), viewOf(output)];
    let at = this.inputAt;
    let out = this.decoded;
    while (at < stop && out < taken) {
      const control = input[at++];
      if (control < 32) {
        for (let i = 0; i <= control; i += 4) to.setInt32(out + i, from.getInt32(at + i, true), true);
        at += control + 1;
        out += control + 1;
        continue;
      }
      const length = (control >= 224 ? 7 + input[at++] : control >> 5) + 2;
      const distance = (((control & 31) << 8) | input[at++]) + 1;
      const match = out - distance;
      if (match < floor) throw damaged('the compressed points refer to data before their start');
      if (distance < 4) for (let i = 0; i < length; i++) output[out + i] = output[match + i];
      else for (let i = 0; i < length; i += 4) to.setInt32(out + i, to.getInt32(match + i, true), true);
      out += length;
    }
    this.inputAt = at;
    this.decoded = out;
  }
}

export function misfit(): Error {
  return damaged('the compressed points do not expand to their stated size');
}
