import { HullError } from '@hullwright/core/base/errors';
import { damaged, hasPrefix, readRange, uint64At, viewOf } from '../../../base/bytes.ts';
import type { Source } from '../../../base/types.ts';

/** What matters of the public header block (ASPRS LAS Specification 1.4, section 2.4). */
export interface LasHeader {
  format: number;
  compressed: boolean;
  /** Bytes in a point record, extra bytes included. */
  size: number;
  count: number;
  /** The other of LAS 1.4's two counts, if both are set and they disagree. */
  otherCount?: number;
  /** Where the points begin. */
  start: number;
  /** Where the variable-length records begin, and how many there are. */
  records: { start: number; count: number };
  /** The same of the extended records, which follow the points. */
  extendedRecords: { start: number; count: number };
  /** Whether waveforms or extended records may follow the points. */
  hasTrailer: boolean;
  /** Where the first of those begins, if the header says. */
  trailerStart?: number;
  /** Whether the reference system is declared to be in WKT, and not in GeoTIFF keys. */
  prefersWkt: boolean;
  scales: number[];
  offsets: number[];
  /** The least and greatest value that the header claims for each axis. They are often stale. */
  bounds: [number, number][];
}

/** The size of a record in each point format, without extra bytes. */
export const RECORD_SIZES = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];

/** The first of the point formats that LAS 1.4 added, whose fields lie differently. */
export const FIRST_EXTENDED_FORMAT = 6;

const HEADER_SIZE = 227;
const HEADER_SIZE_1_3 = 235;
const HEADER_SIZE_1_4 = 375;

// Bits of the global encoding.
const INTERNAL_WAVEFORMS = 2;
const WKT = 16;

export async function readLasHeader(source: Source): Promise<LasHeader> {
  const bytes = await readRange(source, 0, HEADER_SIZE, 'the LAS header');
  if (!hasPrefix(bytes, 'LASF')) throw damaged('it does not start as a LAS file does');
  const view = viewOf(bytes);
  const [major, minor] = bytes.subarray(24, 26);
  const format = bytes[104] & 0x3f;
  if (major !== 1 || format >= RECORD_SIZES.length) {
    throw new HullError(
      'UNSUPPORTED_FORMAT',
      `cannot read LAS ${major}.${minor} with point format ${format}. Convert it to LAS 1.4.`,
    );
  }

  const headerSize = view.getUint16(94, true);
  const { waveformStart, extendedRecords, extendedCount } = await readLaterFields(source, minor, headerSize);
  const axes = (at: number, step: number): number[] => [0, 1, 2].map((axis) => view.getFloat64(at + axis * step, true));
  const counts = pointCounts(view.getUint32(107, true), extendedCount);
  const start = view.getUint32(96, true);
  const hasWaveforms = (bytes[6] & INTERNAL_WAVEFORMS) !== 0;
  const trailers = [hasWaveforms ? waveformStart : 0, extendedRecords.count ? extendedRecords.start : 0];
  const header: LasHeader = {
    format,
    compressed: bytes[104] !== format,
    size: view.getUint16(105, true),
    ...counts,
    start,
    records: { start: headerSize, count: view.getUint32(100, true) },
    extendedRecords,
    hasTrailer: hasWaveforms || extendedRecords.count > 0,
    trailerStart: trailers.filter((at) => at >= start).sort((a, b) => a - b)[0],
    prefersWkt: (bytes[6] & WKT) !== 0,
    scales: axes(131, 8),
    offsets: axes(155, 8),
    bounds: axes(187, 16).map((least, axis) => [least, axes(179, 16)[axis]]),
  };

  if (header.size < RECORD_SIZES[format])
    throw damaged(`records of ${header.size} bytes are too short for LAS point format ${format}`);
  if (header.start < Math.max(headerSize, HEADER_SIZE)) throw damaged('the LAS points begin inside the header');
  if (![...header.scales, ...header.offsets].every(Number.isFinite))
    throw damaged('a LAS scale or offset is not a finite number');
  return header;
}

/** The fields that LAS 1.3 and 1.4 added. They are 0 in a header that lacks them. */
async function readLaterFields(
  source: Source,
  minor: number,
  headerSize: number,
): Promise<{ waveformStart: number; extendedRecords: LasHeader['extendedRecords']; extendedCount: number }> {
  const fields = new Uint8Array(28);
  const has1_3 = minor >= 3 && headerSize >= HEADER_SIZE_1_3;
  const length = minor >= 4 && headerSize >= HEADER_SIZE_1_4 ? fields.length : has1_3 ? 8 : 0;
  if (length) fields.set(await readRange(source, HEADER_SIZE, length, 'the LAS header'));
  const view = viewOf(fields);
  return {
    waveformStart: uint64At(view, 0),
    extendedRecords: { start: uint64At(view, 8), count: view.getUint32(16, true) },
    extendedCount: uint64At(view, 20),
  };
}

/** A writer fills in the count last, so one that is interrupted leaves points that nothing counts. */
export function neverClosed(found: string): HullError {
  const advice = 'Export it again, or repair it with a lidar tool';
  return new HullError('DAMAGED_FILE', `${found}. Its writer was probably interrupted before closing it. ${advice}.`);
}

/** In a disagreement the specification prefers the legacy count (section 2.1), which cannot serve past 32 bits. */
function pointCounts(legacy: number, extended: number): Pick<LasHeader, 'count' | 'otherCount'> {
  if (legacy === 0 || extended >= 2 ** 32) return { count: extended };
  return { count: legacy, otherCount: extended && extended !== legacy ? extended : undefined };
}
