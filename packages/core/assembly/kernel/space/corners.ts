// From a triangulated surface to its true corners. An edge is a crease unless its two triangles lie in one plane, and a
// corner is a vertex at which three creases meet.

import { orient3dAt } from '../exact/predicates';
import { setPoint, xOf, yOf, zOf } from '../point';
import { Build, firstPointOf } from './build';
import { endOfFaces, firstFaceOf } from './face-room';
import { faceOf, linkOf, nextEdge, originOf, positionOf, RECORD, setPosition, twinOf } from './mesh';
import { isVertex } from './walk';

/** What a half-edge is. These are kept in the three bytes of its face's mark. */
export const FLAT: u8 = 0;
export const CREASE: u8 = 1;
export const TRACED: u8 = 2;

export const NO_CORNER: u32 = u32.MAX_VALUE;

export function kindSlot(edge: usize): usize {
  return faceOf(edge) + 12 + ((edge >> 2) & 3);
}

export function findCreases(build: Build, thread: u32): void {
  for (let face = firstFaceOf(build, thread), end = endOfFaces(build, thread); face < end; face += RECORD) {
    if (originOf(face) !== 0) findCreasesOf(face);
  }
}

function findCreasesOf(face: usize): void {
  for (let edge = face; edge < face + 12; edge += 4) {
    const twin = twinOf(edge);
    if (twin < edge) continue;
    const opposite = originOf(nextEdge(nextEdge(twin)));
    const kind = orient3dAt(originOf(face), originOf(face + 4), originOf(face + 8), opposite) === 0 ? FLAT : CREASE;
    store<u8>(kindSlot(edge), kind);
    store<u8>(kindSlot(twin), kind);
  }
}

/** Sets the number at each position to 1 for a corner, and else to 0. */
export function markCorners(build: Build, thread: u32): void {
  for (let p = firstPointOf(build, thread), end = firstPointOf(build, thread + 1); p < end; p += RECORD) {
    const isCorner = inline.always(isVertex(build, p)) && (!build.coplanar || hasThreeCreases(linkOf(p)));
    store<u32>(build.numbers + 4 * positionOf(p), u32(isCorner));
  }
}

function hasThreeCreases(first: usize): bool {
  let creases: u32 = 0;
  let edge = first;
  do {
    creases += load<u8>(kindSlot(edge));
    edge = nextEdge(twinOf(edge));
  } while (edge !== first && creases < 3);
  return creases === 3;
}

/** Numbers the corners in the order of the input, and moves them to its front. Without rows, they get their positions. */
export function numberCorners(build: Build): void {
  // biome-ignore format: the arrays on one line
  const coords = build.coords, rows = build.rows, numbers = build.numbers;
  let count: u32 = 0;
  for (let i: u32 = 0, n = build.n; i < n; i++) {
    const isCorner = load<u32>(numbers + 4 * i);
    const from = coords + 24 * i;
    // Adding 0 turns -0 into 0.
    setPoint(coords + 24 * count, xOf(from) + 0.0, yOf(from) + 0.0, zOf(from) + 0.0);
    store<f64>(rows + 8 * count, build.hasRows ? load<f64>(rows + 8 * i) : f64(i));
    store<u32>(numbers + 4 * i, select<u32>(count, NO_CORNER, isCorner));
    count += isCorner;
  }
  build.cornerCount = count;
}

/** Replaces each point's position by its number. */
export function takeNumbers(build: Build, thread: u32): void {
  for (let p = firstPointOf(build, thread), end = firstPointOf(build, thread + 1); p < end; p += RECORD) {
    setPosition(p, load<u32>(build.numbers + 4 * positionOf(p)));
  }
}
