// The one task behind every file job, whichever executor runs it: read a part, and keep its candidates.

import { type ErrorRecord, toRecord } from '@hullwright/core/base/errors';
import { doubles, sharedDoubles } from '@hullwright/core/base/scratch';
import { loadGeometry } from '@hullwright/core/geometries/load-geometry';
import { borrowBuffer, type Filter, returnBuffer } from '@hullwright/core/kernel/scanner';
import type { InnerHull } from '@hullwright/core/sieve/sieve';
import { runsUnsieved } from '@hullwright/core/stream/algorithm-choice';
import { Collector } from '@hullwright/core/stream/collector';
import { UNSIEVED_BATCH } from '@hullwright/core/stream/compaction-policy';
import {
  type AnyGroups,
  type AnyKept,
  type Collecting,
  type Geometry,
  type GeometryOptions,
  geometryName,
} from '@hullwright/core/stream/geometry';
import type { FilePlan, Host, PartNotes, ReadOptions, Sink } from '@hullwright/io/base/types';
import { readPart } from '@hullwright/io/read/input';
import { isInputFault, type Pause, pacedHost, pacedSource, pauses } from '../runtime/yield.ts';
import { type Preview, PreviewSampler } from './preview-sampler.ts';
import { compactInSteps } from './run-steps.ts';

export interface PartOptions extends GeometryOptions, ReadOptions {
  /** Also keep up to this many points, to draw. */
  sample?: number;
  /** Let the hulls of groups share buffers. */
  packed?: boolean;
  /** One hull for each file, as groups whose key is the file's name. */
  perFile?: boolean;
}

/** Plain data, unless the file is a pipe. */
export interface PartTask {
  file: Omit<FilePlan, 'parts'>;
  spec: unknown;
  /** From 2 to 8. */
  dimensions: number;
  options: PartOptions;
  /** Return only corners, or the boundary if that is wanted, even where leaving that to the merge is quicker. */
  smallest?: boolean;
  resumeAt?: number;
  start?: PartStart;
  /** Whether many candidates should come back in shared memory, where other threads can go on with them. */
  shares?: boolean;
}

/** What a part's sieve starts from: the hull of earlier parts, or of a sample that spans the input. */
export interface SieveStart {
  inner: InnerHull;
  /** For a hull that spans the input, about how many rows a thread will sieve with it. */
  rows?: number;
}

/** On the globe, the tables of the hull of earlier parts. */
export interface FilterStart {
  filters: Filter[];
  inner?: undefined;
}

export type PartStart = SieveStart | FilterStart;

/** What some successive parts leave. Taking it is the same as taking each of them. */
export interface Merged {
  candidates: AnyKept | AnyGroups;
  sample?: Preview;
  /** Whether the candidates are those of a hull on the globe. */
  globe?: true;
}

/** Rows and lines count from the start of the part. An error is an outcome, since a wrong guess at the start causes some. */
export type PartOutcome = { notes: PartNotes } & (Merged | { error: ErrorRecord });

/** A part's collector, and the way into it. */
interface Intake extends Pick<Sink, 'add' | 'group'> {
  collector: Collecting<AnyKept>;
}

/** The collectors of the plane and of space can leave all compacting to the merge. */
interface Drainable {
  neverCompact(): void;
  drain(): AnyKept;
}

/** Whether the result is a list of groups. */
export function isGrouped({ groupBy, perFile }: PartOptions): boolean {
  return groupBy !== undefined || perFile === true;
}

/** What `count` rows leave if none of them is a candidate. */
export function noCandidates(dimensions: number, count = 0): AnyKept {
  return { dimensions, coords: new Float64Array(0), rows: new Float64Array(0), count, skipped: 0 };
}

/** The same as a file's group, for `perFile`. A file without parts has one too. */
export function emptyGroup(dimensions: number, name: string, count = 0): Merged {
  return { candidates: asGroup(noCandidates(dimensions, count), name) };
}

/**
 * With `drain`, a part in the plane or in space compacts nothing itself, and passes its points on a batch at a time,
 * with no rows counted. Long compactions call `pause` between their steps.
 */
