import { HullError, type Place } from '@hullwright/core/base/errors';
import type { Source } from './types.ts';

export function damaged(what: string, place?: Place): HullError {
  return new HullError('DAMAGED_FILE', `${what}. The file is cut off or damaged: copy or export it again.`, place);
}

/** Fills `into` from `position`, or fails because the file ends inside `what`. */
export async function readExactly(source: Source, into: Uint8Array, position: number, what: string): Promise<void> {
  if ((await source.read(into, position)) < into.length) throw damaged(`the data ends inside ${what}`);
}

/** A fresh copy of a range that a header names. The range is checked before anything is allocated. */
export async function readRange(source: Source, position: number, length: number, what: string): Promise<Uint8Array> {
  const sane = Number.isSafeInteger(position) && Number.isSafeInteger(length) && position >= 0 && length >= 0;
  if (!sane || position + length > (source.size ?? Infinity)) throw damaged(`${what} lies outside the file`);
  const bytes = new Uint8Array(length);
  await readExactly(source, bytes, position, what);
  return bytes;
}

export function hasPrefix(bytes: Uint8Array, text: string, at = 0): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[at + i] !== text.charCodeAt(i)) return false;
  return true;
}

export function tooFewRows(declared: number, found: number): HullError {
  return damaged(`the header declares ${declared} points, but there are ${found}`);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A little-endian unsigned integer of 64 bits, rounded past 2^53. */
export function uint64At(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}

export function joinedBytes(pieces: Uint8Array[]): Uint8Array {
  const all = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    all.set(piece, at);
    at += piece.length;
  }
  return all;
}

/** Throws if the text is not base64. */
export function bytesOfBase64(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
