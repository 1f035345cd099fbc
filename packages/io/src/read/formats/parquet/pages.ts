import { HullError } from '@hullwright/core/base/errors';
import { parquetHeader } from 'hyparquet/src/column.js';
import type { CompressionCodec, DataPageHeaderV2, Encoding, PageHeader } from 'hyparquet/src/types.js';
import { BLOCK_ROWS, checkSize, MAX_HELD } from '../../../base/block-limits.ts';
import { damaged, viewOf } from '../../../base/bytes.ts';
import { MIB } from '../../../base/limits.ts';
import { type Room, Scratch } from '../../../base/scratch.ts';
import type { Source } from '../../../base/types.ts';
import { crc32 } from '../../../codecs/crc32.ts';
import { rangeCursor } from '../../shared/binary/cursor.ts';
import { ReadAhead } from '../../shared/binary/read-ahead.ts';
import { decompress } from './codecs.ts';
import { readHybrid } from './hybrid.ts';
import { LARGE_PAGE_BYTES, openLargePage, piecesOf, STREAMED_CODECS } from './large-pages.ts';
import type { ParquetField } from './schema.ts';

/** One column of one row group. */
export interface Chunk {
  start: number;
  bytes: number;
  codec: CompressionCodec;
  /** Whether the codec left it about as large as it was. */
  stored?: boolean;
  /** Values and nulls. */
  entries: number;
}

/** A decompressed page, whose values are still encoded. It is good until the next is read. */
export interface Page {
  isDictionary: boolean;
  /** Values and nulls. */
  entries: number;
  /** For each entry of a list, 0 if it starts a row. */
  repetitions?: Uint8Array;
  /** For each entry, how many of the optional fields down to it are there. Unset if no value is missing. */
  definitions?: Uint8Array;
  encoding: Encoding;
  data: Uint8Array;
  /** Set on a piece of a large page, unless it is the last. */
  continues?: boolean;
}

const MAX_PAGE_HEADER = 16 * MIB;

/** Room for a usual page header, and for all of a tiny page. */
const HEADER_AHEAD = 4096;

/** One run of levels with its length before it. */
const MAX_RUN_BYTES = 16;

/** Values end where their page does, so if that end is aligned, plain doubles can be used where they were read. */
const VALUE_ALIGNMENT = 8;

/** Reads a column's pages one at a time into the same memory, however large its row groups are. */
export class PageReader {
  private readonly input: ReadAhead;
  private readonly maxDefinition: number;
  private readonly maxRepetition: number;
  private readonly holdsStrings: boolean;
  private readonly room = { page: new Scratch(), repetitions: new Scratch(), definitions: new Scratch() };
  private readonly lent?: Room;

  /** `lent` has room for a block of a column of doubles. */
  constructor(source: Source, leaf: ParquetField, maxRepetition: number, lent?: Room) {
    this.lent = lent;
    this.input = new ReadAhead(source);
    this.maxDefinition = leaf.level;
    this.holdsStrings = leaf.type === 'BYTE_ARRAY' && maxRepetition === 0;
    this.maxRepetition = maxRepetition;
  }

  async *pages({ start, bytes, codec, entries }: Chunk): AsyncGenerator<Page> {
    for (let at = start, left = entries; left > 0; ) {
      const { header, length } = await this.readHeader(at, start + bytes - at);
      const size = checkSize(header.compressed_page_size, Infinity, 'a Parquet page');
      at += length + size;
      if (at > start + bytes) throw damaged('a Parquet page lies outside its column');
      const details =
        header.type === 'DICTIONARY_PAGE'
          ? header.dictionary_page_header
          : (header.data_page_header ?? header.data_page_header_v2);
      if (!details) continue;

      const isDictionary = header.type === 'DICTIONARY_PAGE';
      const count = checkSize(details.num_values, Infinity, 'a Parquet page');
      const expanded = checkSize(header.uncompressed_page_size, Infinity, 'a Parquet page');
      if (!isDictionary && count > left) throw damaged('a Parquet page has more values than its column');
      checkSize(Math.max(size, expanded, count * 8), MAX_HELD, 'a Parquet page');
      const page = { isDictionary, entries: count, encoding: details.encoding };
      if (this.comesInPieces(header, page, codec)) yield* this.pieces(header, page, at - size, codec);
      else if (await this.endsInDoubles(header, page, at - size, codec)) yield* this.blocks(page, at - 8 * count);
      else {
        const body = await this.view(at - size, size, start + bytes, VALUE_ALIGNMENT);
        if (header.crc !== undefined && crc32(body) !== header.crc) throw damaged('a Parquet page fails its checksum');
        yield { ...page, ...(await this.open(header, body, codec, count)) };
      }
      if (!isDictionary) left -= count;
    }
  }

