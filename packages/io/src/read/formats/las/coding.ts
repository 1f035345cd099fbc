// How a LAZ file's points are coded, from the record that LASzip adds to it.

import { HullError } from '@hullwright/core/base/errors';
import { damaged, viewOf } from '../../../base/bytes.ts';
import { FIRST_EXTENDED_FORMAT, type LasHeader, RECORD_SIZES } from './header.ts';

export interface Coding {
  /** In formats 0 to 5: the version of the point, time, colour, wave packet and extra bytes, or 0 for one that is absent. */
  versions: number[];
  /** Set for the oldest files, whose points are one stream with no chunk table. */
  unchunked?: boolean;
}

// LASzip's compressors.
const POINTWISE = 1;
const CHUNKED = 2;
const LAYERED = 3;

const ITEMS_START = 34;
const ITEM_BYTES = 6;

/** The types of the items in formats 0 to 5, in the order of a record. */
const POINTWISE_ITEMS = [6, 7, 8, 9, 0];
const POINT14_ITEM = 10;

/** The layers that every extended point has, and those that formats 6 to 10 add for colour, infrared and waveforms. */
const BASE_LAYERS = 9;
const MORE_LAYERS = [0, 1, 2, 1, 3];

type Shape = Pick<LasHeader, 'format' | 'size'>;

export const isLayered = ({ format }: Shape): boolean => format >= FIRST_EXTENDED_FORMAT;

export const extraBytes = ({ format, size }: Shape): number => size - RECORD_SIZES[format];

/** Each extra byte has a layer too. */
export function layerCount(shape: Shape): number {
  return BASE_LAYERS + MORE_LAYERS[shape.format - FIRST_EXTENDED_FORMAT] + extraBytes(shape);
}

/** What opens a chunk: its first point, stored plainly, and if it is layered, its count and the size of each layer. */
export function chunkHeadBytes(shape: Shape): number {
  return shape.size + (isLayered(shape) ? 4 + 4 * layerCount(shape) : 0);
}

/** The coding that every writer has used since 2011. */
export function usualCoding(shape: Shape): Coding {
  const has = (formats: number[]): number => Number(formats.includes(shape.format));
  const versions = [2, 2 * has([1, 3, 4, 5]), 2 * has([2, 3, 5]), has([4, 5]), extraBytes(shape) ? 2 : 0];
  return { versions: isLayered(shape) ? [] : versions };
}

/** The coding, and the points in a chunk, which is undefined if the chunk table gives each chunk's count. */
export function readCoding(record: Uint8Array | undefined, shape: Shape): { coding: Coding; chunkSize?: number } {
  if (!record || record.length < ITEMS_START + ITEM_BYTES) {
    throw damaged('it is marked as compressed, but has no LASzip record');
  }
  const view = viewOf(record);
  const [compressor, coder] = [view.getUint16(0, true), view.getUint16(2, true)];
  const length = Math.min(view.getUint16(32, true), Math.floor((record.length - ITEMS_START) / ITEM_BYTES));
  const items = Array.from({ length }, (_, i) => {
    const [type, size, version] = [0, 2, 4].map((at) => view.getUint16(ITEMS_START + i * ITEM_BYTES + at, true));
    return { type, size, version };
  });
  if (items.reduce((sum, { size }) => sum + size, 0) !== shape.size) {
    throw damaged(`the LASzip record does not describe points of ${shape.size} bytes`);
  }
  if (
    coder !== 0 ||
    !(isLayered(shape) ? isKnownLayered(compressor, items) : isKnownPointwise(compressor, items, shape))
  ) {
    const listed = items.slice(0, 8).map(({ type, version }) => `${type} (version ${version})`);
    const what = `point format ${shape.format} with LASzip compressor ${compressor} and items ${listed.join(', ')}`;
    throw new HullError('UNSUPPORTED_FORMAT', `cannot read ${what}. Decompress it to LAS first.`);
  }
  const versionOf = (wanted: number): number => items.find(({ type }) => type === wanted)?.version ?? 0;
  const versions = isLayered(shape) ? [] : POINTWISE_ITEMS.map(versionOf);
  // Some writers of COPC leave 0 where the specification asks for the greatest count. LASzip takes both as variable.
  const chunkSize = view.getUint32(12, true) % 0xffffffff || undefined;
  return { coding: compressor === POINTWISE ? { versions, unchunked: true } : { versions }, chunkSize };
}

interface Item {
  type: number;
  version: number;
}

function isKnownLayered(compressor: number, [{ type, version }]: Item[]): boolean {
  return compressor === LAYERED && type === POINT14_ITEM && (version === 3 || version === 4);
}

/** A wave packet has one coding, which some writers number 2 like the items beside it. */
function isKnownPointwise(compressor: number, items: Item[], shape: Shape): boolean {
  const { versions } = usualCoding(shape);
  const expected = POINTWISE_ITEMS.filter((_, i) => versions[i]);
  return (
    (compressor === POINTWISE || compressor === CHUNKED) &&
    items.map(({ type }) => type).join() === expected.join() &&
    items.every(({ version }) => version === 1 || version === 2)
  );
}
