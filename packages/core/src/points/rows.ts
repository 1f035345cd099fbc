// Arrays of tuples or of objects.

import { HullError, quote } from '../base/errors.ts';
import type { Dimensions, InvalidPolicy } from '../base/types.ts';
import { coerce, isList } from './values.ts';

/** Copies tuples or objects. A null in place of a point is a missing row. */
export function copyRows(
  points: readonly unknown[],
  dimensions: Dimensions,
  from: number,
  to: number,
  into: Float64Array,
  at: number,
  invalid?: InvalidPolicy,
): void {
  for (let row = from, o = at; row < to; row++, o += dimensions) {
    const point = points[row];
    const tuple = Array.isArray(point) && point.length >= dimensions && point.length <= 3;
    const values = tuple ? point : valuesOf(point, dimensions, row);
    const x = values[0];
    const y = values[1];
    into[o] = typeof x === 'number' ? x : coerce(x, row, invalid);
    into[o + 1] = typeof y === 'number' ? y : coerce(y, row, invalid);
    if (dimensions === 2) continue;
    const z = values[2];
    into[o + 2] = typeof z === 'number' ? z : coerce(z, row, invalid);
  }
}

function valuesOf(point: unknown, dimensions: Dimensions, row: number): ArrayLike<unknown> {
  if (point === null || point === undefined) return [];
  if (typeof point === 'object') {
    if ('x' in point && 'y' in point && (dimensions === 2 || 'z' in point)) {
      return [point.x, point.y, (point as { z?: unknown }).z];
    }
    if (isList(point) && point.length >= dimensions && point.length <= 3) return point;
    const place = dimensions === 2 && lonLatOf(point);
    if (place) return place;
  }
  const shape = dimensions === 2 ? '[x, y], { x, y } or { lon, lat }' : '[x, y, z] or { x, y, z }';
  const hint = typeof point === 'number' ? ' Put interleaved coordinates in a Float64Array.' : '';
  throw new HullError('INVALID_POINTS', `found ${quote(point)} where a point belongs. Give ${shape}.${hint}`, { row });
}

/** The longitude and latitude of an object that has them, under the names that map libraries use. */
function lonLatOf(point: object): unknown[] | undefined {
  const lon = 'lon' in point ? 'lon' : 'lng' in point ? 'lng' : 'longitude';
  const lat = 'lat' in point ? 'lat' : 'latitude';
  const members = point as Record<string, unknown>;
  return lon in point && lat in point ? [members[lon], members[lat]] : undefined;
}

/** Whether `copyRows` is the one to read, or to refuse, rows like this one. */
export function isPlainPoint(point: object, dimensions: Dimensions): boolean {
  return isList(point) || ('x' in point && 'y' in point) || (dimensions === 2 && lonLatOf(point) !== undefined);
}
