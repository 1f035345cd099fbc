// The points of a few hundred groups. With many groups, sorting all their points in one list would miss the cache
// at every step; a shelf fits in it.

import { boundaryOf, shapeOf } from './canonical.ts';
import { gather, SIEVE_FROM } from './gather.ts';
import { borrowedChains } from './plane/chains.ts';
import { interleavedBlock } from './points/block.ts';
import { type Cloud, PointList } from './points/cloud.ts';
import { blockReader } from './points/reader.ts';
import { scratch } from './scratch.ts';
import type { Dimensions, HullOptions } from './types.ts';

export const SHELF_BITS = 9;
export const SHELF_GROUPS = 1 << SHELF_BITS;
/** A fold leaves about a dozen points of each group, so it pays only once groups have many more. */
const FIRST_FOLD = 32 * SHELF_GROUPS;

const spareStarts = scratch(Int32Array);
const spareCoords = scratch(Float64Array);
const spareRows = scratch(Float64Array);
const spareKeep = scratch(Uint8Array);

export class Shelf {
  readonly list: PointList;
  /** Each point's group, among this shelf's. */
  slots = new Uint16Array(FIRST_FOLD / 64);
  private readonly options: HullOptions;
  private folded = 0;

  constructor(dimensions: Dimensions, options: HullOptions) {
    this.options = options;
    this.list = new PointList(dimensions, this.slots.length);
  }

  /** The list, to which the caller must now add one point of this group. */
  next(group: number): PointList {
    if (this.list.length === this.slots.length) this.makeRoom();
    this.slots[this.list.length] = group & (SHELF_GROUPS - 1);
    return this.list;
  }

  /** Keeps only each group's corners, or its boundary if that is wanted. */
  fold(): void {
    const { list, slots, options } = this;
    if (list.length === this.folded) return;
    const keep = spareKeep(list.length).fill(0, 0, list.length);
    const quick = list.dimensions === 2 && !options.boundary && (options.algorithm ?? 'auto') === 'auto';
    this.eachGroup((_slot, cloud) => {
      if (cloud.coords.length === 0) return;
      if (quick) {
        const { run, size } = borrowedChains(cloud);
        for (let i = 0; i < size; i++) keep[run.rows[i]] = 1;
        return;
      }
      const shape = shapeOf(cloud, options.algorithm);
      for (const p of options.boundary ? boundaryOf(cloud, shape) : shape.indices) keep[p] = 1;
    }, false);
    const all = list.view();
    list.length = 0;
    for (let p = 0; p < all.rows.length; p++) {
      if (keep[p] === 0) continue;
      slots[list.length] = slots[p];
      list.take(all, p);
    }
    this.folded = list.length;
  }

  /** Visits each group's sieved points, with their input rows or else their places in the list. */
  eachGroup(visit: (slot: number, cloud: Cloud) => void, inputRows: boolean): void {
    const { list, slots } = this;
    const { dimensions, length } = list;
    const starts = spareStarts(SHELF_GROUPS + 2).fill(0);
    for (let p = 0; p < length; p++) starts[slots[p] + 2]++;
    for (let slot = 2; slot <= SHELF_GROUPS; slot++) starts[slot] += starts[slot - 1];
    const coords = spareCoords(dimensions * length);
    const rows = spareRows(length);
    for (let p = 0; p < length; p++) {
      const at = starts[slots[p] + 1]++;
      rows[at] = inputRows ? list.rows[p] : p;
      for (let k = 0; k < dimensions; k++) coords[dimensions * at + k] = list.coords[dimensions * p + k];
    }
    for (let slot = 0; slot < SHELF_GROUPS; slot++) {
      const from = starts[slot];
      const to = starts[slot + 1];
      const cloud = {
        dimensions,
        coords: coords.subarray(dimensions * from, dimensions * to),
        rows: rows.subarray(from, to),
      };
      visit(slot, to - from < SIEVE_FROM[dimensions] ? cloud : this.sieved(cloud));
    }
  }

  private sieved({ dimensions, coords, rows }: Required<Cloud>): Cloud {
    const kept = gather(blockReader(interleavedBlock(coords, dimensions), dimensions), this.options);
    return { dimensions, coords: kept.coords, rows: kept.rows?.map((p) => rows[p]) ?? rows };
  }

  private makeRoom(): void {
    const { list } = this;
    const room = this.slots.length;
    if (room >= FIRST_FOLD) this.fold();
    if (3 * list.length <= room) return;
    // Few steps, since each touches fresh memory.
    list.reserve(room < FIRST_FOLD ? 7 * room : room);
    const slots = new Uint16Array(list.rows.length);
    slots.set(this.slots.subarray(0, list.length));
    this.slots = slots;
  }
}
