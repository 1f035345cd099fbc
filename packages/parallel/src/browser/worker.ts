import { browserHost } from '@hullwright/io/sources/browser';
import { expose, transfer } from 'comlink';
import { serve } from '../tasks.ts';
import type { Answer, Reply, Request } from '../wire.ts';
import type { Order } from './delegate.ts';
import { direct } from './director.ts';

const posted = (answer: Answer): Reply => transfer(answer.reply, answer.transfer);

/** Takes a Web Lock for life, and gives its name. Pages that are no secure context have no locks. */
function holdLock(): Promise<string | undefined> {
  return new Promise<string>((resolve, reject) => {
    const name = `hullwright-${crypto.randomUUID()}`;
    navigator.locks.request(name, () => new Promise(() => resolve(name))).catch(reject);
  }).catch(() => undefined);
}

const service = {
  holdLock,
  serve: (request: Request) => serve(browserHost, request).then(posted),
  direct: (order: Order, port: MessagePort) => direct(order, port).then(posted),
};

export type Service = typeof service;

// Comlink would drop such a request, and leave the page waiting.
addEventListener('messageerror', () => reportError(new Error('a request could not be read')));
expose(service);
