import { viewOf } from '../base/bytes.ts';

const PRIME_1 = 0x9e3779b1;
const PRIME_2 = 0x85ebca77;
const PRIME_3 = 0xc2b2ae3d;
const PRIME_4 = 0x27d4eb2f;
const PRIME_5 = 0x165667b1;
const STRIPE = 16;

/** Collet's XXH32 with a seed of 0, which LZ4 frames use as their checksum, fed in pieces. */
export class XxHash32 {
  private readonly lanes = Int32Array.of(PRIME_1 + PRIME_2, PRIME_2, 0, -PRIME_1);
  private readonly tail = new Uint8Array(STRIPE);
  private length = 0;

  update(bytes: Uint8Array): this {
    const held = this.length % STRIPE;
    const topUp = held ? Math.min(STRIPE - held, bytes.length) : 0;
    this.tail.set(bytes.subarray(0, topUp), held);
    if (held + topUp === STRIPE) this.absorb(this.tail);
    const rest = bytes.subarray(topUp);
    this.absorb(rest);
    this.tail.set(rest.subarray(rest.length - (rest.length % STRIPE)));
    this.length += bytes.length;
    return this;
  }

  digest(): number {
    const [a, b, c, d] = this.lanes;
    const tail = viewOf(this.tail);
    const held = this.length % STRIPE;
    let hash =
      (this.length < STRIPE ? PRIME_5 : rotate(a, 1) + rotate(b, 7) + rotate(c, 12) + rotate(d, 18)) + this.length;
    let at = 0;
    for (; at + 4 <= held; at += 4)
      hash = Math.imul(rotate(hash + Math.imul(tail.getInt32(at, true), PRIME_3), 17), PRIME_4);
    for (; at < held; at++) hash = Math.imul(rotate(hash + Math.imul(tail.getUint8(at), PRIME_5), 11), PRIME_1);
    hash = Math.imul(hash ^ (hash >>> 15), PRIME_2);
    hash = Math.imul(hash ^ (hash >>> 13), PRIME_3);
    return (hash ^ (hash >>> 16)) >>> 0;
  }

  private absorb(bytes: Uint8Array): void {
    const view = viewOf(bytes);
    const { lanes } = this;
    const end = bytes.length - (bytes.length % STRIPE);
    for (let at = 0; at < end; at += 4) {
      const lane = (at >> 2) & 3;
      lanes[lane] = Math.imul(rotate((lanes[lane] + Math.imul(view.getInt32(at, true), PRIME_2)) | 0, 13), PRIME_1);
    }
  }
}

function rotate(value: number, bits: number): number {
  return (value << bits) | (value >>> (32 - bits));
}
