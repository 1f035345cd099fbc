// From point records to the sink's blocks.

import { HullError, quote } from '@hullwright/core/base/errors';
import { viewOf } from '../../../base/bytes.ts';
import { Scratch } from '../../../base/scratch.ts';
import type { ReadContext, ReadOptions, Sink } from '../../../base/types.ts';
import { interleavedAxes, XYZ } from '../../shared/axes.ts';
import { chooseColumns, listColumns } from '../../shared/columns.ts';
import { type Axis, type BitField, FLAGS_BYTE, fieldNamed, fieldNames, valueOfBits } from './fields.ts';
import { axisOf, type PointFilter, pointFilter, recordMasker } from './filter.ts';
import type { LasHeader } from './header.ts';

/** How to get points out of records. */
export interface PointLayout {
  /** The axes of the hull. */
  axes: Axis[];
  key?: BitField;
  filter: PointFilter;
}

/** Records, and their coordinates, interleaved. `flags` has every classification flag that any of them has. */
export interface PointBlock {
  records: DataView;
  points: Float64Array;
  flags: number;
}

export function pointLayout(header: LasHeader, options: ReadOptions): PointLayout {
  const positions = chooseColumns(XYZ, options)?.positions ?? [];
  return {
    axes: positions.map((axis) => axisOf(header, axis)),
    key: options.groupBy === undefined ? undefined : keyField(options.groupBy, header.format),
    filter: pointFilter(header, options),
  };
}

function keyField(wanted: string, format: number): BitField {
  const field = fieldNamed(wanted, format);
  if (field) return field;
  const known = listColumns(fieldNames(format));
  throw new HullError('MISSING_COLUMN', `there is no LAS field ${quote(wanted)} to group by. ${known}.`);
}

/** A function that hands blocks to the sink, with their groups and their mask. A record has `size` bytes. */
export function blockFeeder(
  { axes, key, filter }: PointLayout,
  size: number,
  { sink, notes }: ReadContext,
): (block: PointBlock) => void {
  const stride = axes.length;
  const maskOf = recordMasker(filter, size, notes);
  const groupsOf = key && fieldGrouper(key, size, sink);
  return ({ records, points, flags }) => {
    const length = points.length / stride;
    const keep = maskOf(records, length, flags);
    sink.add(interleavedAxes(points, stride, length), groupsOf?.(records, length), keep);
  };
}

/** A function that hands uncompressed records of `size` bytes to the sink, as points in the sink's own memory. */
export function recordFeeder(
  layout: PointLayout,
  size: number,
  context: ReadContext,
): (bytes: Uint8Array, rows: number) => void {
  const { axes } = layout;
  const feed = blockFeeder(layout, size, context);
  const room = new Scratch();
  return (bytes, rows) => {
    const records = viewOf(bytes);
    const length = rows * axes.length;
    const lent = context.sink.buffer?.(8 * length);
    const points = lent ? new Float64Array(lent.buffer, lent.byteOffset, length) : room.doubles(length);
    feed({ records, points, flags: (axes.length === 3 ? scale3d : scale2d)(records, size, axes, points) });
  };
}

// The hot loops: one for each dimension, with everything in locals, and one pass over the records. They gather the flags.

function scale2d(view: DataView, size: number, [x, y]: Axis[], points: Float64Array): number {
  const { at: xAt, scale: xScale, offset: xOffset } = x;
  const { at: yAt, scale: yScale, offset: yOffset } = y;
  const flagsAt = FLAGS_BYTE;
  let flags = 0;
  for (let i = 0, at = 0, end = points.length; i < end; i += 2, at += size) {
    points[i] = view.getInt32(at + xAt, true) * xScale + xOffset;
    points[i + 1] = view.getInt32(at + yAt, true) * yScale + yOffset;
    flags |= view.getUint8(at + flagsAt);
  }
  return flags;
}

function scale3d(view: DataView, size: number, [x, y, z]: Axis[], points: Float64Array): number {
  const { at: xAt, scale: xScale, offset: xOffset } = x;
  const { at: yAt, scale: yScale, offset: yOffset } = y;
  const { at: zAt, scale: zScale, offset: zOffset } = z;
  const flagsAt = FLAGS_BYTE;
  let flags = 0;
  for (let i = 0, at = 0, end = points.length; i < end; i += 3, at += size) {
    points[i] = view.getInt32(at + xAt, true) * xScale + xOffset;
    points[i + 1] = view.getInt32(at + yAt, true) * yScale + yOffset;
    points[i + 2] = view.getInt32(at + zAt, true) * zScale + zOffset;
    flags |= view.getUint8(at + flagsAt);
  }
  return flags;
}

/** No field has more than 16 bits, so `known` has a place for each value's group. */
function fieldGrouper(key: BitField, size: number, sink: Sink): (records: DataView, rows: number) => Int32Array {
  const [byte, lowestBit, bits] = key;
  const known = new Int32Array(1 << bits).fill(-1);
  const room = new Scratch();
  return (records, rows) => {
    const groups = room.integers(rows);
    for (let i = 0; i < rows; i++) {
      const raw = (records.getUint16(i * size + byte, true) >> lowestBit) & (known.length - 1);
      if (known[raw] < 0) known[raw] = sink.group(String(valueOfBits(raw, key)));
      groups[i] = known[raw];
    }
    return groups;
  };
}
