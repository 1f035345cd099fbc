// The one door for points in memory: it tells an input's layout, and gives a view of it.

import { HullError, quote } from '../base/errors.ts';
import type { Dimensions, InvalidPolicy, PointOptions, Points } from '../base/types.ts';
import { warnOnce } from '../base/warnings.ts';
import { isArrowTable, isVector } from './arrow/chunks.ts';
import { interleavedBlock } from './block.ts';
import type { Column, Key } from './columns.ts';
import { isGeoJson, keysOfGeoJson, viewOfGeoJson } from './geojson.ts';
import { copyRows, isPlainPoint } from './rows.ts';
import { attributeOf, viewOfAttribute, viewOfSteps, viewOfStrided } from './strided.ts';
import {
  columnOf,
  columnOfMember,
  columnsOf,
  findAxes,
  findColumn,
  firstRowOf,
  namesOf,
  requireColumn,
  viewOfColumns,
  viewOfTable,
} from './table.ts';
import { checkInterleaved, checkLengths, invalidPoints, isList, isNumberArray, isObject } from './values.ts';
import { type PointView, viewOfBlock } from './view.ts';

export { blocksOf, type PointView, viewOfBlock } from './view.ts';

const LAYOUTS =
  'Pass an interleaved typed array, columns { x, y, z? }, an array of [x, y, z?] or of { x, y, z? }, an Arrow table, ' +
  'GeoJSON, a three.js geometry or { data, stride, offset? }.';

export function viewOfPoints(points: Points, dimensions: Dimensions, options: PointOptions = {}): PointView {
  const { invalid, columns } = options;
  if (columns !== undefined) {
    const table = tableToChooseFrom(points, options);
    if (table) return viewOfTable(table, checkColumns(columns, dimensions), options);
  }
  if (Array.isArray(points)) return viewOfArray(points, dimensions, invalid);
  if (isList(points)) {
    checkInterleaved(points.length, dimensions);
    if (isNumberArray(points)) return viewOfBlock(interleavedBlock(points, dimensions), dimensions);
    return viewOfSteps(points, points.length / dimensions, dimensions, 0, dimensions, invalid);
  }
  if (!isObject(points)) throw invalidPoints(`the points are ${quote(points)}. ${LAYOUTS}`);
  return viewOfObject(points, dimensions, invalid);
}

function viewOfArray(points: readonly unknown[], dimensions: Dimensions, invalid?: InvalidPolicy): PointView {
  const first = firstRowOf(points);
  if (isObject(first) && !isPlainPoint(first, dimensions)) {
    if (isGeoJson(first)) return viewOfGeoJson(points, dimensions, invalid);
    const axes = findAxes(columnsOf(points))?.columns ?? [];
    if (axes.length >= dimensions && !('x' in first)) return viewOfColumns(axes.slice(0, dimensions), invalid);
  }
  const copy: PointView['copy'] = (from, to, into, at) => copyRows(points, dimensions, from, to, into, at, invalid);
  return { dimensions, length: points.length, copy };
}

function viewOfObject(points: Record<string, unknown>, dimensions: Dimensions, invalid?: InvalidPolicy): PointView {
  if (hasColumns(points)) return viewOfXyz(points, dimensions, invalid);
  if (isArrowTable(points) || isVector(points)) return viewOfTable(columnsOf(points), dimensions, { invalid });
  if (isGeoJson(points)) return viewOfGeoJson(points, dimensions, invalid);
  const attribute = attributeOf(points);
  if (attribute) return viewOfAttribute(attribute, dimensions, invalid);
  if ('data' in points && ('stride' in points || 'offset' in points)) return viewOfStrided(points, dimensions, invalid);
  const table = columnsOf(points);
  if (findAxes(table)) return viewOfTable(table, dimensions, { invalid });
  throw invalidPoints(`${faultOf(points, table)}. ${LAYOUTS}`);
}

function hasColumns({ x, y }: Record<string, unknown>): boolean {
  return (isList(x) || isVector(x)) && (isList(y) || isVector(y));
}

function viewOfXyz({ x, y, z }: Record<string, unknown>, dimensions: Dimensions, invalid?: InvalidPolicy): PointView {
  const lists = dimensions === 2 ? [x, y] : [x, y, z];
  if (lists.every(isNumberArray)) {
    checkLengths(lists, 'xyz');
    return viewOfBlock({ length: lists[0].length, stride: 1, x: lists[0], y: lists[1], z: lists[2] }, dimensions);
  }
  const axes = lists.flatMap((list, k) => columnOf('xyz'[k], list) ?? []);
  if (axes.length < dimensions) throw invalidPoints('the columns have no z. Add it, or ask for a 2D hull.');
  return viewOfColumns(axes, invalid);
}

/** Says which part of an object keeps it from being points. */
function faultOf(points: Record<string, unknown>, table: Column[]): string {
  const axis = 'x' in points || 'y' in points ? [...'xy'].find((name) => !columnOf(name, points[name])) : undefined;
  if (axis) return `the points are an object whose ${axis} is ${quote(points[axis])}, and not a column`;
  if (typeof points.then === 'function') return 'the points are a promise, which must be awaited first';
  if (typeof points.type === 'string') return `the points have the type ${quote(points.type)}, which GeoJSON lacks`;
  if (table.length === 0) return `the points are ${quote(points)}`;
  return `none of ${namesOf(table).map(quote).join(', ')} is named as a coordinate, and \`columns\` names none`;
}

