// Gathers the vertices of a table's geometries, a block at a time. Each vertex will be a row.

import { HullError, quote } from '@hullwright/core/base/errors';
import { BLOCK_ROWS, checkSize, MAX_HELD } from '../../../base/block-limits.ts';
import { damaged, viewOf } from '../../../base/bytes.ts';
import { Scratch } from '../../../base/scratch.ts';
import type { Shapes } from '../table/cells.ts';
import { HEX_DIGITS } from './hex.ts';
import type { GeometryFacts } from './types.ts';
import { WkbWalker, walkWkb } from './wkb.ts';
import { startsWkt, walkWkt } from './wkt.ts';

/** x, y and z. */
const WIDTH = 3;

const WKB_POINT = 1;
const WKB_POINT_Z = 1001;

/** Room for the longest start of a WKT geometry: an SRID, a type and its dimensions. */
const WKT_HEADING_BYTES = 64;
const WKT_POINT = /^\s*(SRID[^;]*;\s*)?POINT/i;

/** PostgreSQL prints binary values with `\x` in front. */
const BACKSLASH = 92;
const ZERO = 48;

export class ShapeBuffer {
  private points = new Float64Array(WIDTH * 256);
  private vertices = 0;
  private edges = new Int32Array(256);
  private count = 0;
  /** Vertices in the blocks already taken. NaN in a dictionary, whose entries are not rows. */
  private before: number;
  private srid: number | undefined;
  private readonly column: string;
  private readonly unhexed = new Scratch();

  /** `srid` is the one that the column's values must agree with, if they state any. */
  constructor(column: string, srid: number | undefined, { isDictionary = false } = {}) {
    this.column = column;
    this.srid = srid;
    this.before = isDictionary ? Number.NaN : 0;
  }

  /** Whether it is time to `take` the block. A geometry is never split between blocks. */
  get full(): boolean {
    return this.vertices >= BLOCK_ROWS || this.count >= BLOCK_ROWS;
  }

  /** The number in its part of the next vertex. */
  get rows(): number {
    return this.before + this.vertices;
  }

  /** Adds a vertex to the open geometry. */
  readonly vertex = (x: number, y: number, z: number): void => {
    const at = WIDTH * this.vertices++;
    if (at === this.points.length) this.growPoints();
    const { points } = this;
    points[at] = x;
    points[at + 1] = y;
    points[at + 2] = z;
  };

  /** Ends the open geometry. */
  close(): void {
    if (++this.count === this.edges.length) {
      const larger = new Int32Array(2 * this.count);
      larger.set(this.edges);
      this.edges = larger;
    }
    this.edges[this.count] = this.vertices;
  }

  /** A null geometry is one missing row, as in GeoJSON. */
  addMissing(): void {
    this.vertex(Number.NaN, Number.NaN, Number.NaN);
    this.close();
  }

  /** Adds one geometry of a dictionary. */
  addEntry(dictionary: Shapes | undefined, index: number): void {
    if (!dictionary || !(index >= 0 && index < dictionary.edges.length - 1)) {
      throw damaged(`an index in column ${quote(this.column)} lies outside its dictionary`);
    }
    const { values, edges, srid } = dictionary;
    for (let at = WIDTH * edges[index]; at < WIDTH * edges[index + 1]; at += WIDTH) {
      this.vertex(values[at], values[at + 1], values[at + 2]);
    }
    this.srid ??= srid;
    this.close();
  }

  /** A function that adds the geometry in a span of `bytes`, be it WKB, WKB in hexadecimal, or WKT. */
  decoderOf(bytes: Uint8Array): (start: number, end: number) => void {
    const view = viewOf(bytes);
    const walker = new WkbWalker(bytes, this.vertex);
    return (start, end) => {
      // Most columns hold nothing but little-endian points.
      const type = end - start >= 21 && bytes[start] === 1 ? view.getInt32(start + 1, true) : 0;
      if (type === WKB_POINT || (type === WKB_POINT_Z && end - start >= 29)) {
        const z = type === WKB_POINT ? Number.NaN : view.getFloat64(start + 21, true);
        this.vertex(view.getFloat64(start + 5, true), view.getFloat64(start + 13, true), z);
        this.close();
      } else if (start === end) this.addMissing();
      else this.addEncoded(bytes, start, end, walker);
    };
  }

  /** The geometries closed since the last call. They are good until more are added. */
  take(): Shapes {
    const { points, vertices, edges, count, srid } = this;
    this.before += vertices;
    this.vertices = this.count = 0;
    return { values: points.subarray(0, WIDTH * vertices), width: WIDTH, edges: edges.subarray(0, count + 1), srid };
  }

  /** An error about the open geometry, with its column and the row of its first vertex. */
  placed({ code, detail }: HullError): HullError {
    const row = this.before + this.edges[this.count];
    return new HullError(code, `in column ${quote(this.column)}, ${detail}`, Number.isNaN(row) ? {} : { row });
  }

  private addEncoded(bytes: Uint8Array, start: number, end: number, walker: WkbWalker): void {
    try {
      const first = bytes[start];
      let summary: GeometryFacts = walker;
      if (first <= 1) walker.walk(start, end);
      else if (first === ZERO || first === BACKSLASH) summary = this.walkHex(bytes, start, end);
      else summary = this.walkText(bytes, start, end);
      if (summary.srid !== undefined) this.agreeWith(summary.srid);
    } catch (error) {
      throw error instanceof HullError ? this.placed(error) : error;
    }
    this.close();
  }

  private walkHex(text: Uint8Array, start: number, end: number): GeometryFacts {
    const from = text[start] === BACKSLASH ? start + 2 : start;
    if (from >= end || (end - from) % 2) throw notAGeometry(text, start, end);
    const bytes = this.unhexed.bytes((end - from) / 2);
    for (let i = 0, at = from; at < end; i++, at += 2) {
      const byte = (HEX_DIGITS[text[at]] << 4) | HEX_DIGITS[text[at + 1]];
      if (byte < 0) throw notAGeometry(text, start, end);
      bytes[i] = byte;
    }
    return walkWkb(bytes, 0, bytes.length, this.vertex);
  }

  private walkText(text: Uint8Array, start: number, end: number): GeometryFacts {
    try {
      const summary = walkWkt(text, start, end, this.vertex);
      const isEmptyPoint = this.vertices === this.edges[this.count] && WKT_POINT.test(headingOf(text, start, end));
      if (isEmptyPoint) this.vertex(Number.NaN, Number.NaN, Number.NaN);
      return summary;
    } catch (error) {
      throw startsWkt(headingOf(text, start, end)) ? error : notAGeometry(text, start, end);
    }
  }

  private agreeWith(srid: number): void {
    this.srid ??= srid;
    if (srid === this.srid) return;
    const cause = `the geometries are in two reference systems, SRID ${this.srid} and SRID ${srid}`;
    throw new HullError('AMBIGUOUS_INPUT', `${cause}. Transform them to one first.`);
  }

  private growPoints(): void {
    checkSize(2 * this.points.byteLength, MAX_HELD, 'the room for one geometry');
    const larger = new Float64Array(2 * this.points.length);
    larger.set(this.points);
    this.points = larger;
  }
}

function headingOf(text: Uint8Array, start: number, end: number): string {
  return String.fromCharCode(...text.subarray(start, Math.min(end, start + WKT_HEADING_BYTES)));
}

function notAGeometry(text: Uint8Array, start: number, end: number): HullError {
  const found = quote(headingOf(text, start, end));
  return new HullError('INVALID_POINTS', `${found} is neither WKB nor WKT. Choose other coordinates with \`columns\`.`);
}
