import { HullError, quote } from '@hullwright/core/base/errors';
import type { FileOptions } from '@hullwright/parallel/plan/file-options';
import { FILE_OPTIONS } from '@hullwright/parallel/pool';
import type { PoolOptions, Watch } from '@hullwright/parallel/runtime/options';

/** A file or a folder, or several, each as a path or a `file:` URL. Every worker must see them at the same real paths. */
export type ClusterPaths = string | URL | readonly (string | URL)[];

/** What submitters and workers share. */
export interface RedisOptions {
  /** `redis://[[user]:password@]host[:port][/database]`. Default: the variable `HULLWRIGHT_REDIS_URL`. */
  redis?: string;
  /** Milliseconds to wait for a worker to appear, or for a Redis that has gone or takes no writes. Default 60,000. */
  patience?: number;
}

/** The options of `hullFiles` that work on a cluster. `threads` serves only the last merge, which the submitter does. */
export interface SubmitOptions extends Omit<FileOptions, 'checkpoint' | 'percent'>, PoolOptions, RedisOptions {
  /** The most results that one task merges. Default 32. */
  fanIn?: number;
}

/** A task that a worker has computed, and the time that its thread took. */
export interface TaskReport {
  id: string;
  kind: 'read' | 'merge';
  milliseconds: number;
}

/** The options of `startWorker`. If a callback throws, the worker stops and its `closed` rejects with that error. */
export interface WorkerOptions extends PoolOptions, RedisOptions, Pick<Watch, 'onWarning'> {
  /** The folders below which this worker may read, links resolved. */
  roots: readonly string[];
  /** Milliseconds for which a silent worker keeps its tasks. Default 30,000. */
  lockTime?: number;
  /** Milliseconds between looks for tasks whose lock has lapsed. Default: half of `lockTime`. */
  stallTime?: number;
  /** Told of each task that this worker has computed, before its result is handed in. */
  onTask?(task: TaskReport): void;
}

const SHARED_OPTIONS = ['redis', 'patience', 'threads'];

/** The names in `SubmitOptions`, and `percent`, which is refused. Any other is warned of. */
export const SUBMIT_OPTIONS = [...SHARED_OPTIONS, 'fanIn', 'signal', 'onProgress', ...FILE_OPTIONS];

export const WORKER_OPTIONS = [...SHARED_OPTIONS, 'roots', 'lockTime', 'stallTime', 'onTask'];

export function checkWhole(name: string, value: unknown, least: number, most = 2 ** 31 - 1): void {
  if (Number.isInteger(value) && (value as number) >= least && (value as number) <= most) return;
  throw new HullError(
    'INVALID_OPTION',
    `\`${name}\` is ${quote(value)}. Give a whole number from ${least} to ${most}.`,
  );
}
