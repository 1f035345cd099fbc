// Finds where features start, so that threads can share a file. Each feature has only its size before it.

import { damaged, readRange, uint64At, viewOf } from '../../../base/bytes.ts';
import { MIB } from '../../../base/limits.ts';
import type { Source } from '../../../base/types.ts';
import { partCount } from '../../shared/binary/parts.ts';
import { ByteWindow } from '../../shared/features/byte-window.ts';
import { POINT } from './features.ts';
import { type Header, NODE_BYTES } from './header.ts';

export const SIZE_BYTES = 4;
const PART_BYTES = 32 * MIB;

/** A guess looks this far for so many features in a row. A wrong one costs only time, since it is found out. */
const GUESS_BYTES = MIB;
const GUESS_FEATURES = 4;

/** A part owns the features that start from `start` up to `end`, or with no `end` to the end of a stream. */
export interface Range {
  start: number;
  end?: number;
  /** The number of those features, where it is known. */
  count?: number;
  /** Set if `start` may lie inside a feature. */
  guessed?: boolean;
}

export async function splitFeatures(source: Source, header: Header, grouped: boolean): Promise<Range[]> {
  const { start, count, leaves } = header;
  const { size } = source;
  const pieces = size === undefined ? 1 : Math.min(count ?? Infinity, partCount(size - start, PART_BYTES, grouped));
  if (size === undefined || pieces === 1) return [{ start, end: size, count }];
  const edges = (total: number): number[] =>
    Array.from({ length: pieces + 1 }, (_, i) => Math.round(total * (i / pieces)));

  // Parts that guess cannot check a count of features. For points the count of rows does that.
  if (count === undefined || (leaves === undefined && header.geometryType === POINT)) {
    const offsets = edges(size - start);
    return offsets.slice(1).map((end, i) => ({ start: start + offsets[i], end: start + end, guessed: i > 0 }));
  }
  const firsts = edges(count);
  const inner = firsts.slice(1, -1);
  const found = leaves === undefined ? await walkTo(source, start, inner) : await lookUp(source, leaves, start, inner);
  const starts = [start, ...found, size];
  if (starts.some((position, i) => position <= starts[i - 1]))
    throw damaged('the features are not where the index says');
  return firsts.slice(1).map((next, i) => ({ start: starts[i], end: starts[i + 1], count: next - firsts[i] }));
}

async function lookUp(source: Source, leaves: number, start: number, features: number[]): Promise<number[]> {
  const positions: number[] = [];
  for (const feature of features) {
    const offset = await readRange(source, leaves + (feature + 1) * NODE_BYTES - 8, 8, 'the index');
    positions.push(start + uint64At(viewOf(offset), 0));
  }
  return positions;
}

async function walkTo(source: Source, start: number, features: number[]): Promise<number[]> {
  const window = new ByteWindow(source);
  const positions: number[] = [];
  for (let feature = 0, position = start; positions.length < features.length; feature++) {
    if (feature === features[positions.length]) positions.push(position);
    if (!window.holds(position, SIZE_BYTES)) await window.load(position, SIZE_BYTES, 'a feature');
    position += SIZE_BYTES + window.view.getUint32(position - window.start, true);
  }
  window.release();
  return positions;
}

/** The first place from `start` on that looks like the start of a feature, if one is near. */
export async function guessStart(window: ByteWindow, start: number): Promise<number | undefined> {
  await window.tryLoad(start, GUESS_BYTES);
  const { view } = window;
  for (let first = 0; first < view.byteLength; first++) {
    let at = first;
    let seen = 0;
    for (; seen < GUESS_FEATURES && looksLikeFeature(view, at); seen++) at += SIZE_BYTES + view.getUint32(at, true);
    if (seen === GUESS_FEATURES || (seen > 0 && at >= view.byteLength)) return start + first;
  }
  return undefined;
}

/** Builders put the root table and its vtable, of three fields at most, at the front. */
function looksLikeFeature(view: DataView, at: number): boolean {
  const front = 32;
  if (at + SIZE_BYTES + 4 > view.byteLength) return false;
  const [size, root] = [view.getUint32(at, true), view.getUint32(at + SIZE_BYTES, true)];
  const table = at + SIZE_BYTES + root;
  if (size % 4 || root % 4 || root < 4 || root > front || root + 4 > size || table + 4 > view.byteLength) return false;
  const vtable = table - view.getInt32(table, true);
  if (vtable < at + SIZE_BYTES + 4 || vtable + 4 > Math.min(at + SIZE_BYTES + size, view.byteLength)) return false;
  const [vtableBytes, tableBytes] = [view.getUint16(vtable, true), view.getUint16(vtable + 2, true)];
  return vtableBytes >= 4 && vtableBytes <= 10 && vtableBytes % 2 === 0 && tableBytes >= 4 && tableBytes <= front;
}
