// The pool, the same on every platform. Node and browsers differ only in their executor, host and kinds of file.

import type { GroupHullsFor, HullFor, WithRequested } from '@hullwright/core/api/hull-for';
import type { GroupKeys, GroupOptions } from '@hullwright/core/api/hull-groups';
import type { HullOrGroups } from '@hullwright/core/api/points-hull-for';
import { HullError } from '@hullwright/core/base/errors';
import type {
  Algorithm2d,
  Algorithm3d,
  Dimensions,
  Hull,
  Hull2d,
  Hull3d,
  HullOptions,
  PointOptions,
  Points,
} from '@hullwright/core/base/types';
import { checkOptions, POINT_OPTIONS } from '@hullwright/core/compute/options';
import type { GlobeHull, GlobeOptions } from '@hullwright/core/globe/types';
import type { HullNd, HullNdOptions, PointsNd } from '@hullwright/core/higher/types';
import { groupColumnOf } from '@hullwright/core/points/point-view';
import { GLOBE_OPTIONS, GROUP_OPTIONS, HIGHER_OPTIONS } from '@hullwright/core/stream/option-names';
import type { Host, Input, ReadOptions } from '@hullwright/io/base/types';
import type { PointColumns } from './files/read-points.ts';
import { hullPoints } from './memory/hull-points.ts';
import type { Operations } from './operations.ts';
import type { FileOptions } from './plan/file-options.ts';
import { type Executor, Job } from './runtime/executor.ts';
import { settingsOf, type Watch } from './runtime/options.ts';

export type { HullFor };

/** The options of `pool.hull2d` and `pool.hull3d`. */
export interface PoolHullOptions<Algorithm> extends HullOptions<Algorithm>, PointOptions, Watch {
  /** The column whose text splits the rows into groups. */
  groupBy?: string;
}

/**
 * Each method gives what the function of the same name does, with the work shared among the threads. All take `signal`
 * and `onProgress`. `File` is a path on Node, and a File, Blob or URL in a browser.
 */
export interface Pool<File = string> {
  readonly threads: number;
  /**
   * The exact convex hull of points in the plane.
   *
   * @example
   * const { indices, area } = await pool.hull2d(Float64Array.of(0, 0, 2, 0, 0, 2, 1, 1));
   */
  hull2d<const Options extends PoolHullOptions<Algorithm2d> = PoolHullOptions<Algorithm2d>>(
    points: Points,
    options?: Options,
  ): Promise<HullOrGroups<Hull2d, Options>>;
  /**
   * The exact convex hull of points in space.
   *
   * @example
   * const { vertices, triangles } = await pool.hull3d({ x, y, z }, { triangles: true });
   */
  hull3d<const Options extends PoolHullOptions<Algorithm3d> = PoolHullOptions<Algorithm3d>>(
    points: Points,
    options?: Options,
  ): Promise<HullOrGroups<Hull3d, Options>>;
  /**
   * The hull on the sphere of longitudes and latitudes in degrees, with its sizes in m² and m.
   *
   * @example
   * const { area } = await pool.hullOnGlobe([[179, -17], [-179, -17], [180, -15]]);
   */
  hullOnGlobe<const Options extends GlobeOptions & Watch = GlobeOptions & Watch>(
    points: Points,
    options?: Options,
  ): Promise<WithRequested<GlobeHull, Options>>;
  /**
   * The exact convex hull of points in 4 to 8 dimensions. While a long build runs, progress also gives `facets`.
   *
   * @example
   * const { volume } = await pool.hullNd(traits, { dimensions: 5, signal: AbortSignal.timeout(60_000) });
   */
  hullNd<const Options extends HullNdOptions & Watch = HullNdOptions & Watch>(
    points: PointsNd,
    options?: Options,
  ): Promise<WithRequested<HullNd, Options>>;
  /**
   * A hull for each distinct key, in order of first appearance. `keys` holds one for each row, or names a column.
   *
   * @example
   * const ranges = await pool.hullGroups({ lon, lat }, animals, { globe: true });
   */
  hullGroups<const Options extends GroupOptions & Watch = GroupOptions & Watch>(
    points: Points | PointsNd,
    keys: GroupKeys,
    options?: Options,
  ): Promise<GroupHullsFor<Options>>;
  /**
   * The hull of all the rows of some files, streamed in bounded memory; with `groupBy` or `perFile`, an array of hulls.
   *
   * @example
   * const footprints = await pool.hullFiles(tiles, { dimensions: 2, perFile: true });
   */
  hullFiles<const Options extends FileOptions = FileOptions>(
    files: File | readonly File[],
    options?: Options,
  ): Promise<HullFor<Options>>;
  /**
   * Loads the coordinates in some files as columns, which the pool then hulls without copying where memory is shared.
   *
   * @example
   * const hull = await pool.hull3d(await pool.readPoints(scan));
   */
  readPoints(files: File | readonly File[], options?: ReadOptions & Watch): Promise<PointColumns>;
  /**
   * For each point 1 (inside), 0 (on) or -1 (outside), exactly.
   *
   * @example
   * const outside = (await pool.locateAll(range, sightings)).filter((place) => place < 0).length;
   */
  locateAll(hull: Hull | GlobeHull, points: Points, options?: Watch & PointOptions): Promise<Int8Array>;
  locateAll(hull: HullNd, points: PointsNd, options?: Watch & PointOptions): Promise<Int8Array>;
  /** Waits for the calls under way, then ends the workers. Later calls fail with POOL_CLOSED. */
  close(): Promise<void>;
}

