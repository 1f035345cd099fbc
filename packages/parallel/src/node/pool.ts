import { fileURLToPath } from 'node:url';
import { HullError, quote } from '@hullwright/core/errors';
import { checkOptions } from '@hullwright/core/options';
import type { GroupHull, Hull } from '@hullwright/core/types';
import { nodeHost } from '@hullwright/io/sources/file';
import { expandPaths } from '@hullwright/io/sources/paths';
import type { Input, ReadOptions } from '@hullwright/io/types';
import { Job } from '../crew.ts';
import { type Survey, surveyFiles } from '../files.ts';
import { type Flows, flows } from '../flows.ts';
import { checkThreads, type FileOptions, type PoolOptions, type Watch } from '../options.ts';
import { type Platform, type Pool, poolOn } from '../pool.ts';
import type { PointColumns } from '../read-points.ts';
import { usableCores } from './cores.ts';
import { type Role, ThreadCrew } from './crew.ts';

/** A file, a folder, or `-` for standard input. */
export type Path = string | URL;

export async function inputsOf(paths: readonly Path[]): Promise<Input[]> {
  return expandPaths(
    paths.map((path) => {
      if (typeof path === 'string') return path;
      if (path instanceof URL && path.protocol === 'file:') return fileURLToPath(path);
      throw new HullError('INVALID_OPTION', `found ${quote(path)} where a path belongs. Give a string or a file: URL.`);
    }),
  );
}

/** `surveyFiles` with the `checkpoint` option. The checkpoint goes once the run has succeeded. */
async function surveyResumably(job: Job, inputs: Input[], options: FileOptions): Promise<Survey> {
  if (options.checkpoint === undefined) return surveyFiles(job, inputs, options);
  const { openCheckpoint } = await import('./checkpoint.ts');
  const checkpoint = await openCheckpoint(options.checkpoint, inputs, options, job.watch);
  const survey = await surveyFiles(job, inputs, options, checkpoint);
  await checkpoint.remove();
  return survey;
}

function platform(options: PoolOptions, role: Role): Platform<Path> {
  checkOptions(options as object);
  const { threads = usableCores() } = options;
  checkThreads(threads);
  const hullFiles: Flows['hullFiles'] = async (...args) => (await surveyResumably(...args)).hulls;
  return { crew: new ThreadCrew(threads, role), host: nodeHost, flows: { ...flows, hullFiles }, inputsOf };
}

/** Starts worker threads. An idle pool lets the process exit. */
export function createPool(options: PoolOptions = {}): Pool<Path> {
  const node = platform(options, 'pool');
  node.crew.start();
  return poolOn(node);
}

/** Runs one job on workers of its own, which start only if it needs them. */
export async function withJob<T>(options: PoolOptions & Watch, work: (job: Job) => Promise<T>): Promise<T> {
  const { crew, host } = platform(options, 'one job');
  try {
    return await work(new Job(crew, host, options));
  } finally {
    await crew.close();
  }
}

async function once<T>(options: PoolOptions, use: (pool: Pool<Path>) => Promise<T>): Promise<T> {
  const pool = poolOn(platform(options, 'one job'));
  try {
    return await use(pool);
  } finally {
    await pool.close();
  }
}

/** The hull of all the rows of some files, streamed in bounded memory, on workers of its own if they pay. */
export function hullFiles(
  paths: Path | readonly Path[],
  options: FileOptions & PoolOptions & { groupBy: string },
): Promise<GroupHull[]>;
export function hullFiles(paths: Path | readonly Path[], options?: FileOptions & PoolOptions): Promise<Hull>;
export function hullFiles(
  paths: Path | readonly Path[],
  options: FileOptions & PoolOptions = {},
): Promise<Hull | GroupHull[]> {
  return once(options, (pool) => pool.hullFiles(paths, options));
}

/** Loads a file's coordinates as columns in shared memory, which a pool hulls without copying. */
export function readPoints(paths: Path | readonly Path[], options: ReadOptions & Watch = {}): Promise<PointColumns> {
  return once({}, (pool) => pool.readPoints(paths, options));
}
