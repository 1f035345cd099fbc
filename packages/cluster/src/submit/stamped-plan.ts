// Plans a job, and stamps every file that its workers will open.

import type { Host, Input, Source } from '@hullwright/io/base/types';
import { type Stamp, stampsOf } from '@hullwright/parallel/checkpoint/identity';
import { openModelBuffers } from '@hullwright/parallel/checkpoint/siblings';
import type { RunOptions } from '@hullwright/parallel/plan/file-options';
import { closePlan, planWork, type WorkPlan } from '@hullwright/parallel/plan/plan';
import type { StampedFile } from '../protocol.ts';
import { CLUSTER } from './job-options.ts';

export interface StampedPlan {
  plan: WorkPlan;
  /** One for each of the plan's files. The entries of an archive all have its stamp. */
  stamps: StampedFile[];
}

type Siblings = Map<string, Stamp>;

export async function planAndStamp(host: Host, inputs: Input[], options: RunOptions): Promise<StampedPlan> {
  const stampByPath = new Map(stampsOf(inputs, CLUSTER).map((stamp, k) => [pathOf(inputs[k]), stamp]));
  const siblingsByPath = new Map<string, Siblings>();
  const stamping: Host = {
    ...host,
    open: async (input, version) => stampSiblings(await host.open(input, version), pathOf(input), siblingsByPath),
  };
  const plan = await planWork(stamping, inputs, options);
  await closePlan(plan);
  for (const file of plan.files) await openModelBuffers(stamping, file);
  const stamps = plan.files.map(({ input, name }) => {
    const siblings = siblingsByPath.get(pathOf(input));
    const stamp = stampByPath.get(pathOf(input)) as Stamp;
    const openedAs = name === pathOf(input) ? undefined : pathOf(input);
    return { ...stamp, openedAs, entry: input.entry, siblings: siblings && [...siblings] };
  });
  return { plan, stamps };
}

function pathOf(input: Input): string {
  return (input as Input & { kind: 'path' }).path;
}

/** Makes `source` note each sibling that is opened through it, under the path by which it was asked for. */
function stampSiblings(source: Source, path: string, siblingsByPath: Map<string, Siblings>): Source {
  const open = source.sibling?.bind(source);
  source.sibling = async (asked) => {
    const sibling = await open?.(asked);
    if (!sibling) return undefined;
    const [stamp] = stampsOf([{ kind: 'path', path: sibling.name }], CLUSTER);
    siblingsByPath.set(path, (siblingsByPath.get(path) ?? new Map()).set(asked, stamp));
    return sibling;
  };
  return source;
}
