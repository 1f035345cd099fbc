// Well-known text (OGC Simple Features 1.2.1), and the extended form of PostGIS. It is parsed by hand because the
// libraries need a string of the whole geometry and build arrays of arrays, where a hull needs only each vertex once.

import { HullError, quote } from '@hullwright/core/base/errors';
import { damaged } from '../../../base/bytes.ts';
import { scanDecimal } from '../text/decimal.ts';
import { decode } from '../text/encoding.ts';
import type { GeometryFacts, VertexVisitor } from './types.ts';

// V8 folds a module's own constants into the code, but loads imported ones each time.
const LF = 10;
const CR = 13;
const SPACE = 32;
const OPEN = 40;
const CLOSE = 41;
const COMMA = 44;
const POINT = 46;

// What a pair of brackets holds. Each of the last three is a list of the one before it.
const GEOMETRIES = 0;
const ONE_VERTEX = 1;
const POINTS = 2;
const VERTICES = 3;
const LINES = 4;
const POLYGONS = 5;

const CONTENTS = new Map([
  ['POINT', ONE_VERTEX],
  ['MULTIPOINT', POINTS],
  ['LINESTRING', VERTICES],
  ['LINEARRING', VERTICES],
  ['POLYGON', LINES],
  ['TRIANGLE', LINES],
  ['MULTILINESTRING', LINES],
  ['MULTIPOLYGON', POLYGONS],
  ['POLYHEDRALSURFACE', POLYGONS],
  ['TIN', POLYGONS],
  ['GEOMETRYCOLLECTION', GEOMETRIES],
  ['GEOMCOLLECTION', GEOMETRIES],
]);
const CURVES = ['CIRCULARSTRING', 'COMPOUNDCURVE', 'CURVEPOLYGON', 'MULTICURVE', 'MULTISURFACE'];
const TYPES = [...CONTENTS.keys(), ...CURVES].join('|');
const HEADING = new RegExp(
  `^(?:SRID\\s*=\\s*(-?\\d+)\\s*;\\s*)?(${TYPES})\\s*(ZM|Z|M)?(?:\\s*\\(|\\s+(EMPTY)\\b)`,
  'i',
);
/** Room for the longest heading, with an SRID and generous white space. */
const MAX_HEADING_BYTES = 256;
/** Far deeper than real collections nest. */
const MAX_DEPTH = 64;

/** Whether text starts as a geometry does: with a type, then a bracket or EMPTY. */
export function startsWkt(text: string): boolean {
  return HEADING.test(text.trimStart());
}

/** What stands before a geometry's vertices, up to its bracket or EMPTY. */
interface Heading {
  text: string;
  srid?: number;
  holds: number;
  tag?: string;
  isEmpty: boolean;
}

function parseHeading(bytes: Uint8Array, at: number, end: number): Heading {
  const limit = Math.min(end, at + MAX_HEADING_BYTES);
  let start = '';
  for (let i = at; i < limit && (i === at || bytes[i - 1] !== OPEN); i++) start += String.fromCharCode(bytes[i]);
  const match = HEADING.exec(start);
  if (!match) throw unexpected(bytes, at, end, 'a type such as POINT or POLYGON, and its bracket');
  const [text, srid, type, tag, empty] = match;
  const holds = CONTENTS.get(type.toUpperCase());
  if (holds === undefined) throw curved(type.toUpperCase());
  return { text, srid: Number(srid) > 0 ? Number(srid) : undefined, holds, tag: tag?.toUpperCase(), isEmpty: !!empty };
}

/** Reads one geometry after another, from text that may come in pieces. */
export class WktScanner {
  /** Whether the latest geometry has heights, and whether it is a single point. */
  hasZ = false;
  isPoint = false;
  /** The SRID of the latest geometry, if it has one. */
  srid: number | undefined;
  /** Line ends passed. */
  lines = 0;
  /** What each open bracket holds. */
  private readonly open: number[] = [];
  /** The Z, M or ZM that applies within each open bracket. */
  private readonly tags: string[] = [];
  private heading: Heading | undefined;
  private afterItem = false;
  /** Numbers in each vertex of the current geometry; 0 until a tag or the first vertex tells. */
  private width = 0;
  private thirdIsZ = true;
  private readonly numbers = new Float64Array(5);
  private readonly vertex: VertexVisitor;

