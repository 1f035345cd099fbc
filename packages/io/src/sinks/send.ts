import { createWriteStream, writeSync } from 'node:fs';
import type { Writable } from 'node:stream';
import type { Chunks } from '../write/types.ts';
import type { Destination } from './destination.ts';
import { nextTurn, replaceFile, unwritable } from './file.ts';

/** So much fits in any pipe, so writing it will not wait for the reader. */
const SHORT_BYTES = 4096;

/** Writes everything. A reader that goes away early, as `head` does, is no failure. */
export async function send(destination: Destination, chunks: Chunks): Promise<void> {
  if (destination.kind === 'file') return replaceFile(destination.path, chunks, destination.name);
  const device = destination.kind === 'stdout' ? undefined : createWriteStream(destination.path, { flags: 'a' });
  // A stream reports its failure to the write's callback too.
  const open = (): Writable => (device ?? process.stdout).on('error', () => {});
  try {
    let stream = device && open();
    let first = true;
    for (const chunk of chunks) {
      const rest = first && !stream ? writeAtOnce(chunk) : chunk;
      first = false;
      if (rest.length === 0) continue;
      stream ??= open();
      await writeTo(stream, rest);
      await nextTurn();
    }
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EPIPE' || code === 'ECONNRESET') return;
    throw unwritable(destination.kind === 'stdout' ? undefined : destination.name, error);
  } finally {
    device?.end();
  }
}

/** Most results are short, and setting up `process.stdout` would take longer than writing them. Returns what is left. */
function writeAtOnce(chunk: string | Uint8Array): string | Uint8Array {
  if (chunk.length > SHORT_BYTES || process.platform === 'win32') return chunk;
  const bytes = Buffer.from(chunk);
  try {
    return bytes.subarray(writeSync(1, bytes));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return bytes;
    throw error;
  }
}

function writeTo(stream: Writable, chunk: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => stream.write(chunk, (error) => (error ? reject(error) : resolve())));
}
