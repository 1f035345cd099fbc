// What tells one run from another: its files, and the options that shape what its parts leave.

import { createHash } from 'node:crypto';
import { realpathSync, statSync } from 'node:fs';
import { HullError } from '@hullwright/core/base/errors';
import { unreadable } from '@hullwright/io/base/failures';
import type { Input } from '@hullwright/io/base/types';
import { nameOfInput } from '@hullwright/io/sources/given';
import { kindOf } from '@hullwright/io/sources/kind';
import { type RunOptions, withImplied } from '../plan/file-options.ts';

/** A file as it was planned. `path` is real, and `modified` is in milliseconds. */
export interface Stamp {
  path: string;
  size: number;
  modified: number;
}

/** The paths of inputs that must all lie on a disk. `user` is who needs them there, for an error. */
export function pathsOf(inputs: Input[], user: string): string[] {
  return inputs.map((input) => {
    if (input.kind !== 'path') throw notOnDisk(nameOfInput(input), user);
    return input.path;
  });
}

/** Stamp files before planning them, so that a change in between shows. A pipe or a device is refused too. */
export function stampsOf(inputs: Input[], user: string): Stamp[] {
  return pathsOf(inputs, user).map((path) => {
    const stamp = stampOf(path);
    if (!stamp) throw notOnDisk(path, user);
    return stamp;
  });
}

function notOnDisk(file: string, user: string): HullError {
  return new HullError('INVALID_OPTION', `${user} needs files on a disk. Save this to a file.`, { file });
}

/** Undefined for all but a plain file. */
function stampOf(path: string): Stamp | undefined {
  try {
    if (!kindOf(path).isFile()) return undefined;
    const { size, mtimeMs } = statSync(path);
    return { path: realpathSync.native(path), size, modified: mtimeMs };
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** How a file's contents are seen to differ from its stamp, if they are. */
export function changeSince(stamp: Stamp, size: number, modified: number): string | undefined {
  if (size !== stamp.size) return `it had ${stamp.size} bytes, and has ${size}`;
  return modified === stamp.modified ? undefined : 'its modification time differs';
}

/** The options that act only on the merged hull, so that a run may be resumed with others. */
export const LATE_OPTIONS = ['maxFacets', 'crs', 'wgs84', 'maxVertices', 'enclose'];

/** Those that are set. The algorithm and the sieve are left out, since they never change an answer. */
export function decisiveOptions(given: RunOptions): Record<string, unknown> {
  const options = withImplied(given);
  const { dimensions, columns, format, invalid, groupBy, delimiter, decimal, header, encoding } = options;
  const { where, percent, crs, maxVertices, maxFacets } = options;
  const reading = { dimensions, columns, format, invalid, groupBy, delimiter, decimal, header, encoding, where };
  // These are left out when they are off. Their order is part of the names of queued jobs.
  const switches = (['boundary', 'sample', 'globe', 'perFile', 'trustBounds', 'wgs84', 'enclose'] as const).map(
    (name) => [name, options[name] || undefined],
  );
  // JSON has no Infinity.
  const values = { percent, crs, maxVertices, maxFacets: maxFacets && Math.min(maxFacets, Number.MAX_SAFE_INTEGER) };
  const all = [...Object.entries(reading), ...switches, ...Object.entries(values)];
  return Object.fromEntries(all.filter(([, value]) => value !== undefined));
}

/** SHA-256 of a value's JSON, in hexadecimal. */
export function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex');
}
