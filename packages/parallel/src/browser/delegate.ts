// The page's side of a flow. A director runs it, and the page only passes its tasks on, without copying them.

import { HullError } from '@hullwright/core/errors';
import { expose, transfer } from 'comlink';
import type { Job } from '../crew.ts';
import type { Flows } from '../flows.ts';
import type { FileOptions, Progress } from '../options.ts';
import { buffersOf, failureOf, openReply, pack, type Reply, type Request, unpack } from '../wire.ts';
import type { Team } from './team.ts';

/** A flow to run, and what its director has to know of the crew and the caller. */
export interface Order extends Request {
  name: keyof Flows;
  threads: number;
  shares: boolean;
  wantsProgress: boolean;
  wantsWarnings: boolean;
}

/** What a director can ask of the page. */
export interface Page {
  send(request: Request): Promise<Reply>;
  progress(progress: Progress): void;
  warn(message: string): void;
  /** Some more items of a result that is a list. */
  deliver(packed: unknown): void;
}

export function delegatedFlows(directors: Team): Flows {
  const flow =
    (name: keyof Flows) =>
    (job: Job, ...args: unknown[]) =>
      delegate(directors, job, name, args) as Promise<never>;
  return {
    finish: flow('finish'),
    readPoints: flow('readPoints'),
    hullFiles(job, inputs, options) {
      if ((options as FileOptions).checkpoint === undefined) return flow('hullFiles')(job, inputs, options);
      throw new HullError('INVALID_OPTION', 'a browser has no file to keep a checkpoint in. Leave that option out.');
    },
  };
}

async function delegate(directors: Team, { crew, watch }: Job, name: keyof Flows, args: unknown[]): Promise<unknown> {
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
      const reply = await crew.send(request, buffersOf(request.args), signal).catch(failureOf);
      return transfer(reply, buffersOf(reply));
    },
    progress: guarded(watch.onProgress),
    warn: guarded(watch.onWarning),
    deliver: (packed) => void items.push(...(unpack(packed) as unknown[])),
  };

  const { packed, transfer: buffers } = pack(args, true);
  const wishes = { wantsProgress: Boolean(watch.onProgress), wantsWarnings: Boolean(watch.onWarning) };
  const order: Order = { name, args: packed, threads: crew.size, shares: crew.shares, ...wishes };
  const { port1, port2 } = new MessageChannel();
  expose(page, port1);
  try {
    const reply = await directors.use<Reply>(
      (worker) => worker.direct(transfer(order, buffers), transfer(port2, [port2])),
      signal,
    );
    return openReply(reply) ?? items;
  } catch (error) {
    throw stop.signal.aborted ? stop.signal.reason : error;
  } finally {
    port1.close();
  }
}
