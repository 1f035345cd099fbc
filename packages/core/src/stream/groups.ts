// One hull for each group.

import type { AnyHull } from '../api/to-json.ts';
import type { Block, Dimensions, GroupHull, HullOptions } from '../base/types.ts';
import { type Cloud, type Kept, PointList, sizeOf } from '../points/cloud.ts';
import { allFinite } from '../points/values.ts';
import { runsUnsieved } from './algorithm-choice.ts';
import type { Finish } from './collector.ts';
import { UNSIEVED_BATCH } from './compaction-policy.ts';
import type { AnyGroups, AnyKept, GroupsCollector } from './geometry.ts';
import { GroupPartition, PARTITION_BITS, PARTITION_GROUPS } from './group-partition.ts';
import { flatRules, type GroupRules } from './group-rules.ts';
import { type Grouping, GroupTally } from './group-tally.ts';
import { complete, type Steps } from './steps.ts';

/** The candidates of every group, in few arrays, so that they cross threads quickly. */
export interface GroupCandidates extends Kept, Grouping {}

/** For points of two or three coordinates. */
export class GroupCollector implements GroupsCollector {
  private readonly dimensions: Dimensions;
  private readonly options: HullOptions;
  private readonly rules: GroupRules;
  private readonly tally = new GroupTally();
  private readonly partitions: GroupPartition[] = [];
  /** The size at which a named algorithm without the sieve next compacts the groups. */
  private limit: number;

  constructor(dimensions: Dimensions, options: HullOptions, rules = flatRules(dimensions, options)) {
    this.dimensions = dimensions;
    this.options = options;
    this.rules = rules;
    this.limit = runsUnsieved(options) ? UNSIEVED_BATCH : Infinity;
  }

  /** The points that it holds. */
  get size(): number {
    return this.partitions.reduce((sum, { list }) => sum + list.length, 0);
  }

  group(key: string | null): number {
    const { partitions } = this;
    const id = this.tally.idOf(key);
    if (id >> PARTITION_BITS === partitions.length) {
      partitions.push(new GroupPartition(this.dimensions, this.options, this.rules));
    }
    return id;
  }

  /** As for `Collector`, where a named algorithm runs without the sieve. */
  neverCompact(): void {
    this.limit = Infinity;
  }

  /** Rows whose `keep` is 0 are excluded. */
  add(block: Block, ids: Int32Array, keep?: Uint8Array): void {
    const { partitions, tally, rules } = this;
    const { counts, count } = tally;
    const { maxY } = rules;
    const { x, y, stride, length } = block;
    const z = this.dimensions === 3 ? block.z : undefined;
    for (let i = 0, at = 0; i < length; i++, at += stride) {
      const id = ids[i];
      if (counts[id]++ === 0) tally.list(id);
      const height = z ? z[at] : 0;
      if (keep !== undefined && keep[i] === 0) tally.exclude(id);
      else if (allFinite(x[at], y[at], height) && Math.abs(y[at]) <= maxY)
        partitions[id >> PARTITION_BITS].next(id).push(x[at], y[at], height, count + i);
      else {
        rules.refuseOrSkip(x[at], y[at], height, count + i);
        tally.skip(id);
      }
    }
    tally.count += length;
    this.maybeCompact();
  }

  /** Takes in what another collector kept of the rows that come next. */
  absorb(part: AnyGroups): void {
    const ids = part.keys.map((key) => this.group(key));
    for (let p = 0; p < part.rows.length; p++) {
      const id = ids[part.groups[p]];
      this.partitions[id >> PARTITION_BITS].next(id).take(part as Kept, p, this.tally.count);
    }
    this.tally.absorb(part, ids);
    this.maybeCompact();
  }

  /** What it has kept so far. More rows may follow. */
  finish({ compact = 'never' }: Finish = {}): GroupCandidates {
    if (compact === 'always' || (compact === 'if cheap' && !runsUnsieved(this.options))) this.compact();
    const places = Int32Array.from(this.tally.places);
    const list = new PointList(this.dimensions, this.size);
    const groups = new Int32Array(list.rows.length);
    for (const [s, partition] of this.partitions.entries()) {
      partition.nameGroups(places.subarray(s * PARTITION_GROUPS), groups.subarray(list.length));
      list.append(partition.list.view());
    }
    return { ...list.view(), groups, ...this.tally.listed() };
  }

  /** Gives up its points, with no rows counted. They keep the numbers that they have here. */
  drain(): GroupCandidates {
    const { dimensions, coords, rows, groups, keys } = this.finish();
    for (const partition of this.partitions) partition.clear();
    const none = keys.map(() => 0);
    return { dimensions, coords, rows, groups, keys, count: 0, skipped: 0, counts: none, skips: none };
  }

  /** Visits the sieved points of each group that has a row. They last until the next visit. */
  eachGroup(visit: (cloud: Cloud) => void): void {
    for (const partition of this.partitions) partition.eachGroup((_slot, cloud) => sizeOf(cloud) > 0 && visit(cloud));
  }

  /** The hulls in the plane or in space, all at once. */
  hulls(packed = false): GroupHull[] {
    return complete(this.hullSteps(packed)) as GroupHull[];
  }

  /** With `packed`, small hulls may share the collector's buffers: for a caller that adds no more, and only writes them out. */
  *hullSteps(packed = false): Steps<AnyHull[]> {
    const { dimensions, tally } = this;
    const hulls = new Array<AnyHull>(tally.appearance.length);
    for (const [s, partition] of this.partitions.entries()) {
      yield;
      partition.eachShape((slot, { coords, rows }, shape) => {
        const id = s * PARTITION_GROUPS + slot;
        if (!(tally.places[id] >= 0)) return;
        const { count, skipped, excluded } = tally.tallyOf(id);
        const own = shape && !packed ? { indices: shape.indices.slice(), vertices: shape.vertices.slice() } : shape;
        const hull = this.rules.hull({ dimensions, coords, rows, count, skipped, excluded }, own);
        hull.group = tally.keys[id];
        hulls[tally.places[id]] = hull;
      });
    }
    return hulls;
  }

  private maybeCompact(): void {
    if (this.limit === Infinity || this.size < this.limit) return;
    this.compact();
    this.limit = Math.max(this.limit, 4 * this.size);
  }

  private compact(): void {
    for (const partition of this.partitions) partition.compact();
  }
}

/** Candidates for each of `keys`, as one. */
export function packGroups(dimensions: number, keys: (string | null)[], parts: AnyKept[]): AnyGroups {
  const sum = (numbers: number[]): number => numbers.reduce((total, n) => total + n, 0);
  const size = sum(parts.map(({ rows }) => rows.length));
  const [coords, rows, groups] = [new Float64Array(size * dimensions), new Float64Array(size), new Int32Array(size)];
  let at = 0;
  for (const [place, part] of parts.entries()) {
    coords.set(part.coords, at * dimensions);
    rows.set(part.rows, at);
    groups.fill(place, at, at + part.rows.length);
    at += part.rows.length;
  }
  const [counts, skips, exclusions] = (['count', 'skipped', 'excluded'] as const).map((field) =>
    parts.map((part) => part[field] ?? 0),
  );
  const [count, skipped, excluded] = [counts, skips, exclusions].map(sum);
  const tally = { count, skipped, keys, counts, skips, ...(excluded > 0 && { excluded, exclusions }) };
  return { dimensions, coords, rows, groups, ...tally };
}
