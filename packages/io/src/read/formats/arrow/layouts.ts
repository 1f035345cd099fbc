// Arrow's physical layouts. Each function opens one field of a batch at row `first`, and returns a `Next`.

import { checkSize, MAX_HELD } from '../../../base/block-limits.ts';
import { damaged, viewOf } from '../../../base/bytes.ts';
import type { Room } from '../../../base/scratch.ts';
import { packedNumbers, type Scalar, type Spans } from '../../shared/binary/scalars.ts';
import type { Body } from './body.ts';
import type { ArrowField } from './schema.ts';

/** Gives the next `count` rows, which are good until the next call. */
export type Next<T> = (count: number) => Promise<T>;

const VIEW_BYTES = 16;
const MAX_INLINE = 12;

/** Up to this many bytes, a loop copies faster than `set`, which needs a view. */
const SHORT_COPY = 48;

/** A bitmap, spread to a byte for each bit. */
async function openBits(body: Body, field: ArrowField, nth: number, first: number): Promise<Next<Uint8Array>> {
  const cursor = await body.open(field, nth, Math.floor(first / 8));
  const scratch = body.scratch();
  let byte = first % 8 ? (await cursor.take(1))[0] >> (first % 8) : 0;
  let spare = (8 - (first % 8)) % 8;
  return async (count) => {
    const bytes = await cursor.take(Math.max(0, Math.ceil((count - spare) / 8)));
    const bits = scratch.bytes(count);
    for (let i = 0, at = 0; i < count; i++, spare--, byte >>= 1) {
      if (spare === 0) {
        byte = bytes[at++];
        spare = 8;
      }
      bits[i] = byte & 1;
    }
    return bits;
  };
}

/** 1 for each row that is null at no level of `path`. Undefined if no row is. */
export async function openPresence(
  body: Body,
  path: ArrowField[],
  first: number,
): Promise<Next<Uint8Array> | undefined> {
  const levels: Next<Uint8Array>[] = [];
  for (const field of path) if (body.hasNulls(field)) levels.push(await openBits(body, field, 0, first));
  if (levels.length <= 1) return levels[0];
  return async (count) => {
    const present = await levels[0](count);
    for (const level of levels.slice(1)) {
      const also = await level(count);
      for (let i = 0; i < count; i++) present[i] &= also[i];
    }
    return present;
  };
}

/** Values of one width, end to end. */
export async function openFixed(
  body: Body,
  field: ArrowField,
  scalar: Scalar,
  first: number,
  room?: Room,
): Promise<Next<Uint8Array>> {
  if (scalar.kind === 'bool') return openBits(body, field, 1, first);
  const cursor = await body.open(field, 1, first * scalar.width, room);
  return (count) => cursor.take(count * scalar.width);
}

/** The offsets of strings or lists: `count + 1` for `count` rows. `start` is the very first. */
export async function openEdges(
  body: Body,
  field: ArrowField,
  first: number,
): Promise<{ start: number; next: Next<Float64Array> }> {
  const scalar: Scalar = { kind: 'int', width: Number(field.offsets) };
  const cursor = await body.open(field, 1, first * scalar.width);
  const [converted, room] = [body.scratch(), body.scratch()];
  const take = async (count: number) => packedNumbers(await cursor.take(count * scalar.width), scalar, converted);
  // A list with no items at all may have no offsets.
  let last = cursor.left === 0 ? 0 : (await take(1))[0];
  const next = async (count: number): Promise<Float64Array> => {
    const offsets = await take(count);
    const edges = room.doubles(count + 1);
    edges[0] = last;
    edges.set(offsets, 1);
    for (let i = 0; i < count; i++) {
      if (edges[i + 1] < edges[i]) throw damaged('the offsets of an Arrow column run backwards');
    }
    last = edges[count];
    return edges;
  };
  return { start: checkSize(last, Infinity, 'an Arrow offset'), next };
}

/** As `openEdges`, with each run's offsets measured from its first. */
export async function openOffsets(
  body: Body,
  field: ArrowField,
  first: number,
): Promise<{ start: number; next: Next<Int32Array> }> {
  const absolute = await openEdges(body, field, first);
  const room = body.scratch();
  const next = async (count: number): Promise<Int32Array> => {
    const offsets = await absolute.next(count);
    const origin = offsets[0];
    checkSize(offsets[count] - origin, MAX_HELD, 'a run of Arrow values');
    const edges = room.integers(count + 1);
    for (let i = 0; i <= count; i++) edges[i] = offsets[i] - origin;
    return edges;
  };
  return { start: absolute.start, next };
}

/** Strings or binary values. Of rows whose `present` is 0 nothing is promised. */
export async function openSpans(
  body: Body,
  field: ArrowField,
  first: number,
): Promise<(count: number, present?: Uint8Array) => Promise<Spans>> {
  if (field.offsets === 'views') return openViews(body, field, first);
  const offsets = await openOffsets(body, field, first);
  const data = await body.open(field, 2, offsets.start);
  return async (count) => {
    const edges = await offsets.next(count);
    return { bytes: await data.take(edges[count]), starts: edges.subarray(0, count), ends: edges.subarray(1) };
  };
}

/** A view holds a short value itself, and may point anywhere for a long one, so the data buffers are held whole. */
async function openViews(body: Body, field: ArrowField, first: number): ReturnType<typeof openSpans> {
  const views = await body.open(field, 1, first * VIEW_BYTES);
  const data: Uint8Array[] = [];
  for (let i = 0, held = 0; i < body.dataBuffers(field.views); i++) {
    data.push(await body.readWhole(field, 2 + i));
    held = checkSize(held + data[i].length, MAX_HELD, 'the text of an Arrow batch');
  }
  const [edgeRoom, byteRoom] = [body.scratch(), body.scratch()];
  return async (count, present) => {
    const records = await views.take(count * VIEW_BYTES);
    const view = viewOf(records);
    const edges = edgeRoom.integers(count + 1);
    let total = 0;
    for (let i = 0; i < count; i++) {
      edges[i] = total;
      if (!present || present[i]) total += view.getUint32(i * VIEW_BYTES, true);
    }
    edges[count] = checkSize(total, MAX_HELD, 'a run of Arrow values');

    const bytes = byteRoom.bytes(total);
    for (let i = 0; i < count; i++) {
      const length = edges[i + 1] - edges[i];
      const from = length > MAX_INLINE ? data[view.getUint32(i * VIEW_BYTES + 8, true)] : records;
      const start = length > MAX_INLINE ? view.getUint32(i * VIEW_BYTES + 12, true) : i * VIEW_BYTES + 4;
      if (!from || start + length > from.length) throw damaged('an Arrow view points outside its buffer');
      if (length > SHORT_COPY) bytes.set(from.subarray(start, start + length), edges[i]);
      else for (let k = 0; k < length; k++) bytes[edges[i] + k] = from[start + k];
    }
    return { bytes, starts: edges.subarray(0, count), ends: edges.subarray(1) };
  };
}
