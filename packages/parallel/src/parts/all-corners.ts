// Where nearly every row is a corner, collecting the points first would double the memory, and fresh memory is most of
// such a hull's cost. So each pass that the kernel makes over the points reads the files themselves.

import { HullError } from '@hullwright/core/base/errors';
import type { Dimensions } from '@hullwright/core/base/types';
import type { Shape } from '@hullwright/core/compute/compute-hull';
import { largeRing, ringSteps } from '@hullwright/core/kernel/large-ring';
import { borrowBuffer, returnBuffer, SCAN_POINTS } from '@hullwright/core/kernel/scanner';
import { sharedSolid, solidSteps } from '@hullwright/core/kernel/solid';
import { type Piece, type Supply, sharesOf } from '@hullwright/core/kernel/steps';
import { type Cloud, PointList } from '@hullwright/core/points/cloud';
import { Sieve } from '@hullwright/core/sieve/sieve';
import type { Host, PartNotes, Sink } from '@hullwright/io/base/types';
import { readPart } from '@hullwright/io/read/input';
import type { WorkPlan } from '../plan/plan.ts';
import { startsOf } from '../runtime/concat.ts';
import type { Job } from '../runtime/executor.ts';
import { isInputFault } from '../runtime/yield.ts';
import { bufferIn, type PartTask } from './part.ts';

/** A sample can mislead, so no more points than this are held on its word. */
export const DENSE_BATCH = 1 << 24;
/** Points that go to the kernel at a time. */
const BATCH = 4 * SCAN_POINTS;

type Pass = (pieces: Piece[], state: unknown, ...args: unknown[]) => unknown;

/** Some successive parts, and the rows that they hold. */
interface Share {
  tasks: PartTask[];
  from: number;
  to: number;
}

/**
 * The hull of all the parts, each of which must state its rows. Undefined where the usual way is needed after all: for
 * a row that is skipped or excluded, for anything that has to be reported, and for points in space that have no volume.
 */
export async function hullAllCorners(job: Job, { parts }: WorkPlan, sample: Cloud): Promise<Shape | undefined> {
  const starts = startsOf(parts.map(({ rows }) => rows as number));
  const size = starts[parts.length];
  if (size > DENSE_BATCH || !job.executor.shares) return undefined;
  // With two or more, the result stays in the kernel's memory, and is not copied.
  const threads = Math.max(2, job.executor.size);
  const shares = sharesOf(parts.length, Math.min(parts.length, threads)).map(
    ([from, to]): Share => ({
      tasks: parts.slice(from, to).map(({ task }) => task),
      from: starts[from],
      to: starts[to],
    }),
  );
  const supply: Supply = {
    size,
    pass: (name, argsOf) => shares.map((share, k) => ['passOverParts', share, name, ...argsOf(k, share.from)]),
  };
  try {
    const found = await job.runRounds<Shape | number[] | undefined>(
      (sample.dimensions === 2 ? largeRing : sharedSolid)([sample], threads, supply),
    );
    return Array.isArray(found) ? undefined : found;
  } catch (error) {
    if (!isInputFault(error)) throw error;
    return undefined;
  }
}

/** Runs one of the kernel's passes on a share's points, a batch at a time. Throws unless every row is a valid point. */
export async function passOverParts(
  host: Host,
  { tasks, from, to }: Share,
  name: string,
  first: unknown,
  ...args: unknown[]
): Promise<unknown> {
  const pass = { ...ringSteps, ...solidSteps }[name] as Pass;
  const dimensions = tasks[0].dimensions as Dimensions;
  const list = new PointList(dimensions, BATCH + SCAN_POINTS);
  const all = new Sieve(dimensions, false);
  const irregular = (): HullError => new HullError('INVALID_VALUE', 'not every row is a point.');
  let [state, row] = [first, from];
  const flush = (): void => {
    state = pass([list.view()], state, ...args);
    list.length = 0;
  };
  const lent = borrowBuffer();
  const sink: Sink = {
    add(block, _groups, keep) {
      if (keep?.subarray(0, block.length).includes(0) || row + block.length > to) throw irregular();
      for (let start = 0; start < block.length; start += SCAN_POINTS) {
        all.collect({ block, from: start, n: Math.min(SCAN_POINTS, block.length - start) }, row, 'error', list);
        if (list.length >= BATCH) flush();
      }
      row += block.length;
    },
    group: () => 0,
    progress() {},
    buffer: bufferIn(lent),
  };
  const notes: PartNotes = {};
  try {
    for (const { file, spec, options } of tasks) await readPart(host, file, spec, { sink, options, notes });
  } finally {
    returnBuffer(lent);
  }
  if (row < to || notes.warnings?.length) throw irregular();
  flush();
  return state;
}
