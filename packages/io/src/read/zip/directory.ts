// The central directory of a zip archive, with the 64-bit extensions (PKWARE's APPNOTE 6.3, sections 4.3 and 4.5).
// It is read by hand because the libraries want the whole archive in memory, or cannot start at one entry.
import { HullError } from '@hullwright/core/base/errors';
import { damaged, hasPrefix, readRange, uint64At, viewOf } from '../../base/bytes.ts';
import { limitExceeded, MAX_DIRECTORY_BYTES, MIB } from '../../base/limits.ts';
import type { Source, ZipEntry } from '../../base/types.ts';
import { decode } from '../shared/text/encoding.ts';

const END_BYTES = 22;
const MAX_COMMENT_BYTES = 0xffff;
const LOCATOR_BYTES = 20;
const END_64_BYTES = 56;
const HEADER_BYTES = 46;
/** In a 32-bit field it means that the value is in the entry's zip64 record. */
const ESCAPE = 0xffffffff;
const ZIP64_RECORD = 1;

interface Extent {
  count: number;
  offset: number;
  length: number;
  disk: number;
}

/** Every entry but the folders, in the archive's own order. `archive` must have a size. */
export async function readDirectory(archive: Source): Promise<ZipEntry[]> {
  const { count, offset, length, disk } = await findDirectory(archive);
  if (disk !== 0) {
    const advice = 'Join them with: zip -s 0 in.zip --out whole.zip';
    throw new HullError('UNSUPPORTED_FORMAT', `this zip archive is split over several files. ${advice}.`);
  }
  if (length > MAX_DIRECTORY_BYTES && length <= (archive.size as number)) {
    throw limitExceeded('the zip directory', `${MAX_DIRECTORY_BYTES / MIB} MiB`, 'Unpack the archive first');
  }
  const bytes = await readRange(archive, offset, length, 'the zip directory');
  const entries: ZipEntry[] = [];
  for (let at = 0; at < length; ) at = readHeader(bytes, at, entries);
  // Writers without zip64 let the count wrap around.
  if (entries.length % 2 ** 16 !== count % 2 ** 16) {
    throw damaged(`the zip directory declares ${count} entries, but has ${entries.length}`);
  }
  return entries.filter(({ path }) => !path.endsWith('/'));
}

async function findDirectory(archive: Source): Promise<Extent> {
  const size = archive.size as number;
  const tailBytes = Math.min(size, LOCATOR_BYTES + END_BYTES + MAX_COMMENT_BYTES);
  const tail = await readRange(archive, size - tailBytes, tailBytes, 'the end of the zip archive');
  const view = viewOf(tail);
  const isEnd = (at: number): boolean =>
    hasPrefix(tail, 'PK\x05\x06', at) && at + END_BYTES + view.getUint16(at + 20, true) <= tailBytes;
  let at = tailBytes - END_BYTES;
  while (at >= 0 && !isEnd(at)) at--;
  if (at < 0) throw damaged('the zip archive has no directory at its end');
  if (!hasPrefix(tail, 'PK\x06\x07', at - LOCATOR_BYTES)) {
    const [disk, count] = [view.getUint16(at + 4, true), view.getUint16(at + 10, true)];
    return { disk, count, length: view.getUint32(at + 12, true), offset: view.getUint32(at + 16, true) };
  }
  const record = await readRange(archive, uint64At(view, at - 12), END_64_BYTES, 'the zip64 end record');
  if (!hasPrefix(record, 'PK\x06\x06')) throw damaged('the zip64 end record is not where the archive says');
  const end = viewOf(record);
  return {
    disk: end.getUint32(16, true),
    count: uint64At(end, 32),
    length: uint64At(end, 40),
    offset: uint64At(end, 48),
  };
}

/** Adds the entry whose header starts at `at`, and returns where the next one starts. */
function readHeader(bytes: Uint8Array, at: number, entries: ZipEntry[]): number {
  if (at + HEADER_BYTES > bytes.length || !hasPrefix(bytes, 'PK\x01\x02', at)) {
    throw damaged(`entry ${entries.length + 1} of the zip directory has no header`);
  }
  const view = viewOf(bytes.subarray(at));
  const nameEnd = at + HEADER_BYTES + view.getUint16(28, true);
  const extraEnd = nameEnd + view.getUint16(30, true);
  if (extraEnd > bytes.length) throw damaged('the zip directory ends inside an entry');
  const entry: ZipEntry = {
    // The name goes into messages, where a control character could command a terminal.
    path: decode(bytes, at + HEADER_BYTES, nameEnd)
      .replaceAll('\\', '/')
      .replace(/^\.?\/+/, '')
      .replace(/\p{Cc}/gu, '?'),
    flags: view.getUint16(8, true),
    method: view.getUint16(10, true),
    crc: view.getUint32(16, true),
    packedSize: view.getUint32(20, true),
    size: view.getUint32(24, true),
    offset: view.getUint32(42, true),
  };
  widen(entry, viewOf(bytes.subarray(nameEnd, extraEnd)));
  entries.push(entry);
  return extraEnd + view.getUint16(32, true);
}

/** Fills in the escaped fields from the zip64 record among an entry's extra fields. */
function widen(entry: ZipEntry, extra: DataView): void {
  let at = 0;
  while (at + 4 <= extra.byteLength && extra.getUint16(at, true) !== ZIP64_RECORD)
    at += 4 + extra.getUint16(at + 2, true);
  at += 4;
  for (const field of ['size', 'packedSize', 'offset'] as const) {
    if (entry[field] !== ESCAPE) continue;
    if (at + 8 > extra.byteLength) throw damaged('an entry of the zip directory lacks its zip64 sizes');
    entry[field] = uint64At(extra, at);
    at += 8;
  }
}
