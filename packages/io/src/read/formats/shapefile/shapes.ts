// Where the vertices lie in each type of shape. Measures, and the division into parts, mean nothing to a hull.
import { HullError } from '@hullwright/core/base/errors';
import { damaged, readRange, viewOf } from '../../../base/bytes.ts';
import type { Source } from '../../../base/types.ts';

export const FILE_HEADER_BYTES = 100;

/** A shape's type, box and counts lie within this many bytes. */
export const SHAPE_HEAD_BYTES = 44;

const FILE_CODE = 9994;
const NULL_SHAPE = 0;
const MULTIPATCH = 31;

/** The types in the plane. Adding 10 gives the one with z, and adding 20 the one with a measure. */
const POINT = 1;
const MULTIPOINT = 8;
const TYPES = [NULL_SHAPE, MULTIPATCH, ...[POINT, 3, 5, MULTIPOINT].flatMap((type) => [type, type + 10, type + 20])];

export function hasZ(type: number): boolean {
  return (type > 10 && type < 20) || type === MULTIPATCH;
}

/** The header that a .shp and its .shx both start with. */
export async function readFileHeader(source: Source, what: string): Promise<{ type: number; length: number }> {
  const view = viewOf(await readRange(source, 0, FILE_HEADER_BYTES, `the header of ${what}`));
  if (view.getInt32(0) !== FILE_CODE) {
    throw new HullError('UNSUPPORTED_FORMAT', `${what} does not start as a Shapefile does. Export it again.`);
  }
  const [length, type] = [2 * view.getUint32(24), view.getInt32(32, true)];
  if (!TYPES.includes(type) || length < FILE_HEADER_BYTES) throw damaged(`the header of ${what} makes no sense`);
  if (length > (source.size ?? Infinity)) throw damaged(`${what} has ${source.size} of its ${length} bytes`);
  return { type, length };
}

/** The vertices of the latest shape, by their offsets within it. One object serves all records. */
export class Shape {
  isNull = false;
  count = 0;
  xyAt = 0;
  /** -1 if there are no heights. */
  zAt = -1;
  private readonly fileType: number;
  private readonly fileHasZ: boolean;

  constructor(fileType: number) {
    this.fileType = fileType;
    this.fileHasZ = hasZ(fileType);
  }

  /** Reads the head of the shape at `at`, which takes `length` bytes. `record` counts from 0. */
  locate(view: DataView, at: number, length: number, record: number): void {
    if (length < 4) throw tooShort(record);
    const type = view.getInt32(at, true);
    this.isNull = type === NULL_SHAPE;
    if (this.isNull) return;
    if (type !== this.fileType)
      throw damaged(`record ${record + 1} has shape type ${type}, in a file of ${this.fileType}`);
    let zGap = 0;
    if (type % 10 === POINT && type !== MULTIPATCH) {
      this.count = 1;
      this.xyAt = 4;
    } else {
      this.locateArrays(view, at, length, record);
      // The range of z stands before its values.
      zGap = 16;
    }
    const xyEnd = this.xyAt + 16 * this.count;
    this.zAt = this.fileHasZ && this.count > 0 ? xyEnd + zGap : -1;
    if ((this.zAt < 0 ? xyEnd : this.zAt + 8 * this.count) > length) throw tooShort(record);
  }

  private locateArrays(view: DataView, at: number, length: number, record: number): void {
    const hasParts = this.fileType % 10 !== MULTIPOINT;
    const head = hasParts ? SHAPE_HEAD_BYTES : SHAPE_HEAD_BYTES - 4;
    if (length < head) throw tooShort(record);
    const parts = hasParts ? view.getUint32(at + 36, true) : 0;
    this.count = view.getUint32(at + head - 4, true);
    // Each part has its first vertex listed and, in a MultiPatch, its type.
    this.xyAt = head + parts * (this.fileType === MULTIPATCH ? 8 : 4);
  }
}

function tooShort(record: number): HullError {
  return damaged(`record ${record + 1} is too short for its shape`);
}