export async function hullPart(
  host: Host,
  task: PartTask,
  progress: Sink['progress'],
  drain?: (batch: Merged) => Promise<void>,
  pause: Pause = pauses(),
): Promise<PartOutcome> {
  const { spec, dimensions, options, resumeAt } = task;
  const { collector, add, group } = intakeOf(await loadGeometry(dimensions, options), task);
  const isOneGroup = options.perFile && options.groupBy === undefined;
  const handOn = (kept: AnyKept): AnyKept => (isOneGroup ? asGroup(kept, task.file.name) : kept);

  // A sink cannot wait, so what has to is done before each read.
  let beforeRead: Pause | undefined;
  if (collector.deferCompaction) {
    collector.deferCompaction();
    beforeRead = oneAtATime(() => compactInSteps(collector, 'if due', pause));
  } else if (drain && geometryName(dimensions, options) === 'flat') {
    const drainable = collector as typeof collector & Drainable;
    drainable.neverCompact();
    beforeRead = async () => {
      if (collector.size >= UNSIEVED_BATCH) await drain({ candidates: handOn(drainable.drain()) });
    };
  }
  const { source } = task.file;
  const file = beforeRead && source ? { ...task.file, source: pacedSource(source, beforeRead) } : task.file;

  const previewSampler = options.sample ? new PreviewSampler(dimensions, options.sample) : undefined;
  const lent = borrowBuffer();
  const sink: Sink = {
    add(block, groups, keep) {
      add(block, groups, keep);
      previewSampler?.add(block, keep);
    },
    group,
    progress,
    buffer: bufferIn(lent),
  };
  const notes: PartNotes = {};
  try {
    await readPart(beforeRead ? pacedHost(host, beforeRead) : host, file, spec, { sink, options, notes, resumeAt });
    await beforeRead?.();
  } catch (error) {
    if (isInputFault(error)) return { notes, error: toRecord(error) };
    throw error;
  } finally {
    returnBuffer(lent);
  }
  // A file's group ends with the file, so it need keep only its corners.
  const smallest = task.smallest || (isOneGroup && !runsUnsieved(options));
  if (smallest) await compactInSteps(collector, 'always', pause);
  const candidates = handOn(collector.finish({ compact: smallest ? 'always' : 'if cheap' }));
  return { notes, candidates, sample: previewSampler?.sample(), ...(options.globe && { globe: true }) };
}

/** A sink's `buffer`: the scanner's own memory where that is lent and large enough. */
export function bufferIn(lent: Uint8Array | undefined): Sink['buffer'] {
  return (bytes) => (lent && bytes <= lent.length ? lent.subarray(0, bytes) : new Uint8Array(bytes));
}

function intakeOf(geometry: Geometry, { options, start, shares }: PartTask): Intake {
  if (options.groupBy !== undefined) {
    const groups = geometry.groups();
    const add: Sink['add'] = (block, ids, keep) => groups.add(block, ids as Int32Array, keep);
    return { collector: groups, add, group: (key) => groups.group(key) };
  }
  const collector = geometry.collector(shares ? sharedDoubles : doubles);
  if (start && 'filters' in start) collector.startFromFilters?.(start.filters);
  else if (start && collector instanceof Collector) collector.startFrom(start.inner, start.rows);
  return { collector, add: (block, _ids, keep) => collector.add(block, undefined, keep), group: () => 0 };
}

/** A reader may have several reads under way. */
function oneAtATime(work: Pause): Pause {
  let running: Promise<void> | undefined;
  return () => {
    running ??= work().finally(() => {
      running = undefined;
    });
    return running;
  };
}

function asGroup(kept: AnyKept, key: string): AnyGroups {
  const { rows, count, skipped, excluded } = kept;
  const tallies = { counts: [count], skips: [skipped], ...(excluded && { exclusions: [excluded] }) };
  return { ...kept, ...tallies, keys: [key], groups: new Int32Array(rows.length) };
}
