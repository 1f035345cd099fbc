// Adds one point: the faces that it sees give way to a cone from their horizon.
//
// Threads add points to one mesh at once, with no lock (after Marot, Pellerin and Remacle, 2019). Each has a range of
// the points, and owns the faces whose three vertices are in it. It removes only faces that it owns. Their neighbours
// have two of its vertices, so no other thread can own or border them. A point that sees any other face is deferred.

import { orient3dAt } from '../exact/predicates';
import { xOf, yOf, zOf } from '../point';
import { Build } from './build';
import { takeFaces } from './face-room';
import { faceOf, linkOf, markOf, originOf, pairUp, RECORD, setFace, setLink, setMark, twinOf } from './mesh';

/** After `raiseCone`, the faces that it removed and those that it made are the first so many of `cavity`. */
// biome-ignore format: one group a line
export let cavity: usize = 0, removedFaces: u32 = 0, coneFaces: u32 = 0;
// biome-ignore format: one group a line
let horizon: usize = 0, room: u32 = 0,
  firstOwned: usize = 0, ownedBytes: usize = 0;

/** Gives this thread the points `from` up to `to`, and `bytes` of memory for its lists. */
export function takeTerritory(from: usize, to: usize, lists: usize, bytes: usize): void {
  firstOwned = from;
  ownedBytes = to - from;
  room = u32(bytes / 12) - 4;
  cavity = lists;
  horizon = lists + 4 * (room + 4);
}

export function owns(point: usize): bool {
  return point - firstOwned < ownedBytes;
}

function ownsFace(face: usize): bool {
  return bool(i32(owns(originOf(face))) & i32(owns(originOf(face + 4))) & i32(owns(originOf(face + 8))));
}

// biome-ignore format: one vector a line
function sees(build: Build, face: usize, p: usize, px: f64, py: f64, pz: f64, bound: f64): bool {
  const a = originOf(face), b = originOf(face + 4), c = originOf(face + 8),
    bx = xOf(b) - px, by = yOf(b) - py, bz = zOf(b) - pz,
    cx = xOf(c) - px, cy = yOf(c) - py, cz = zOf(c) - pz;
  const height = (px - xOf(a)) * (by * cz - bz * cy) + (py - yOf(a)) * (bz * cx - bx * cz) + (pz - zOf(a)) * (bx * cy - by * cx);
  if (abs(height) > bound) return height > 0;
  const exact = orient3dAt(a, b, c, p);
  // Faces can end up in one plane only if a point was once in the plane of a face on its horizon.
  if (exact === 0) build.coplanar = true;
  return exact > 0;
}

/** `p` must be strictly above `face`. Returns false, and changes nothing, if this thread may not add it. */
export function raiseCone(build: Build, p: usize, face: usize): bool {
  if (!inline.always(ownsFace(face))) return false;
  // biome-ignore format: one group a line
  const px = xOf(p), py = yOf(p), pz = zOf(p), bound = build.quickBound,
    faces = cavity, edges = horizon;
  let seen: u32 = 1;
  let size: u32 = 0;
  store<usize>(faces, face);
  setMark(face, p);
  for (let i: u32 = 0; i < seen; i++) {
    for (let edge = load<usize>(faces + 4 * i), end = edge + 12; edge < end; edge += 4) {
      const beyond = faceOf(twinOf(edge));
      if (markOf(beyond) === p) continue;
      if (inline.always(sees(build, beyond, p, px, py, pz, bound))) {
        if (!inline.always(ownsFace(beyond)) || seen === room) return unmark(seen);
        setMark(beyond, p);
        store<usize>(faces + 4 * seen++, beyond);
      } else {
        store<usize>(edges + 8 * size, twinOf(edge));
        store<usize>(edges + 8 * size++, originOf(edge), 4);
      }
    }
  }

  // The cone takes the places of the removed faces, and at most two more.
  if (size > seen) {
    const fresh = inline.always(takeFaces(build, p));
    store<usize>(faces + 4 * seen, fresh);
    store<usize>(faces + 4 * seen, fresh + RECORD, 4);
  }
  for (let i: u32 = 0; i < size; i++) {
    const base = load<usize>(faces + 4 * i);
    const twin = load<usize>(edges + 8 * i);
    const origin = load<usize>(edges + 8 * i, 4);
    setFace(base, origin, originOf(twin), p);
    pairUp(base, twin);
    setLink(origin, base);
  }
  for (let i: u32 = 0; i < size; i++) {
    const up = load<usize>(faces + 4 * i) + 4;
    pairUp(up, linkOf(originOf(up)) + 8);
  }
  for (let i = size; i < seen; i++) setFace(load<usize>(faces + 4 * i), 0, 0, 0);
  setLink(p, face + 8);
  removedFaces = seen;
  coneFaces = size;
  return true;
}

function unmark(seen: u32): bool {
  for (let i: u32 = 0; i < seen; i++) setMark(load<usize>(cavity + 4 * i), 0);
  return false;
}
