import { closeSync, openSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { HullError, messageOf } from '@hullwright/core/base/errors';

/** An empty file to write and read. It loses its name as soon as it is open, so it goes however the process ends. */
export function openTemporary(): number {
  const path = `${tmpdir()}/hullwright-${crypto.randomUUID()}`;
  const fd = openSync(path, 'wx+', 0o600);
  try {
    unlinkSync(path);
    return fd;
  } catch (error) {
    closeSync(fd);
    throw error;
  }
}

/** What to throw for a failure while a temporary file is made or filled. `need` says what it was for. */
export function temporaryFailure(need: string, cause: unknown, file?: string): unknown {
  if (!(cause instanceof Error && 'syscall' in cause)) return cause;
  const detail = `${need}, and ${tmpdir()} could not take one (${messageOf(cause)})`;
  return new HullError('UNWRITABLE_FILE', `${detail}. Set TMPDIR to another folder.`, { file }, { cause });
}
