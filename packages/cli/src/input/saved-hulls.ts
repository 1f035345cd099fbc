// Reads hulls that were saved as JSON, in one pass and straight into typed arrays. Faces and other lists that can be
// found again from the corners are passed over, so a file takes memory only for its corners, whatever its size.

import { HullError, quote } from '@hullwright/core/base/errors';
import type { Crs } from '@hullwright/core/base/types';
import type { Input, Source } from '@hullwright/io/base/types';
import { type JsonHandler, JsonScanner, type ScalarKind } from '@hullwright/io/read/formats/json/scanner';
import { withContent } from '@hullwright/io/read/input';
import { isAxisCount } from '@hullwright/io/read/shared/axes';
import { asUtf8, markLength } from '@hullwright/io/read/shared/text/encoding';
import { TextWindow } from '@hullwright/io/read/shared/text/window';
import { nodeHost } from '@hullwright/io/sources/file';

/** A saved hull's corners, its `crs`, and every field that is a single value. */
export interface SavedHull {
  dimensions: number;
  indices: Float64Array;
  vertices: Float64Array;
  kind?: string;
  globe?: boolean;
  group?: string | null;
  crs?: Crs;
  [field: string]: unknown;
}

export interface Saved {
  file: string;
  /** Whether the file is a list, with a hull for each group. */
  grouped: boolean;
  hulls: SavedHull[];
  /** Whether any hull had a boundary, which is not kept. */
  hadBoundary: boolean;
}

const ADVICE = 'Give hulls that were saved with --format json';
const VERSIONS: unknown[] = [1, 2];
/** Members that show a file to be GeoJSON, before the bulk of it is read. */
const GEOJSON = ['features', 'geometry', 'geometries', 'coordinates'];
const WORDS: Record<string, unknown> = { null: null, true: true, false: false };

export function readSaved(input: Input): Promise<Saved> {
  return withContent(nodeHost, input, async (source) => {
    // Windows PowerShell saves a command's output as UTF-16.
    const { grouped, hulls, hadBoundary } = await scan(await asUtf8(source, undefined));
    return { file: source.name, grouped, hulls, hadBoundary };
  });
}

async function scan(source: Source): Promise<HullHandler> {
  const scanner = new JsonScanner();
  const handler = new HullHandler(scanner);
  const window = new TextWindow(source, 0);
  await window.advance(0);
  for (let at = markLength(window.bytes); ; at = 0) {
    at = scanWindow(scanner, window, at, handler);
    if (window.done && at === window.length && handler.ended) return handler;
    if (window.done) throw notWhole('it ends too soon');
    await window.advance(at, scanner.line);
  }
}

/** The scanner's own advice is for files of points. */
function scanWindow(scanner: JsonScanner, window: TextWindow, at: number, handler: JsonHandler): number {
  try {
    return scanner.scan(window, at, Infinity, handler);
  } catch (error) {
    if (!(error instanceof HullError) || error.code !== 'DAMAGED_FILE') throw error;
    throw notWhole(/expected .* at byte \d+/.exec(error.detail)?.[0] ?? `line ${scanner.line} is broken`);
  }
}

function notWhole(found: string): HullError {
  return new HullError('DAMAGED_FILE', `it is not whole JSON (${found}). ${ADVICE}.`);
}

function notAHull(found: string): HullError {
  return new HullError('INVALID_POINTS', `not a hull: ${found}. ${ADVICE}.`);
}

/** Numbers of a list whose length is not known beforehand. Blocks spare it the copies of a growing array. */
class NumberList {
  private static readonly BLOCK = 1 << 16;
  private full: Float64Array[] = [];
  private block = new Float64Array(NumberList.BLOCK);
  private used = 0;

  push(value: number): void {
    if (this.used === NumberList.BLOCK) {
      this.full.push(this.block);
      this.block = new Float64Array(NumberList.BLOCK);
      this.used = 0;
    }
    this.block[this.used++] = value;
  }

  /** All the numbers, which leaves the list empty. */
  take(): Float64Array {
    const all = new Float64Array(this.full.length * NumberList.BLOCK + this.used);
    for (const [i, block] of this.full.entries()) all.set(block, i * NumberList.BLOCK);
    all.set(this.block.subarray(0, this.used), all.length - this.used);
    this.full = [];
    this.used = 0;
    return all;
  }
}

type Place = 'top' | 'groups' | 'hull' | 'crs' | 'indices' | 'vertices' | 'vertex';

