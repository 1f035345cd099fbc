// A checkpoint on disk. Every later release must read version 1.

import { realpathSync } from 'node:fs';
import { open, readFile, rename, rm } from 'node:fs/promises';
import { HullError, messageOf } from '@hullwright/core/base/errors';
import { unreadable } from '@hullwright/io/base/failures';
import type { PartNotes } from '@hullwright/io/base/types';
import { followLink } from '@hullwright/io/sinks/link';
import { kindOf } from '@hullwright/io/sources/kind';
import type { FileCursor } from '../parts/part-boundaries.ts';
import { digestOf, type Stamp } from './identity.ts';
import { checkVersion, type StoredMerged } from './stored.ts';

const FORMAT = 'hullwright-checkpoint';
const VERSION = 1;

export interface SavedRun {
  files: Stamp[];
  /** By a file's place in the plan, the other files that its reader opens. Absent where there are none. */
  siblings?: Record<number, Stamp[]>;
  options: Record<string, unknown>;
  /** How many of `files` have been merged, wholly or in part. Release 0.1, which read no archives, did not say. */
  inputsBegun?: number;
  /** The files of the plan that are wholly merged. Each entry of an archive is one. */
  filesDone: number;
  /** The first `parts` of the next file are merged too. `split` is a digest of how that file was cut into parts. */
  partly?: { parts: number; reach: FileCursor; split: string };
  warnings: string[];
  /** Absent until a part is merged. */
  merged?: StoredMerged;
  /** With `trustBounds`: by index, the parts that were read out of turn, and a digest of how all files were cut. */
  survey?: { split: string; parts: Record<number, { notes: PartNotes; merged: StoredMerged }> };
}

export interface CheckpointPlace {
  /** As the user named it. */
  file: string;
  /** Where its links lead, so that a save replaces their target and a link stays a link. */
  path: string;
}

/** Refuses all but a plain file, or a free name: reading a pipe may never end, and a save would replace a device. */
export function placeOfCheckpoint(file: string): CheckpointPlace {
  try {
    if (kindOf(file).isFile()) return { file, path: realpathSync.native(file) };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw unreadable(file, error);
    let path = file;
    for (let target = followLink(path); target !== undefined; target = followLink(path)) path = target;
    return { file, path };
  }
  throw new HullError('UNREADABLE_FILE', 'a checkpoint cannot be a folder, a pipe or a device. Name a file.', { file });
}

/** Undefined if there is no such file. A file that is not a sound checkpoint is an error, and so is never replaced. */
export async function readCheckpoint({ file, path }: CheckpointPlace): Promise<SavedRun | undefined> {
  let saved: { format?: unknown; version?: unknown; sha256?: unknown; run?: SavedRun } | null = null;
  try {
    const text = await readFile(path, 'utf8');
    // As `mktemp` leaves it.
    if (text === '') return undefined;
    saved = JSON.parse(text);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    if (!(error instanceof SyntaxError)) throw unreadable(file, error);
  }
  if (saved?.format === FORMAT) {
    checkVersion('a checkpoint', saved.version, VERSION, file);
    if (saved.run && saved.sha256 === digestOf(saved.run)) return saved.run;
  }
  const detail = 'this is not a checkpoint, or it is damaged. Name another file, or delete this one to start over.';
  throw new HullError('DAMAGED_FILE', detail, { file });
}

/** Replaces the file whole or not at all, also if the power fails. */
export async function writeCheckpoint({ file, path }: CheckpointPlace, run: SavedRun): Promise<void> {
  const draft = draftOf(path);
  try {
    const text = JSON.stringify({ format: FORMAT, version: VERSION, sha256: digestOf(run), run });
    await rm(draft, { force: true });
    const handle = await open(draft, 'wx');
    try {
      await handle.writeFile(`${text}\n`);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(draft, path);
  } catch (cause) {
    await rm(draft, { force: true }).catch(() => {});
    const detail = `the checkpoint could not be written (${messageOf(cause)}). Check its folder and the free space.`;
    throw new HullError('UNWRITABLE_FILE', detail, { file }, { cause });
  }
}

export async function removeCheckpoint({ path }: CheckpointPlace): Promise<void> {
  await Promise.allSettled([removeIfCheckpoint(path), rm(draftOf(path))]);
}

/** The run's output may have taken its place, under another name for the same file. */
async function removeIfCheckpoint(path: string): Promise<void> {
  const opening = Buffer.from(`{"format":"${FORMAT}"`);
  const handle = await open(path);
  const { buffer } = await handle.read(Buffer.alloc(opening.length)).finally(() => handle.close());
  if (buffer.equals(opening)) await rm(path);
}

/** Always the same name, so that runs killed while writing leave no growing litter. */
function draftOf(path: string): string {
  return `${path}.hullwright-draft`;
}
