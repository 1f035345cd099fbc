// E57 (ASTM E2807; Huber 2011). The rows are the records of all scans in turn, each moved by its scan's pose.
// The libraries for it are native, or unpack a whole file in memory.

import { HullError } from '@hullwright/core/base/errors';
import { isGeographic, unitOf } from '@hullwright/core/globe/crs';
import { BLOCK_BYTES } from '../../../base/block-limits.ts';
import { MIB } from '../../../base/limits.ts';
import type { Part, Plan, ReadContext, Reader, ReadOptions, Source } from '../../../base/types.ts';
import { partCount } from '../../shared/binary/parts.ts';
import { findColumn } from '../../shared/columns.ts';
import { crsOfText } from '../../shared/features/declared-crs.ts';
import { chooseFields } from '../../shared/features/point-fields.ts';
import { readPacketHeader, type Stretch, splitScan, wholeScan } from './packets.ts';
import { locateXml, Pages } from './pages.ts';
import { coordinatesOf, OWN_COLUMNS, SCAN, SCAN_NUMBER, ScanPoints, type ScanSpec } from './points.ts';
import { readScans, type Scan } from './scans.ts';

const PART_BYTES = 24 * MIB;
const MILLISECONDS_PER_MIB = 2.5;

type Spec = ScanSpec & Stretch;

async function plan(source: Source, options: ReadOptions): Promise<Plan<Spec>> {
  const pages = new Pages(source);
  const { scans, coordinateMetadata } = await readScans(pages, await locateXml(source, pages));
  const fields = scans.flatMap((scan) => scan.fields.filter(({ type }) => type !== 'text'));
  const names = [...new Set([...OWN_COLUMNS, ...fields.map(({ name }) => name)])];
  const crs = crsOfText(coordinateMetadata);
  const geographic = isGeographic(crs) === true;
  const dimensions = options.dimensions ?? options.columns?.length ?? (geographic ? 2 : 3);
  const positions = options.columns?.map((wanted) => findColumn(names, wanted)) ?? [0, 1, 2].slice(0, dimensions);
  if (positions.includes(SCAN) || positions.includes(SCAN_NUMBER)) {
    throw new HullError('INVALID_OPTION', "a scan's name or number is no coordinate. Choose others with `columns`.");
  }
  const choice = chooseFields(names, { positions, dimensions, geographic }, options);

  const parts: Part<Spec>[] = [];
  const keys = scanKeys(scans);
  for (const [index, scan] of scans.entries()) {
    if (scan.count === 0) continue;
    const labels: ScanSpec['labels'] = [keys[index], String(index + 1)];
    coordinatesOf(scan, labels[1]);
    const whole = await wholeScan(pages, scan);
    // Splitting takes a small read for each packet, which from a server costs more than threads could save.
    const pieces = source.remote ? 1 : partCount(whole.bytes, PART_BYTES, choice.key !== undefined);
    for (const stretch of await splitScan(pages, scan, whole, pieces)) {
      const { bytes } = stretch;
      parts.push({
        spec: { scan, labels, names, choice, ...stretch },
        rows: stretch.count,
        bytes,
        cost: (bytes / MIB) * MILLISECONDS_PER_MIB,
      });
    }
  }
  if (positions[0] !== 0 || positions[1] !== 1) return { dimensions, geographic: false, parts };
  // The standard's unit of length is the metre.
  return { dimensions, geographic, crs, unit: unitOf(crs) ?? 'm', parts };
}

/** The scans' names if those tell them all apart, and otherwise their numbers from 1. */
function scanKeys(scans: Scan[]): string[] {
  const names = scans.map(({ name }) => name);
  return names.includes('') || new Set(names).size < names.length ? names.map((_, i) => String(i + 1)) : names;
}

async function read(source: Source, spec: Spec, context: ReadContext): Promise<void> {
  const pages = new Pages(source, Math.min(BLOCK_BYTES, spec.bytes));
  const points = new ScanPoints(spec, spec.skips, context);
  let left = spec.count - points.drain(spec.count);
  for (let position = spec.packet; left > 0; ) {
    const { length, edges } = await readPacketHeader(pages, position, spec.end, spec.scan.fields.length);
    if (edges) {
      const packet = await pages.view(position, length, 'a packet');
      for (const [field, stream] of points.streams) stream.append(packet.subarray(edges[field], edges[field + 1]));
      left -= points.drain(left);
    }
    position += length;
    context.sink.progress(Math.min(position - spec.packet, spec.bytes));
  }
}

export const reader: Reader<Spec> = { filters: true, plan, read };
