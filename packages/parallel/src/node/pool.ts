import { fileURLToPath } from 'node:url';
import { HullError, quote } from '@hullwright/core/base/errors';
import { checkOptions } from '@hullwright/core/compute/options';
import type { Host, Input, ReadOptions } from '@hullwright/io/base/types';
import { expandPaths } from '@hullwright/io/read/paths';
import { nodeHost, nodeHostUntil } from '@hullwright/io/sources/file';
import type { FileContent } from '@hullwright/io/sources/given';
import type { FilesResult } from '../files/conclude.ts';
import { takingFiles } from '../files/given-files.ts';
import { hullInputs } from '../files/hull-inputs.ts';
import type { PointColumns } from '../files/read-points.ts';
import { type Operations, operations } from '../operations.ts';
import type { FileOptions } from '../plan/file-options.ts';
import { type HullFor, type Pool, poolOn } from '../pool.ts';
import { Job } from '../runtime/executor.ts';
import { checkThreads, type PoolOptions, type Watch } from '../runtime/options.ts';
import { usableCores } from './cores.ts';
import { type Role, ThreadExecutor } from './executor.ts';
import { locate, prepare } from './inputs.ts';

/** A file, a folder, an http or https URL, or `-` for standard input. */
export type Path = string | URL;

/** Where a file is, or its content: bytes, a Blob, a Response, a web or Node stream, or an async iterable of bytes. */
export type NodeFile = Path | FileContent;

/** The inputs of a job that other machines will read. */
export async function inputsOf(paths: readonly Path[], onWarning?: Watch['onWarning']): Promise<Input[]> {
  const texts = paths.map((path) => {
    if (typeof path === 'string') return path;
    if (path instanceof URL) return path.protocol === 'file:' ? fileURLToPath(path) : path.href;
    throw new HullError('INVALID_OPTION', `found ${quote(path)} where a path belongs. Give a string or a file: URL.`);
  });
  return expandPaths(texts, onWarning);
}

/** `hullInputs` with the `checkpoint` option. The checkpoint goes once the run has succeeded. */
async function hullResumably(job: Job, inputs: Input[], options: FileOptions): Promise<FilesResult> {
  if (options.checkpoint === undefined) return hullInputs(job, inputs, options);
  const { openCheckpoint } = await import('../checkpoint/checkpoint.ts');
  const checkpoint = await openCheckpoint(options.checkpoint, inputs, options, job.watch);
  const found = await hullInputs(job, inputs, options, checkpoint);
  await checkpoint.remove();
  return found;
}

/** Runs `work` with a host whose requests all end when the work does, as it does at once on an abort. */
async function withHost<T>(work: (host: Host) => Promise<T>): Promise<T> {
  const requests = new AbortController();
  try {
    return await work(nodeHostUntil(requests.signal));
  } finally {
    requests.abort();
  }
}

function onFiles<Options extends { format?: string }, T>(
  work: (job: Job, inputs: Input[], options: Options) => Promise<T>,
): typeof work {
  return (job: Job, inputs: Input[], options: Options): Promise<T> =>
    withHost(async (host) =>
      work(new Job(job.executor, host, job.watch), await prepare(job, inputs, options.format), options),
    );
}

function executorFor(options: PoolOptions, role: Role): ThreadExecutor {
  checkOptions(options as object);
  const { threads = usableCores() } = options;
  checkThreads(threads);
  return new ThreadExecutor(threads, role);
}

function poolOf(executor: ThreadExecutor): Pool<NodeFile> {
  const hullFiles: Operations['hullFiles'] = async (...args) => (await hullResumably(...args)).hulls;
  const pool = poolOn({
    executor,
    host: nodeHost,
    operations: { ...operations, hullFiles: onFiles(hullFiles), readPoints: onFiles(operations.readPoints) },

    ownOptions: ['checkpoint'],
  });
  return takingFiles(pool, locate);
}

/**
 * Starts worker threads, and keeps them for any number of calls, which may overlap. An idle pool lets the process exit.
 *
 * @example
 * const pool = createPool({ threads: 4 });
 * const hull = await pool.hull3d(await pool.readPoints('scan.ply'));
 * await pool.close();
 */
export function createPool(options: PoolOptions = {}): Pool<NodeFile> {
  const executor = executorFor(options, 'pool');
  executor.start();
  return poolOf(executor);
}

/** Runs one job on workers of its own, which start only if it needs them. */
export async function withJob<T>(options: PoolOptions & Watch, work: (job: Job) => Promise<T>): Promise<T> {
  const executor = executorFor(options, 'one job');
  try {
    return await withHost((host) => work(new Job(executor, host, options)));
  } finally {
    await executor.close();
  }
}

async function once<T>(options: PoolOptions, use: (pool: Pool<NodeFile>) => Promise<T>): Promise<T> {
  const pool = poolOf(executorFor(options, 'one job'));
  try {
    return await use(pool);
  } finally {
    await pool.close();
  }
}

/**
 * The hull of all the rows of some files, streamed in bounded memory, on workers of its own if they pay. Rows are
 * numbered on from one file to the next. A stream is read once, and is cancelled if the call fails or is aborted.
 * Bytes must not change until the call has settled.
 *
 * @example
 * const footprint = await hullFiles('tiles/', { dimensions: 2, where: 'classification!=7' });
 * const ranges = await hullFiles('https://example.org/tracks.parquet', { groupBy: 'animal' });
 * const solid = await hullFiles(createReadStream('cloud.bin'), { format: 'f32', dimensions: 3 });
 */
export function hullFiles<const Options extends FileOptions & PoolOptions = FileOptions & PoolOptions>(
  files: NodeFile | readonly NodeFile[],
  options?: Options,
): Promise<HullFor<Options>>;
export function hullFiles(
  files: NodeFile | readonly NodeFile[],
  options: FileOptions & PoolOptions = {},
): Promise<unknown> {
  return once(options, (pool) => pool.hullFiles(files, options));
}

/**
 * Loads the coordinates of some files as columns in shared memory, which a pool hulls without copying. It takes what
 * `hullFiles` takes. A skipped or excluded row is NaN, so that every row keeps its number.
 *
 * @example
 * const { x, y } = await readPoints(await fetch('https://example.org/stops.csv'), { columns: ['lon', 'lat'] });
 */
export function readPoints(
  files: NodeFile | readonly NodeFile[],
  options: ReadOptions & Watch & PoolOptions = {},
): Promise<PointColumns> {
  return once(options, (pool) => pool.readPoints(files, options));
}
