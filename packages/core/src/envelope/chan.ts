// The lower envelope in O(n log h), after Chan (1996, section 5): find the envelopes of groups of m segments,
// trace the whole from left to right by shooting a ray under each, and square m if that takes over m steps.

import { Group } from './group.ts';
import { hershberger } from './hershberger.ts';
import { AHEAD, CROSSING, GAP, HERE, type Pieces } from './pieces.ts';

const FIRST_GUESS = 16;

/** Makes the envelope of `segments`, which ascend, the last one in `pieces`. Returns its first piece. */
export function chanEnvelope(pieces: Pieces, segments: Int32Array): number {
  let remaining = segments;
  for (let m = FIRST_GUESS; ; m *= m) {
    pieces.clear();
    const groups: Group[] = [];
    for (let from = 0; from < remaining.length; from += m) {
      const first = pieces.length;
      hershberger(pieces, remaining.subarray(from, from + m));
      if (remaining.length <= m) return first;
      groups.push(new Group(pieces, first));
    }
    const traced = pieces.length;
    if (trace(pieces, groups, m)) return traced;
    remaining = stillVisible(pieces, groups[0].first, traced, remaining);
  }
}

/** Appends the envelope of the groups, unless it has more than `steps` pieces and gaps. */
function trace(pieces: Pieces, groups: Group[], steps: number): boolean {
  pieces.pushAt(-Infinity, GAP);
  pieces.copy(pieces.length - 1, HERE);
  for (let step = 0; step < steps; step++) {
    // Take the lowest segment just right of here.
    let ray = GAP;
    let owner = groups[0];
    for (const group of groups) {
      const segment = group.advance();
      if (segment === GAP || (ray !== GAP && !beats(pieces, segment, ray))) continue;
      ray = segment;
      owner = group;
    }
    pieces.extend(HERE, ray);

    // It stays lowest until its own group's envelope leaves it, or another's comes below it.
    pieces.copy(owner.current + 1, AHEAD);
    for (const group of groups) {
      if (group === owner) continue;
      if (ray !== GAP) group.shoot(ray);
      else if (pieces.compare(group.current + 1, AHEAD) < 0) pieces.copy(group.current + 1, AHEAD);
    }
    if (pieces.startsAt(AHEAD, Infinity)) {
      pieces.pushAt(Infinity, GAP);
      return true;
    }
    pieces.copy(AHEAD, HERE);
  }
  return false;
}

/** Whether segment `a` is lower than `b` just right of HERE. */
function beats(pieces: Pieces, a: number, b: number): boolean {
  const slopes = pieces.compareSlopes(a, b);
  if (slopes === 0) return pieces.lowerParallel(a, b) === a;
  pieces.cross(a, b);
  return pieces.compare(CROSSING, HERE) > 0 === slopes > 0;
}

/** Chan's Idea 1: a segment that its own group hides plays no further part. */
function stillVisible(pieces: Pieces, from: number, to: number, segments: Int32Array): Int32Array {
  const visible = new Uint8Array(pieces.xy.length / 4);
  for (let piece = from; piece < to; piece++) if (pieces.segment(piece) !== GAP) visible[pieces.segment(piece)] = 1;
  return segments.filter((segment) => visible[segment]);
}
