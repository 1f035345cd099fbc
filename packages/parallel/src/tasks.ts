// Everything that a worker can be asked to do. Node's threads and Web Workers both run `serve`.

import { hullOf } from '@hullwright/core/canonical';
import { HullError, messageOf, toRecord } from '@hullwright/core/errors';
import type { Host } from '@hullwright/io/types';
import { locateInWorker } from './locate.ts';
import { hullPart, type PartTask } from './part.ts';
import { type PointsTask, readColumns } from './read-points.ts';
import { reduce, siftBlock, siftShared, validPoints } from './sift.ts';
import { steps } from './strategies/steps.ts';
import { pack, type Reply, type Request, unpack } from './wire.ts';

function tasksOn(host: Host) {
  return {
    ...steps,
    ping: (): true => true,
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
    readColumns: (task: PointsTask) => readColumns(host, task),
  };
}

export type Tasks = ReturnType<typeof tasksOn>;

/** Answers a request, with the buffers that can be transferred along with the answer. It never throws. */
export async function serve(host: Host, { name, args }: Request): Promise<{ reply: Reply; transfer: ArrayBuffer[] }> {
  try {
    const task = tasksOn(host)[name as keyof Tasks] as (...args: unknown[]) => unknown;
    const { packed, transfer } = pack(await task(...(unpack(args) as unknown[])), true);
    return { reply: { value: packed }, transfer };
  } catch (error) {
    const known =
      error instanceof HullError ? error : new HullError('WORKER_FAILED', `a worker failed: ${messageOf(error)}.`);
    return { reply: { error: toRecord(known) }, transfer: [] };
  }
}
