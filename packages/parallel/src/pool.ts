// The pool, the same on every platform. Node and browsers differ only in their crew, host and kinds of file.

import { HullError } from '@hullwright/core/errors';
import { checkOptions } from '@hullwright/core/options';
import type {
  Algorithm2d,
  Algorithm3d,
  GroupHull,
  Hull,
  Hull2d,
  Hull3d,
  HullOptions,
  Points,
} from '@hullwright/core/types';
import type { Host, Input, ReadOptions } from '@hullwright/io/types';
import { type Crew, Job } from './crew.ts';
import { surveyFiles } from './files.ts';
import { locatePoints } from './locate.ts';
import { type FileOptions, settingsOf, type Watch } from './options.ts';
import { pacedHost, unlessAborted } from './pace.ts';
import { hullPoints } from './points.ts';
import { type PointColumns, readColumns } from './read-points.ts';

/** `File` is a path on Node, and a File, Blob or URL in a browser. */
export interface Pool<File = string> {
  readonly threads: number;
  hull2d(points: Points, options?: HullOptions<Algorithm2d> & Watch): Promise<Hull2d>;
  hull3d(points: Points, options?: HullOptions<Algorithm3d> & Watch): Promise<Hull3d>;
  hullFiles(files: File | readonly File[], options: FileOptions & { groupBy: string }): Promise<GroupHull[]>;
  hullFiles(files: File | readonly File[], options?: FileOptions): Promise<Hull>;
  readPoints(files: File | readonly File[], options?: ReadOptions & Watch): Promise<PointColumns>;
  /** For each point 1 (inside), 0 (on) or -1 (outside). */
  locateAll(hull: Hull, points: Points, options?: Watch): Promise<Int8Array>;
  /** Waits for the calls under way, then ends the workers. Later calls fail with POOL_CLOSED. */
  close(): Promise<void>;
}

export interface Platform<File> {
  crew: Crew;
  host: Host;
  inputsOf(files: readonly File[]): Promise<Input[]>;
  /** Stands in for `surveyFiles`, where the platform adds options of its own. */
  survey?: typeof surveyFiles;
}

export function poolOn<File>({ crew, host, inputsOf, survey = surveyFiles }: Platform<File>): Pool<File> {
  const running = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;

  async function call<T>(options: HullOptions & Watch, work: (job: Job) => Promise<T>): Promise<T> {
    if (closing) throw new HullError('POOL_CLOSED', 'the pool is closed. Create another.');
    checkOptions(options);
    const result = work(new Job(crew, host, options));
    running.add(result);
    return result.finally(() => running.delete(result));
  }
  const listed = (files: File | readonly File[]): Promise<Input[]> =>
    inputsOf(Array.isArray(files) ? files : [files as File]);

  return {
    threads: crew.size,
    hull2d: (points, options = {}) => call(options, (job) => hullPoints(job, points, 2, options)) as Promise<Hull2d>,
    hull3d: (points, options = {}) => call(options, (job) => hullPoints(job, points, 3, options)) as Promise<Hull3d>,
    hullFiles: ((files, options = {}) =>
      call(options, async (job) => (await survey(job, await listed(files), options)).hulls)) as Pool<File>['hullFiles'],
    readPoints: (files, options = {}) =>
      call(options, async (job) => {
        const task = { inputs: await listed(files), options: settingsOf(options) };
        if (!crew.callerHelps) return job.run('readColumns', task);
        return unlessAborted(readColumns(pacedHost(host, job.pause), task, options), options.signal);
      }),
    locateAll: (hull, points, options = {}) => call(options, (job) => locatePoints(job, hull, points)),
    close() {
      closing ??= Promise.allSettled(running).then(() => crew.close());
      return closing;
    },
  };
}
