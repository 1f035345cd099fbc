// The variable-length records before the points, and the extended ones after them. Writers often miscount them, and
// the points do not depend on them, so a walk that meets nonsense ends there without complaint.

import { uint64At, viewOf } from '../../../base/bytes.ts';
import { MIB } from '../../../base/limits.ts';
import type { Source } from '../../../base/types.ts';
import { ReadAhead } from '../../shared/binary/read-ahead.ts';
import type { LasHeader } from './header.ts';

/** The content of the records that matter. Of two with one name, the later stands. */
export type VariableRecords = Partial<Record<(typeof NAMES)[keyof typeof NAMES], Uint8Array>>;

/** By user and record number. */
const NAMES = {
  'laszip encoded 22204': 'laszip',
  'LASF_Projection 2112': 'wkt',
  'liblas 2112': 'liblasWkt',
  'LASF_Projection 34735': 'geoKeys',
  'LASF_Projection 34736': 'geoDoubles',
  'copc 1': 'copc',
} as const;

const RECORD_HEADER = 54;
const EXTENDED_HEADER = 60;

/** What is fetched at a time. Most files' records fit, so that a remote file needs one request for each kind. */
const WINDOW_BYTES = 2 ** 16;

/** Far more than a real file has, and few enough that a wrong count costs no time. */
const MAX_RECORDS = 4096;
const MAX_CONTENT = MIB;

export async function readVariableRecords(source: Source, header: LasHeader): Promise<VariableRecords> {
  const { records, extendedRecords, start } = header;
  const before = await walk(source, records, start, RECORD_HEADER);
  // A stream cannot skip to its end and come back.
  if (source.size === undefined || extendedRecords.start < start) return before;
  return { ...before, ...(await walk(source, extendedRecords, source.size, EXTENDED_HEADER)) };
}

async function walk(
  source: Source,
  { start, count }: LasHeader['records'],
  end: number,
  headerBytes: number,
): Promise<VariableRecords> {
  const found: VariableRecords = {};
  const reader = new ReadAhead(source);
  const view = (at: number, length: number): Promise<Uint8Array> => {
    reader.ahead = Math.min(WINDOW_BYTES, end - at - length);
    return reader.view(at, length);
  };
  for (let i = 0, at = start; i < Math.min(count, MAX_RECORDS) && at + headerBytes <= end; i++) {
    const head = await view(at, headerBytes);
    if (head.length < headerBytes) break;
    const fields = viewOf(head);
    const length = headerBytes === RECORD_HEADER ? fields.getUint16(20, true) : uint64At(fields, 20);
    const user = String.fromCharCode(...head.subarray(2, 18)).split('\0')[0];
    const name = NAMES[`${user.trim()} ${fields.getUint16(18, true)}` as keyof typeof NAMES];
    at += headerBytes + length;
    if (name && at <= end && length <= MAX_CONTENT) found[name] = (await view(at - length, length)).slice();
  }
  reader.release();
  return found;
}
