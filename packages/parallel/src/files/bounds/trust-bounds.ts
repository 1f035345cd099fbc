// `trustBounds`: before the merge, read the parts that may reach the hull, outermost first, and leave the others unread.
//
// Each round takes the hull of the points read so far together with the boxes still in doubt. That holds the final
// hull, so a box that touches its boundary cannot lie inside the final hull, and is read. Then the boxes that lie
// strictly inside the hull of the points read are settled. The rounds depend on the files alone, and so does `unread`.

import type { AnyHull } from '@hullwright/core/api/to-json';
import { doubles } from '@hullwright/core/base/scratch';
import type { StatedBounds } from '@hullwright/io/base/types';
import { Merger } from '../../merge/merger.ts';
import { emptyGroup, type Merged, noCandidates, type PartOptions, type PartOutcome } from '../../parts/part.ts';
import type { PlannedPart, WorkPlan } from '../../plan/plan.ts';
import { joined } from '../../runtime/concat.ts';
import { Job } from '../../runtime/executor.ts';
import { areInside, cornersOf, holdsAll } from './boxes.ts';

/** Boxes nested one in another would take a round each. After so many, all that are still in doubt are read at once. */
const MAX_ROUNDS = 24;
/** The share of the rows that `trustBounds` must save to be worth a hint. */
const WORTH_A_HINT = 0.3;

/** Reads some parts, each from its own start and with no inner hull, so that its extreme points are among its candidates. */
export type ReadParts = (indices: number[]) => Promise<PartOutcome[]>;

export interface Survey {
  /** By index, the parts that were read, and stand-ins for those that need not be. The merge reads any others. */
  outcomes: Map<number, PartOutcome>;
  /** The parts that need not be read. */
  unread: number[];
}

/** The parts that make one hull. */
interface Scope {
  /** Those to read whatever the hull is, and those whose boxes are in doubt. */
  boundless: number[];
  pending: number[];
  /** The corners of what has been read. */
  corners: Float64Array;
}

/** Finds the parts that lie inside the hull. It reads through `read`, so it serves wherever the parts are read. */
export async function surveyBounds(job: Job, plan: WorkPlan, options: PartOptions, read: ReadParts): Promise<Survey> {
  const { parts, dimensions } = plan;
  const boxOf = (index: number): StatedBounds => parts[index].bounds as StatedBounds;
  const outcomes = new Map<number, PartOutcome>();
  const unread: number[] = [];
  let scopes = scopesOf(plan, options);
  for (let round = 1; scopes.length > 0; round++) {
    const layers: number[][] = [];
    for (const { boundless, pending, corners } of scopes) {
      const isOuter = round < MAX_ROUNDS ? await areOutermost(job, dimensions, pending.map(boxOf), corners) : [];
      const layer = isOuter.includes(true) ? pending.filter((_, k) => isOuter[k]) : pending;
      layers.push([...boundless.splice(0), ...layer]);
    }
    const indices = layers.flat().sort((a, b) => a - b);
    for (const [k, outcome] of (await read(indices)).entries()) outcomes.set(indices[k], outcome);
    if (!indices.every((index) => isAsStated(job, parts[index], outcomes.get(index) as PartOutcome)))
      return { outcomes, unread: [] };

    for (const [s, scope] of scopes.entries()) {
      const rest = scope.pending.filter((index) => !outcomes.has(index));
      scope.pending = [];
      if (rest.length === 0) continue;
      const found = layers[s].map((index) => (outcomes.get(index) as Merged).candidates.coords);
      const hull = await hullOfRuns(job, dimensions, [scope.corners, ...found], options);
      const isInside = areInside(hull, rest.map(boxOf));
      for (const [k, index] of rest.entries()) (isInside[k] ? unread : scope.pending).push(index);
      scope.corners = hull.vertices;
    }
    scopes = scopes.filter(({ pending }) => pending.length > 0);
  }
  for (const index of unread) outcomes.set(index, standIn(parts[index], options));
  return { outcomes, unread };
}

