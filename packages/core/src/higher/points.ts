// Every input layout above three dimensions behind one interface.

import { HullError, quote } from '../base/errors.ts';
import type { InvalidPolicy } from '../base/types.ts';
import { columnsOf, firstRowOf } from '../points/table.ts';
import { checkInterleaved, coerce, invalidPoints, isList, isWhole } from '../points/values.ts';
import type { RowView } from '../stream/row-view.ts';
import { wideBlock } from '../stream/wide-block.ts';
import { axesAmong, readerOf } from './table.ts';
import type { HullNdOptions, PointsNd } from './types.ts';

interface NdView {
  dimensions: number;
  length: number;
  /** Rows `from` up to `to`, interleaved, with NaN for a missing value. It may be a view on the input. */
  read(from: number, to: number): Float64Array;
}

type List = ArrayLike<unknown>;

const LAYOUTS =
  'Pass an interleaved typed array, an array of tuples, a table, { columns } or { data, stride, offset? }.';
/** Rows converted at a time: few enough to stay in the cache. */
const RUN_ROWS = 1 << 12;

function isHigher(dimensions: unknown): dimensions is number {
  return Number.isInteger(dimensions) && (dimensions as number) >= 4 && (dimensions as number) <= 8;
}

/** All the points, interleaved, with NaN for a missing value. The result may be a view on the input. */
export function readNdPoints(
  points: PointsNd,
  dimensions: number,
  { invalid, columns }: HullNdOptions = {},
): Float64Array {
  const view = layoutOf(points, { dimensions, invalid, columns });
  return view.read(0, view.length);
}

/** `keyName` is the column of the groups' keys, which is no coordinate. */
export function viewOfNdPoints(points: unknown, options: HullNdOptions, keyName?: string): RowView {
  const { dimensions, length, read } = layoutOf(points, options, keyName);
  return {
    dimensions,
    length,
    copy: (from, to, into, at) => into.set(read(from, to), at),
    *blocks(from, to) {
      for (let row = from; row < to; row += RUN_ROWS) {
        yield [wideBlock(read(row, Math.min(to, row + RUN_ROWS)), dimensions), row];
      }
    },
  };
}

/** The dimensions that `columns`, tuples or a list of columns show, if they are over three. */
export function higherDimensionsOf(points: unknown, options: HullNdOptions): number | undefined {
  const shown =
    options.columns ?? (Array.isArray(points) ? firstRowOf(points) : (points as { columns?: unknown })?.columns);
  return isList(shown) && isHigher(shown.length) ? shown.length : undefined;
}

function layoutOf(points: unknown, options: HullNdOptions, keyName?: string): NdView {
  const { dimensions = options.columns?.length, invalid } = options;
  const first = Array.isArray(points) ? firstRowOf(points) : undefined;
  const { columns, data, stride, offset = 0 } = (points ?? {}) as Record<string, unknown>;
  const hasLayout = isList(points)
    ? typeof first !== 'object' || (isList(first) && !options.columns)
    : Array.isArray(columns) || isList(data);
  const table = hasLayout ? [] : columnsOf(points);
  if (table.length > 0) {
    const axes = axesAmong(table, options, keyName);
    return { dimensions: axes.length, length: axes[0].length, read: readerOf(axes, invalid) };
  }
  if (options.columns && !(isList(points) && points.length === 0)) {
    throw new HullError('INVALID_OPTION', 'these points have no named columns to choose from. Leave `columns` out.');
  }
  if (Array.isArray(points)) {
    if (areColumns(points, dimensions)) return columnView(points, dimensions, invalid);
    return tupleView(points, dimensions, invalid);
  }
  if (isList(points)) {
    const d = stated(dimensions);
    checkInterleaved(points.length, d);
    return stridedView(points, d, 0, d, invalid);
  }
  if (Array.isArray(columns)) return columnView(columns, dimensions, invalid);
  if (!isList(data)) refuse(`the points are ${quote(points)}. ${LAYOUTS}`);
  const d = stated(dimensions);
  if (!isWhole(stride, d) || !isWhole(offset, 0)) {
    const found = `the stride is ${quote(stride)} and the offset is ${quote(offset)}`;
    refuse(`${found}. Give whole numbers: a stride of at least ${d}, and an offset of at least 0.`);
  }
  return stridedView(data, stride, offset, d, invalid);
}

