// The points of a few hundred groups. With many groups, sorting all their points in one list would miss the cache
// at every step; a partition fits in it.

import { doubles, scratch } from '../base/scratch.ts';
import type { Dimensions, HullOptions } from '../base/types.ts';
import type { Shape } from '../compute/compute-hull.ts';
import { keepGroupCorners } from '../kernel/ring.ts';
import { interleavedBlock } from '../points/block.ts';
import { type Cloud, PointList } from '../points/cloud.ts';
import { compactingAlgorithm, runsUnsieved } from './algorithm-choice.ts';
import type { GroupRules } from './group-rules.ts';

export const PARTITION_BITS = 9;
export const PARTITION_GROUPS = 1 << PARTITION_BITS;
/** Compacting leaves about a dozen points of each group, so it pays only once groups have several times as many. */
const COMPACT_FROM = { 2: 32 * PARTITION_GROUPS, 3: 128 * PARTITION_GROUPS };
const FIRST_ROOM = 256;

const scratchStarts = scratch(Int32Array);
const scratchCoords = scratch(Float64Array);
const scratchRows = scratch(Float64Array);

/** The points of slot `s` are those from `starts[s]` up to `starts[s + 1]`. */
interface Sorted {
  coords: Float64Array;
  rows: Float64Array;
  starts: Int32Array;
}

export class GroupPartition {
  readonly list: PointList;
  /** Each point's group, among this partition's. */
  private slots = new Uint16Array(FIRST_ROOM);
  private readonly options: HullOptions;
  private readonly rules: GroupRules;
  /** The length of the list when it was last compacted. */
  private compacted = 0;

  constructor(dimensions: Dimensions, options: HullOptions, rules: GroupRules) {
    this.options = options;
    this.rules = rules;
    this.list = new PointList(dimensions, FIRST_ROOM);
  }

  /** The list, to which the caller must now add one point of this group. */
  next(group: number): PointList {
    if (this.list.length === this.slots.length) this.makeRoom();
    this.slots[this.list.length] = group & (PARTITION_GROUPS - 1);
    return this.list;
  }

  /** Keeps only each group's corners, or its boundary if that is wanted. */
  compact(): void {
    const { list, slots, options } = this;
    if (list.length === this.compacted) return;
    if (!this.keepRings(compactingAlgorithm(options))) {
      const sorted = this.sorted();
      list.length = 0;
      for (let slot = 0; slot < PARTITION_GROUPS; slot++) {
        if (sorted.starts[slot] === sorted.starts[slot + 1]) continue;
        const start = list.length;
        const cloud = this.cloudOf(sorted, slot);
        for (const p of new Uint32Array(this.rules.outermost(cloud)).sort()) list.take(cloud, p);
        slots.fill(slot, start, list.length);
      }
    }
    this.compacted = list.length;
  }

  clear(): void {
    this.list.length = this.compacted = 0;
  }

  /** Writes, for each point, the name that goes with its slot. */
  nameGroups(names: Int32Array, into: Int32Array): void {
    for (let p = 0; p < this.list.length; p++) into[p] = names[this.slots[p]];
  }

  /** Visits each group's sieved points. */
  eachGroup(visit: (slot: number, cloud: Cloud) => void): void {
    const sorted = this.sorted();
    for (let slot = 0; slot < PARTITION_GROUPS; slot++) visit(slot, this.cloudOf(sorted, slot));
  }

  /** Visits each group with its shape, and the points that may be on its boundary. They last until the list changes. */
  eachShape(visit: (slot: number, cloud: Cloud, shape?: Shape) => void): void {
    const { list } = this;
    const ends = this.keepRings(this.options.algorithm);
    if (!ends) return void this.eachGroup(visit);
    const { coords, rows } = list.view();
    for (let slot = 0, from = 0; slot < PARTITION_GROUPS; from = ends[slot++]) {
      const ring = { indices: rows.subarray(from, ends[slot]), vertices: coords.subarray(2 * from, 2 * ends[slot]) };
      visit(slot, { dimensions: 2, coords: ring.vertices, rows: ring.indices }, ring);
    }
  }

  /**
   * Has the kernel leave each group's ring, if that is all that is wanted, and returns where each ends. No two points of
   * a ring coincide, so it does not matter that their rows do not ascend.
   */
  private keepRings(algorithm: HullOptions['algorithm'] = 'auto'): Uint32Array | undefined {
    if (!this.rules.wantsRings || algorithm !== 'auto') return undefined;
    return keepGroupCorners(this.list, this.slots, PARTITION_GROUPS);
  }

  /** The points by group, in borrowed memory. */
  private sorted(): Sorted {
    const { list, slots } = this;
    const starts = scratchStarts(PARTITION_GROUPS + 2).fill(0);
    const sorted = { coords: scratchCoords(list.dimensions * list.length), rows: scratchRows(list.length), starts };
    countSlots(slots, list.length, starts);
    for (let slot = 2; slot <= PARTITION_GROUPS; slot++) starts[slot] += starts[slot - 1];
    scatter(list, slots, sorted);
    return sorted;
  }

  private cloudOf(sorted: Sorted, slot: number): Cloud {
    const { dimensions } = this.list;
    const from = sorted.starts[slot];
    const to = sorted.starts[slot + 1];
    const coords = sorted.coords.subarray(dimensions * from, dimensions * to);
    const rows = sorted.rows.subarray(from, to);
    if (to - from < this.rules.sieveFrom) return { dimensions, coords, rows };
    const kept = this.rules.sieved(interleavedBlock(coords, dimensions));
    return { dimensions, coords: kept.coords, rows: kept.rows?.map((p) => rows[p]) ?? rows };
  }

  private makeRoom(): void {
    const { list } = this;
    const room = this.slots.length;
    const isLarge = room >= COMPACT_FROM[list.dimensions];
    // A named algorithm without the sieve may take long, so its collector decides when it runs.
    if (isLarge && !runsUnsieved(this.options)) this.compact();
    if (2 * list.length <= room) return;
    // Few steps, since each touches fresh memory.
    list.moveTo(isLarge ? 2 * room : Math.min(8 * room, COMPACT_FROM[list.dimensions]), doubles);
    const slots = new Uint16Array(list.rows.length);
    slots.set(this.slots.subarray(0, list.length));
    this.slots = slots;
  }
}

function countSlots(slots: Uint16Array, length: number, counts: Int32Array): void {
  for (let p = 0; p < length; p++) counts[slots[p] + 2]++;
}

function scatter(list: PointList, slots: Uint16Array, { coords, rows, starts }: Sorted): void {
  const { dimensions, length, coords: oldCoords, rows: oldRows } = list;
  for (let p = 0, last = dimensions - 1; p < length; p++) {
    const at = starts[slots[p] + 1]++;
    rows[at] = oldRows[p];
    coords[dimensions * at] = oldCoords[dimensions * p];
    coords[dimensions * at + 1] = oldCoords[dimensions * p + 1];
    coords[dimensions * at + last] = oldCoords[dimensions * p + last];
  }
}
