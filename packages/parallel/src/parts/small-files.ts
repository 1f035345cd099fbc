// A task for `perFile` over many files. Planning a small file costs as much as reading it, so a thread does both.

import type { ErrorRecord } from '@hullwright/core/base/errors';
import type { FilePlan, Host, Input, Part } from '@hullwright/io/base/types';
import { planInput } from '@hullwright/io/read/input';
import { snapshotHost } from '@hullwright/io/sources/snapshot';
import { checkFileOptions, type RunOptions } from '../plan/file-options.ts';
import { failureOf } from '../runtime/serialize.ts';
import { hullPart, type PartOutcome } from './part.ts';

/** A file that takes more milliseconds to read is left to the scheduler, which balances the threads and reports progress. */
const SMALL_COST = 2;

/** `outcome` is that of the file's only part, if it has been read. */
export type SmallFile = { file: FilePlan; outcome?: PartOutcome } | { error: ErrorRecord };

/** It never rejects. The list ends at the first file that cannot be planned. */
export async function hullSmallFiles(given: Host, inputs: Input[], options: RunOptions): Promise<SmallFile[]> {
  const host = snapshotHost(given);
  const found: SmallFile[] = [];
  try {
    for (const input of inputs) found.push(await hullIfSmall(host, await planInput(host, input, options), options));
  } catch (error) {
    found.push(failureOf(error) as SmallFile);
  }
  return found;
}

async function hullIfSmall(host: Host, file: FilePlan, options: RunOptions): Promise<SmallFile> {
  const { source, parts, dimensions } = file;
  // A source that stays open cannot leave this thread.
  if (!source && !(parts.length === 1 && parts[0].cost <= SMALL_COST)) return { file };
  try {
    checkFileOptions(options, dimensions);
    if (source && (parts[0].spec as Part[]).length === 0) return { file: { ...file, source: undefined, parts: [] } };
    const outcome = await hullPart(host, { file, spec: parts[0].spec, dimensions, options, smallest: true }, () => {});
    return { file: { ...file, source: undefined }, outcome };
  } finally {
    await source?.close();
  }
}
