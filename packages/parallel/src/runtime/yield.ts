// Long work in the calling thread pauses often, so that signals, timers and the page get their turn.

import { HullError } from '@hullwright/core/base/errors';
import { nextTurn } from '@hullwright/io/base/turn';
import type { Host, Source } from '@hullwright/io/base/types';

const SLICE_MS = 6;

export function aborted(signal: AbortSignal): HullError {
  return new HullError('ABORTED', 'the work was cancelled.', {}, { cause: signal.reason });
}

export function checkSignal(signal?: AbortSignal): void {
  if (signal?.aborted) throw aborted(signal);
}

/** Settles as `work` does, or as soon as the signal aborts. */
export function unlessAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(aborted(signal));
    if (signal.aborted) stop();
    signal.addEventListener('abort', stop);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', stop));
  });
}

/** Await it between steps: it yields to the event loop when a slice of time is used up, and throws if cancelled. */
export type Pause = () => Promise<void>;

export function pauses(signal?: AbortSignal): Pause {
  let since = performance.now();
  return async () => {
    if (performance.now() - since > SLICE_MS) {
      await nextTurn();
      since = performance.now();
    }
    checkSignal(signal);
  };
}

/** `source`, pausing before each read: a cached file would otherwise be read without one turn of the event loop. */
export function pacedSource(source: Source, pause: Pause): Source {
  const read: Source['read'] = async (into, position) => {
    await pause();
    return source.read(into, position);
  };
  return new Proxy(source, {
    get(target, key) {
      const value = key === 'read' ? read : Reflect.get(target, key);
      return typeof value === 'function' ? value.bind(target) : value;
    },
  });
}

export function pacedHost(host: Host, pause: Pause): Host {
  return { ...host, open: async (...args) => pacedSource(await host.open(...args), pause) };
}

/** Whether an error tells of bad input, and not of a bug or of a cancelled call. */
export function isInputFault(error: unknown): error is HullError {
  return error instanceof HullError && error.code !== 'ABORTED';
}
