// The pool's hulls of points in memory on the globe, above three dimensions and in groups. Threads each collect some
// successive rows, and their candidates are merged as those of a file's parts are.

import { type GroupKeys, type GroupOptions, viewOfGrouped } from '@hullwright/core/api/hull-groups';
import type { AnyHull } from '@hullwright/core/api/to-json';
import { fromRecord } from '@hullwright/core/base/errors';
import type { Block, Points } from '@hullwright/core/base/types';
import { loadGeometry } from '@hullwright/core/geometries/load-geometry';
import { checkNdOptions } from '@hullwright/core/higher/options';
import { viewOfNdPoints } from '@hullwright/core/higher/points';
import type { HullNdOptions, PointsNd } from '@hullwright/core/higher/types';
import { sliceBlock } from '@hullwright/core/points/block';
import type { Key } from '@hullwright/core/points/columns';
import { viewOfPoints } from '@hullwright/core/points/point-view';
import { runsUnsieved } from '@hullwright/core/stream/algorithm-choice';
import { type AnyKept, geometryName } from '@hullwright/core/stream/geometry';
import { idReader } from '@hullwright/core/stream/group-keys';
import { type RowView, rowViewOf } from '@hullwright/core/stream/row-view';
import type { Operations } from '../operations.ts';
import type { PartOptions } from '../parts/part.ts';
import type { Job } from '../runtime/executor.ts';
import { progressOf } from '../runtime/options.ts';
import { BLOCK_ROWS, eachBlock, sharedBlock } from './blocks.ts';
import { rowsIntake } from './collect-rows.ts';
import type { OrBadRow } from './sieve-tasks.ts';

/** So many rows are collected sooner than they are sent to a worker. */
const FEW_ROWS = 1 << 13;
/** Where the kernel scans them, as it does for one hull on the globe, so many are. */
const FEW_SCANNED_ROWS = 1 << 20;
/** A thread that draws a page takes on only so many. */
const FEW_ROWS_FOR_PAGE = 1 << 8;
/** A smaller block ends before its sieve has paid for itself. */
const MIN_BLOCK_ROWS = 1 << 15;
/** A worker drops few of a group's rows unless it gets several times as many as a hull has corners. */
const MIN_ROWS_OF_GROUP = 32;
/** Rows that this thread takes between two pauses. */
const STEP_ROWS = 1 << 16;

type Merge = Operations['mergeParts'];

interface Rows {
  view: RowView;
  options: PartOptions;
  /** Each row's group. */
  ids?: Int32Array;
  /** Whether workers would drop too few rows to be worth asking. */
  isScattered?: boolean;
}

export function hullPlaces(job: Job, points: Points, options: GroupOptions, merge: Merge): Promise<unknown> {
  const view = rowViewOf(viewOfPoints(points, 2, options));
  return hullRows(job, { view, options: { ...partOptionsOf(options), globe: true } }, merge);
}

export function hullHigher(job: Job, points: PointsNd, options: HullNdOptions, merge: Merge): Promise<unknown> {
  checkNdOptions(options);
  return hullRows(job, { view: viewOfNdPoints(points, options), options: partOptionsOf(options) }, merge);
}

/** Between threads a group's key is its id, so that no text has to travel. */
export async function hullKeyed(
  job: Job,
  points: Points | PointsNd,
  keys: GroupKeys,
  given: GroupOptions,
  merge: Merge,
): Promise<AnyHull[]> {
  const view = viewOfGrouped(points, keys, given);
  const numbers = new Map<Key, number>();
  const idOf = (key: Key): number => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  const readIds = idReader(points as Points, keys, view.length, idOf);
  const ids = new Int32Array(view.length);
  let runs = 0;
  for (let from = 0; from < ids.length; from += STEP_ROWS) {
    const some = ids.subarray(from, from + STEP_ROWS);
    readIds(from, some);
    runs += countRuns(some);
    await job.pause();
  }
  const isScattered =
    MIN_ROWS_OF_GROUP * Math.min(runs, numbers.size * Math.ceil(ids.length / BLOCK_ROWS)) > ids.length;
  const options = { ...partOptionsOf(given), globe: given.globe, groupBy: 'id' };
  const hulls = (await hullRows(job, { view, options, ids, isScattered }, merge)) as AnyHull[];
  const names = [...numbers.keys()];
  for (const hull of hulls) hull.group = names[Number(hull.group)];
  return hulls;
}

