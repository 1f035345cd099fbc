import { HullError, quote } from '../base/errors.ts';
import type { Crs, Dimensions, GroupHull, Hull, Hull2d, Hull3d, HullOptions } from '../base/types.ts';
import { checkOptions } from '../compute/options.ts';
import { geometryOf } from '../geometries/geometries.ts';
import { commonCrs } from '../globe/crs.ts';
import { type GlobeHull, isOnGlobe } from '../globe/types.ts';
import { checkNdOptions } from '../higher/options.ts';
import type { HullNd } from '../higher/types.ts';
import { packGroups } from '../stream/groups.ts';
import { complete } from '../stream/steps.ts';
import { cornersOf } from './from-json.ts';
import type { AnyHull, AnyHullJSON, GlobeHullJSON, HullJSON, HullNdJSON } from './to-json.ts';

export type MergeOptions = Pick<HullOptions, 'algorithm' | 'triangles' | 'neighbors' | 'planes'>;

type Saved = AnyHull | AnyHullJSON;

/** What hulls must share to be merged. */
interface Space {
  dimensions: number;
  globe: boolean;
  crs?: Crs;
}

/**
 * The hull of all the hulls' rows at once, numbered on in argument order. Takes hulls or their JSON form, all of one
 * sort and in one reference system. `excluded` and `unread` add up.
 *
 * @example
 * const week = mergeHulls([hull2d(monday), JSON.parse(savedTuesday)]);
 */
export function mergeHulls(hulls: readonly Hull2d[], options?: MergeOptions): Hull2d;
export function mergeHulls(hulls: readonly Hull3d[], options?: MergeOptions): Hull3d;
export function mergeHulls(hulls: ReadonlyArray<GlobeHull | GlobeHullJSON>, options?: MergeOptions): GlobeHull;
export function mergeHulls(hulls: ReadonlyArray<Hull | HullJSON>, options?: MergeOptions): Hull;
export function mergeHulls(hulls: ReadonlyArray<HullNd | HullNdJSON>, options?: MergeOptions): HullNd;
export function mergeHulls(hulls: readonly Saved[], options?: MergeOptions): AnyHull;
export function mergeHulls(hulls: readonly Saved[], options: MergeOptions = {}): AnyHull {
  if (!Array.isArray(hulls)) throw new HullError('INVALID_POINTS', `found ${quote(hulls)}. Give an array of hulls.`);
  const parts = hulls.map(cornersOf);
  if (hulls.some((hull) => 'group' in hull)) {
    const advice = 'Merge whole grouped results with hullwright merge, or pass their vertices to hull2d or hull3d.';
    throw new HullError('INVALID_POINTS', `the rows of a group's hull cannot be numbered on. ${advice}`);
  }
  const space = commonSpace(hulls);
  checkMergeOptions(options, space);
  const geometry = geometryOf(space.dimensions, { ...options, globe: space.globe });
  const collector = geometry.collector();
  for (const part of parts) collector.absorb(part);
  return withTotals(complete(geometry.hullSteps(collector.finish())), hulls, space);
}

/** Merges results that each list a hull for every group, matching groups by key. */
export function mergeGroupHulls(results: ReadonlyArray<ReadonlyArray<GroupHull | HullJSON>>): GroupHull[];
export function mergeGroupHulls(results: ReadonlyArray<readonly Saved[]>): AnyHull[];
export function mergeGroupHulls(results: ReadonlyArray<readonly Saved[]>): AnyHull[] {
  const parts = results.map((hulls) => hulls.map(cornersOf));
  const all = results.flat();
  const space = commonSpace(all);
  const members = groupedBy(all.map(keyOf), all);
  const collector = geometryOf(space.dimensions, { globe: space.globe }).groups();
  for (const [i, hulls] of results.entries())
    collector.absorb(packGroups(space.dimensions, hulls.map(keyOf), parts[i]));
  return complete(collector.hullSteps()).map((hull) => withTotals(hull, members.get(keyOf(hull)) ?? [], space));
}

function keyOf({ group }: Saved): string | null {
  if (group === null || typeof group === 'string') return group;
  throw new HullError('INVALID_POINTS', `a hull's group is ${quote(group)}. Give results saved with \`groupBy\`.`);
}

/** The items of each key, in order of first appearance. */
function groupedBy<T>(keys: (string | null)[], items: T[]): Map<string | null, T[]> {
  const groups = new Map<string | null, T[]>();
  for (const [i, key] of keys.entries()) {
    if (groups.get(key)?.push(items[i]) === undefined) groups.set(key, [items[i]]);
  }
  return groups;
}

/** Sets the counts and the reference system of a merged hull from those that it was merged of. */
function withTotals(merged: AnyHull, hulls: readonly Saved[], { crs }: Space): AnyHull {
  for (const field of ['count', 'skipped', 'excluded', 'unread'] as const) {
    if (hulls.some((hull) => hull[field] !== undefined)) {
      merged[field] = hulls.reduce((sum, hull) => sum + (hull[field] ?? 0), 0);
    }
  }
  if (crs) merged.crs = crs;
  return merged;
}

/** Refuses hulls of two sorts or two reference systems. */
function commonSpace(hulls: readonly Saved[]): Space {
  const sortOf = (hull: Saved): string => (isOnGlobe(hull) ? 'on the globe' : `${hull.dimensions}D`);
  const [first] = hulls;
  const other = hulls.find((hull) => hull.dimensions !== first.dimensions || isOnGlobe(hull) !== isOnGlobe(first));
  if (other) {
    const sorts = [sortOf(first), sortOf(other)].sort().join(' and some ');
    throw new HullError('INVALID_POINTS', `some hulls are ${sorts}. Merge hulls of one kind.`);
  }
  const crs = commonCrs(hulls);
  return { dimensions: first?.dimensions ?? 2, globe: first !== undefined && isOnGlobe(first), crs };
}

function checkMergeOptions(options: HullOptions, { dimensions }: Space): void {
  if (dimensions > 3) checkNdOptions(options);
  else checkOptions(options, dimensions as Dimensions);
  if (options.boundary) {
    const cause = 'a hull keeps no coordinates for the rows along its edges, so boundaries cannot be merged';
    throw new HullError('INVALID_OPTION', `${cause}. Use an accumulator, or hull the files together.`);
  }
}
