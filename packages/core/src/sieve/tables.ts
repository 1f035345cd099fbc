// The filter for an inner hull that has an interior.

import { type Allocate, doubles } from '../base/scratch.ts';
import type { Shape } from '../compute/compute-hull.ts';
import type { Filter, Stage } from '../kernel/scanner.ts';
import { axisOver } from '../kernel/table-layout.ts';
import { polygonTable, solidTables } from '../kernel/tables.ts';

/** Tables no finer than this stay in the processor's second-level cache. */
const MAX_SLABS = 2048;
const MAX_CELLS = 190;

/** For each of a solid's tables, its two axes and its height. z is the first height, since lidar is thinnest there. */
// biome-ignore format: one table a line
const ROTATIONS = [
  [0, 1, 2],
  [1, 2, 0],
  [2, 0, 1],
];

export interface Box {
  low: number[];
  high: number[];
}

export function boxOf(coords: ArrayLike<number>, dimensions: number): Box {
  const box: Box = { low: [], high: [] };
  for (let k = 0; k < dimensions; k++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = k; at < coords.length; at += dimensions) {
      if (coords[at] < low) low = coords[at];
      if (coords[at] > high) high = coords[at];
    }
    box.low.push(low);
    box.high.push(high);
  }
  return box;
}

export function hasInterior(shape: Shape): boolean {
  return 'faces' in shape ? shape.faceOffsets.length > 2 : shape.indices.length > 2;
}

/** As many as scanning about `rows` rows will repay. */
export function slabsFor(rows: number): number {
  return Math.min(MAX_SLABS, Math.ceil(Math.sqrt(rows)));
}

/** Likewise, for each axis of a grid. A node costs about as much to prove as a few hundred rows do to scan. */
function cellsFor(rows: number): number {
  return Math.min(MAX_CELLS, Math.ceil(Math.sqrt(rows) / 28) + 8);
}

/**
 * Tables over `window`, as fine as scanning about `rows` rows will repay. They drop only points of the closed inner hull
 * other than its corners, and with `strict` only points of its interior.
 */
export function tableFilter(
  inner: Shape,
  { low, high }: Box,
  rows: number,
  strict: boolean,
  allocate: Allocate = doubles,
): Filter | undefined {
  if (!('faces' in inner)) {
    const data = polygonTable(inner.vertices, axisOver(low[0], high[0], slabsFor(rows)), strict);
    return data && { data, stages: [{ kind: 'polygon table', axes: [0, 0, 1] }] };
  }
  const grids = ROTATIONS.map(([u, v]) => [u, v].map((k) => axisOver(low[k], high[k], cellsFor(rows))));
  const proven = solidTables(inner, grids, strict, allocate);
  if (!proven) return undefined;
  const tables = proven.tables.map((data, k): Stage => ({ kind: 'solid table', axes: ROTATIONS[k], data }));
  const fields = proven.fields.map((data, k): Stage => ({ kind: 'height field', axes: ROTATIONS[k], data }));
  return { data: proven.data, stages: [...tables, ...fields] };
}
