import { checkOptions } from '@hullwright/core/compute/options';
import { browserHost } from '@hullwright/io/sources/browser';
import type { FileContent } from '@hullwright/io/sources/given';
import { takingFiles } from '../files/given-files.ts';
import type { Operations } from '../operations.ts';
import { type Pool, poolOn } from '../pool.ts';
import { checkThreads, type PoolOptions } from '../runtime/options.ts';
import { remoteOperations } from './coordinator-client.ts';
import { WebExecutor } from './executor.ts';
import { locate, posting } from './inputs.ts';
import type { WorkerPool } from './worker-pool.ts';

/** A URL, which may be relative to the page, or a file's content: a File or other Blob, bytes, a Response or a stream. */
export type WebFile = URL | string | FileContent;

/**
 * Starts Web Workers, which live until the pool is closed. They read and hull, so the page stays responsive.
 *
 * @example
 * const pool = createPool();
 * const hull = await pool.hullFiles([...input.files], { dimensions: 2 });
 * await pool.close();
 */
export function createPool(options: PoolOptions = {}): Pool<WebFile> {
  checkOptions(options as object);
  const { threads = navigator.hardwareConcurrency || 2 } = options;
  checkThreads(threads);
  const executor = new WebExecutor(threads);
  executor.start();
  const pool = poolOn({
    executor,
    host: browserHost,
    operations: operationsOn(executor.coordinators),
  });
  return takingFiles(pool, locate);
}

function operationsOn(all: WorkerPool): Operations {
  return {
    ...remoteOperations(all),
    hullFiles: (job, inputs, options) =>
      posting(job, inputs, all, (posted, coordinators) =>
        remoteOperations(coordinators).hullFiles(job, posted, options),
      ),
    readPoints: (job, inputs, options) =>
      posting(job, inputs, all, (posted, coordinators) =>
        remoteOperations(coordinators).readPoints(job, posted, options),
      ),
  };
}
