import type { Sink } from './types.ts';

/** The most that a sink lends. */
const MAX_LENT_BYTES = 2 ** 20;

/** Buffers that readers are done with. A thread reads many parts, and fresh pages cost more than the reading. */
const released: ArrayBuffer[] = [];
const MAX_RELEASED = 8;
const LARGEST_RELEASED = 2 ** 23;

/** At least `size` bytes, with any content. */
export function acquire(size: number): ArrayBuffer {
  const fitting = released.findIndex(({ byteLength }) => byteLength >= size && byteLength <= 2 * size);
  return fitting < 0 ? new ArrayBuffer(Math.ceil(size * 1.125)) : released.splice(fitting, 1)[0];
}

/** No view on the buffer may be used again. */
export function release(buffer: ArrayBuffer): void {
  if (buffer.byteLength === 0 || buffer.byteLength > LARGEST_RELEASED) return;
  if (released.push(buffer) > MAX_RELEASED) released.shift();
}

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

  release(): void {
    release(this.buffer);
    this.buffer = new ArrayBuffer(0);
  }

  private room(size: number): ArrayBuffer {
    if (size > this.buffer.byteLength) this.buffer = acquire(size);
    return this.buffer;
  }
}

/** Where a reader puts one block of a column. */
export type Room = Pick<Scratch, 'bytes'>;

/**
 * Rooms of these sizes in the sink's own memory, where it scans doubles without copying them. Undefined if it lends
 * none, or not so much. Ask once for each part, and never ask a room for more than its size.
 */
export function lendRooms(sink: Pick<Sink, 'buffer'>, sizes: number[]): Room[] | undefined {
  const aligned = sizes.map((size) => 8 * Math.ceil(size / 8));
  const total = aligned.reduce((sum, size) => sum + size, 0);
  const lent = total <= MAX_LENT_BYTES ? sink.buffer?.(total) : undefined;
  if (!lent) return undefined;
  let end = 0;
  return aligned.map((size) => {
    const own = lent.subarray(end, end + size);
    end += size;
    return { bytes: (length) => own.subarray(0, length) };
  });
}
