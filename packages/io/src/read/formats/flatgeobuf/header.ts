import { HullError } from '@hullwright/core/base/errors';
import type { Crs } from '@hullwright/core/base/types';
import { checkSize } from '../../../base/block-limits.ts';
import { damaged, hasPrefix, readRange, uint64At, viewOf } from '../../../base/bytes.ts';
import { MIB } from '../../../base/limits.ts';
import type { Source } from '../../../base/types.ts';
import { crsOfText } from '../../shared/features/declared-crs.ts';
import { FlatBuffer } from './flatbuffer.ts';

/** The magic bytes, and the size of the header. */
const PREAMBLE_BYTES = 12;
const VERSION = 3;

/** The reference implementation's own limit. */
const MAX_HEADER_BYTES = 10 * MIB;

/** A node of the index: a box of four doubles, and an offset. */
export const NODE_BYTES = 40;
const DEFAULT_NODE_SIZE = 16;

const HEADER = { geometryType: 2, hasZ: 3, columns: 7, featuresCount: 8, indexNodeSize: 9, crs: 10 };
const COLUMN = { name: 0, type: 1 };
const CRS = { org: 0, code: 1, wkt: 4, codeString: 5 };

export interface Header {
  /** 0 if each feature has its own. */
  geometryType: number;
  hasZ: boolean;
  columns: { name: string; type: number }[];
  /** Undefined if the writer did not know. */
  count?: number;
  crs?: Crs;
  /** Where the leaves of the index start, if there is one. They are in the order of the features. */
  leaves?: number;
  /** Where the features start. */
  start: number;
}

export async function readHeader(source: Source): Promise<Header> {
  const preamble = await readRange(source, 0, PREAMBLE_BYTES, 'the header');
  if (!hasPrefix(preamble, 'fgb') || !hasPrefix(preamble, 'fgb', 4) || preamble[3] !== VERSION) {
    const advice = 'Export it again, or name its format with `format`';
    throw new HullError('UNSUPPORTED_FORMAT', `this does not start as FlatGeobuf ${VERSION} does. ${advice}.`);
  }
  const length = checkSize(viewOf(preamble).getUint32(8, true), MAX_HEADER_BYTES, 'the header');
  const view = viewOf(await readRange(source, PREAMBLE_BYTES, length, 'the header'));
  const buffer = new FlatBuffer();
  const root = buffer.open(view, 0, length);

  const [countAt, nodeSizeAt] = [
    buffer.field(root, HEADER.featuresCount, 8),
    buffer.field(root, HEADER.indexNodeSize, 2),
  ];
  const count = countAt && uint64At(view, countAt);
  const nodeSize = nodeSizeAt ? view.getUint16(nodeSizeAt, true) : DEFAULT_NODE_SIZE;
  const indexBytes = count && nodeSize && NODE_BYTES * countNodes(count, nodeSize);
  const start = PREAMBLE_BYTES + length + indexBytes;
  if (start > (source.size ?? Number.MAX_SAFE_INTEGER)) throw damaged('the data ends inside the index');
  const columns = buffer.child(root, HEADER.columns);
  return {
    geometryType: buffer.byte(root, HEADER.geometryType),
    hasZ: buffer.byte(root, HEADER.hasZ) !== 0,
    columns: Array.from({ length: buffer.length(columns, 4) }, (_, i) => {
      const column = buffer.element(columns, i);
      return { name: buffer.text(column, COLUMN.name), type: buffer.byte(column, COLUMN.type) };
    }),
    count: count || undefined,
    crs: crsOf(buffer, buffer.child(root, HEADER.crs)),
    leaves: indexBytes ? start - NODE_BYTES * count : undefined,
    start,
  };
}

/** The nodes of a packed R-tree. Even a single leaf has a root above it. */
function countNodes(leaves: number, nodeSize: number): number {
  if (nodeSize < 2) throw damaged('the index has nodes of one entry');
  let nodes = leaves;
  let level = leaves;
  do {
    level = Math.ceil(level / nodeSize);
    nodes += level;
  } while (level > 1);
  return nodes;
}

function crsOf(buffer: FlatBuffer, table: number): Crs | undefined {
  if (table === 0) return undefined;
  const codeAt = buffer.field(table, CRS.code, 4);
  const code = (codeAt && buffer.view.getInt32(codeAt, true)) || buffer.text(table, CRS.codeString);
  const byCode = code ? crsOfText(`${buffer.text(table, CRS.org).toUpperCase() || 'EPSG'}:${code}`) : undefined;
  const byWkt = crsOfText(buffer.text(table, CRS.wkt));
  return byCode && byWkt ? { ...byWkt, code: byCode.code } : (byCode ?? byWkt);
}
