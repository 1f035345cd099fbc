// A checkpoint on disk. Every later release must read version 1.

import { open, readFile, rename, rm } from 'node:fs/promises';
import { HullError, messageOf } from '@hullwright/core/errors';
import { unreadable } from '@hullwright/io/sources/failures';
import type { Reach } from '../seams.ts';
import { digestOf, type Stamp } from './identity.ts';
import { checkVersion, type StoredMerged } from './stored.ts';

const FORMAT = 'hullwright-checkpoint';
const VERSION = 1;

export interface SavedRun {
  files: Stamp[];
  options: Record<string, unknown>;
  /** Files that are wholly merged. */
  filesDone: number;
  /** The first `parts` of the next file are merged too. `split` is a digest of how that file was cut into parts. */
  partly?: { parts: number; reach: Reach; split: string };
  warnings: string[];
  /** Absent until a part is merged. */
  merged?: StoredMerged;
}

/** Undefined if there is no such file. A file that is not a sound checkpoint is an error, and so is never replaced. */
export async function readCheckpoint(file: string): Promise<SavedRun | undefined> {
  let saved: { format?: unknown; version?: unknown; sha256?: unknown; run?: SavedRun } | null = null;
  try {
    const text = await readFile(file, 'utf8');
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
export async function writeCheckpoint(file: string, run: SavedRun): Promise<void> {
  const draft = draftOf(file);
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
    await rename(draft, file);
  } catch (cause) {
    await rm(draft, { force: true }).catch(() => {});
    const detail = `the checkpoint could not be written (${messageOf(cause)}). Check its folder and the free space.`;
    throw new HullError('UNWRITABLE_FILE', detail, { file }, { cause });
  }
}

export async function removeCheckpoint(file: string): Promise<void> {
  await Promise.allSettled([rm(file), rm(draftOf(file))]);
}

/** Always the same name, so that runs killed while writing leave no growing litter. */
function draftOf(file: string): string {
  return `${file}.hullwright-draft`;
}
