// The octree of a cloud-optimized point cloud (COPC 1.0). Each node's points are one LAZ chunk, and lie in its cube.

import { MAX_METADATA } from '../../../base/block-limits.ts';
import { uint64At, viewOf } from '../../../base/bytes.ts';
import type { Source } from '../../../base/types.ts';
import { ReadAhead } from '../../shared/binary/read-ahead.ts';
import type { Box } from './bounds.ts';
import type { Chunk } from './chunks.ts';

const INFO_BYTES = 56;
const ENTRY_BYTES = 32;

/** The count of an entry that points to another page of the hierarchy. */
const PAGE = -1;

/** Writers keep the pages together, and this much holds 130,000 nodes, so that a request or two fetch them all. */
const WINDOW_BYTES = 2 ** 22;

interface Page {
  start: number;
  bytes: number;
}

/**
 * The cube of each chunk. The points can be read without the octree, so one that is damaged, or that disagrees with the
 * chunk table, gives undefined.
 */
export async function readCubes(source: Source, info: Uint8Array, chunks: Chunk[]): Promise<Box[] | undefined> {
  if (info.length < INFO_BYTES) return undefined;
  const view = viewOf(info);
  const centre = [0, 8, 16].map((at) => view.getFloat64(at, true));
  const halfSide = view.getFloat64(24, true);
  const root = { start: uint64At(view, 40), bytes: uint64At(view, 48) };
  const nodes = await readNodes(source, root);
  const cubes: Box[] = [];
  for (const { start, count } of chunks) {
    const node = nodes.get(start);
    if (node?.count !== count) return undefined;
    const side = (2 * halfSide) / 2 ** node.level;
    const corner = centre.map((middle, axis) => middle - halfSide + node.cell[axis] * side);
    cubes.push(corner.map((least) => [least, least + side]));
  }
  return cubes;
}

interface OctreeNode {
  level: number;
  cell: number[];
  count: number;
}

/** The nodes that hold points, by where their chunks start. */
async function readNodes(source: Source, root: Page): Promise<Map<number, OctreeNode>> {
  const nodes = new Map<number, OctreeNode>();
  const reader = new ReadAhead(source);
  const size = source.size ?? 0;
  reader.ahead = WINDOW_BYTES;
  const seen = new Set<number>();
  let budget = Math.min(MAX_METADATA, size);
  for (let pages = [root]; pages.length; ) {
    const children: Page[] = [];
    for (const { start, bytes } of pages.sort((a, b) => a.start - b.start)) {
      budget -= bytes;
      if (seen.has(start) || budget < 0 || bytes < 0 || start + bytes > size) return new Map();
      seen.add(start);
      const page = viewOf(await reader.view(start, bytes));
      for (let at = 0; at + ENTRY_BYTES <= page.byteLength; at += ENTRY_BYTES) {
        const [level, x, y, z, , , length, count] = Array.from({ length: 8 }, (_, i) =>
          page.getInt32(at + i * 4, true),
        );
        const offset = uint64At(page, at + 16);
        if (count === PAGE) children.push({ start: offset, bytes: length });
        else if (count > 0) nodes.set(offset, { level, cell: [x, y, z], count });
      }
    }
    pages = children;
  }
  return nodes;
}
