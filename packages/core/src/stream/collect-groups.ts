import type { Dimensions, GroupHull, HullOptions, PointOptions, Points } from '../base/types.ts';
import { viewOfPoints } from '../points/point-view.ts';
import type { GroupsCollector } from './geometry.ts';
import { type GroupKeys, idReader } from './group-keys.ts';
import { GroupCollector } from './groups.ts';
import { type RowView, rowViewOf } from './row-view.ts';

/** Rows whose ids are looked up at a time: few enough to stay in the cache. */
const RUN_ROWS = 1 << 13;

/** Gives a collector all the rows, each with its key. */
export function collectGroups(collector: GroupsCollector, view: RowView, points: Points, keys: GroupKeys): void {
  const readIds = idReader(points, keys, view.length, (key) => collector.group(key));
  const room = new Int32Array(Math.min(RUN_ROWS, view.length));
  for (let from = 0; from < view.length; from += RUN_ROWS) {
    for (const [block, row] of view.blocks(from, Math.min(view.length, from + RUN_ROWS))) {
      const ids = room.subarray(0, block.length);
      readIds(row, ids);
      collector.add(block, ids);
    }
  }
}

/** `hullGroups` in the plane or in space, with checked options. It needs none of the other geometries' code. */
export function flatHullGroups(
  points: Points,
  keys: GroupKeys,
  dimensions: Dimensions,
  options: HullOptions & PointOptions,
): GroupHull[] {
  const collector = new GroupCollector(dimensions, options);
  collectGroups(collector, rowViewOf(viewOfPoints(points, dimensions, options)), points, keys);
  return collector.hulls();
}
