// Merges parts into a hull for each group, in the plane or in space. A named algorithm may take long, so it runs in a
// worker, which can be stopped.

import type { AnyHull } from '@hullwright/core/api/to-json';
import type { Dimensions, GroupHull } from '@hullwright/core/base/types';
import { isAuto, runsUnsieved } from '@hullwright/core/stream/algorithm-choice';
import { UNSIEVED_BATCH } from '@hullwright/core/stream/compaction-policy';
import { type GroupCandidates, GroupCollector } from '@hullwright/core/stream/groups';
import { isFew } from '../algorithms/finish.ts';
import { warnIfSlow } from '../algorithms/slow-warning.ts';
import type { PartOptions } from '../parts/part.ts';
import { runSteps } from '../parts/run-steps.ts';
import type { Job } from '../runtime/executor.ts';

function collectorOf(dimensions: Dimensions, options: PartOptions, candidates?: GroupCandidates): GroupCollector {
  const collector = new GroupCollector(dimensions, options);
  collector.neverCompact();
  if (candidates) collector.absorb(candidates);
  return collector;
}

export const groupTasks = {
  compactGroups: (candidates: GroupCandidates, options: PartOptions): GroupCandidates =>
    collectorOf(candidates.dimensions, options, candidates).finish({ compact: 'always' }),
  hullGroups: (candidates: GroupCandidates, options: PartOptions): GroupHull[] =>
    collectorOf(candidates.dimensions, options, candidates).hulls(),
};

export class GroupMerger {
  private readonly job: Job;
  private readonly dimensions: Dimensions;
  private readonly options: PartOptions;
  private groups: GroupCollector;
  private limit = UNSIEVED_BATCH;

  constructor(job: Job, dimensions: Dimensions, options: PartOptions) {
    this.job = job;
    this.dimensions = dimensions;
    this.options = options;
    this.groups = collectorOf(dimensions, options);
  }

  async take(candidates: GroupCandidates): Promise<void> {
    this.groups.absorb(candidates);
    if (runsUnsieved(this.options) && this.groups.size > this.limit) await this.compacted();
  }

  async compacted(): Promise<GroupCandidates> {
    const { job, dimensions, options } = this;
    if (!runsUnsieved(options) || this.isQuick) return this.groups.finish({ compact: 'always' });
    const candidates = await job.give('compactGroups', await this.announced(), options);
    this.groups = collectorOf(dimensions, options, candidates);
    this.limit = Math.max(this.limit, 4 * this.groups.size);
    return candidates;
  }

  async result(): Promise<AnyHull[]> {
    if (this.isQuick) return runSteps(this.groups.hullSteps(this.options.packed), this.job.pause);
    return this.job.give('hullGroups', await this.announced(), this.options);
  }

  private get isQuick(): boolean {
    return isAuto(this.options) || isFew(this.groups.size, this.dimensions, this.options);
  }

  /** The candidates, after a warning if they will take long. */
  private async announced(): Promise<GroupCandidates> {
    const candidates = this.groups.finish({ compact: 'if cheap' });
    await warnIfSlow(this.job, candidates, this.options);
    return candidates;
  }
}