/** An array of arrays holds tuples, unless they are too long for that, or are typed arrays of another length. */
function areColumns(lists: unknown[], dimensions?: number): boolean {
  const [first] = lists;
  if (!isHigher(lists.length) || lists.length !== (dimensions ?? lists.length) || !isList(first)) return false;
  if (Array.isArray(first)) return first.length > 8;
  if (first.length === lists.length) return false;
  if (dimensions || !isHigher(first.length)) return true;
  const found = `${lists.length} typed arrays of ${first.length} values may be points or columns`;
  throw new HullError('AMBIGUOUS_INPUT', `${found}. Say which with \`dimensions\`.`);
}

function tupleView(points: unknown[], dimensions?: number, invalid?: InvalidPolicy): NdView {
  const first = points.find(isList);
  const d = dimensions ?? (first ? inferred(first.length, 'a point has', 'coordinates') : stated());
  return viewBy(d, points.length, (row, into, at) => {
    const point = points[row];
    if (point === null || point === undefined) into.fill(NaN, at, at + d);
    else if (isList(point) && point.length === d) {
      for (let k = 0; k < d; k++) into[at + k] = numberOf(point[k], row, invalid);
    } else refuse(`found ${quote(point)} where a point of ${d} coordinates belongs. ${LAYOUTS}`, row);
  });
}

function columnView(columns: unknown[], dimensions?: number, invalid?: InvalidPolicy): NdView {
  const d = dimensions ?? inferred(columns.length, 'there are', 'columns');
  if (columns.length !== d || !columns.every(isList) || columns.some(({ length }) => length !== columns[0].length)) {
    const found = columns.slice(0, 9).map((column) => (isList(column) ? `${column.length} values` : quote(column)));
    refuse(`the columns hold ${found.join(', ') || 'nothing'}. Give ${d} columns, each with a value for every row.`);
  }
  return viewBy(d, columns[0].length, (row, into, at) => {
    for (let k = 0; k < d; k++) into[at + k] = numberOf(columns[k][row], row, invalid);
  });
}

function stridedView(data: List, stride: number, offset: number, d: number, invalid?: InvalidPolicy): NdView {
  const length = Math.max(0, Math.ceil((data.length - offset) / stride));
  // The last record may lack its padding, but none of its coordinates.
  if (length > 0 && offset + (length - 1) * stride + d > data.length) {
    refuse(`the data ends within a point. Check the stride of ${stride} and the offset of ${offset}.`, length - 1);
  }
  if (data instanceof Float64Array && stride === d) {
    return { dimensions: d, length, read: (from, to) => data.subarray(offset + from * d, offset + to * d) };
  }
  return viewBy(d, length, (row, into, at) => {
    for (let k = 0; k < d; k++) into[at + k] = numberOf(data[offset + row * stride + k], row, invalid);
  });
}

function viewBy(
  dimensions: number,
  length: number,
  copy: (row: number, into: Float64Array, at: number) => void,
): NdView {
  const read = (from: number, to: number): Float64Array => {
    const coords = new Float64Array((to - from) * dimensions);
    for (let row = from; row < to; row++) copy(row, coords, (row - from) * dimensions);
    return coords;
  };
  return { dimensions, length, read };
}

function stated(dimensions?: number): number {
  if (dimensions) return dimensions;
  throw new HullError('INVALID_OPTION', `these points do not show their dimensions. Give \`dimensions\`. ${LAYOUTS}`);
}

function inferred(count: number, before: string, after: string): number {
  if (!isHigher(count)) refuse(`${before} ${count} ${after}. Give 4 to 8; hull2d and hull3d take fewer.`);
  return count;
}

function numberOf(value: unknown, row: number, invalid?: InvalidPolicy): number {
  return typeof value === 'number' ? value : coerce(value, row, invalid);
}

function refuse(detail: string, row?: number): never {
  throw invalidPoints(detail, row);
}