  release(): void {
    this.input.release();
    this.room.page.release();
  }

  /** Whether a page ends in a plain double for each of its entries, which can then be read straight into `lent`. */
  private async endsInDoubles(
    header: PageHeader,
    { isDictionary, encoding, entries }: Omit<Page, 'data'>,
    at: number,
    codec: CompressionCodec,
  ): Promise<boolean> {
    const { data_page_header: v1, data_page_header_v2: v2, compressed_page_size: size, crc } = header;
    const isStored =
      (codec === 'UNCOMPRESSED' || v2?.is_compressed === false) && size === header.uncompressed_page_size;
    if (!this.lent || isDictionary || encoding !== 'PLAIN' || !isStored || crc !== undefined) return false;
    const before = size - 8 * entries;
    if (!this.maxDefinition) return before === 0;
    if (before <= (v2 ? 0 : 4) || before > MAX_RUN_BYTES) return false;
    const levels = await this.view(at, before, at + before);
    const isFramed = v2
      ? levelEnds(v2).join() === `0,${before}`
      : v1?.definition_level_encoding === 'RLE' && viewOf(levels).getUint32(0, true) === before - 4;
    return isFramed && isOneRun(levels.subarray(v2 ? 0 : 4), this.maxDefinition, entries);
  }

  private async *blocks(page: Omit<Page, 'data'>, at: number): AsyncGenerator<Page> {
    const values = rangeCursor(this.input, at, 8 * page.entries, this.lent as Room);
    while (values.left > 0) {
      const entries = Math.min(BLOCK_ROWS, values.left / 8);
      yield { ...page, entries, data: await values.take(8 * entries) };
    }
  }

  private comesInPieces(header: PageHeader, page: Omit<Page, 'data'>, codec: CompressionCodec): boolean {
    const isPlain = this.holdsStrings && !page.isDictionary && page.encoding === 'PLAIN' && header.crc === undefined;
    const hasUsualLevels =
      !this.maxDefinition || (header.data_page_header?.definition_level_encoding ?? 'RLE') === 'RLE';
    return (
      isPlain && hasUsualLevels && header.uncompressed_page_size > LARGE_PAGE_BYTES && STREAMED_CODECS.includes(codec)
    );
  }

  private async *pieces(
    header: PageHeader,
    page: Omit<Page, 'data'>,
    at: number,
    codec: CompressionCodec,
  ): AsyncGenerator<Page> {
    const { data_page_header_v2: v2, compressed_page_size: bytes, uncompressed_page_size: expanded } = header;
    const [middle, end] = v2 ? levelEnds(v2) : [0, 0];
    if (end > bytes) throw damaged('the levels of a Parquet page are cut short');
    let levels = (await this.view(at, end, at + end)).subarray(middle);
    const stored = { start: at + end, bytes: bytes - end, expanded: expanded - end };
    const values = await openLargePage(this.input, {
      ...stored,
      codec: v2?.is_compressed === false ? 'UNCOMPRESSED' : codec,
    });
    if (!v2 && this.maxDefinition) levels = await values.take(viewOf(await values.take(4)).getUint32(0, true));
    yield* piecesOf(values, { ...page, ...this.levels(levels, levels, page.entries) }, this.maxDefinition);
    await values.finish?.();
  }