/** What to tell of a run that read everything, if `trustBounds` would have spared it much. */
export function hintsOfBounds(plan: WorkPlan, hull: AnyHull): string[] {
  const boxes = plan.parts.filter(hasBounds).map(({ bounds }) => bounds as StatedBounds);
  const isInside = areInside(hull, boxes);
  const share = boxes.reduce((sum, { rows }, k) => sum + (isInside[k] ? rows : 0), 0) / hull.count;
  if (!(share >= WORTH_A_HINT)) return [];
  return [
    `By their stated bounds, ${Math.floor(100 * share)}% of the rows lie inside. \`trustBounds\` leaves them unread.`,
  ];
}

function hasBounds({ bounds, task }: PlannedPart): boolean {
  if (bounds?.low.length !== task.dimensions || bounds.high.length !== task.dimensions) return false;
  return bounds.low.every((low, k) => Number.isFinite(low) && Number.isFinite(bounds.high[k]) && low <= bounds.high[k]);
}

/** All the parts, or with `perFile` those of each file that states several boxes, since one cannot lie inside itself. */
function scopesOf({ parts }: WorkPlan, { perFile }: PartOptions): Scope[] {
  const scopes: Scope[] = [];
  for (const [index, part] of parts.entries()) {
    if (index === 0 || (perFile && part.first))
      scopes.push({ boundless: [], pending: [], corners: new Float64Array(0) });
    const { boundless, pending } = scopes[scopes.length - 1];
    // A part that has to guess where it starts, and a pipe, wait for their turn in the merge.
    const standsAlone = !part.task.file.source && (part.rows !== undefined || (part.first && part.last));
    if (hasBounds(part)) pending.push(index);
    else if (standsAlone) boundless.push(index);
  }
  const boxText = (index: number): string => `${parts[index].bounds?.low} ${parts[index].bounds?.high}`;
  return scopes.filter(({ pending }) => new Set(pending.map(boxText)).size > (perFile ? 1 : 0));
}

/** It only steers, so the first three axes serve for more, and plain degrees for the globe. */
async function areOutermost(
  job: Job,
  dimensions: number,
  boxes: StatedBounds[],
  read: Float64Array,
): Promise<boolean[]> {
  const axes = Math.min(3, dimensions);
  const runs = [read.filter((_, at) => at % dimensions < axes), ...boxes.map((box) => cornersOf(box, axes))];
  return areInside(await hullOfRuns(job, axes, runs, {}), boxes).map((isInside) => !isInside);
}

async function hullOfRuns(
  { executor, host, watch }: Job,
  dimensions: number,
  runs: ArrayLike<number>[],
  { globe, maxFacets }: PartOptions,
): Promise<AnyHull> {
  const coords = joined(runs, doubles);
  const rows = new Float64Array(coords.length / dimensions).map((_, row) => row);
  const merger = new Merger(new Job(executor, host, { signal: watch.signal }), dimensions, { globe, maxFacets });
  await merger.take({
    candidates: { dimensions, coords, rows, count: rows.length, skipped: 0 },
  });
  return (await merger.result()).hulls as AnyHull;
}

/** Warns if a part breaks its bounds. One that failed ends the survey too, so that the merge meets the first fault. */
function isAsStated({ watch }: Job, part: PlannedPart, outcome: PartOutcome): boolean {
  if ('error' in outcome) return false;
  if (!hasBounds(part)) return true;
  const bounds = part.bounds as StatedBounds;
  const { count, coords } = outcome.candidates;
  if (count === bounds.rows && holdsAll(bounds, coords)) return true;
  const found =
    count === bounds.rows
      ? 'some points lie outside the bounds that it states'
      : `a part has ${count} rows, where it states ${bounds.rows}`;
  watch.onWarning?.(`${part.task.file.name}: ${found}. No bounds are trusted, and everything is read.`);
  return false;
}

/** What a part inside the hull leaves: its count. */
function standIn({ bounds, task }: PlannedPart, { perFile }: PartOptions): PartOutcome {
  const { rows: count } = bounds as StatedBounds;
  const { dimensions, file } = task;
  const left = perFile ? emptyGroup(dimensions, file.name, count) : { candidates: noCandidates(dimensions, count) };
  return { notes: {}, ...left };
}
