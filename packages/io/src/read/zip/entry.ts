// One file of a zip archive as a source. Its bytes are framed as gzip, whose checksum is the same CRC-32, so that the
// host's native decoder both inflates and checks them.
import { HullError, quote } from '@hullwright/core/base/errors';
import { damaged, hasPrefix, readRange, viewOf } from '../../base/bytes.ts';
import { limitExceeded, MAX_UNPACKED_BYTES } from '../../base/limits.ts';
import type { Host, Source, ZipEntry } from '../../base/types.ts';
import { decoded, spooled } from '../../sources/gzip.ts';
import { spellingsOf, stepsBelow } from '../../sources/sibling-path.ts';
import { chunksOf, StreamSource } from '../../sources/stream.ts';
import { readDirectory } from './directory.ts';

const STORED = 0;
const DEFLATED = 8;
const ENCRYPTED = 1;
const METHODS: Record<number, string> = { 9: 'Deflate64', 12: 'bzip2', 14: 'LZMA', 93: 'Zstandard', 95: 'xz' };
const LOCAL_HEADER_BYTES = 30;
/** The most that a stored block of deflate holds. */
const MAX_BLOCK_BYTES = 0xffff;

/** The directory that was read last. An archive of many Shapefiles is asked for the sidecars of each. */
let lastRead: { key: string; entries: Map<string, ZipEntry> } | undefined;

/**
 * Opens an entry, and takes over `archive`. A deflated entry is a stream that is checked as it ends. A stored one is
 * read by range, so `verify` checks it here, in a pass of its own.
 */
export async function openEntry(host: Host, archive: Source, entry: ZipEntry, verify: boolean): Promise<Source> {
  checkReadable(entry);
  const packed = await packedBytes(archive, entry);
  const sibling: Source['sibling'] = (path) => openSibling(host, archive, entry, path);
  if (entry.method === DEFLATED) {
    const chunks = inflate(host, entry, chunksOf(packed));
    return new StreamSource(packed.name, chunks, { once: archive.once, sibling, release: packed.close });
  }
  if (verify) for await (const _ of inflate(host, entry, storedBlocks(chunksOf(packed))));
  return { ...packed, sibling };
}

export function checkUnpackedSize(bytes: number): void {
  if (bytes <= MAX_UNPACKED_BYTES) return;
  const limit = `${MAX_UNPACKED_BYTES / 2 ** 30} GiB`;
  throw limitExceeded(`the unpacked size, ${bytes} bytes,`, limit, 'If the archive is sound, unpack it first');
}

function checkReadable({ flags, method, size }: ZipEntry): void {
  if (flags & ENCRYPTED) {
    throw new HullError('UNSUPPORTED_FORMAT', 'this zip entry is encrypted. Unpack it with its password: 7z x in.zip.');
  }
  if (method !== STORED && method !== DEFLATED) {
    const found = `this zip entry is compressed with ${METHODS[method] ?? `method ${method}`}, and only Deflate is read`;
    throw new HullError('UNSUPPORTED_FORMAT', `${found}. Unpack it with: 7z x in.zip.`);
  }
  checkUnpackedSize(size);
}

async function packedBytes(archive: Source, { path, offset, packedSize: size }: ZipEntry): Promise<Source> {
  const header = await readRange(archive, offset, LOCAL_HEADER_BYTES, 'a zip entry');
  if (!hasPrefix(header, 'PK\x03\x04')) throw damaged('a zip entry is not where the directory says');
  const start = offset + LOCAL_HEADER_BYTES + viewOf(header).getUint16(26, true) + viewOf(header).getUint16(28, true);
  if (start + size > (archive.size as number)) throw damaged('a zip entry runs past the end of the archive');
  return {
    name: `${archive.name}/${path}`,
    size,
    once: archive.once,
    remote: archive.remote,
    read: async (into, at) => (at >= size ? 0 : archive.read(into.subarray(0, size - at), start + at)),
    close: () => archive.close(),
  };
}

/** Stops at the declared size, so that an entry cannot unpack to more than it says. */
async function* inflate(host: Host, entry: ZipEntry, deflated: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of decoded('the zip entry', host.gunzip(asGzip(entry, deflated)))) {
    size += chunk.length;
    if (size > entry.size) break;
    yield chunk;
  }
  if (size !== entry.size) throw damaged(`the zip entry does not unpack to the ${entry.size} bytes that it declares`);
}

async function* asGzip({ crc, size }: ZipEntry, deflated: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  yield Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);
  yield* deflated;
  const trailer = new Uint8Array(8);
  viewOf(trailer).setUint32(0, crc, true);
  viewOf(trailer).setUint32(4, size % 2 ** 32, true);
  yield trailer;
}

/** Bytes as deflate's uncompressed blocks (RFC 1951, 3.2.4), ended by an empty one. */
async function* storedBlocks(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const header = (last: number, length: number): number[] => [last, length, length >> 8, ~length, ~length >> 8];
  for await (const chunk of chunks) {
    const blocks = new Uint8Array(chunk.length + 5 * Math.ceil(chunk.length / MAX_BLOCK_BYTES));
    for (let from = 0, to = 0; from < chunk.length; from += MAX_BLOCK_BYTES, to += 5 + MAX_BLOCK_BYTES) {
      const block = chunk.subarray(from, from + MAX_BLOCK_BYTES);
      blocks.set(header(0, block.length), to);
      blocks.set(block, to + 5);
    }
    yield blocks;
  }
  yield Uint8Array.from(header(1, 0));
}

/** A sibling can always be read in any order, as one on a disk can. It borrows the archive. */
async function openSibling(host: Host, archive: Source, from: ZipEntry, path: string): Promise<Source | undefined> {
  const wanted = from.path.replace(/[^/]*$/, '') + stepsBelow(path).join('/');
  const { name, size, version } = archive;
  const key = JSON.stringify([name, size, version]);
  let entries = version !== undefined && lastRead?.key === key ? lastRead.entries : undefined;
  entries ??= new Map((await readDirectory(archive)).map((entry) => [entry.path, entry]));
  lastRead = { key, entries };
  const entry = spellingsOf(wanted)
    .map((spelling) => entries.get(spelling))
    .find(Boolean);
  if (!entry) return undefined;
  const borrowed: Source = { name, size, version, read: (into, at) => archive.read(into, at), async close() {} };
  try {
    return await spooled(host, await openEntry(host, borrowed, entry, true));
  } catch (error) {
    if (!(error instanceof HullError) || error.file !== undefined || error.code === 'ABORTED') throw error;
    throw new HullError(error.code, `in ${quote(entry.path)}, ${error.detail}`, {}, { cause: error.cause });
  }
}
