// What the text formats share. A template literal prints the shortest digits that read back to the same double.

import type { Hull3d } from '@hullwright/core/base/types';
import type { AnyEntry, Chunks } from '../types.ts';

const CHUNK_LENGTH = 2 ** 16;

/** Control characters, line separators, and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

/** `text` on one line, with nothing that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** What people read in place of a group's key. */
export function labelOf(key: string | null): string {
  return key === null ? '(missing)' : key === '' ? '(empty)' : printable(key);
}

/** By the vertices, since an intersection has corners and no `indices`. */
export function cornerCount({ vertices, dimensions }: AnyEntry): number {
  return vertices.length / dimensions;
}

/** `count` items between `open` and `close`, in pieces, since all of them may be more than a string can hold. */
export function* listed(
  count: number,
  item: (i: number) => string,
  separator = '',
  open = '',
  close = '',
): Generator<string> {
  let text = open;
  for (let i = 0; i < count; i++) {
    text += i === 0 ? item(i) : separator + item(i);
    if (text.length < CHUNK_LENGTH) continue;
    yield text;
    text = '';
  }
  yield text + close;
}

/** Prints the vertex at a position. */
export function vertexText({ vertices, dimensions }: AnyEntry, separator: string): (v: number) => string {
  if (dimensions === 2) return (v) => `${vertices[2 * v]}${separator}${vertices[2 * v + 1]}`;
  if (dimensions > 3) return (v) => vertices.subarray(dimensions * v, dimensions * (v + 1)).join(separator);
  return (v) => `${vertices[3 * v]}${separator}${vertices[3 * v + 1]}${separator}${vertices[3 * v + 2]}`;
}

export function faceCount(hull: Pick<Hull3d, 'faceOffsets'>): number {
  return hull.faceOffsets.length - 1;
}

export function faceAt({ faces, faceOffsets }: Hull3d, f: number): Uint32Array {
  return faces.subarray(faceOffsets[f], faceOffsets[f + 1]);
}

export function sumOf<T>(items: Iterable<T>, size: (item: T) => number): number {
  let sum = 0;
  for (const item of items) sum += size(item);
  return sum;
}

/** The same chunks, with short strings joined. */
export function* gathered(chunks: Chunks): Chunks {
  let text = '';
  for (const chunk of chunks) {
    const isText = typeof chunk === 'string';
    if (isText) text += chunk;
    if (isText && text.length < CHUNK_LENGTH) continue;
    if (text) yield text;
    if (!isText) yield chunk;
    text = '';
  }
  if (text) yield text;
}
