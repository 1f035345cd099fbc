// The builder for input on which walks grow long, such as the wall of a cylinder. Each point that is still outside
// waits in the conflict list of one face that it sees. Expected O(n log n) on any input (Clarkson and Shor, 1989).

import { ERROR_3D, TINY_PRODUCT, UNDERFLOW } from '../../../src/exact/bounds';
import { orient3dAt } from '../exact/predicates';
import { coincide, setPoint, xOf, yOf, zOf } from '../point';
import { Build } from './build';
import { cavity, coneFaces, raiseCone, removedFaces } from './cone';
import { extraOf, faceOf, keepFirst, linkOf, originOf, RECORD, SETTLED, setExtra, setLink, twinOf } from './mesh';
import { chosenPoint } from './rounds';
import { placeSimplex } from './simplex';

/** For each new face: its normal, and the sizes of that normal's terms. */
const PLANE_BYTES: usize = 48;

/** The new face that took the previous point. Its neighbour in the list probably sees the same one. */
let latest: u32 = 0;

/** Starts again from the simplex. `planes` has PLANE_BYTES for each point. */
export function buildByConflicts(build: Build, planes: usize): void {
  const end = build.points + RECORD * build.n;
  for (let p = build.points; p < end; p += RECORD) setLink(p, 0);
  const first = placeSimplex(build);
  for (let p = build.points; p < end; p += RECORD) {
    store<usize>(conflictSlot(build, p), 0);
    if (linkOf(p) === 0) placeAtStart(build, p, first);
  }
  for (let stride: u32 = 1 << (31 - clz(build.n)); stride > 0; stride >>= 1) {
    for (let block: u32 = 0; block < build.n; block += stride) {
      const p = chosenPoint(build, block, stride);
      if (p < end && load<usize>(conflictSlot(build, p))) add(build, p, planes);
    }
  }
}

/** Holds the face on which a point waits, or 0. */
function conflictSlot(build: Build, p: usize): usize {
  return build.numbers + (p - build.points) / 8;
}

function addConflict(build: Build, p: usize, face: usize): void {
  store<usize>(conflictSlot(build, p), face);
  setLink(p, extraOf(face));
  setExtra(face, p);
}

function placeAtStart(build: Build, p: usize, first: usize): void {
  setLink(p, SETTLED);
  for (let k: usize = 0; k < 4; k++) {
    const face = k < 3 ? faceOf(twinOf(first + 4 * k)) : first;
    if (coincide(originOf(face), p)) keepFirst(originOf(face), p);
    if (orient3dAt(originOf(face), originOf(face + 4), originOf(face + 8), p) <= 0) continue;
    addConflict(build, p, face);
    return;
  }
}

function add(build: Build, eye: usize, planes: usize): void {
  // The link leads on in a conflict list that is about to be read, and raising the cone overwrites it.
  const afterEye = linkOf(eye);
  raiseCone(build, eye, load<usize>(conflictSlot(build, eye)));
  store<usize>(conflictSlot(build, eye), 0);
  // New faces lie where the removed ones did, so take all the lists off first.
  const lists = planes + PLANE_BYTES * coneFaces;
  let count: u32 = 0;
  for (let i: u32 = 0; i < removedFaces; i++) {
    const face = load<usize>(cavity + 4 * i);
    const head = extraOf(face);
    store<usize>(lists + 4 * count, head);
    count += u32(head !== 0 && (head !== eye || afterEye !== 0));
    setExtra(face, 0);
  }
  if (count === 0) return;
  for (let i: u32 = 0; i < coneFaces; i++) setPlane(planes + PLANE_BYTES * i, load<usize>(cavity + 4 * i), eye);
  latest = 0;
  for (let i: u32 = 0; i < count; i++) {
    for (let p = load<usize>(lists + 4 * i), next: usize = 0; p !== 0; p = next) {
      next = p === eye ? afterEye : linkOf(p);
      if (p !== eye) reassign(build, p, eye, planes);
    }
  }
}

// biome-ignore format: one vector a line
function setPlane(plane: usize, face: usize, eye: usize): void {
  const a = originOf(face), b = originOf(face + 4),
    ux = xOf(a) - xOf(eye), uy = yOf(a) - yOf(eye), uz = zOf(a) - zOf(eye),
    vx = xOf(b) - xOf(eye), vy = yOf(b) - yOf(eye), vz = zOf(b) - zOf(eye);
  setPoint(plane, uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx);
  setPoint(plane + 24, abs(uy * vz) + abs(uz * vy) + TINY_PRODUCT, abs(uz * vx) + abs(ux * vz) + TINY_PRODUCT, abs(ux * vy) + abs(uy * vx) + TINY_PRODUCT);
}

/** A point that saw a removed face sees a new one, or is inside. */
// biome-ignore format: one vector a line
function reassign(build: Build, p: usize, eye: usize, planes: usize): void {
  const x = xOf(p) - xOf(eye), y = yOf(p) - yOf(eye), z = zOf(p) - zOf(eye), size = coneFaces;
  if (x === 0 && y === 0 && z === 0) keepFirst(eye, p);
  else {
    for (let tried: u32 = 0, i = latest; tried < size; tried++, i = select<u32>(0, i + 1, i + 1 === size)) {
      const plane = planes + PLANE_BYTES * i, face = load<usize>(cavity + 4 * i),
        height = x * xOf(plane) + y * yOf(plane) + z * zOf(plane),
        bound = ERROR_3D * (abs(x) * xOf(plane + 24) + abs(y) * yOf(plane + 24) + abs(z) * zOf(plane + 24)) + UNDERFLOW;
      if (height < -bound) continue;
      if (!(height > bound) && orient3dAt(originOf(face), originOf(face + 4), eye, p) <= 0) continue;
      latest = i;
      addConflict(build, p, face);
      return;
    }
  }
  store<usize>(conflictSlot(build, p), 0);
  setLink(p, SETTLED);
}
