import { closeSync, createReadStream, openSync, readSync, writeFileSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { changed, orUnreadable, unreadable } from '../base/failures.ts';
import type { Host, Input, Source } from '../base/types.ts';
import { openBlob } from './blob.ts';
import { openBytes } from './bytes.ts';
import { kindOf } from './kind.ts';
import { openStream, StreamSource } from './stream.ts';

/** `readSync` takes a 32-bit length. */
const MAX_READ_BYTES = 2 ** 30;

async function open(input: Input, version?: string, signal?: AbortSignal): Promise<Source> {
  if (input.kind === 'path') return openPath(input.path);
  if (input.kind === 'stdin') return pipeSource('standard input', process.stdin);
  if (input.kind === 'blob') return openBlob(input.name, input.blob);
  if (input.kind === 'bytes') return openBytes(input.name, input.bytes);
  if (input.kind === 'stream') return openStream(input.name, input.stream);
  const [{ openUrl }, { nodeTransport }] = await Promise.all([import('./url.ts'), import('./http/node-transport.ts')]);
  return openUrl(input.url, { spool, transport: nodeTransport, version, signal });
}

function openPath(path: string): Source {
  try {
    if (!kindOf(path).isFile()) return pipeSource(path, createReadStream(path));
    return fileSource(path, openSync(path, 'r'), (other) => openSibling(path, other));
  } catch (error) {
    throw unreadable(path, error);
  }
}

async function openSibling(file: string, path: string): Promise<Source | undefined> {
  const found = (await import('./sibling-file.ts')).findSibling(file, path);
  return found === undefined ? undefined : openPath(found);
}

function pipeSource(name: string, stream: Readable): Source {
  return new StreamSource(name, orUnreadable(name, stream), { once: true, release: () => stream.destroy() });
}

/** Reads are synchronous: from the page cache, a trip through the thread pool costs more than the copy. */
function fileSource(name: string, fd: number, sibling?: Source['sibling']): Source {
  const size = Number(kindOf(fd).size);
  let isOpen = true;
  return {
    name,
    size,
    sibling,
    // The change time moves even when a writer restores the modification time.
    get version() {
      if (!isOpen) return undefined;
      const { ino, mtimeNs, ctimeNs } = kindOf(fd);
      return `${ino}:${mtimeNs}:${ctimeNs}`;
    },
    async read(into, position) {
      const length = Math.max(0, Math.min(into.length, size - position));
      try {
        for (let filled = 0; filled < length; ) {
          const count = readSync(fd, into, filled, Math.min(length - filled, MAX_READ_BYTES), position + filled);
          if (count === 0) throw changed(name, `it no longer has ${size} bytes`);
          filled += count;
        }
      } catch (error) {
        throw unreadable(name, error);
      }
      return length;
    },
    async close() {
      // By a second call the number may belong to another file.
      if (isOpen) closeSync(fd);
      isOpen = false;
    },
  };
}

async function* gunzip(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  // A failure anywhere in the pipeline destroys its last stream, and so comes out of the iteration.
  yield* pipeline(chunks, createGunzip({ chunkSize: 2 ** 18 }), () => {});
}

async function spool(name: string, chunks: AsyncIterable<Uint8Array>): Promise<Source> {
  const { openTemporary, temporaryFailure } = await import('./temporary.ts');
  let fd: number | undefined;
  try {
    fd = openTemporary();
    for await (const chunk of chunks) writeFileSync(fd, chunk);
    return fileSource(name, fd);
  } catch (cause) {
    if (fd !== undefined) closeSync(fd);
    throw temporaryFailure('it needs a temporary copy', cause, name);
  }
}

export const nodeHost: Host = { open, gunzip, spool };

/** The host for one job: the requests of the URLs that it opens end with `signal`. */
export function nodeHostUntil(signal: AbortSignal): Host {
  return { ...nodeHost, open: (input, version) => open(input, version, signal) };
}
