// Lets a killed run over files resume: now and then it saves what is merged so far, and how far that reaches.

import { HullError, messageOf, quote } from '@hullwright/core/base/errors';
import type { FilePlan, Input } from '@hullwright/io/base/types';
import type { Journal } from '../merge/journal.ts';
import type { Merger } from '../merge/merger.ts';
import type { Merged, PartOutcome } from '../parts/part.ts';
import { FILE_START, type Position } from '../parts/part-boundaries.ts';
import type { RunOptions } from '../plan/file-options.ts';
import type { WorkPlan } from '../plan/plan.ts';
import { startsOf } from '../runtime/concat.ts';
import type { Watch } from '../runtime/options.ts';
import {
  type CheckpointPlace,
  placeOfCheckpoint,
  readCheckpoint,
  removeCheckpoint,
  type SavedRun,
  writeCheckpoint,
} from './checkpoint-file.ts';
import { changeSince, decisiveOptions, digestOf, LATE_OPTIONS, pathsOf, stampsOf } from './identity.ts';
import { changeAmong, stampSiblings } from './siblings.ts';
import { decodeMerged, encodeMerged, type StoredMerged } from './stored.ts';

/** Who needs files on a disk, for errors. */
const USER = '`checkpoint`';

const SAVE_EVERY_MS = 1000;
/** A large hull is slow to save, so the run goes on this many times as long before the next. */
const WORK_PER_SAVE = 20;

/** Reads and checks the checkpoint at `file`, if there is one, before any input is opened. */
export async function openCheckpoint(
  file: string,
  inputs: Input[],
  options: RunOptions,
  watch: Watch,
): Promise<Checkpoint> {
  if (typeof file !== 'string' || file === '') {
    throw new HullError('INVALID_OPTION', `checkpoint is ${quote(file)}. Give the path of a file.`);
  }
  if (options.percent !== undefined) {
    const found = '`percent` holds every row until the last is read, so a `checkpoint` would have nothing to save';
    throw new HullError('INVALID_OPTION', `${found}. Give one of them.`);
  }
  const paths = pathsOf(inputs, USER);
  const run = { files: stampsOf(inputs, USER), options: decisiveOptions(options) };
  const place = placeOfCheckpoint(file);
  if (run.files.some(({ path }) => path === place.path)) {
    throw new HullError('INVALID_OPTION', 'the checkpoint is among the inputs. Keep it in another folder.', { file });
  }
  const saved = await readCheckpoint(place);
  const fresh = (): Checkpoint => new Checkpoint(place, { ...run, filesDone: 0, warnings: [] }, paths, watch);
  if (!saved) return fresh();

  for (const name of Object.keys({ ...saved.options, ...run.options })) {
    if (LATE_OPTIONS.includes(name)) continue;
    const [then, now] = [saved, run].map(({ options }) => JSON.stringify(options[name]) ?? 'unset');
    if (then !== now) throw misfit(file, 'INVALID_OPTION', `the option ${name} was ${then}, and is ${now}`);
  }
  const changes = saved.files.map((stamp, k) => {
    const now = run.files[k];
    if (now?.path !== stamp.path) return `file ${k + 1} was ${stamp.path}, and is ${now?.path ?? 'not given'}`;
    const change = changeSince(stamp, now.size, now.modified);
    return change && `${stamp.path} has changed (${change})`;
  });
  // Only what was merged has to stand, so a run that stopped at a damaged tile goes on once that is mended.
  const first = changes.findIndex(Boolean);
  if (first >= 0 && first < (saved.inputsBegun ?? filesBegun(saved))) {
    throw misfit(file, 'INPUT_CHANGED', changes[first] as string);
  }
  if (first >= 0 || run.files.length > saved.files.length) {
    const change = changes[first] ?? 'there are more files';
    // What a survey left unread depends on every file.
    const outcome = saved.survey ? 'The run starts over' : 'Files not yet read are taken as they are now';
    watch.onWarning?.(`${file}: since this checkpoint, ${change}. ${outcome}.`);
    if (saved.survey) return fresh();
  }
  return new Checkpoint(place, { ...saved, ...run }, paths, watch);
}

function filesBegun({ filesDone, partly }: SavedRun): number {
  return filesDone + (partly ? 1 : 0);
}

function misfit(file: string, code: 'INVALID_OPTION' | 'INPUT_CHANGED', found: string): HullError {
  return new HullError(code, `this checkpoint is of another run: ${found}. Delete it to start over.`, { file });
}

class Checkpoint implements Journal {
  private readonly place: CheckpointPlace;
  private readonly run: SavedRun;
  /** The inputs, as they were given. */
  private readonly paths: string[];
  private readonly watch: Watch;
  private plan!: WorkPlan;
  private merger!: Merger;
  /** Each file's first part, and then the number of parts. */
  private starts: number[] = [];
  private due = 0;

