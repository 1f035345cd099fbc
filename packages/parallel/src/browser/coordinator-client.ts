// The page's side of an operation. A coordinator runs it, and the page only passes its tasks on, without copying them.

import { HullError } from '@hullwright/core/base/errors';
import { expose, transfer } from 'comlink';
import type { Operations } from '../operations.ts';
import type { FileOptions } from '../plan/file-options.ts';
import type { Job } from '../runtime/executor.ts';
import type { Progress } from '../runtime/options.ts';
import { buffersOf, failureOf, openReply, pack, type Reply, type Request, unpack } from '../runtime/serialize.ts';
import type { WorkerPool } from './worker-pool.ts';

/** An operation to run, and what its coordinator has to know of the executor and the caller. */
export interface CoordinatorRequest extends Request {
  name: keyof Operations;
  threads: number;
  shares: boolean;
  wantsProgress: boolean;
  wantsWarnings: boolean;
}

/** What a coordinator can ask of the page. */
export interface Page {
  send(request: Request): Promise<Reply>;
  progress(progress: Progress): void;
  warn(message: string): void;
  /** Some more items of a result that is a list. */
  deliver(packed: unknown): void;
}

export function remoteOperations(coordinators: WorkerPool): Operations {
  const operation =
    (name: keyof Operations) =>
    (job: Job, ...args: unknown[]) =>
      delegate(coordinators, job, name, args) as Promise<never>;
  return {
    finish: operation('finish'),
    mergeParts: operation('mergeParts'),
    readPoints: operation('readPoints'),
    hullFiles(job, inputs, options) {
      if ((options as FileOptions).checkpoint === undefined) return operation('hullFiles')(job, inputs, options);
      throw new HullError('INVALID_OPTION', 'a browser has no file to keep a checkpoint in. Leave that option out.');
    },
  };
}

async function delegate(
  coordinators: WorkerPool,
  { executor, watch }: Job,
  name: keyof Operations,
  args: unknown[],
): Promise<unknown> {
  const items: unknown[] = [];
  // A callback that throws ends the call with its error.
  const stop = new AbortController();
  const signal = watch.signal ? AbortSignal.any([watch.signal, stop.signal]) : stop.signal;
  const guarded =
    <T>(callback?: (value: T) => void) =>
    (value: T): void => {
      try {
        if (!signal.aborted) callback?.(value);
      } catch (error) {
        stop.abort(error);
      }
    };
  const page: Page = {
    async send(request) {
      const reply = await executor.send(request, buffersOf(request.args), signal).catch(failureOf);
      return transfer(reply, buffersOf(reply));
    },
    progress: guarded(watch.onProgress),
    warn: guarded(watch.onWarning),
    deliver: (packed) => void items.push(...(unpack(packed) as unknown[])),
  };

  const { packed, transfer: buffers } = pack(args, true);
  const wishes = { wantsProgress: Boolean(watch.onProgress), wantsWarnings: Boolean(watch.onWarning) };
  const order: CoordinatorRequest = { name, args: packed, threads: executor.size, shares: executor.shares, ...wishes };
  const { port1, port2 } = new MessageChannel();
  expose(page, port1);
  try {
    const reply = await coordinators.use<Reply>(
      (worker) => worker.coordinate(transfer(order, buffers), transfer(port2, [port2])),
      signal,
    );
    return openReply(reply) ?? items;
  } catch (error) {
    throw stop.signal.aborted ? stop.signal.reason : error;
  } finally {
    port1.close();
  }
}
