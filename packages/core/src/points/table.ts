// Inputs with named columns: Arrow tables, objects of columns, and arrays of records.

import { HullError, quote } from '../base/errors.ts';
import type { Dimensions, PointOptions } from '../base/types.ts';
import { isArrowTable, isVector } from './arrow/chunks.ts';
import { columnOfVector, columnsOfArrow } from './arrow/columns.ts';
import { columnError, type Found, namedByWords, namedPlainly, positionOf } from './column-names.ts';
import { type Cells, type Column, cellsOfList, type Key, viewOfAxes } from './columns.ts';
import { keyOf, keysOfList } from './keys.ts';
import { checkLengths, invalidPoints, isList, isObject } from './values.ts';
import type { PointView } from './view.ts';

/** Names under which a column of lists of any length is taken for points. */
const POINT_NAMES = /^(geom(etry)?|xyz?|points?|coord(inate)?s?|pos(ition)?|location)$/i;
/** The name of a vector that is passed alone. */
const LONE_VECTOR = 'points';

/** Coordinate columns, and the number of them that a hull takes unless it is told. */
interface Axes {
  columns: Column[];
  dimensions: Dimensions;
}

/** The columns of anything that has some. */
export function columnsOf(input: unknown): Column[] {
  if (isArrowTable(input)) return columnsOfArrow(input);
  if (isVector(input)) {
    const column = columnOfVector(LONE_VECTOR, input);
    const parts = column.parts?.() ?? [];
    if (parts.length > 0) return parts;
    throw invalidPoints(
      'the vector holds no points. Pass structs or lists of coordinates, or { x, y, z? } of vectors.',
    );
  }
  if (Array.isArray(input)) return columnsOfRows(input);
  if (!isObject(input) || isList(input)) return [];
  return [...new Set([...Object.keys(input), ...'xyz'])].flatMap((name) => columnOf(name, input[name]) ?? []);
}

export function columnOf(name: string, list: unknown): Column | undefined {
  if (isVector(list)) return columnOfVector(name, list);
  if (!isList(list)) return undefined;
  return { name, length: list.length, numbers: () => [cellsOfList(list)], keys: () => keysOfList(list) };
}

export function firstRowOf(rows: readonly unknown[]): unknown {
  return rows.find((row) => row !== null && row !== undefined);
}

/** The first row names the columns. Those of tuples are named by position, from 1. */
function columnsOfRows(rows: readonly unknown[]): Column[] {
  const first = firstRowOf(rows);
  if (!isObject(first)) return [];
  if (isList(first)) return Array.from(first, (_, k) => columnOfMember(rows, String(k + 1), k));
  // The members of a class may be getters, which are not among an object's keys.
  const inherited = ['x', 'y', 'z', 'lon', 'lng', 'lat', 'longitude', 'latitude'].filter((name) => name in first);
  return [...new Set([...Object.keys(first), ...inherited])].map((name) => columnOfMember(rows, name, name));
}

export function columnOfMember(rows: readonly unknown[], name: string, member: string | number): Column {
  const { length } = rows;
  const get = (row: number): unknown => {
    const record = rows[row];
    if (record === null || record === undefined) return null;
    if (isObject(record) && (typeof member === 'string' || member in record)) return record[member];
    throw invalidPoints(`found ${quote(record)}, which has no column ${quote(name)}. Give every row one shape.`, row);
  };
  const keys = (): Key[] => Array.from({ length }, (_, row) => keyOf(get(row), row));
  return { name, length, numbers: () => [{ length, get }], keys };
}

/** The column with this name or 1-based position. A part of a column is named after it, as in `point.x`. */
export function findColumn(table: Column[], wanted: string | number): Column | undefined {
  const all = [...table];
  for (const { name, parts } of all) {
    all.push(...(parts?.() ?? []).map((part) => ({ ...part, name: `${name}.${part.name}` })));
  }
  return all[positionOf(namesOf(all), wanted)];
}

export function requireColumn(table: Column[], wanted: string | number): Column {
  const column = findColumn(table, wanted);
  if (!column) throw columnError('MISSING_COLUMN', `there is no column ${quote(wanted)}`, namesOf(table));
  return column;
}

/** As in a file: declared points, else plainly named coordinates, else any points, else the words in the names. */
export function findAxes(table: Column[]): Axes | undefined {
  return (
    pointsAmong(table.filter(({ isDeclared }) => isDeclared)) ??
    axesBy(namedPlainly, table) ??
    pointsAmong(table.filter(({ name, isVariable }) => !isVariable || POINT_NAMES.test(name))) ??
    axesBy(namedByWords, table)
  );
}

function axesBy(find: (names: string[]) => Found | undefined, table: Column[]): Axes | undefined {
  const found = find(namesOf(table));
  if (!found) return undefined;
  const positions = found.z === undefined ? [found.x, found.y] : [found.x, found.y, found.z];
  return { columns: positions.map((position) => table[position]), dimensions: found.isSpatial ? 3 : 2 };
}

function pointsAmong(candidates: Column[]): Axes | undefined {
  const found = candidates.flatMap(({ name, parts }) => {
    const axes = parts && axesBy(namedPlainly, parts());
    return axes ? [{ name, axes }] : [];
  });
  if (found.length < 2) return found[0]?.axes;
  const [{ name, axes }] = found;
  const example = axes.columns.map((part) => quote(`${name}.${part.name}`)).join(', ');
  const cause = `${found.map((each) => quote(each.name)).join(' and ')} each hold points`;
  throw new HullError('AMBIGUOUS_INPUT', `${cause}. Choose with \`columns\`, as in [${example}].`);
}

export function viewOfTable(table: Column[], dimensions: Dimensions, { columns, invalid }: PointOptions): PointView {
  const axes = columns?.map((wanted) => requireColumn(table, wanted)) ?? findAxes(table)?.columns ?? [];
  if (axes.length < dimensions) {
    const what = axes.length ? 'one column for z; ask for a 2D hull, or' : 'columns of coordinates;';
    throw columnError('MISSING_COLUMN', `could not find ${what} choose with \`columns\``, namesOf(table));
  }
  if (new Set(axes).size < axes.length) {
    throw new HullError('INVALID_OPTION', 'one column is named twice. Give `columns` a different one for each axis.');
  }
  return viewOfColumns(axes.slice(0, dimensions), invalid);
}

export function viewOfColumns(axes: Column[], invalid: PointOptions['invalid']): PointView {
  checkLengths(axes, namesOf(axes));
  return viewOfAxes(axes.map(numbersIn), invalid);
}

export function numbersIn({ name, numbers }: Column): Cells[] {
  const cells = numbers();
  if (cells) return cells;
  throw new HullError('MISSING_COLUMN', `column ${quote(name)} does not hold numbers. Choose with \`columns\`.`);
}

export function namesOf(table: Column[]): string[] {
  return table.map(({ name }) => name);
}
