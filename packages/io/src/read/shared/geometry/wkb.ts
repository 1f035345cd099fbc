// Well-known binary (OGC Simple Features, part 1), in ISO's dialect and in PostGIS's extended one.

import { HullError } from '@hullwright/core/base/errors';
import { damaged, viewOf } from '../../../base/bytes.ts';
import type { GeometryFacts, VertexVisitor } from './types.ts';

const POINT = 1;
const LINE_STRING = 2;
const POLYGON = 3;
const TRIANGLE = 17;

/** Multipoints, multilines, multipolygons, collections, polyhedral surfaces and TINs: lists of whole geometries. */
const COLLECTIONS = [4, 5, 6, 7, 15, 16];

/** An arc bulges beyond its control points, so their hull is not the shape's. */
const CURVES: Record<number, string> = {
  8: 'CircularString',
  9: 'CompoundCurve',
  10: 'CurvePolygon',
  11: 'MultiCurve',
  12: 'MultiSurface',
};

const EXTENDED_Z = 1 << 31;
const EXTENDED_M = 1 << 30;
const EXTENDED_SRID = 1 << 29;
const TYPE_BITS = EXTENDED_SRID - 1;

/** Far deeper than real collections nest, and far short of the call stack. */
const MAX_DEPTH = 64;

/** A byte order and a type. */
const HEADER_BYTES = 5;

/** Walks the geometries that lie in one run of bytes. Making one for many values saves a `DataView` for each. */
export class WkbWalker implements GeometryFacts {
  /** Whether any part of the last geometry declared a z. */
  hasZ = false;
  srid: number | undefined;
  private readonly view: DataView;
  private readonly vertex: VertexVisitor;
  private at = 0;
  private end = 0;

  constructor(bytes: Uint8Array, vertex: VertexVisitor) {
    this.view = viewOf(bytes);
    this.vertex = vertex;
  }

  /** Walks the one geometry that fills the bytes from `start` up to `end`. */
  walk(start: number, end: number): void {
    this.at = start;
    this.end = end;
    this.hasZ = false;
    this.srid = undefined;
    if (end - start < HEADER_BYTES) throw notWkb();
    this.geometry(0);
    // Some writers pad with zeros. Anything else means that a count is wrong, and that vertices would be lost.
    for (let at = this.at; at < end; at++) {
      if (this.view.getUint8(at) !== 0) throw damaged(`${end - this.at} bytes follow the end of a WKB geometry`);
    }
  }

  private geometry(depth: number): void {
    const order = this.view.getUint8(this.take(HEADER_BYTES));
    const little = order === 1;
    const code = this.view.getInt32(this.at - 4, little);
    const type = (code & TYPE_BITS) % 1000;
    const thousands = ((code & TYPE_BITS) - type) / 1000;
    if (order > 1 || thousands > 3) throw unknownType(depth);
    const hasZ = (code & EXTENDED_Z) !== 0 || (thousands & 1) !== 0;
    const hasM = (code & EXTENDED_M) !== 0 || thousands >= 2;
    const size = 16 + (hasZ ? 8 : 0) + (hasM ? 8 : 0);
    if (hasZ) this.hasZ = true;
    if (code & EXTENDED_SRID) {
      const srid = this.view.getInt32(this.take(4), little);
      // PostGIS writes 0, and once wrote -1, for an unknown system.
      if (srid > 0) this.srid ??= srid;
    }

    if (type === POINT) this.point(size, hasZ, little, depth);
    else if (type === LINE_STRING) this.line(size, hasZ, little);
    else if (type === POLYGON || type === TRIANGLE) {
      for (let rings = this.count(little); rings > 0; rings--) this.line(size, hasZ, little);
    } else if (COLLECTIONS.includes(type)) {
      if (depth === MAX_DEPTH) throw tooDeep();
      for (let parts = this.count(little); parts > 0; parts--) this.geometry(depth + 1);
    } else throw type in CURVES ? curved(CURVES[type]) : unknownType(depth);
  }

  /** WKB has no empty point, so writers give one NaN coordinates. */
  private point(size: number, hasZ: boolean, little: boolean, depth: number): void {
    const { view } = this;
    const at = this.take(size);
    const x = view.getFloat64(at, little);
    const y = view.getFloat64(at + 8, little);
    if (depth > 0 && Number.isNaN(x) && Number.isNaN(y)) return;
    this.vertex(x, y, hasZ ? view.getFloat64(at + 16, little) : Number.NaN);
  }

  private line(size: number, hasZ: boolean, little: boolean): void {
    const { view, vertex } = this;
    const first = this.take(this.count(little) * size);
    for (let at = first, end = this.at; at < end; at += size) {
      const z = hasZ ? view.getFloat64(at + 16, little) : Number.NaN;
      vertex(view.getFloat64(at, little), view.getFloat64(at + 8, little), z);
    }
  }

  private count(little: boolean): number {
    return this.view.getUint32(this.take(4), little);
  }

  /** Moves past `length` bytes, and returns where they start. */
  private take(length: number): number {
    const { at } = this;
    if (length > this.end - at) throw damaged('a WKB geometry is cut short');
    this.at = at + length;
    return at;
  }
}

/**
 * Calls `vertex` for each vertex of the geometry in `bytes` from `start` up to `end`, in order. `z` is NaN where there
 * is none, and a measure is dropped. An empty point on its own gives one vertex of NaNs, which is a missing row; other
 * empty geometries, and an empty point inside a collection, give none. Errors carry no place: the caller adds the row.
 *
 * @example
 * const { hasZ, srid } = walkWkb(bytes, 0, bytes.length, (x, y, z) => rows.push([x, y, z]));
 */
export function walkWkb(bytes: Uint8Array, start: number, end: number, vertex: VertexVisitor): GeometryFacts {
  const walker = new WkbWalker(bytes, vertex);
  walker.walk(start, end);
  const { hasZ, srid } = walker;
  return srid === undefined ? { hasZ } : { hasZ, srid };
}

function notWkb(): HullError {
  return new HullError('INVALID_POINTS', 'found bytes that are not WKB. Choose other coordinates with `columns`.');
}

function unknownType(depth: number): HullError {
  return depth === 0 ? notWkb() : damaged('a part of a WKB geometry has no known type');
}

function curved(name: string): HullError {
  const advice = 'Turn its arcs into lines first, as ogr2ogr -nlt CONVERT_TO_LINEAR does';
  return new HullError('UNSUPPORTED_FORMAT', `found a ${name}, whose hull is not that of its vertices. ${advice}.`);
}

function tooDeep(): HullError {
  return new HullError('LIMIT_EXCEEDED', `WKB collections nest more than ${MAX_DEPTH} deep. Flatten them first.`);
}