export interface Platform {
  executor: Executor;
  host: Host;
  operations: Operations;

  /** The options for files that only this platform takes. */
  ownOptions?: string[];
}

const WATCH_OPTIONS = ['signal', 'onProgress'];

/** The names in `FileOptions` but `checkpoint`. `readPoints` takes them too, so that one object can serve both. */
// biome-ignore format: one kind of option a line
export const FILE_OPTIONS = [
  ...POINT_OPTIONS, 'globe', 'maxFacets',
  'dimensions', 'format', 'delimiter', 'decimal', 'header', 'encoding', 'where', 'perFile', 'trustBounds',
  'percent', 'crs', 'wgs84', 'maxVertices', 'enclose',
];

const loadRows = () => import('./memory/hull-rows.ts');

/** `takingFiles` makes it a pool of whatever a platform's callers hold. */
export function poolOn({ executor, host, operations, ownOptions = [] }: Platform): Pool<Input> {
  const running = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;

  /** An option that is not among `names` is warned of. */
  async function call<T>(options: HullOptions & Watch, work: (job: Job) => Promise<T>, names: string[]): Promise<T> {
    if (closing) throw new HullError('POOL_CLOSED', 'the pool is closed. Create another.');
    checkOptions(options, undefined, [...names, ...WATCH_OPTIONS]);
    const result = work(new Job(executor, host, options));
    running.add(result);
    return result.finally(() => running.delete(result));
  }

  const fileOptions = [...FILE_OPTIONS, 'threads', ...ownOptions];
  const { finish, mergeParts } = operations;

  const hullIn =
    (dimensions: Dimensions) =>
    (points: Points, options: PoolHullOptions<Algorithm2d | Algorithm3d> = {}): Promise<unknown> => {
      const work = async (job: Job): Promise<unknown> => {
        const groupBy = groupColumnOf(points, options);
        if (groupBy === undefined) return hullPoints(job, points, dimensions, options, finish);
        return (await loadRows()).hullKeyed(job, points, groupBy, { ...options, dimensions, globe: false }, mergeParts);
      };
      // Programs pass one object of options to `readPoints` and then to a hull.
      const isOwn = (options as ReadOptions | null)?.dimensions === dimensions;
      return call(options, work, isOwn ? [...POINT_OPTIONS, 'dimensions'] : POINT_OPTIONS);
    };

  return {
    threads: executor.size,
    hull2d: hullIn(2),
    hull3d: hullIn(3),
    hullOnGlobe: (points: Points, options: GlobeOptions & Watch = {}) =>
      call(options, async (job) => (await loadRows()).hullPlaces(job, points, options, mergeParts), GLOBE_OPTIONS),
    hullNd: (points: PointsNd, options: HullNdOptions & Watch = {}) =>
      call(options, async (job) => (await loadRows()).hullHigher(job, points, options, mergeParts), HIGHER_OPTIONS),
    hullGroups: (points: Points | PointsNd, keys: GroupKeys, options: GroupOptions & Watch = {}) =>
      call(options, async (job) => (await loadRows()).hullKeyed(job, points, keys, options, mergeParts), GROUP_OPTIONS),
    hullFiles: (inputs: Input[], options: FileOptions = {}) =>
      call(options, async (job) => operations.hullFiles(job, inputs, settingsOf(options)), fileOptions),
    readPoints: (inputs: Input[], options: ReadOptions & Watch = {}) =>
      call(options, async (job) => operations.readPoints(job, inputs, settingsOf(options)), fileOptions),
    locateAll: (hull: Hull | GlobeHull | HullNd, points: Points | PointsNd, options: Watch & PointOptions = {}) =>
      call(options, async (job) => (await import('./memory/locate.ts')).locatePoints(job, hull, points, options), [
        'columns',
      ]),
    close() {
      closing ??= Promise.allSettled(running).then(() => executor.close());
      return closing;
    },
  } as Pool<Input>;
}
