import { alpDecode } from 'hyparquet/src/alp.js';
import { deltaByteArray, deltaLengthByteArray } from 'hyparquet/src/delta.js';
import { checkSize, decoding, MAX_HELD } from '../../../base/block-limits.ts';
import { damaged, viewOf } from '../../../base/bytes.ts';
import type { Scratch } from '../../../base/scratch.ts';
import type { Scalar, Spans } from '../../shared/binary/scalars.ts';
import { readDeltas } from './delta.ts';
import { readHybrid, unpack } from './hybrid.ts';
import { type Page, unsupportedEncoding } from './pages.ts';
import type { ParquetField } from './schema.ts';

/** Values of one width, end to end, or of any width. */
export type Values = Uint8Array | Spans;

/** The `count` values of a page that holds no dictionary indices. Plain ones stay where they are. */
export function decodeValues(
  { data, encoding, isDictionary }: Page,
  count: number,
  { type, scalar }: ParquetField,
  scratch: Scratch,
): Values {
  const { width } = scalar as Scalar;
  const reader = { view: viewOf(data), offset: 0 };
  if (count === 0 || isDictionary || encoding === 'PLAIN') {
    if (type === 'BOOLEAN') return plainBooleans(data, count, scratch);
    return width ? leading(data, count * width) : plainSpans(data, count, scratch);
  }
  if (encoding === 'RLE' && type === 'BOOLEAN') return readHybrid(data.subarray(4), 1, scratch.bytes(count));
  if (encoding === 'BYTE_STREAM_SPLIT' && width) return interleave(leading(data, count * width), count, scratch);
  if (encoding === 'DELTA_BINARY_PACKED' && (type === 'INT32' || type === 'INT64')) {
    const words = scratch.integers((count * width) / 4);
    readDeltas(data, count, words);
    return new Uint8Array(words.buffer, 0, words.byteLength);
  }

  return decoding('a Parquet page', () => {
    if (encoding === 'ALP' && type) return new Uint8Array((alpDecode(reader, count, type) as Float64Array).buffer);
    if (encoding !== 'DELTA_BYTE_ARRAY' && encoding !== 'DELTA_LENGTH_BYTE_ARRAY') throw unsupportedEncoding(encoding);
    const pieces: Uint8Array[] = [];
    (encoding === 'DELTA_BYTE_ARRAY' ? deltaByteArray : deltaLengthByteArray)(reader, count, pieces);
    const spans = joined(pieces, scratch);
    return width ? leading(spans.bytes, count * width) : spans;
  });
}

function leading(data: Uint8Array, length: number): Uint8Array {
  if (length > data.length) throw cutShort();
  return data.subarray(0, length);
}

function plainBooleans(data: Uint8Array, count: number, scratch: Scratch): Uint8Array {
  const bits = leading(data, Math.ceil(count / 8));
  const values = scratch.bytes(count);
  unpack(bits, 0, 1, values, 0, count);
  return values;
}

/** Each value follows its own 4-byte length. */
function plainSpans(bytes: Uint8Array, count: number, scratch: Scratch): Spans {
  const view = viewOf(bytes);
  if (count * 4 > bytes.length) throw cutShort();
  const edges = scratch.integers(count * 2);
  for (let i = 0, at = 0; i < count; i++) {
    edges[i] = at + 4;
    at += at + 4 > bytes.length ? 4 : 4 + view.getUint32(at, true);
    if (at > bytes.length) throw cutShort();
    edges[count + i] = at;
  }
  return { bytes, starts: edges.subarray(0, count), ends: edges.subarray(count) };
}

/** All first bytes, then all second bytes, and so on, back into whole values. */
function interleave(streams: Uint8Array, count: number, scratch: Scratch): Uint8Array {
  const width = streams.length / count;
  const values = scratch.bytes(streams.length);
  for (let byte = 0, from = 0; byte < width; byte++) {
    for (let to = byte; to < values.length; to += width) values[to] = streams[from++];
  }
  return values;
}

function joined(pieces: Uint8Array[], scratch: Scratch): Spans {
  const edges = new Int32Array(pieces.length + 1);
  const bytes = scratch.bytes(
    checkSize(
      pieces.reduce((sum, { length }) => sum + length, 0),
      MAX_HELD,
      'a Parquet page',
    ),
  );
  for (const [i, piece] of pieces.entries()) {
    bytes.set(piece, edges[i]);
    edges[i + 1] = edges[i] + piece.length;
  }
  return { bytes, starts: edges.subarray(0, -1), ends: edges.subarray(1) };
}

function cutShort(): Error {
  return damaged('a Parquet page holds fewer values than it promises');
}