class HullHandler implements JsonHandler {
  readonly hulls: SavedHull[] = [];
  grouped = false;
  hadBoundary = false;
  ended = false;
  private readonly scanner: JsonScanner;
  private readonly numbers = new NumberList();
  private place: Place = 'top';
  private fields: Record<string, unknown> = {};
  private name = '';
  /** The coordinates of the open vertex, and of the hull's first. */
  private width = 0;
  private firstWidth = -1;

  constructor(scanner: JsonScanner) {
    this.scanner = scanner;
  }

  isBetweenItems(): boolean {
    return false;
  }

  key(): void {
    this.name = this.scanner.text();
  }

  open(isObject: boolean): boolean {
    const { place } = this;
    if (place === 'vertices' && !isObject) {
      this.place = 'vertex';
      this.width = 0;
    } else if (place === 'hull') return this.openMember(isObject);
    else if (place === 'crs') return false;
    else if (place === 'top' && !this.ended && !isObject) {
      this.place = 'groups';
      this.grouped = true;
    } else if (isObject && (place === 'groups' || (place === 'top' && !this.ended))) {
      this.place = 'hull';
      this.fields = {};
      this.firstWidth = -1;
    } else throw this.misplaced(isObject ? 'an object' : 'a list');
    return true;
  }

  scalar(kind: ScalarKind): void {
    const { place, name } = this;
    if (kind === 'number' && (place === 'vertex' || place === 'indices')) {
      this.numbers.push(this.scanner.number[0]);
      this.width++;
    } else if (place === 'hull') this.setField(name, this.valueOf(kind));
    else if (place !== 'crs') throw this.misplaced(quote(this.valueOf(kind)));
    else if (kind === 'string' && (name === 'code' || name === 'wkt'))
      (this.fields.crs as Crs)[name] = this.scanner.text();
  }

  close(): void {
    const { place } = this;
    if (place === 'vertex') {
      if (this.firstWidth < 0) this.firstWidth = this.width;
      if (this.width !== this.firstWidth) throw notAHull(`a vertex does not have ${this.firstWidth} coordinates`);
      this.place = 'vertices';
    } else if (place === 'hull' || place === 'groups') {
      if (place === 'hull') this.hulls.push(this.finished());
      this.ended = place === 'groups' || !this.grouped;
      this.place = this.ended ? 'top' : 'groups';
    } else {
      if (place !== 'crs') this.fields[place] = this.numbers.take();
      this.place = 'hull';
    }
  }

  private openMember(isObject: boolean): boolean {
    const { name } = this;
    if (GEOJSON.includes(name) && !('dimensions' in this.fields)) throw notAHull('this is GeoJSON');
    if (name === 'group') throw notAHull('a group is not text');
    if (name === 'boundary') this.hadBoundary = true;
    if (name === 'crs' && isObject) this.fields.crs = {};
    else if (isObject || (name !== 'indices' && name !== 'vertices')) return false;
    this.place = name as Place;
    return true;
  }

  private setField(name: string, value: unknown): void {
    if (name === 'formatVersion' && !VERSIONS.includes(value)) {
      const found = `the hull was saved in format version ${quote(value)}`;
      throw new HullError('UNSUPPORTED_FORMAT', `${found}, and this release reads 1 and 2. Upgrade Hullwright.`);
    }
    this.fields[name] = value;
  }

  private valueOf(kind: ScalarKind): unknown {
    if (kind === 'number') return this.scanner.number[0];
    const text = this.scanner.text();
    return kind === 'string' ? text : text in WORDS ? WORDS[text] : Number(text);
  }

  private misplaced(found: string): HullError {
    if (this.ended) return notAHull('more follows the end of the first value');
    const wanted = { vertex: 'a finite number', indices: 'a row number', vertices: 'a vertex' }[this.place as string];
    return notAHull(`found ${found} where ${wanted ?? 'a hull'} belongs`);
  }

  private finished(): SavedHull {
    const { dimensions, indices, vertices, group } = this.fields;
    if (!isAxisCount(dimensions as number)) throw notAHull(`dimensions is ${quote(dimensions)}`);
    if (!(indices instanceof Float64Array && vertices instanceof Float64Array)) {
      throw notAHull('it lacks its indices or its vertices');
    }
    if (this.firstWidth >= 0 && this.firstWidth !== dimensions) {
      throw notAHull(`a vertex does not have ${dimensions} coordinates`);
    }
    // The hulls of a list each have a group, and a hull on its own has none.
    if (this.grouped ? group === null || typeof group === 'string' : group === undefined)
      return this.fields as SavedHull;
    const found = `a ${this.grouped ? 'listed' : 'lone'} hull's group is ${quote(group)}`;
    throw new HullError('INVALID_POINTS', `${found}. Give whole results that were saved with --group-by.`);
  }
}