  constructor(vertex: VertexVisitor) {
    this.vertex = vertex;
  }

  /** Whether a geometry has begun and not ended. */
  get unfinished(): boolean {
    return this.open.length > 0;
  }

  /**
   * Reads from `at` to the end of one geometry or to `end`, and returns where it stopped. A piece of text that is not
   * the last must end with a bracket or a comma.
   */
  scan(bytes: Uint8Array, at: number, end: number): number {
    const { open } = this;
    do {
      at = this.skipSpace(bytes, at, end);
      if (at >= end) break;
      const holds = open.length === 0 ? GEOMETRIES : open[open.length - 1];
      if (this.afterItem && open.length > 0) at = this.readSeparator(bytes, at, end, holds);
      else if (holds === GEOMETRIES) at = this.readHeading(bytes, at, end);
      else if (holds >= LINES || (holds === POINTS && opensList(bytes[at]))) at = this.readList(bytes, at, end, holds);
      else at = this.readVertex(bytes, at, end);
    } while (open.length > 0);
    return at;
  }

  /** Reads text that holds one geometry and nothing else. */
  scanWhole(bytes: Uint8Array, start: number, end: number): void {
    const first = this.skipSpace(bytes, start, end);
    const rest = this.skipSpace(bytes, this.scan(bytes, first, end), end);
    if (first === end || this.unfinished) throw cutOffWkt();
    if (rest < end) throw unexpected(bytes, rest, end, 'the end of the geometry');
  }

  skipSpace(bytes: Uint8Array, at: number, end: number): number {
    for (; at < end && isSpace(bytes[at]); at++) {
      if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) this.lines++;
    }
    return at;
  }

  /** Whether the text at `at` has the same heading as the latest geometry, as is usual in a column. */
  repeatsHeading(bytes: Uint8Array, at: number, end: number): boolean {
    const text = this.heading?.text;
    if (text === undefined || at + text.length > end || this.heading?.isEmpty) return false;
    for (let i = 0; i < text.length; i++) if (bytes[at + i] !== text.charCodeAt(i)) return false;
    return true;
  }

  private readHeading(bytes: Uint8Array, at: number, end: number): number {
    if (!this.heading || !this.repeatsHeading(bytes, at, end)) this.heading = parseHeading(bytes, at, end);
    const { text, srid, holds, isEmpty } = this.heading;
    if (this.open.length === 0) {
      this.srid = srid;
      this.hasZ = false;
      this.isPoint = holds === ONE_VERTEX;
    }
    const tag = this.heading.tag ?? this.tags.at(-1) ?? '';
    this.width = tag ? 2 + tag.length : 0;
    this.thirdIsZ = tag !== 'M';
    this.hasZ ||= tag.startsWith('Z');
    for (let i = at; i < at + text.length; i++) i = this.skipSpace(bytes, i, at + text.length);
    if (isEmpty) this.afterItem = true;
    else this.enter(holds, tag);
    return at + text.length;
  }

  private enter(holds: number, tag: string): void {
    if (this.open.length === MAX_DEPTH) throw damaged(`the WKT nests more than ${MAX_DEPTH} deep`);
    this.open.push(holds);
    this.tags.push(tag);
    this.afterItem = false;
  }

  private readList(bytes: Uint8Array, at: number, end: number, holds: number): number {
    if (bytes[at] === OPEN) {
      this.enter(holds - 1, '');
      return at + 1;
    }
    const after = Math.min(end, at + 'EMPTY'.length);
    if (decode(bytes, at, after).toUpperCase() !== 'EMPTY') throw unexpected(bytes, at, end, '"(" or EMPTY');
    this.afterItem = true;
    return after;
  }

  private readSeparator(bytes: Uint8Array, at: number, end: number, holds: number): number {
    if (bytes[at] === CLOSE) {
      this.open.pop();
      this.tags.pop();
    } else if (bytes[at] === COMMA && holds !== ONE_VERTEX) this.afterItem = false;
    else throw unexpected(bytes, at, end, holds === ONE_VERTEX ? '")"' : '"," or ")"');
    return at + 1;
  }

  private readVertex(bytes: Uint8Array, start: number, end: number): number {
    const { numbers } = this;
    let at = start;
    let count = 0;
    while (at < end && bytes[at] !== COMMA && bytes[at] !== CLOSE && count < numbers.length) {
      let next = scanDecimal(bytes, at, POINT, numbers, count);
      if (next < 0 || next > end || !endsNumber(bytes[next])) next = this.readOddNumber(bytes, at, end, count);
      count++;
      at = this.skipSpace(bytes, next, end);
    }
    if (at >= end) throw cutOffWkt();
    if (this.width === 0 && count >= 2 && count <= 4) this.width = count;
    if (count === 0 || count !== this.width) {
      throw unexpected(bytes, start, end, `a vertex of ${this.width || '2 to 4'} numbers`);
    }
    const hasZ = count > 2 && this.thirdIsZ;
    this.hasZ ||= hasZ;
    this.afterItem = true;
    this.vertex(numbers[0], numbers[1], hasZ ? numbers[2] : Number.NaN);
    return at;
  }

  /** GEOS and PostGIS print NaN and infinities, which are the `invalid` policy's to judge. */
  private readOddNumber(bytes: Uint8Array, start: number, end: number, slot: number): number {
    let at = start;
    while (at < end && !endsNumber(bytes[at])) at++;
    if (at === end) throw cutOffWkt();
    const word = decode(bytes, start, at).toLowerCase();
    if (/^[-+]?nan$/.test(word)) this.numbers[slot] = Number.NaN;
    else if (/^[-+]?inf(inity)?$/.test(word)) this.numbers[slot] = word[0] === '-' ? -Infinity : Infinity;
    else if (/^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/.test(word)) this.numbers[slot] = Number(word);
    else throw unexpected(bytes, start, end, 'a number');
    return at;
  }
}

