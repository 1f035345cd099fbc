// One hull for each group. Rows gather in one list; a fold sorts it by group and hulls each in turn.

import { boundaryOf, hullOf, shapeOf } from './canonical.ts';
import { gather, SIEVE_FROM } from './gather.ts';
import { interleavedBlock } from './points/block.ts';
import { type Candidates, type Cloud, PointList, sizeOf } from './points/cloud.ts';
import { blockReader } from './points/reader.ts';
import { allFinite, refuseOrSkip } from './points/values.ts';
import type { Block, Dimensions, GroupHull, HullOptions } from './types.ts';

/** The candidates of every group, in few arrays, so that they cross threads quickly. */
export interface GroupCandidates extends Required<Candidates> {
  /** In order of first appearance; `counts` and `skips` go with them. */
  keys: (string | null)[];
  counts: number[];
  skips: number[];
  /** Each point's place in `keys`. Rows ascend within each group. */
  groups: Int32Array;
}

const FIRST_FOLD = 1 << 18;
/** A fold leaves about a dozen points of each group, so it pays only once groups have many more. */
const POINTS_PER_GROUP = 32;

export class GroupCollector {
  count = 0;
  skipped = 0;
  private readonly options: HullOptions;
  private readonly list: PointList;
  private groups = new Int32Array(0);
  private readonly ids = new Map<string | null, number>();
  private readonly keys: (string | null)[] = [];
  private readonly counts: number[] = [];
  private readonly skips: number[] = [];
  /** Groups in order of their first row. Readers may name a key that no row has. */
  private readonly appearance: number[] = [];
  private settled = 0;

  constructor(dimensions: Dimensions, options: HullOptions) {
    this.options = options;
    this.list = new PointList(dimensions);
  }

  group(key: string | null): number {
    let id = this.ids.get(key);
    if (id === undefined) {
      id = this.keys.push(key) - 1;
      this.ids.set(key, id);
      this.counts.push(0);
      this.skips.push(0);
    }
    return id;
  }

  add(block: Block, ids: Int32Array): void {
    this.reserve(block.length);
    const { list, groups, counts, count } = this;
    const { x, y, stride, length } = block;
    const z = list.dimensions === 3 ? block.z : undefined;
    for (let i = 0, at = 0; i < length; i++, at += stride) {
      if (counts[ids[i]]++ === 0) this.appearance.push(ids[i]);
      const height = z ? z[at] : 0;
      if (allFinite(x[at], y[at], height)) {
        groups[list.length] = ids[i];
        list.push(x[at], y[at], height, count + i);
      } else {
        refuseOrSkip(x[at], y[at], height, count + i, this.options.invalid);
        this.skips[ids[i]]++;
        this.skipped++;
      }
    }
    this.count += length;
  }

  /** Takes in what another collector kept of the rows that come next. */
  absorb(part: GroupCandidates): void {
    const ids = part.keys.map((key, k) => {
      const id = this.group(key);
      if (this.counts[id] === 0 && part.counts[k] > 0) this.appearance.push(id);
      this.counts[id] += part.counts[k];
      this.skips[id] += part.skips[k];
      return id;
    });
    this.reserve(part.rows.length);
    for (let p = 0; p < part.rows.length; p++) {
      this.groups[this.list.length] = ids[part.groups[p]];
      this.list.take(part, p, this.count);
    }
    this.count += part.count;
    this.skipped += part.skipped;
  }

  reduced(): GroupCandidates {
    this.fold();
    const { appearance, count, skipped } = this;
    const { dimensions, coords, rows } = this.list.view();
    const places = new Int32Array(this.keys.length);
    for (const [place, id] of appearance.entries()) places[id] = place;
    return {
      ...{ dimensions, coords: coords.slice(), rows: rows.slice(), count, skipped },
      groups: this.groups.subarray(0, rows.length).map((id) => places[id]),
      keys: appearance.map((id) => this.keys[id]),
      counts: appearance.map((id) => this.counts[id]),
      skips: appearance.map((id) => this.skips[id]),
    };
  }

