// The columns of a typed table, and the coordinates inside them.

import type { Crs } from '@hullwright/core/base/types';
import { XYZ } from '../axes.ts';
import { isNumeric, type Scalar } from '../binary/scalars.ts';

/** A column of a typed table, or a part of one. Arrow, Parquet and NumPy schemas all come down to this. */
export interface Field {
  name: string;
  shape: 'scalar' | 'struct' | 'list' | 'other';
  scalar?: Scalar;
  children: this[];
  /** A list's length, if all are alike. */
  size?: number;
  /** Set on a list of varying length that is read as points of more than three coordinates: how many. */
  coordinates?: number;
  /** Set if the file says that this column holds geometries. */
  geometry?: Geometry;
}

export interface Geometry {
  /** Whether the declaration itself says that x is a longitude, which makes 2D the default. */
  geographic: boolean;
  crs?: Crs;
  primary?: boolean;
  /** The types that GeoParquet says occur, such as `Point Z`. */
  types?: string[];
  /** GeoParquet's columns of bounding boxes: for `xmin` and the like, the names that lead to each. */
  covering?: Record<string, unknown>;
}

/** One coordinate: a field with the structs above it, and for a list or a geometry, the place within that. */
export interface Axis<F> {
  path: F[];
  component: number;
}

/** Something that options can name. `component` is -1 for a whole field. */
export interface Column<F> extends Axis<F> {
  name: string;
}

/** One test of `where`, and the column that it is about. */
export interface ColumnTest<F> extends Axis<F> {
  test: string;
}

/** What a part needs to know of the table. */
export interface Wanted<F> {
  axes: Axis<F>[];
  key?: F[];
  tests?: ColumnTest<F>[];
  /** Set if this axis lies in a column of geometries, each of whose vertices is a row. */
  shapes?: { axis: number; srid?: number };
}

/** Names under which a column with no metadata is taken for points, when its type alone would not tell. */
export const POINT_NAMES =
  /^(?:(?:wkb_|the_)?geom(?:etry)?|wkb|xyz?|points?|coord(?:inate)?s?|pos(?:ition)?|location)$/i;

const SHAPE_NAMES = /(?:^|_)(?:geom(?:etry)?|geog(?:raphy)?|e?wk[bt])(?:$|_)|^(?:shape|footprint)$/i;

export function leafOf<F>(path: F[]): F {
  return path[path.length - 1];
}

export function nameOf(path: Field[]): string {
  return namesOf(path).join('.');
}

export function namesOf(items: { name: string }[]): string[] {
  return items.map(({ name }) => name);
}

export function isNamedAsGeometry({ name }: Field): boolean {
  return POINT_NAMES.test(name) || SHAPE_NAMES.test(name);
}

/**
 * The table's own columns first, so that positions count those; then their parts, as `geometry.x`. Any text could be
 * WKT, so a text column has parts only if it is declared or named as a geometry, or if `asked` names them. Last come the
 * items of lists that `asked` names by position, as `traits.5`.
 */
export function flatten<F extends Field>(fields: F[], asked: readonly (string | number)[] = []): Column<F>[] {
  const columns = fields.map((field) => ({ name: field.name, path: [field], component: -1 }));
  for (const { name, path, component } of columns) {
    if (component >= 0) continue;
    for (const part of pointParts(path)) columns.push({ ...part, name: `${name}.${part.name}` });
  }
  const taken = new Set(namesOf(columns));
  const isAsked = (name: string): boolean =>
    asked.some((each) => String(each).toLowerCase().startsWith(`${name.toLowerCase()}.`));
  for (const { name, path } of columns.filter(({ component }) => component < 0)) {
    const field = leafOf(path);
    if (field.scalar && !field.geometry && !isNamedAsGeometry(field) && !isAsked(name)) continue;
    const parts = shapeParts(path).map((part) => ({ ...part, name: `${name}.${part.name}` }));
    columns.push(...parts.filter((part) => !taken.has(part.name)));
  }
  const wholes = columns.filter(({ component }) => component < 0);
  for (const each of new Set(asked.map((name) => String(name).toLowerCase()))) {
    const [, list, position] = /^(.+)\.([1-9]\d*)$/.exec(each) ?? [];
    const whole = wholes.find(
      ({ name, path }) => name.toLowerCase() === list && Number(position) <= itemsIn(leafOf(path)),
    );
    if (whole) columns.push({ name: `${whole.name}.${position}`, path: whole.path, component: Number(position) - 1 });
  }
  return columns;
}

export function isNumberList({ shape, children }: Field): boolean {
  return shape === 'list' && isNumeric(children[0].scalar);
}

/** How many numbers each row of a list is known to have, or else 0. */
function itemsIn(field: Field): number {
  return isNumberList(field) ? (field.size ?? field.coordinates ?? 0) : 0;
}

/** The members of a struct, or the coordinates of a column that may hold one point in each row. */
export function pointParts<F extends Field>(path: F[]): Column<F>[] {
  const field = leafOf(path);
  if (field.shape === 'struct')
    return field.children.map((child) => ({ name: child.name, path: [...path, child], component: -1 }));
  return isCoordinateList(field) || isBinary(field) ? components(path, coordinatesIn(field)) : [];
}

/** The coordinates of a column that may hold a geometry of any type in each row. */
export function shapeParts<F extends Field>(path: F[]): Column<F>[] {
  const field = leafOf(path);
  if (isEncoded(field)) return components(path, XYZ.length);
  const vertex = nestingOf(field)?.vertex;
  if (!vertex) return [];
  return components(path, vertex.shape === 'struct' ? membersOf(vertex).length : coordinatesIn(vertex));
}

/** Whether a field's values could be WKB or WKT. */
export function isEncoded({ scalar }: Field): boolean {
  return scalar?.width === 0 && (scalar.kind === 'bytes' || scalar.kind === 'text');
}

export function isBinary(field: Field): boolean {
  return isEncoded(field) && field.scalar?.kind === 'bytes';
}

/** GeoArrow's lines, polygons and their multiples: lists around a vertex, which is a struct or a list of numbers. */
export function nestingOf<F extends Field>(field: F): { lists: F[]; vertex: F } | undefined {
  const lists: F[] = [];
  let vertex = field;
  for (; vertex.shape === 'list' && !vertex.size && !vertex.children[0].scalar; vertex = vertex.children[0]) {
    lists.push(vertex);
  }
  const isVertex = vertex.shape === 'struct' ? membersOf(vertex).length >= 2 : isCoordinateList(vertex);
  return lists.length > 0 && isVertex && vertex.size !== 1 ? { lists, vertex } : undefined;
}

/** The x, y and z of a struct, as far as it has them. */
export function membersOf<F extends Field>({ children }: F): F[] {
  const members = XYZ.map((axis) =>
    children.find(({ name, scalar }) => name.toLowerCase() === axis && isNumeric(scalar)),
  );
  return members.slice(0, [...members, undefined].indexOf(undefined)) as F[];
}

function isCoordinateList(field: Field): boolean {
  return isNumberList(field) && (field.size ?? 2) <= 4;
}

/** GeoArrow tells a measure from a z only by the name of the list's items. */
function coordinatesIn({ children, size }: Field): number {
  return children[0]?.name === 'xym' ? 2 : (size ?? XYZ.length);
}

function components<F>(path: F[], count: number): Column<F>[] {
  return XYZ.slice(0, count).map((name, component) => ({ name, path, component }));
}