  constructor(place: CheckpointPlace, run: SavedRun, paths: string[], watch: Watch) {
    this.paths = paths;
    this.place = place;
    this.run = run;
    this.watch = watch;
  }

  async resume(plan: WorkPlan, merger: Merger, watch: Watch): Promise<Position> {
    this.plan = plan;
    this.merger = merger;
    this.starts = startsOf(plan.files.map(({ parts }) => parts.length));
    await this.checkSiblings();
    const { filesDone, partly, merged, warnings } = this.run;
    if (partly && partly.split !== this.splitOf(filesDone)) {
      throw misfit(this.place.file, 'INPUT_CHANGED', `${plan.files[filesDone].name} was split into other parts`);
    }
    if (this.run.survey && this.run.survey.split !== this.splitOfAll()) {
      throw misfit(this.place.file, 'INPUT_CHANGED', 'the files were split into other parts');
    }
    if (merged) await merger.take(this.restored(merged, plan.files));
    for (const warning of warnings) watch.onWarning?.(warning);
    // A place that cannot be written to should show now, and not after an hour.
    await writeCheckpoint(this.place, this.run);
    this.due = performance.now() + SAVE_EVERY_MS;
    return { next: this.starts[filesDone] + (partly?.parts ?? 0), reach: partly?.reach ?? FILE_START };
  }

  async record({ next, reach }: Position, warnings: string[]): Promise<void> {
    const { run, plan, starts } = this;
    for (const warning of warnings) run.warnings.push(`${plan.parts[next - 1].task.file.name}: ${warning}`);
    if (performance.now() < this.due) return;

    while (starts[run.filesDone + 1] <= next) run.filesDone++;
    const parts = next - starts[run.filesDone];
    run.partly = parts > 0 ? { parts, reach, split: this.splitOf(run.filesDone) } : undefined;
    run.inputsBegun = this.inputsUpTo(plan.files[filesBegun(run) - 1]);
    const start = performance.now();
    await this.save(start, await this.merger.merged());
  }

  surveyed(index: number): PartOutcome | undefined {
    const stored = this.run.survey?.parts[index];
    return stored && { notes: stored.notes, ...this.restored(stored.merged, [this.plan.parts[index].task.file]) };
  }

  async recordSurveyed(index: number, outcome: PartOutcome & Merged): Promise<void> {
    this.run.survey ??= { split: this.splitOfAll(), parts: {} };
    this.run.survey.parts[index] = { notes: outcome.notes, merged: encodeMerged(outcome) };
    if (performance.now() >= this.due) await this.save(performance.now());
  }

  remove(): Promise<void> {
    return removeCheckpoint(this.place);
  }

  /** With `perFile` its groups are the first of `files`, whose paths an earlier run may have spelt in another way. */
  private restored(stored: StoredMerged, files: { name: string }[]): Merged {
    const { groups } = stored;
    if (!groups || !this.run.options.perFile) return decodeMerged(stored);
    return decodeMerged({ ...stored, groups: { ...groups, keys: groups.keys.map((_, k) => files[k].name) } });
  }

  /** Refuses a change among the siblings of the files that were read, and stamps those of the rest as they are. */
  private async checkSiblings(): Promise<void> {
    const { run, plan } = this;
    // A survey reads out of turn, and so may have read any file.
    const begun = run.survey ? plan.files.length : filesBegun(run);
    const siblings: SavedRun['siblings'] = {};
    for (const [k, file] of plan.files.entries()) {
      const stamps = await stampSiblings(file, USER);
      const change = k < begun && changeAmong(run.siblings?.[k], stamps);
      if (change) throw misfit(this.place.file, 'INPUT_CHANGED', change);
      if (stamps.length > 0) siblings[k] = stamps;
    }
    run.siblings = Object.keys(siblings).length > 0 ? siblings : undefined;
  }

  /** `start` is when the work for this save began. */
  private async save(start: number, merged?: Merged): Promise<void> {
    try {
      if (merged) this.run.merged = encodeMerged(merged);
      await writeCheckpoint(this.place, this.run);
    } catch (error) {
      // The last checkpoint still stands, and the run may well finish.
      this.watch.onWarning?.(`${messageOf(error)} The run goes on.`);
    }
    const end = performance.now();
    this.due = end + Math.max(SAVE_EVERY_MS, WORK_PER_SAVE * (end - start));
  }

  /** How many inputs come up to and with the one that holds a file. Of a path that is given twice, the later counts. */
  private inputsUpTo({ input }: FilePlan): number {
    return this.paths.lastIndexOf(pathsOf([input], USER)[0]) + 1;
  }

  private splitOfAll(): string {
    return digestOf(this.plan.parts.map(({ bytes }) => bytes));
  }

  /** By the parts' sizes, since their `spec`s are private to a reader, and may change with a release. */
  private splitOf(file: number): string {
    return digestOf(this.plan.files[file].parts.map(({ bytes }) => bytes));
  }
}
