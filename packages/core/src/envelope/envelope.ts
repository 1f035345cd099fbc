import { HullError, quote } from '../base/errors.ts';
import type { Coordinate, InvalidPolicy, PointOptions } from '../base/types.ts';
import { checkOptions } from '../compute/options.ts';
import { coerce, isList, refuseOrSkip } from '../points/values.ts';
import { chanEnvelope } from './chan.ts';
import { GAP, Pieces } from './pieces.ts';

/** `x1, y1, x2, y2` for each segment, in one flat typed or plain array. */
export type Segments = ArrayLike<Coordinate | bigint>;

export type EnvelopeOptions = Pick<PointOptions, 'invalid' | 'onWarning'>;

/** One entry for each maximal piece, left to right. Gaps, and segments with no width, have none. */
export interface Envelope {
  /** Rows read, skipped ones included. */
  count: number;
  skipped: number;
  /** The input row of each piece. Of overlapping segments, the lowest. */
  segments: Uint32Array;
  /** The doubles nearest to each piece's true ends. They are equal if a piece is too narrow for doubles to show. */
  from: Float64Array;
  to: Float64Array;
}

/**
 * What is seen of some segments from below, decided exactly, in O(n log h) (Chan, 1996).
 *
 * @example
 * const { segments, to } = lowerEnvelope([0, 0, 2, 2, 0, 2, 2, 0]);
 * segments; // Uint32Array [0, 1]
 * to; // Float64Array [1, 2]
 */
export function lowerEnvelope(segments: Segments, options: EnvelopeOptions = {}): Envelope {
  return envelope(segments, 1, options);
}

/**
 * What is seen of some segments from above: the mirror of `lowerEnvelope`, and as exact.
 *
 * @example
 * upperEnvelope([0, 0, 2, 2, 0, 2, 2, 0]).segments; // Uint32Array [1, 0]
 */
export function upperEnvelope(segments: Segments, options: EnvelopeOptions = {}): Envelope {
  return envelope(segments, -1, options);
}

function envelope(input: Segments, up: number, options: EnvelopeOptions): Envelope {
  checkOptions(options, undefined, ['invalid']);
  const { xy, rows, skipped } = readSegments(input, up, options.invalid);
  const pieces = new Pieces(xy);
  const first = rows.length > 0 ? chanEnvelope(pieces, rows) : pieces.length;

  let size = 0;
  for (let piece = first; piece < pieces.length; piece++) if (pieces.segment(piece) !== GAP) size++;
  const [segments, from, to] = [new Uint32Array(size), new Float64Array(size), new Float64Array(size)];
  for (let piece = first, i = 0; i < size; piece++) {
    if (pieces.segment(piece) === GAP) continue;
    segments[i] = pieces.segment(piece);
    from[i] = pieces.segment(piece - 1) === GAP ? pieces.rounded(piece) : to[i - 1];
    to[i++] = pieces.rounded(piece + 1);
  }
  return { count: xy.length / 4, skipped, segments, from, to };
}

/** A copy in which every segment runs left to right and y is multiplied by `up`, and the rows that have a width. */
function readSegments(input: Segments, up: number, invalid?: InvalidPolicy) {
  checkShape(input);
  const xy = new Float64Array(input.length);
  const rows = new Int32Array(input.length / 4);
  const read = (i: number): number => {
    const value = input[i];
    return typeof value === 'number' ? value + 0 : coerce(value, i >> 2, invalid);
  };
  let size = 0;
  let skipped = 0;
  for (let row = 0, at = 0; row < rows.length; row++, at += 4) {
    const [x1, y1, x2, y2] = [read(at), read(at + 1), read(at + 2), read(at + 3)];
    if (!(Number.isFinite(x1) && Number.isFinite(y1) && Number.isFinite(x2) && Number.isFinite(y2))) {
      refuseOrSkip(x1, y1, 0, row, invalid);
      refuseOrSkip(x2, y2, 0, row, invalid);
      skipped++;
    } else if (x1 !== x2) {
      const [one, two] = x1 < x2 ? [at, at + 2] : [at + 2, at];
      xy[one] = x1;
      xy[one + 1] = up * y1;
      xy[two] = x2;
      xy[two + 1] = up * y2;
      rows[size++] = row;
    }
  }
  return { xy, rows: rows.subarray(0, size), skipped };
}

function checkShape(input: unknown): void {
  const advice = 'Pass one flat array with x1, y1, x2, y2 for each segment.';
  if (!isList(input)) {
    throw new HullError('INVALID_POINTS', `the segments are ${quote(input)}. ${advice}`);
  }
  // Nested arrays are the wrong shape, which no policy skips.
  const nested = Array.isArray(input) ? input.findIndex((value) => typeof value === 'object' && value !== null) : -1;
  if (nested >= 0) {
    const found = `found ${quote((input as unknown[])[nested])} where a number belongs`;
    throw new HullError('INVALID_POINTS', `${found}. ${advice}`, { row: nested >> 2 });
  }
  const { length } = input as Segments;
  if (length % 4 !== 0) {
    throw new HullError('INVALID_POINTS', `the array has ${length} values, which is no multiple of 4. ${advice}`);
  }
}