  /** Reads a little ahead, though not past the chunk's `end`, so that the next header comes with a page. */
  private view(at: number, length: number, end: number, alignment = 1): Promise<Uint8Array> {
    this.input.ahead = Math.min(HEADER_AHEAD, end - at - length);
    return this.input.view(at, length, alignment);
  }

  /** A header's length is known only once it has been parsed, and statistics can make it long. */
  private async readHeader(at: number, available: number): Promise<{ header: PageHeader; length: number }> {
    for (let size = 1024; ; size *= 8) {
      const reader = { view: viewOf(await this.view(at, Math.min(size, available), at + available)), offset: 0 };
      try {
        return { header: parquetHeader(reader), length: reader.offset };
      } catch {
        if (size >= Math.min(available, MAX_PAGE_HEADER))
          throw damaged('the header of a Parquet page cannot be decoded');
      }
    }
  }

  /** In version 1 the levels are compressed with the values, and carry their lengths. In version 2 they come plain. */
  private async open(
    header: PageHeader,
    body: Uint8Array,
    codec: CompressionCodec,
    count: number,
  ): Promise<Pick<Page, 'repetitions' | 'definitions' | 'data'>> {
    const { data_page_header: v1, data_page_header_v2: v2, uncompressed_page_size: size } = header;
    if (v2) {
      const [middle, end] = levelEnds(v2);
      const data = await decompress(
        body.subarray(end),
        size - end,
        v2.is_compressed ? codec : 'UNCOMPRESSED',
        this.room.page,
      );
      return { ...this.levels(body.subarray(0, middle), body.subarray(middle, end), count), data };
    }

    let data = await decompress(body, size, codec, this.room.page);
    if (!v1) return { data };
    const run = (stored: boolean, encoding: Encoding): Uint8Array => {
      if (!stored) return data;
      if (encoding !== 'RLE') throw unsupportedEncoding(encoding);
      const end = data.length < 4 ? Infinity : 4 + viewOf(data).getUint32(0, true);
      const bytes = data.subarray(4, end);
      data = data.subarray(end);
      return bytes;
    };
    const repetitions = run(this.maxRepetition > 0, v1.repetition_level_encoding);
    return { ...this.levels(repetitions, run(this.maxDefinition > 0, v1.definition_level_encoding), count), data };
  }

  private levels(
    repetitions: Uint8Array,
    definitions: Uint8Array,
    count: number,
  ): Pick<Page, 'repetitions' | 'definitions'> {
    const { maxDefinition, maxRepetition, room } = this;
    if (!maxRepetition && maxDefinition && isOneRun(definitions, maxDefinition, count)) return {};
    return {
      repetitions: maxRepetition
        ? readHybrid(repetitions, 32 - Math.clz32(maxRepetition), room.repetitions.bytes(count))
        : undefined,
      definitions: maxDefinition
        ? readHybrid(definitions, 32 - Math.clz32(maxDefinition), room.definitions.bytes(count))
        : undefined,
    };
  }
}

/** Where the repetition levels of a version 2 page end, and where its definition levels do. */
function levelEnds(header: DataPageHeaderV2): [number, number] {
  const middle = checkSize(header.repetition_levels_byte_length, Infinity, 'a run of Parquet levels');
  return [middle, middle + checkSize(header.definition_levels_byte_length, Infinity, 'a run of Parquet levels')];
}

/** Whether the levels start with a run of `count` or more, all `level`, as in most pages of a column that allows nulls. */
function isOneRun(levels: Uint8Array, level: number, count: number): boolean {
  let [at, header] = [0, 0];
  do header += (levels[at] & 127) * 128 ** at;
  while (levels[at++] >= 128);
  return header % 2 === 0 && header / 2 >= count && header < 2 ** 32 && levels[at] === level;
}

export function unsupportedEncoding(encoding: Encoding | undefined): HullError {
  return new HullError(
    'UNSUPPORTED_FORMAT',
    `cannot read a Parquet page in the encoding ${encoding ?? 'that it has'}. Write the file again with the default encodings.`,
  );
}