  hulls(): GroupHull[] {
    const hulls: GroupHull[] = [];
    this.eachGroup((id, { dimensions, coords, rows }, members) => {
      const inputRows = new Float64Array(coords.length / dimensions);
      for (let p = 0; p < inputRows.length; p++) inputRows[p] = this.list.rows[members[rows ? rows[p] : p]];
      const candidates = { dimensions, coords, rows: inputRows, count: this.counts[id], skipped: this.skips[id] };
      const hull = hullOf(candidates, this.options) as GroupHull;
      hull.group = this.keys[id];
      hulls.push(hull);
    });
    return hulls;
  }

  private reserve(extra: number): void {
    const { list } = this;
    const limit = Math.max(FIRST_FOLD, POINTS_PER_GROUP * this.appearance.length, 3 * this.settled);
    if (list.length + extra > limit && list.length > this.settled) this.fold();
    if (list.length + extra <= this.groups.length) return;
    // Untouched room is free, and growing by small steps would touch every step.
    list.reserve(Math.max(extra, Math.min(8 * (list.length + extra), 2 * limit)));
    const groups = new Int32Array(list.rows.length);
    groups.set(this.groups.subarray(0, list.length));
    this.groups = groups;
  }

  private fold(): void {
    const { list, groups, options } = this;
    const keep = new Uint8Array(list.length);
    this.eachGroup((_id, cloud, members) => {
      const shape = shapeOf(cloud, options.algorithm);
      const kept = options.boundary ? boundaryOf(cloud, shape) : shape.indices;
      for (let i = 0; i < kept.length; i++) keep[members[kept[i]]] = 1;
    });
    const all = list.view();
    list.length = 0;
    for (let p = 0; p < keep.length; p++) {
      if (keep[p] === 0) continue;
      groups[list.length] = groups[p];
      list.take(all, p);
    }
    this.settled = list.length;
  }

  /** Visits each group's sieved points. Their rows are places in `members`, which holds places in the list. */
  private eachGroup(visit: (id: number, cloud: Cloud, members: Uint32Array) => void): void {
    const { dimensions, coords: all, length } = this.list;
    const starts = new Uint32Array(this.keys.length + 2);
    for (let p = 0; p < length; p++) starts[this.groups[p] + 2]++;
    const spare = new Float64Array(dimensions * starts.reduce((most, size) => Math.max(most, size), 0));
    for (let id = 2; id < starts.length; id++) starts[id] += starts[id - 1];
    const order = new Uint32Array(length);
    for (let p = 0; p < length; p++) order[starts[this.groups[p] + 1]++] = p;

    for (const id of this.appearance) {
      const members = order.subarray(starts[id], starts[id + 1]);
      const coords = spare.subarray(0, members.length * dimensions);
      for (let i = 0, o = 0; i < members.length; i++) {
        for (let k = 0, at = members[i] * dimensions; k < dimensions; k++) coords[o++] = all[at + k];
      }
      const large = members.length >= SIEVE_FROM[dimensions];
      const reader = large && blockReader(interleavedBlock(coords, dimensions), dimensions);
      visit(id, reader ? gather(reader, this.options) : { dimensions, coords }, members);
    }
  }
}

/** Candidates for each of `keys`, as one. */
export function packGroups(dimensions: Dimensions, keys: (string | null)[], parts: Candidates[]): GroupCandidates {
  const list = new PointList(dimensions);
  const groups: number[] = [];
  for (const [place, part] of parts.entries()) {
    list.reserve(sizeOf(part));
    for (let p = 0; p < sizeOf(part); p++) {
      list.take(part, p);
      groups.push(place);
    }
  }
  const [counts, skips] = [parts.map((part) => part.count), parts.map((part) => part.skipped)];
  const [count, skipped] = [counts, skips].map((numbers) => numbers.reduce((sum, n) => sum + n, 0));
  return { ...list.view(), count, skipped, keys, counts, skips, groups: Int32Array.from(groups) };
}
