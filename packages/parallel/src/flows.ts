// The stages that keep the thread that directs them busy: planning, merging, and dealing out an algorithm's steps.
// On Node the caller's thread directs them. A page has a worker do it.

import type { GroupHull, Hull } from '@hullwright/core/types';
import type { Input, ReadOptions } from '@hullwright/io/types';
import type { Job } from './crew.ts';
import { surveyFiles } from './files.ts';
import { finish } from './finish.ts';
import { pacedHost, unlessAborted } from './pace.ts';
import type { PartOptions } from './part.ts';
import { type PointColumns, readColumns } from './read-points.ts';

/** After the job, each takes and returns plain data. */
export const flows = {
  finish,
  async hullFiles(job: Job, inputs: Input[], options: PartOptions): Promise<Hull | GroupHull[]> {
    return (await surveyFiles(job, inputs, options)).hulls;
  },
  readPoints({ host, pause, watch }: Job, inputs: Input[], options: ReadOptions): Promise<PointColumns> {
    return unlessAborted(readColumns(pacedHost(host, pause), { inputs, options }, watch), watch.signal);
  },
};

export type Flows = typeof flows;
