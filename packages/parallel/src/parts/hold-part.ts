// For `percent`: reads a part and holds its valid rows, since which of them count is known only once all are read.

import { type ErrorRecord, toRecord } from '@hullwright/core/base/errors';
import type { Block } from '@hullwright/core/base/types';
import { refuseOrSkipPlace } from '@hullwright/core/globe/collector';
import { GroupTally } from '@hullwright/core/stream/group-tally';
import { firstAxes } from '@hullwright/core/stream/wide-block';
import type { Host, PartNotes, Sink } from '@hullwright/io/base/types';
import { refuseOrSkipPoint } from '@hullwright/io/read/column-loader';
import { readPart } from '@hullwright/io/read/input';
import { isInputFault } from '../runtime/yield.ts';
import type { PartOptions, PartTask } from './part.ts';

/** The valid rows of one block. */
export interface HeldRun {
  /** The part's row from which `offsets` count. */
  firstRow: number;
  offsets: Uint32Array;
  coords: Float64Array;
  /** With `groupBy`, each row's place in the part's `keys`. */
  groups?: Int32Array;
}

/** Without `groupBy` there is one key: the file's name with `perFile`, and else null. */
export interface HeldRows {
  count: number;
  /** In order of first appearance. The next three go with them. */
  keys: (string | null)[];
  counts: number[];
  skips: number[];
  exclusions: number[];
  runs: HeldRun[];
}

export type HeldOutcome = { notes: PartNotes } & ({ candidates: HeldRows } | { error: ErrorRecord });

export async function holdPart(host: Host, task: PartTask, progress: Sink['progress']): Promise<HeldOutcome> {
  const { file, spec, options, resumeAt } = task;
  const sink = new HoldingSink(task, progress);
  const notes: PartNotes = {};
  try {
    await readPart(host, file, spec, { sink, options, notes, resumeAt });
    return { notes, candidates: sink.held };
  } catch (error) {
    if (isInputFault(error)) return { notes, error: toRecord(error) };
    throw error;
  }
}

class HoldingSink implements Sink {
  readonly progress: Sink['progress'];
  private readonly dimensions: number;
  private readonly options: PartOptions;
  private readonly tally = new GroupTally();
  private readonly runs: HeldRun[] = [];

  constructor({ dimensions, options, file }: PartTask, progress: Sink['progress']) {
    this.dimensions = dimensions;
    this.options = options;
    this.progress = progress;
    if (options.groupBy === undefined) this.tally.list(this.group(options.perFile ? file.name : null));
  }

  get held(): HeldRows {
    const { count, keys, counts, skips, exclusions = keys.map(() => 0) } = this.tally.listed();
    return { count, keys, counts, skips, exclusions, runs: this.runs };
  }

  group(key: string | null): number {
    return this.tally.idOf(key);
  }

  add(block: Block, ids?: Int32Array, keep?: Uint8Array): void {
    const { dimensions, tally } = this;
    const { length, stride } = block;
    const axes = firstAxes(block, dimensions);
    const { globe, groupBy } = this.options;
    const coords = new Float64Array(length * dimensions);
    const offsets = new Uint32Array(length);
    const groups = groupBy === undefined ? undefined : new Int32Array(length);
    let n = 0;
    for (let i = 0; i < length; i++) {
      const id = groups && ids ? ids[i] : 0;
      if (tally.counts[id]++ === 0) tally.list(id);
      if (keep !== undefined && keep[i] === 0) {
        tally.exclude(id);
        continue;
      }
      const at = n * dimensions;
      // A finite value times 0 is 0, and any other gives NaN.
      let zero = 0;
      for (let k = 0; k < dimensions; k++) {
        coords[at + k] = axes[k][i * stride];
        zero += coords[at + k] * 0;
      }
      if (zero === 0 && !(globe && Math.abs(coords[at + 1]) > 90)) {
        if (groups) groups[n] = tally.places[id];
        offsets[n++] = i;
      } else {
        this.refuseOrSkip(coords.subarray(at, at + dimensions), tally.count + i);
        tally.skip(id);
      }
    }
    const run =
      n === length
        ? { offsets, coords, groups }
        : { offsets: offsets.slice(0, n), coords: coords.slice(0, n * dimensions), groups: groups?.slice(0, n) };
    if (n > 0) this.runs.push({ firstRow: tally.count, ...run });
    tally.count += length;
  }

  private refuseOrSkip(point: Float64Array, row: number): void {
    const { globe, invalid } = this.options;
    if (globe) refuseOrSkipPlace(point[0], point[1], row, invalid);
    else refuseOrSkipPoint([...point], row, invalid);
  }
}
