// The last step of every job over files, wherever its parts were read: what only the whole run can say of its hulls.

import type { AnyHull } from '@hullwright/core/api/to-json';
import type { Crs, Hull } from '@hullwright/core/base/types';
import { convertedToWgs84 } from '@hullwright/io/write/earth/on-demand';
import type { AnyEntry } from '@hullwright/io/write/types';
import type { ResultOptions, RunOptions } from '../plan/file-options.ts';
import type { Frame } from '../plan/reference-system.ts';
import type { Watch } from '../runtime/options.ts';
import { pauses } from '../runtime/yield.ts';

/** What a merger ends with. */
export interface MergedHulls {
  /** One hull, or with `groupBy` or `perFile` one for each group. */
  hulls: AnyHull | AnyHull[];
  /** Interleaved points to draw, if `sample` was set. */
  sample?: Float64Array;
}

export interface FilesResult extends MergedHulls, Omit<Frame, 'crs'> {
  /** Advice to close a summary with, if `wantsHints` was set. It names options as messages do. */
  hints?: string[];
}

/** What the warnings need to know of all the hulls. A `wide` one spans more than 180 in x. */
interface Seen {
  hulls: number;
  wide: number;
  first?: Pick<AnyHull, 'group' | 'dimensions'>;
}

/** Takes the hulls of many files as they are finished, for a caller that does not want them all in memory. */
export interface HullStore {
  add(hulls: AnyHull[]): void;
  /** The system of all the hulls. It is set last, since the last file may put it in doubt. */
  crs?: Crs;
}

/** Sets `crs`, `excluded` and `unread`, warns of misleading coordinates, and applies `maxVertices` and `wgs84`. */
export function concludeFiles(
  frame: Frame,
  merged: MergedHulls,
  options: RunOptions,
  watch: Watch,
): Promise<FilesResult> {
  return new Conclusion(options, watch).end(frame, merged);
}

/** `concludeFiles` for groups that come a window at a time. */
export class Conclusion {
  private readonly options: RunOptions;
  private readonly watch: Watch;
  private readonly store?: HullStore;
  /** The hulls of the windows, if there is no store. */
  private readonly held: AnyHull[] = [];
  private readonly seen: Seen = { hulls: 0, wide: 0 };

  constructor(options: RunOptions, watch: Watch, store?: HullStore) {
    this.options = options;
    this.watch = watch;
    this.store = store;
  }

  async addWindow(groups: AnyHull[]): Promise<void> {
    const hulls = (await this.finished(groups, true)) as AnyHull[];
    if (this.store) this.store.add(hulls);
    else for (const hull of hulls) this.held.push(hull);
  }

  /** `merged` has the hulls that no window had. The result lacks those that are in the store. */
  async end({ geographic, crs, unit }: Frame, merged: MergedHulls): Promise<FilesResult> {
    const { options, watch, store, held } = this;
    const last = await this.finished(merged.hulls, geographic);
    const hulls = held.length > 0 ? held.concat(last) : last;
    if (store) store.crs = crs;
    if (crs) for (const hull of [hulls].flat()) hull.crs = crs;
    if (geographic && !options.globe) for (const warning of doubtsOfDegrees(this.seen)) watch.onWarning?.(warning);
    const result = { ...merged, hulls, geographic, unit };
    return options.wgs84 && !options.convertsLater ? inLongitudeAndLatitude(result, watch) : result;
  }

  private finished(hulls: AnyHull | AnyHull[], mayBeDegrees: boolean): Promise<AnyHull | AnyHull[]> {
    const { options, seen } = this;
    const excludes = options.percent !== undefined || [options.where ?? []].flat().length > 0;
    for (const hull of [hulls].flat()) {
      if (excludes) hull.excluded ??= 0;
      if (options.trustBounds) hull.unread ??= 0;
      seen.first ??= { group: hull.group, dimensions: hull.dimensions };
      seen.hulls++;
      if (mayBeDegrees && spanOfX(hull) > 180) seen.wide++;
    }
    return simplified(hulls, options, this.watch);
  }
}

/** Each hull cut to `maxVertices`, if that is set. */
export async function simplified(
  hulls: AnyHull | AnyHull[],
  { maxVertices, enclose }: ResultOptions,
  { signal }: Watch = {},
): Promise<AnyHull | AnyHull[]> {
  if (maxVertices === undefined) return hulls;
  const { simplifyHull } = await import('@hullwright/core/simplify/simplify');
  const pause = pauses(signal);
  const simple: Hull[] = [];
  for (const hull of [hulls].flat()) {
    simple.push(simplifyHull(hull as Hull, { maxVertices, enclose }));
    await pause();
  }
  return Array.isArray(hulls) ? simple : simple[0];
}

async function inLongitudeAndLatitude(result: FilesResult, { onWarning }: Watch): Promise<FilesResult> {
  const { hulls, sample } = await convertedToWgs84({ ...result, type: 'hulls', onWarning });
  // The curved outline is for writers, and no field of a hull.
  const plain = ({ geometry: _, ...hull }: AnyEntry): AnyHull => hull as AnyHull;
  return {
    ...result,
    hulls: Array.isArray(hulls) ? hulls.map(plain) : plain(hulls as AnyEntry),
    sample,
    geographic: true,
  };
}

function doubtsOfDegrees({ hulls, wide, first }: Seen): string[] {
  const doubts: string[] = [];
  if (wide > 0) {
    const where = first?.group === undefined ? '' : ` in ${wide} of ${hulls} groups`;
    const advice = 'The hull is planar and does not wrap at the antimeridian; with `globe` it does.';
    doubts.push(`longitudes span more than 180°${where}. ${advice}`);
  }
  if (first?.dimensions === 3) {
    const found = 'x and y are degrees and z is a height, so the area and the volume mix units';
    doubts.push(`${found}. Project the points first, or pass \`dimensions: 2\` or \`globe\` for their outline.`);
  }
  return doubts;
}

function spanOfX({ vertices, dimensions }: AnyHull): number {
  let [least, most] = [Infinity, -Infinity];
  for (let at = 0; at < vertices.length; at += dimensions) {
    least = Math.min(least, vertices[at]);
    most = Math.max(most, vertices[at]);
  }
  return most - least;
}
