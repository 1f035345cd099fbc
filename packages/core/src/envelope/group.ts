// Ray shooting under one group's envelope, in O(log m).
//
//       ╱╲    ╱‾‾╲           Where two segments cross, an envelope bends down. So it is a row of
//      ╱  ╲  ╱    ╲   ╱      concave arches, and each foot of an arch is an endpoint of the input.
//     ●    ●       ╲ ╱       A ray passes under every arch up to the first foot that is below it,
//     ──────────────✕──▶     and within that arch a binary search finds the piece that it hits.
//                    ●

import { firstWhere } from './bisect.ts';
import { HullTree } from './hull-tree.ts';
import { AHEAD, CROSSING, GAP, HERE, type Pieces } from './pieces.ts';

/** Most rays end within a few pieces. These are tried in turn, and the search structures wait for a longer ray. */
const NEAR = 4;

export class Group {
  readonly first: number;
  /** The piece just right of HERE. */
  current: number;
  private readonly pieces: Pieces;
  private readonly stop: number;
  /** The pieces that start at a foot, and a tree of those feet. */
  private arches?: { starts: number[]; feet: HullTree };
  /** The pieces by slope, then height, then x. */
  private byLine?: number[];

  /** The envelope from piece `first` to the end of `pieces`. */
  constructor(pieces: Pieces, first: number) {
    this.pieces = pieces;
    this.first = this.current = first;
    this.stop = pieces.length - 1;
  }

  /** Catches up with HERE, which only moves right. Returns the segment there. */
  advance(): number {
    while (this.pieces.compare(this.current + 1, HERE) <= 0) this.current++;
    return this.pieces.segment(this.current);
  }

  /** Follows `ray`, the lowest segment just right of HERE, and pulls AHEAD back to where this group first beats it. */
  shoot(ray: number): void {
    const { pieces } = this;
    let piece = this.current;
    for (; piece < this.current + NEAR; piece++) {
      if (pieces.compare(piece, AHEAD) >= 0 || this.stopAt(piece, ray)) return;
    }
    if (pieces.compare(piece, AHEAD) >= 0) return;
    this.stopAt(this.firstBelow(piece, ray), ray);
    // Groups are runs of rows, so any one of its segments tells whether this group wins an overlap.
    if (pieces.segment(this.first + 1) < ray) this.stopAt(this.firstOverlap(piece, ray), ray);
  }

  private stopAt(piece: number, ray: number): boolean {
    const x = this.hit(piece, ray);
    if (x >= 0 && this.pieces.compare(x, AHEAD) < 0) this.pieces.copy(x, AHEAD);
    return x >= 0;
  }

  /** The x past HERE from which a piece beats the line through `ray`, or -1. */
  private hit(piece: number, ray: number): number {
    const { pieces } = this;
    const segment = pieces.segment(piece);
    if (segment === GAP) return -1;
    const slopes = pieces.compareSlopes(segment, ray);
    if (slopes >= 0 && piece === this.current) return -1;
    if (slopes === 0) return pieces.lowerParallel(segment, ray) === segment ? piece : -1;
    pieces.cross(segment, ray);
    const crossesLater = pieces.compare(CROSSING, piece) > 0;
    if (slopes > 0) return crossesLater ? piece : -1;
    if (!crossesLater) return piece;
    return pieces.compare(CROSSING, piece + 1) < 0 ? CROSSING : -1;
  }

  /** The first piece from `start` on that dips below the ray's line, or the stop. */
  private firstBelow(start: number, ray: number): number {
    this.arches ??= this.findArches();
    const { starts, feet } = this.arches;
    const next = firstWhere(0, starts.length, (i) => starts[i] >= start);
    const foot = feet.firstBelow(next, ray);
    if (foot < 0) return this.stop;
    return firstWhere(foot > next ? starts[foot - 1] : start, starts[foot], (piece) => this.hit(piece, ray) >= 0);
  }

  /** The first piece from `start` on that lies on the ray's line, or the stop. */
  private firstOverlap(start: number, ray: number): number {
    this.byLine ??= this.sortByLine();
    const { byLine } = this;
    const at = firstWhere(0, byLine.length, (i) => (this.compareLines(byLine[i], ray) || byLine[i] - start) >= 0);
    return at < byLine.length && this.compareLines(byLine[at], ray) === 0 ? byLine[at] : this.stop;
  }

  private findArches(): { starts: number[]; feet: HullTree } {
    const { pieces } = this;
    const { xy } = pieces;
    const starts: number[] = [];
    const feet: number[] = [];
    for (let piece = this.first + 1; piece < this.stop; piece++) {
      const before = pieces.segment(piece - 1);
      const after = pieces.segment(piece);
      const ends = before !== GAP && pieces.startsAt(piece, xy[4 * before + 2]);
      const begins = after !== GAP && pieces.startsAt(piece, xy[4 * after]);
      if (!ends && !begins) continue;
      starts.push(piece);
      feet.push(ends && (!begins || xy[4 * before + 3] < xy[4 * after + 1]) ? 2 * before + 1 : 2 * after);
    }
    return { starts, feet: new HullTree(xy, Int32Array.from(feet)) };
  }

  private sortByLine(): number[] {
    const { pieces } = this;
    const order: number[] = [];
    for (let piece = this.first; piece < this.stop; piece++) if (pieces.segment(piece) !== GAP) order.push(piece);
    return order.sort((p, q) => this.compareLines(p, pieces.segment(q)));
  }

  private compareLines(piece: number, other: number): number {
    const segment = this.pieces.segment(piece);
    return this.pieces.compareSlopes(segment, other) || this.pieces.height(2 * segment, other);
  }
}
