// Everything that a worker can be asked to do. Node's threads and Web Workers both run `serve`.

import { hullOf } from '@hullwright/core/canonical';
import { mergeClouds } from '@hullwright/core/points/cloud';
import { guideOf } from '@hullwright/core/sieve/guides';
import type { Host } from '@hullwright/io/types';
import { locateInWorker } from './locate.ts';
import { hullPart, type PartTask } from './part.ts';
import { guideOfBlock, reduce, siftBlock, siftShared, validPoints } from './sift.ts';
import { steps } from './strategies/steps.ts';
import { type Answer, answerOf, type Request, unpack } from './wire.ts';

function tasksOn(host: Host) {
  return {
    ...steps,
    ping: (): true => true,
    guideOf,
    guideOfBlock,
    mergeClouds,
    siftShared,
    siftBlock,
    validPoints,
    reduce,
    hullOf,
    locateBlock: locateInWorker,
    hullPart: (task: PartTask, meter?: Float64Array) =>
      hullPart(host, task, (bytes) => {
        if (meter) meter[0] = bytes;
      }),
  };
}

export type Tasks = ReturnType<typeof tasksOn>;

/** Answers a request. It never throws. */
export function serve(host: Host, { name, args }: Request): Promise<Answer> {
  return answerOf(() => {
    const task = tasksOn(host)[name as keyof Tasks] as (...args: unknown[]) => unknown;
    return task(...(unpack(args) as unknown[]));
  });
}
