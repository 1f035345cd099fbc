// A feature that is too large to hold, such as a whole cloud in one MultiPoint, is read by following its offsets in the file.

import { checkSize } from '../../../base/block-limits.ts';
import { viewOf } from '../../../base/bytes.ts';
import { type ByteWindow, MAX_FEATURE_BYTES, streamVertices } from '../../shared/features/byte-window.ts';
import {
  checkCoordinateCounts,
  checkGeometryType,
  FEATURE,
  type FeatureParser,
  GEOMETRY,
  ownColumns,
} from './features.ts';
import { strayOffset } from './flatbuffer.ts';

/** The lookups of `FlatBuffer`, with positions in the file. */
class StoredBuffer {
  private readonly window: ByteWindow;
  private readonly start: number;
  private readonly end: number;

  constructor(window: ByteWindow, start: number, length: number) {
    this.window = window;
    this.start = start;
    this.end = start + length;
  }

  async bytes(at: number, length: number): Promise<DataView> {
    if (at < this.start || at + length > this.end) throw strayOffset();
    const bytes = new Uint8Array(checkSize(length, MAX_FEATURE_BYTES, "a feature's properties"));
    await this.window.copy(bytes, at, 'a feature');
    return viewOf(bytes);
  }

  async follow(at: number): Promise<number> {
    return at && at + (await this.bytes(at, 4)).getUint32(0, true);
  }

  async field(table: number, index: number): Promise<number> {
    const vtable = table - (await this.bytes(table, 4)).getInt32(0, true);
    if (4 + 2 * index >= (await this.bytes(vtable, 2)).getUint16(0, true)) return 0;
    const offset = (await this.bytes(vtable + 4 + 2 * index, 2)).getUint16(0, true);
    return offset && table + offset;
  }

  async vector(table: number, index: number, width: number): Promise<{ at: number; length: number }> {
    const vector = await this.follow(await this.field(table, index));
    const length = vector && (await this.bytes(vector, 4)).getUint32(0, true);
    if (vector + 4 + length * width > this.end) throw strayOffset();
    return { at: length ? vector + 4 : this.start, length };
  }
}

/** Adds the rows of the feature at `start`. Returns false, having added none, unless its vertices are one array. */
export async function streamFeature(
  window: ByteWindow,
  { start, length }: { start: number; length: number },
  { rows, properties, geometryType }: FeatureParser,
  onBlock: () => void,
): Promise<boolean> {
  const buffer = new StoredBuffer(window, start, length);
  const feature = await buffer.follow(start);
  const geometry = await buffer.follow(await buffer.field(feature, FEATURE.geometry));
  const xy = geometry && (await buffer.vector(geometry, GEOMETRY.xy, 8));
  if (!xy || xy.length === 0) return false;
  const typeAt = await buffer.field(geometry, GEOMETRY.type);
  checkGeometryType(geometryType || (typeAt && (await buffer.bytes(typeAt, 1)).getUint8(0)));
  const z = await buffer.vector(geometry, GEOMETRY.z, 8);
  checkCoordinateCounts(xy.length, z.length);
  if (properties) {
    if ((await buffer.vector(feature, FEATURE.columns, 4)).length > 0) throw ownColumns();
    const values = await buffer.vector(feature, FEATURE.properties, 1);
    properties.apply(await buffer.bytes(values.at, values.length), 0, values.length, rows);
  }
  await streamVertices(window, { xyAt: xy.at, zAt: z.length ? z.at : -1, count: xy.length / 2 }, rows, onBlock);
  return true;
}