/**
 * Visits each vertex of the one geometry from `start` to `end`, in order. z is NaN where there is none, M is dropped,
 * and an empty geometry has no vertices. Malformed text is a DAMAGED_FILE, and a curve an UNSUPPORTED_FORMAT.
 *
 * @example walkWkt(bytes, 0, bytes.length, (x, y) => points.push([x, y])); // { hasZ: false, srid: 4326 }
 */
export function walkWkt(bytes: Uint8Array, start: number, end: number, vertex: VertexVisitor): GeometryFacts {
  const scanner = new WktScanner(vertex);
  scanner.scanWhole(bytes, start, end);
  const { hasZ, srid } = scanner;
  return srid === undefined ? { hasZ } : { hasZ, srid };
}

/** What the start of a geometry shows, however it is cut. Undefined if it has neither a vertex nor a Z. */
export function sampleWkt(bytes: Uint8Array): GeometryFacts | undefined {
  let hasVertex = false;
  const scanner = new WktScanner(() => {
    hasVertex = true;
  });
  try {
    scanner.scan(bytes, 0, bytes.length);
  } catch {
    // The reader meets any real fault again, and then knows its line.
  }
  return hasVertex || scanner.hasZ ? { hasZ: scanner.hasZ, srid: scanner.srid } : undefined;
}

function isSpace(byte: number): boolean {
  return byte === SPACE || (byte >= 9 && byte <= CR);
}

function endsNumber(byte: number): boolean {
  return byte === COMMA || byte === CLOSE || isSpace(byte);
}

/** In a MULTIPOINT, where the brackets round each point are optional: a bracket, or the E of EMPTY. */
function opensList(byte: number): boolean {
  return byte === OPEN || (byte | 0x20) === 101;
}

export function cutOffWkt(): HullError {
  return damaged('the WKT ends before its geometry does');
}

function unexpected(bytes: Uint8Array, at: number, end: number, wanted: string): HullError {
  const found = decode(bytes, at, Math.min(end, at + 24)).split(/[\r\n]/)[0];
  return damaged(`the WKT has ${quote(found)} in place of ${wanted}`);
}

function curved(type: string): HullError {
  const cause = `a ${type} may bulge beyond its vertices, so its hull is not theirs`;
  return new HullError('UNSUPPORTED_FORMAT', `${cause}. Turn curves into lines first: ogr2ogr -nlt CONVERT_TO_LINEAR.`);
}
