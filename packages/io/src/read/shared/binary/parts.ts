import { MIB } from '../../../base/limits.ts';
import type { Part } from '../../../base/types.ts';

/** Milliseconds of work that make a good part: far more than handing it to a thread, and little to wait for at the end. */
const PART_COST = 80;

const PART_BYTES = 48 * MIB;

/** Each part meets every key anew, and has a hull for each to merge, so parts are this much larger when grouping. */
const GROUPED_GROWTH = 8;

/** How many parts of about `target` to cut `total` into: one, or an even number so that two threads end together. */
export function partCount(total: number, target: number, grouped: boolean): number {
  return total <= target ? 1 : 2 * Math.ceil(total / (target * (grouped ? GROUPED_GROWTH : 1)) / 2);
}

/** Gathers pieces that can be read alone (batches, row groups, chunks) into parts of about equal cost, in order. */
export function gatherParts<Piece, Spec>(
  pieces: Part<Piece>[],
  specOf: (pieces: Piece[]) => Spec,
  grouped = false,
): Part<Spec>[] {
  const sum = (run: Part<Piece>[], measure: 'cost' | 'bytes' | 'rows'): number =>
    run.reduce((total, piece) => total + (piece[measure] ?? 0), 0);
  const total = sum(pieces, 'cost');
  const share =
    total / Math.max(partCount(total, PART_COST, grouped), partCount(sum(pieces, 'bytes'), PART_BYTES, grouped));
  const runs = new Map<number, Part<Piece>[]>();
  let before = 0;
  for (const piece of pieces) {
    const index = Math.floor((before + piece.cost / 2) / share) || 0;
    if (!runs.get(index)?.push(piece)) runs.set(index, [piece]);
    before += piece.cost;
  }
  return [...runs.values()].map((run) => ({
    spec: specOf(run.map(({ spec }) => spec)),
    rows: run.every(({ rows }) => rows !== undefined) ? sum(run, 'rows') : undefined,
    bytes: sum(run, 'bytes'),
    cost: sum(run, 'cost'),
  }));
}

/** The `index`th of `pieces` equal runs of `count` items. Stored parts rely on this rounding. */
export function evenRun(count: number, index: number, pieces: number): [first: number, end: number] {
  return [Math.round(count * (index / pieces)), Math.round(count * ((index + 1) / pieces))];
}
