import { BLOCK_BYTES, BLOCK_ROWS } from '../../../base/block-limits.ts';
import { damaged, viewOf } from '../../../base/bytes.ts';
import { MIB } from '../../../base/limits.ts';
import type { Source } from '../../../base/types.ts';
import { ReadAhead } from '../binary/read-ahead.ts';
import type { VertexRows } from './vertex-rows.ts';

/** A feature above this size has its vertices read piece by piece, where the file allows that. */
export const LARGE_FEATURE_BYTES = 4 * MIB;

/** The most that a feature may take where it has to be held whole. */
export const MAX_FEATURE_BYTES = 256 * MIB;

/** What is fetched after a jump backwards, since records out of order are seldom followed by their neighbours. */
const JUMP_BYTES = 4096;

/** The bytes of a source from `start` up to `end`. Loops ask `holds` for each record, and so seldom have to await. */
export class ByteWindow {
  view: DataView = new DataView(new ArrayBuffer(0));
  start = 0;
  end = 0;
  private readonly reader: ReadAhead;

  constructor(source: Source) {
    this.reader = new ReadAhead(source);
  }

  holds(position: number, length: number): boolean {
    return position >= this.start && position + length <= this.end;
  }

  /** Moves to `position`, and tells whether `length` bytes are there. */
  async tryLoad(position: number, length: number): Promise<boolean> {
    const ahead = position < this.start ? JUMP_BYTES : BLOCK_BYTES;
    this.view = viewOf(await this.reader.view(position, Math.max(length, ahead)));
    this.start = position;
    this.end = position + this.view.byteLength;
    return this.view.byteLength >= length;
  }

  async load(position: number, length: number, what: string): Promise<void> {
    const fits = position + length <= (this.reader.size ?? Infinity);
    if (!fits || !(await this.tryLoad(position, length))) throw damaged(`the data ends inside ${what}`);
  }

  /** Fills `into` without moving the window, and without asking a stream again for what the window holds. */
  async copy(into: Uint8Array, position: number, what: string): Promise<void> {
    if ((await this.reader.read(into, position)) < into.length) throw damaged(`the data ends inside ${what}`);
  }

  release(): void {
    this.reader.release();
  }
}

/** Adds vertices that lie in a file as pairs of doubles at `xyAt`, and heights at `zAt` unless that is -1. */
export async function streamVertices(
  window: ByteWindow,
  { xyAt, zAt, count }: { xyAt: number; zAt: number; count: number },
  rows: VertexRows,
  onBlock: (position: number) => void,
): Promise<void> {
  const [xy, z] = [new Uint8Array(16 * BLOCK_ROWS), new Uint8Array(8 * BLOCK_ROWS)];
  const readsZ = zAt >= 0 && rows.needsZ;
  for (let first = 0; first < count; first += BLOCK_ROWS) {
    const length = Math.min(BLOCK_ROWS, count - first);
    await window.copy(xy.subarray(0, 16 * length), xyAt + 16 * first, 'a geometry');
    if (readsZ) await window.copy(z.subarray(0, 8 * length), zAt + 8 * first, 'a geometry');
    rows.addPacked(viewOf(xy), 0, viewOf(z), readsZ ? 0 : -1, length);
    onBlock(xyAt + 16 * first);
  }
}
