// A worker opens only regular files below its roots, and only while they are as the submitter planned them.

import {
  closeSync,
  constants,
  fstatSync,
  openSync,
  readlinkSync,
  readSync,
  realpathSync,
  type Stats,
  statSync,
} from 'node:fs';
import { resolve, sep } from 'node:path';
import { HullError, quote } from '@hullwright/core/errors';
import { changed, unreadable } from '@hullwright/io/sources/failures';
import type { Source } from '@hullwright/io/types';
import { changeSince } from '@hullwright/parallel/node/identity';
import type { PartOrder } from './protocol.ts';

type PlannedFile = PartOrder['file'];

/** Without O_NONBLOCK, opening a named pipe would wait for a writer. */
const FLAGS = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
/** `readSync` takes a 32-bit length. */
const MOST_BYTES = 2 ** 30;

/** The real paths of the folders that a worker may read. */
export function resolveRoots(roots: readonly string[]): string[] {
  if (!Array.isArray(roots) || roots.length === 0) {
    throw new HullError('INVALID_OPTION', 'a worker needs a root: the folder below which it may read. Give --root.');
  }
  return roots.map((root) => {
    try {
      if (statSync(root).isDirectory()) return realpathSync.native(root);
    } catch {
      // Whatever the cause, it cannot serve as a root.
    }
    throw new HullError('INVALID_OPTION', `the root ${quote(root)} is not a folder that can be read. Check --root.`);
  });
}

/** A planned file, held open while a part of it is read. */
export class PinnedFile {
  private readonly file: PlannedFile;
  private readonly fd: number;

  constructor(file: PlannedFile, roots: string[]) {
    this.file = file;
    const requireBelow = (path: string): void => {
      if (roots.some((root) => path.startsWith(root.endsWith(sep) ? root : root + sep))) return;
      const detail = `it is not below a root (${roots.join(', ')}). Start the workers with a --root that holds it.`;
      throw new HullError('UNREADABLE_FILE', detail, { file: file.name });
    };
    let real: string;
    try {
      real = realpathSync.native(file.path);
      requireBelow(real);
      this.fd = openSync(real, FLAGS);
    } catch (error) {
      // Whether a file outside the roots exists is not for a submitter to learn.
      if (!(error instanceof HullError)) requireBelow(resolve(file.path));
      throw unreadable(file.name, error);
    }
    try {
      // A folder on the way may have become a link since the path was resolved.
      requireBelow(pathOfOpened(this.fd, real));
      this.checkUnchanged();
    } catch (error) {
      this.close();
      throw unreadable(file.name, error);
    }
  }

  checkUnchanged(): void {
    const stats = fstatSync(this.fd);
    const change = stats.isFile() ? changeSince(this.file, stats.size, stats.mtimeMs) : 'it is no regular file';
    if (!change) return;
    const detail = `it has changed since the job was planned (${change}). Submit again once nothing is writing to it.`;
    throw new HullError('INPUT_CHANGED', detail, { file: this.file.name });
  }

  /** Reads from the descriptor that was checked. Closing the source leaves that open. */
  source(): Source {
    const { name, size } = this.file;
    const read: Source['read'] = async (into, position) => {
      const wanted = Math.max(0, Math.min(into.length, size - position));
      for (let at = 0, got = 0; at < wanted; at += got) {
        try {
          got = readSync(this.fd, into, at, Math.min(wanted - at, MOST_BYTES), position + at);
        } catch (error) {
          throw unreadable(name, error);
        }
        if (got === 0) throw changed(name, 'it has shrunk');
      }
      return wanted;
    };
    return { name, size, read, async close() {} };
  }

  close(): void {
    closeSync(this.fd);
  }
}

/** Linux says where an open file lies. Elsewhere the path must still lead to this very file. */
function pathOfOpened(fd: number, path: string): string {
  try {
    return readlinkSync(`/proc/self/fd/${fd}`);
  } catch {
    const real = realpathSync.native(path);
    return sameFile(statSync(real), fstatSync(fd)) ? real : '';
  }
}

function sameFile(a: Stats, b: Stats): boolean {
  return a.dev === b.dev && a.ino === b.ino;
}
