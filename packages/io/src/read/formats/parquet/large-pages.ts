// DuckDB writes pages of up to 100 MB. Those of plain strings or WKB are decoded piece by piece, in bounded memory.
import type { CompressionCodec } from 'hyparquet';
import { checkSize, MAX_HELD } from '../../../base/block-limits.ts';
import { damaged, viewOf } from '../../../base/bytes.ts';
import { MIB } from '../../../base/limits.ts';
import { Scratch } from '../../../base/scratch.ts';
import type { Source } from '../../../base/types.ts';
import { snappyBlocks } from '../../../codecs/snappy.ts';
import { type Cursor, decodedCursor, rangeCursor } from '../../shared/binary/cursor.ts';
import { decompress } from './codecs.ts';
import type { Page } from './pages.ts';

/** Well above the 1 MiB that most writers aim at, so that their pages are read whole. */
export const LARGE_PAGE_BYTES = 4 * MIB;

export const STREAMED_CODECS: CompressionCodec[] = ['UNCOMPRESSED', 'SNAPPY', 'ZSTD'];

const PIECE_BYTES = MIB / 2;

/** Where a page's compressed bytes lie, and what they should expand to. */
interface Stored {
  start: number;
  bytes: number;
  codec: CompressionCodec;
  expanded: number;
}

/** A cursor on a page's decompressed bytes. `finish` verifies their length and any checksum. */
export async function openLargePage(
  source: Pick<Source, 'read'>,
  { start, bytes, codec, expanded }: Stored,
): Promise<Cursor & { finish?(): Promise<number> }> {
  const stored = (): Cursor => rangeCursor(source, start, bytes, new Scratch());
  if (codec === 'UNCOMPRESSED') {
    if (bytes !== expanded) throw damaged(`a Parquet page does not have its stated ${expanded} bytes`);
    return stored();
  }
  const whole = async (): Promise<Uint8Array> => decompress(await stored().take(bytes), expanded, codec, new Scratch());
  const blocks =
    codec === 'ZSTD' ? (await import('../../../codecs/zstd.ts')).zstdBlocks(stored()) : snappyBlocks(stored(), whole);
  return decodedCursor(blocks, expanded, new Scratch());
}

/** Cuts a page's values, each of which follows its own length, into pages of whole values. `level` marks a value. */
export async function* piecesOf(values: Cursor, page: Omit<Page, 'data'>, level: number): AsyncGenerator<Page> {
  let buffer = new Uint8Array(0);
  let rest = buffer;
  for (let first = 0; first < page.entries; ) {
    const next = rest.length < 4 ? 0 : 4 + viewOf(rest).getUint32(0, true);
    const wanted = Math.min(values.left, Math.max(PIECE_BYTES, next - rest.length));
    const length = checkSize(rest.length + wanted, MAX_HELD, 'a Parquet value');
    if (length > buffer.length) buffer = new Uint8Array(length + PIECE_BYTES);
    buffer.set(rest);
    buffer.set(await values.take(wanted), rest.length);

    const { end, bytes } = wholeValues(buffer.subarray(0, length), page, first, level);
    if (end === first && wanted === 0) throw damaged('a Parquet page holds fewer values than it promises');
    const definitions = page.definitions?.subarray(first, end);
    yield {
      ...page,
      entries: end - first,
      definitions,
      data: buffer.subarray(0, bytes),
      continues: end < page.entries,
    };
    rest = buffer.subarray(bytes, length);
    first = end;
  }
}

/** The entry up to which the values from entry `first` on lie whole in `data`, and the bytes that they take. */
function wholeValues(
  data: Uint8Array,
  { entries, definitions }: Omit<Page, 'data'>,
  first: number,
  level: number,
): { end: number; bytes: number } {
  const view = viewOf(data);
  let end = first;
  let bytes = 0;
  for (; end < entries; end++) {
    if (definitions && definitions[end] !== level) continue;
    if (bytes + 4 > data.length) break;
    const next = bytes + 4 + view.getUint32(bytes, true);
    if (next > data.length) break;
    bytes = next;
  }
  return { end, bytes };
}