function countRuns(ids: Int32Array): number {
  let runs = 1;
  for (let i = 1; i < ids.length; i++) runs += +(ids[i] !== ids[i - 1]);
  return runs;
}

function partOptionsOf(options: GroupOptions): PartOptions {
  const { algorithm, sieve, boundary, invalid, triangles, neighbors, planes, maxFacets } = options;
  return { algorithm, sieve, boundary, invalid, triangles, neighbors, planes, maxFacets };
}

/** Progress counts the rows that are known to be corners or to be none, as the merge's does. */
async function hullRows(job: Job, rows: Rows, merge: Merge): Promise<AnyHull | AnyHull[]> {
  const { view, options } = rows;
  const report = progressOf(job.watch, view.length, 'rows');
  report(0);
  const parts = await (staysHere(job, rows) ? collectHere : collectInWorkers)(job, rows, report);
  const hulls = await merge(job, view.dimensions, parts, options);
  report(view.length);
  return hulls;
}

function staysHere({ executor }: Job, { view, options, ids, isScattered }: Rows): boolean {
  if (!executor.callerHelps) return view.length <= FEW_ROWS_FOR_PAGE;
  if (view.length <= FEW_ROWS) return true;
  if (ids) return isScattered === true && geometryName(view.dimensions, options) !== 'higher' && !runsUnsieved(options);
  // Copying places to a worker takes as long as scanning them here.
  return options.globe === true && options.sieve !== false && (!sharedBlock(view) || view.length <= FEW_SCANNED_ROWS);
}

async function collectHere(job: Job, { view, options, ids }: Rows, report: (done: number) => void): Promise<AnyKept[]> {
  const { collector, add } = rowsIntake(await loadGeometry(view.dimensions, options), ids !== undefined);
  const step = ids ? STEP_ROWS : BLOCK_ROWS;
  for (let from = 0; from < view.length; from += step) {
    const to = Math.min(view.length, from + step);
    for (const [block, row] of view.blocks(from, to)) add(block, ids?.subarray(row, row + block.length));
    report(to - collector.size);
    await job.pause();
  }
  return [collector.finish()];
}

async function collectInWorkers(job: Job, rows: Rows, report: (done: number) => void): Promise<AnyKept[]> {
  const { view, options, ids } = rows;
  let dropped = 0;
  const send = async (block: Block, from: number): Promise<[OrBadRow<AnyKept>, Block]> => {
    const ownIds = ids?.slice(from, from + block.length);
    const { kept, block: same } = await job.give('collectRows', view.dimensions, options, block, ownIds);
    if ('code' in kept) return [{ ...kept, row: kept.row === undefined ? undefined : from + kept.row }, same];
    dropped += kept.count - kept.rows.length;
    report(dropped);
    return [kept, same];
  };
  const whole = sharedBlock(view);
  if (whole) {
    const parts = await Promise.all(
      job.ranges(view.length).map(([from, to]) => send(sliceBlock(whole, from, to), from)),
    );
    return parts.map(([kept]) => orThrow(kept));
  }
  const blockRows = Math.max(MIN_BLOCK_ROWS, Math.min(BLOCK_ROWS, Math.ceil(view.length / job.executor.size)));
  const sendOrThrow = async (block: Block, from: number): Promise<[AnyKept, Block]> => {
    const [kept, same] = await send(block, from);
    return [orThrow(kept), same];
  };
  return eachBlock(job, view, sendOrThrow, blockRows);
}

function orThrow(kept: OrBadRow<AnyKept>): AnyKept {
  if ('code' in kept) throw fromRecord(kept);
  return kept;
}
