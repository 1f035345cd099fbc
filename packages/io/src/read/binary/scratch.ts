/** A buffer that grows to the largest size asked of it. Each view overlaps the last, and growing forgets the content. */
export class Scratch {
  private buffer = new ArrayBuffer(0);

  bytes(length: number): Uint8Array {
    return new Uint8Array(this.room(length), 0, length);
  }

  integers(length: number): Int32Array {
    return new Int32Array(this.room(length * 4), 0, length);
  }

  doubles(length: number): Float64Array {
    return new Float64Array(this.room(length * 8), 0, length);
  }

  private room(size: number): ArrayBuffer {
    if (size > this.buffer.byteLength) this.buffer = new ArrayBuffer(Math.ceil(size * 1.125));
    return this.buffer;
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
