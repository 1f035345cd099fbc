// The one loop that takes the parts of a job in row order, for a local run, for loading points and for a cluster. So all
// three give the same warnings and the same first error.

import { type ErrorRecord, HullError } from '@hullwright/core/base/errors';
import type { PartNotes } from '@hullwright/io/base/types';
import { checkRowCount } from '@hullwright/io/read/input';
import type { WorkPlan } from '../plan/plan.ts';

export type Success = { notes: PartNotes; candidates: { count: number } };
export type Failure = { notes: PartNotes; error: ErrorRecord };

/** How far the parts taken so far reach into their file. */
export interface FileCursor {
  rows: number;
  lines: number;
  /** Where the next part's first row starts, in a format whose parts have to guess. */
  end?: number;
}

/** How far a run has come: the parts before `next` are merged. */
export interface Position {
  next: number;
  reach: FileCursor;
}

export const FILE_START: FileCursor = { rows: 0, lines: 0 };

export interface PartSource<Outcome extends Success> {
  /** Called once for each part, in order. Undefined if the part has to be asked for by `again`. */
  take(index: number): Promise<Outcome | Failure | undefined>;
  /** Reads the part once more, from where it truly starts. */
  again(index: number, resumeAt: number | undefined): Promise<Outcome | Failure>;
  /** `after` is the position once this part is merged. */
  merge(outcome: Outcome, after: Position): Promise<void> | void;
  onWarning?(message: string): void;
}

export async function mergeInOrder<Outcome extends Success>(
  { parts }: WorkPlan,
  source: PartSource<Outcome>,
  { next, reach }: Position = { next: 0, reach: FILE_START },
): Promise<void> {
  let cursor = reach;
  const warn = withheldOnce(source.onWarning);
  for (let index = next; index < parts.length; index++) {
    const { task, first, last } = parts[index];
    if (first) cursor = FILE_START;
    let outcome = await source.take(index);
    if (!outcome || !isContiguous(cursor, outcome.notes)) outcome = await source.again(index, cursor.end);
    if ('error' in outcome) throw placedInFile(outcome.error, cursor);
    const { lines = 0, end, warnings = [] } = outcome.notes;
    cursor = { rows: cursor.rows + outcome.candidates.count, lines: cursor.lines + lines, end };
    if (last) checkRowCount(task.file, cursor.rows);
    for (const warning of warnings) warn(`${task.file.name}: ${warning}`);
    await source.merge(outcome, { next: index + 1, reach: cursor });
  }
}

/** How the LAS reader's warning of withheld points starts, after the file's name. */
const WITHHELD = ': Points marked as withheld ';

/** Passes warnings on, but that of withheld points only for the first file, since every tile of a survey may have some. */
export function withheldOnce(onWarning?: (message: string) => void): (message: string) => void {
  let isTold = false;
  return (message) => {
    const isWithheld = message.includes(WITHHELD);
    if (isWithheld && isTold) return;
    isTold ||= isWithheld;
    onWarning?.(message);
  };
}

/** Whether a part began where the previous one ended. */
function isContiguous({ end }: FileCursor, { begin }: PartNotes): boolean {
  return end === undefined || begin === undefined || begin === end;
}

/** A part's error, with its row and line counted in the whole file. */
function placedInFile({ code, detail, file, row, line }: ErrorRecord, cursor: FileCursor): HullError {
  const shifted = (at: number | undefined, by: number): number | undefined => (at === undefined ? at : at + by);
  return new HullError(code, detail, { file, row: shifted(row, cursor.rows), line: shifted(line, cursor.lines) });
}
