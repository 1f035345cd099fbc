import { CompressionType } from 'apache-arrow/fb/compression-type';
import { BLOCK_BYTES, checkSize, MAX_HELD } from '../../../base/block-limits.ts';
import { damaged, viewOf } from '../../../base/bytes.ts';
import { type Room, Scratch } from '../../../base/scratch.ts';
import type { Source } from '../../../base/types.ts';
import { lz4Blocks } from '../../../codecs/lz4.ts';
import { coalesce } from '../../shared/binary/coalesce.ts';
import { type Cursor, decodedCursor, memoryCursor, rangeCursor } from '../../shared/binary/cursor.ts';
import type { ReadAhead } from '../../shared/binary/read-ahead.ts';
import { type Batch, rowsIn, SMALL_BODY } from './messages.ts';
import type { ArrowField } from './schema.ts';

/** The length prefix of a buffer that was left uncompressed. */
const STORED = -1;

/** The buffers of one batch. It fetches and decompresses them piece by piece, so a batch may be of any size. */
export class Body {
  readonly rows: number;
  private readonly input: ReadAhead;
  private ranged: Pick<Source, 'read'>;
  private readonly batch: Batch;
  private readonly pool: Scratch[];
  private lent = 0;
  private whole: Uint8Array | undefined;
  private readonly held = new Map<number, Uint8Array>();
  private readonly decoders: { finish(): Promise<number> }[] = [];

  /** `pool` outlives the batch, so that the next one finds its memory ready. */
  constructor(input: ReadAhead, batch: Batch, pool: Scratch[]) {
    this.input = this.ranged = input;
    this.batch = batch;
    this.pool = pool;
    this.rows = rowsIn(batch);
  }

  /** Fetches what cannot be read by range: a small body whole, and from a pipe the buffers of `fields`. */
  async load(fields: ArrowField[]): Promise<this> {
    const { bodyStart, end } = this.batch;
    if (end - bodyStart <= SMALL_BODY) {
      this.whole = await this.input.view(bodyStart, end - bodyStart);
      if (this.whole.length < end - bodyStart) throw damaged('the data ends inside an Arrow batch');
    } else if (this.input.size === undefined) {
      const ranges = this.rangesOf(fields);
      checkSize(
        ranges.reduce((sum, { length }) => sum + length, 0),
        MAX_HELD,
        'an Arrow batch from a pipe',
      );
      for (const { index, offset, length } of ranges) {
        this.held.set(index, await rangeCursor(this.input, bodyStart + offset, length, this.scratch()).take(length));
      }
    } else if (this.input.remote) {
      const ranges = this.rangesOf(fields).filter(({ length }) => length > 0);
      const inFile = ranges.map(({ offset, length }) => ({ start: bodyStart + offset, bytes: length }));
      this.ranged = coalesce(this.input, inFile, ranges.length);
    }
    return this;
  }

  get isDictionary(): boolean {
    return this.batch.dictionary !== undefined;
  }

  scratch(): Scratch {
    this.pool[this.lent] ??= new Scratch();
    return this.pool[this.lent++];
  }

  hasNulls({ node }: ArrowField): boolean {
    if (node >= this.batch.header.nodesLength()) throw damaged('an Arrow batch lacks a column');
    return this.batch.header.nodes(node)?.nullCount() !== 0n;
  }

  /** How many data buffers the view column with `views` others before it has. */
  dataBuffers(views: number): number {
    const { header } = this.batch;
    const count = views < header.variadicBufferCountsLength() ? Number(header.variadicBufferCounts(views)) : -1;
    if (count < 0 || count > header.buffersLength()) throw damaged('an Arrow batch miscounts its buffers');
    return count;
  }

  /** A cursor on the `nth` buffer of a field, `skip` bytes in. What it has to fetch or decompress goes into `room`. */
  async open(field: ArrowField, nth: number, skip = 0, room?: Room): Promise<Cursor> {
    const index = this.firstBuffer(field) + nth;
    const compression = this.batch.header.compression();
    if (!compression) return this.stored(index, skip, room);
    const cursor = await this.decompress(this.stored(index, 0), compression.codec(), skip ? undefined : room);
    for (let left = skip; left > 0; left -= BLOCK_BYTES) await cursor.take(Math.min(left, BLOCK_BYTES));
    return cursor;
  }

  /** All of the `nth` buffer of a field. If its length is unknown, a first pass measures it. */
  async readWhole(field: ArrowField, nth: number): Promise<Uint8Array> {
    const cursor = await this.open(field, nth);
    if (cursor.left < Infinity) return cursor.take(cursor.left);
    const length = (await this.decoders.pop()?.finish()) ?? 0;
    return (await this.open(field, nth)).take(length);
  }

  /** Verifies the compressed buffers that were opened. */
  async finish(): Promise<void> {
    for (const decoder of this.decoders) await decoder.finish();
  }

  private async decompress(stored: Cursor, codec: CompressionType, room?: Room): Promise<Cursor> {
    const stated = stored.left ? Number(viewOf(await stored.take(8)).getBigInt64(0, true)) : 0;
    if (stated === STORED || stated === 0) return stored;
    // apache-arrow 21 for JavaScript states the compressed length by mistake, which leaves the true one unknown.
    const size = stated === stored.left ? Infinity : checkSize(stated, Infinity, 'a compressed Arrow buffer');
    if (!(codec in CompressionType)) throw damaged(`an Arrow batch has the unknown compression ${codec}`);
    const blocks =
      codec === CompressionType.ZSTD
        ? (await import('../../../codecs/zstd.ts')).zstdBlocks(stored)
        : lz4Blocks(stored, size, this.scratch());
    const cursor = decodedCursor(blocks, size, room ?? this.scratch());
    this.decoders.push(cursor);
    return cursor;
  }

  private stored(index: number, skip: number, room?: Room): Cursor {
    const { offset, length } = this.range(index);
    if (!(skip >= 0 && skip <= length)) throw damaged('an Arrow offset points outside its buffer');
    const bytes = this.whole?.subarray(offset, offset + length) ?? this.held.get(index);
    if (bytes) return memoryCursor(bytes.subarray(skip));
    return rangeCursor(this.ranged, this.batch.bodyStart + offset + skip, length - skip, room ?? this.scratch());
  }

  /** The buffers of `fields`, in the order in which they lie. */
  private rangesOf(fields: ArrowField[]): { index: number; offset: number; length: number }[] {
    const indices = new Set(fields.flatMap((field) => this.buffersOf(field)));
    return [...indices].map((index) => ({ index, ...this.range(index) })).sort((a, b) => a.offset - b.offset);
  }

  private range(index: number): { offset: number; length: number } {
    const { header, bodyStart, end } = this.batch;
    const buffer = index < header.buffersLength() ? header.buffers(index) : null;
    const offset = Number(buffer?.offset());
    const length = Number(buffer?.length());
    if (!(offset >= 0 && length >= 0 && offset + length <= end - bodyStart))
      throw damaged('an Arrow buffer lies outside its batch');
    return { offset, length };
  }

  private firstBuffer({ buffer, views }: ArrowField): number {
    let index = buffer;
    for (let i = 0; i < views; i++) index += this.dataBuffers(i);
    return index;
  }

  private buffersOf(field: ArrowField): number[] {
    const first = this.firstBuffer(field);
    const length = field.buffers + (field.offsets === 'views' && !field.dictionary ? this.dataBuffers(field.views) : 0);
    return Array.from({ length: checkSize(length, 2 ** 20, 'a list of buffers') }, (_, i) => first + i);
  }
}
