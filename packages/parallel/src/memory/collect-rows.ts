// The task that collects some rows in memory, in any geometry, as one hull or in groups.

import type { Block } from '@hullwright/core/base/types';
import { loadGeometry } from '@hullwright/core/geometries/load-geometry';
import { scanningInPlace } from '@hullwright/core/kernel/scanner';
import type { AnyKept, Collecting, Geometry, GeometryOptions } from '@hullwright/core/stream/geometry';
import { type OrBadRow, orBadRow } from './sieve-tasks.ts';

interface RowsIntake {
  collector: Collecting<AnyKept>;
  /** With groups, it overwrites `ids`. A group's key is its id as text. */
  add(block: Block, ids?: Int32Array): void;
}

export function rowsIntake(geometry: Geometry, isGrouped: boolean): RowsIntake {
  if (!isGrouped) {
    const collector = geometry.collector();
    return { collector, add: (block) => collector.add(block) };
  }
  const collector = geometry.groups();
  const own: number[] = [];
  const add = (block: Block, ids: Int32Array): void => {
    for (let i = 0; i < ids.length; i++) ids[i] = own[ids[i]] ??= collector.group(String(ids[i]));
    collector.add(block, ids);
  };
  return { collector, add };
}

/** Rows count from the start of the block, in an error too. The block is handed back, to be filled again. */
export async function collectRows(
  dimensions: number,
  options: GeometryOptions,
  block: Block,
  ids?: Int32Array,
): Promise<{ kept: OrBadRow<AnyKept>; block: Block }> {
  const { collector, add } = rowsIntake(await loadGeometry(dimensions, options), ids !== undefined);
  const kept = orBadRow(() => {
    scanningInPlace(block, () => add(block, ids));
    return collector.finish({ compact: 'if cheap' });
  });
  return { kept, block };
}
