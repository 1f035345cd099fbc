// A worker's side of an operation: it stands where the caller stands on Node, and reaches the executor through the page.

import { browserHost } from '@hullwright/io/sources/browser';
import { type Remote, transfer, wrap } from 'comlink';
import { operations } from '../operations.ts';
import { type Executor, Job } from '../runtime/executor.ts';
import type { Watch } from '../runtime/options.ts';
import { type Answer, answerOf, pack, unpack } from '../runtime/serialize.ts';
import type { CoordinatorRequest, Page } from './coordinator-client.ts';

/** Receiving this many hulls of groups holds the page up for a few milliseconds. */
const BATCH = 256;

export async function coordinate(order: CoordinatorRequest, port: MessagePort): Promise<Answer> {
  const page = wrap<Page>(port);
  // The answer takes another channel, and must not overtake progress and warnings.
  let told: Promise<unknown> | undefined;
  const tell = (news: Promise<unknown>): void => {
    told = news;
  };
  const watch: Watch = {
    onProgress: order.wantsProgress ? (progress) => tell(page.progress(progress)) : undefined,
    onWarning: order.wantsWarnings ? (message) => tell(page.warn(message)) : undefined,
  };
  const answer = await answerOf(async () => {
    const operation = operations[order.name] as (job: Job, ...args: unknown[]) => Promise<unknown>;
    const result = await operation(
      new Job(executorBehind(page, order), browserHost, watch),
      ...(unpack(order.args) as unknown[]),
    );
    return Array.isArray(result) ? deliver(page, result) : result;
  });
  await told;
  port.close();
  return answer;
}

function executorBehind(page: Remote<Page>, { threads, shares }: CoordinatorRequest): Executor {
  return {
    size: threads,
    shares,
    callerHelps: true,
    ready: true,
    start() {},
    send: (request, buffers) => page.send(transfer(request, buffers)),
    async close() {},
  };
}

async function deliver(page: Remote<Page>, items: unknown[]): Promise<void> {
  for (let from = 0; from < items.length; from += BATCH) {
    const batch = pack(items.slice(from, from + BATCH), false);
    await page.deliver(transfer(batch.packed, batch.transfer));
  }
}
