import { changed } from '../base/failures.ts';
import type { Host, Input, Source } from '../base/types.ts';
import { openBytes } from './bytes.ts';

/** Up to this size, copying a file twice costs less than opening it again and reading it piece by piece. */
const SNAPSHOT_BYTES = 2 ** 16;

/**
 * A host for one small file after another. It reads a small file on a disk whole, and serves that copy until it is asked
 * for another input. So a source must be done with before the next input is opened.
 */
export function snapshotHost(host: Host): Host {
  let room: Uint8Array | undefined;
  let last: { input: Input; source: Source } | undefined;
  const open: Host['open'] = async (input, ...rest) => {
    if (last?.input !== input) {
      last = undefined;
      const stored = await host.open(input, ...rest);
      if (input.kind !== 'path' || (stored.size ?? Infinity) > SNAPSHOT_BYTES) return stored;
      room ??= new Uint8Array(SNAPSHOT_BYTES);
      last = { input, source: await snapshotOf(stored, room) };
    }
    // Each user gets an object of its own, since it may replace `sibling`.
    return { ...last.source };
  };
  return { ...host, open };
}

/** Closes `stored`. */
async function snapshotOf(stored: Source, room: Uint8Array): Promise<Source> {
  try {
    const { name, version, sibling } = stored;
    const size = await stored.read(room, 0);
    if (stored.version !== version) throw changed(name, 'it was written to or replaced');
    // Unlike a caller's bytes, the file can be opened again in any thread.
    return { ...openBytes(name, room.subarray(0, size)), once: undefined, version, sibling };
  } finally {
    await stored.close();
  }
}