/**
 * The table that `columns` chooses from. Programs pass one object of options to `readPoints` and then to a hull, so
 * where points that need no `columns` lack those that it names, or have had them applied, it is only warned of.
 */
function tableToChooseFrom(points: unknown, options: PointOptions): Column[] | undefined {
  const wanted: unknown[] = Array.isArray(options.columns) ? options.columns : [undefined];
  const first = Array.isArray(points) ? firstRowOf(points) : points;
  if (first === undefined) return undefined;
  const table = isGeoJson(first) ? [] : columnsOf(points);
  const names = wanted.map((name) => findColumn(table, String(name))?.name);
  const isXyz = first === points && isObject(points) && isList(points.x) && isList(points.y);
  const needsNone = isXyz || table.length === 0 || (first !== points && isObject(first) && isPlainPoint(first, 2));
  const isApplied = isXyz && names.every((name) => name && 'xyz'.slice(0, names.length).includes(name));
  if (!needsNone || (names.every(Boolean) && !isApplied)) return table;
  if (names.join('') === 'xyz'.slice(0, names.length)) return undefined;
  warnOnce(
    'ignored columns',
    () => '`columns` was ignored, and the points were read by their own x, y and z.',
    options,
  );
  return undefined;
}

function checkColumns(columns: unknown, dimensions: Dimensions): Dimensions {
  const isName = (name: unknown): boolean => typeof name === 'string' || typeof name === 'number';
  if (Array.isArray(columns) && columns.length === dimensions && columns.every(isName)) return dimensions;
  const advice = `Give ${dimensions} names, or positions from 1, for a ${dimensions}D hull.`;
  throw new HullError('INVALID_OPTION', `\`columns\` is ${quote(columns)}. ${advice}`);
}

/**
 * The dimensions that the options give, or else that the points show: 3 if they have a z, and 2 for longitude and
 * latitude, and for interleaved and strided arrays, which cannot tell.
 */
export function dimensionsOf(points: Points, options: PointOptions & { dimensions?: Dimensions } = {}): Dimensions {
  if (options.dimensions !== undefined) return options.dimensions;
  if (options.columns && tableToChooseFrom(points, options)) return options.columns.length === 3 ? 3 : 2;
  const shown: unknown = Array.isArray(points) ? firstRowOf(points) : points;
  if (!isObject(shown) || isGeoJson(shown)) return 2;
  if (isList(shown)) return shown !== points && shown.length === 3 ? 3 : 2;
  if ('x' in shown && 'y' in shown) return shown.z === undefined ? 2 : 3;
  const attribute = shown === points ? attributeOf(shown) : undefined;
  if (attribute) return attribute.itemSize > 2 ? 3 : 2;
  return findAxes(columnsOf(points))?.dimensions ?? 2;
}

/** The column to group by. Like `columns`, it is only warned of where the points hold nothing but coordinates. */
export function groupColumnOf(points: Points, options: PointOptions & { groupBy?: string }): string | undefined {
  const { groupBy } = options;
  if (typeof groupBy !== 'string' || (Array.isArray(points) && points.length === 0)) return groupBy;
  const first: unknown = Array.isArray(points) ? firstRowOf(points) : points;
  const names = isObject(first) && !isList(first) ? Object.keys(first) : [];
  const isBare = isList(first) || (names.includes('x') && names.every((name) => 'xyz'.includes(name)));
  if (!isBare || findColumn(columnsOf(points), groupBy)) return groupBy;
  warnOnce('ignored groupBy', () => '`groupBy` was ignored, since the points hold nothing but coordinates.', options);
  return undefined;
}

/** A column, a member of each record or a GeoJSON property as each row's key, in the text that a file would give. */
export function keysOf(table: Points, name: string): Key[] {
  if (typeof name !== 'string' || name === '') {
    throw new HullError('INVALID_OPTION', `\`groupBy\` is ${quote(name)}. Give the name of a column.`);
  }
  const first: unknown = Array.isArray(table) ? firstRowOf(table) : table;
  if (isGeoJson(first)) return keysOfGeoJson(table, name);
  if (Array.isArray(table) && (first === undefined || table.some((row) => isObject(row) && name in row))) {
    return keysOfColumn(columnOfMember(table, name, name));
  }
  return keysOfColumn(requireColumn(columnsOf(table), name));
}

/** The keys in an array or an Arrow vector, in that same text. Undefined for anything else. */
export function keysIn(list: unknown): Key[] | undefined {
  const column = columnOf('keys', list);
  return column && keysOfColumn(column);
}

function keysOfColumn({ name, keys }: Column): Key[] {
  const found = keys();
  if (found) return found;
  const advice = 'Choose a column of text, numbers, booleans or dates.';
  throw new HullError('INVALID_OPTION', `cannot group by ${quote(name)}. ${advice}`);
}
