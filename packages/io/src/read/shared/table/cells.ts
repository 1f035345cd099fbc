import { HullError, quote } from '@hullwright/core/base/errors';
import type { NumberArray } from '@hullwright/core/base/types';
import { damaged, viewOf } from '../../../base/bytes.ts';
import type { Spans } from '../binary/scalars.ts';
import { type Field, leafOf, nameOf } from './fields.ts';

/** Some rows of one column, `width` numbers to a row: 1, or the coordinates of a point. */
export interface Cells {
  values: NumberArray;
  width: number;
}

/** Some rows of a column of geometries. The vertices of row `i` are those from `edges[i]` up to `edges[i + 1]`. */
export interface Shapes extends Cells {
  edges: Int32Array;
  /** The reference system that the values state, if any has so far. */
  srid?: number;
}

/** Lists of varying length and WKB points are spread to x, y and z, with NaN for what they lack. */
export const POINT_WIDTH = 3;

/** How many numbers a row of a list of varying length is spread to. */
export function listWidth(path: Field[]): number {
  return leafOf(path).coordinates ?? POINT_WIDTH;
}

const WKB_TYPES = ['', '', 'line', 'polygon', 'multipoint', 'multiline', 'multipolygon', 'collection'];

export function rowCount(cells: Cells | Shapes): number {
  return 'edges' in cells ? cells.edges.length - 1 : cells.values.length / cells.width;
}

/** The rows from `from` up to `to`, or to the end. */
export function sliceRows(cells: Cells | Shapes, from: number, to = rowCount(cells)): Cells | Shapes {
  if ('edges' in cells) return { ...cells, edges: cells.edges.subarray(from, to + 1) };
  return { values: cells.values.subarray(from * cells.width, to * cells.width), width: cells.width };
}

/** Fails unless a list of `length` numbers is a point or an empty one. Up to 3D, a measure may follow. */
export function checkPointLength(length: number, path: Field[], row: number): void {
  const { coordinates } = leafOf(path);
  const fits = coordinates ? length === coordinates : length >= 2 && length <= 4;
  if (!fits && length > 0) throw notAPoint(path, `a list of length ${length}`, row);
}

/** A column that must hold one point in each row, in well-known binary: either byte order, and either dialect. */
export function decodeWkb(
  { bytes, starts, ends }: Spans,
  points: Float64Array,
  path: Field[],
  rowOf: (i: number) => number | undefined,
  present?: Uint8Array,
): Cells {
  const view = viewOf(bytes);
  points.fill(Number.NaN);
  for (let i = 0; i < starts.length; i++) {
    const start = starts[i];
    if ((present && !present[i]) || ends[i] === start) continue;
    if (ends[i] - start < 5 || bytes[start] > 1) throw notAPoint(path, 'bytes that are not WKB', rowOf(i));
    const little = bytes[start] === 1;
    const code = view.getInt32(start + 1, little);
    const iso = code & 0x1fffffff;
    if (iso % 1000 !== 1 || iso > 3001) throw notAPoint(path, `a WKB ${WKB_TYPES[iso % 1000] || 'geometry'}`, rowOf(i));

    const hasZ = code < 0 || iso === 1001 || iso === 3001;
    const at = start + (code & 0x20000000 ? 9 : 5);
    if (at + (hasZ ? 24 : 16) > ends[i]) throw damaged(`a WKB point in column ${quote(nameOf(path))} is cut short`);
    points[i * POINT_WIDTH] = view.getFloat64(at, little);
    points[i * POINT_WIDTH + 1] = view.getFloat64(at + 8, little);
    if (hasZ) points[i * POINT_WIDTH + 2] = view.getFloat64(at + 16, little);
  }
  return { values: points, width: POINT_WIDTH };
}

function notAPoint(path: Field[], found: string, row: number | undefined): HullError {
  const advice = 'Each row must be one point here: choose other coordinates with `columns`';
  return new HullError('INVALID_POINTS', `column ${quote(nameOf(path))} holds ${found}. ${advice}.`, { row });
}
