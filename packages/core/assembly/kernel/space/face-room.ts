// Each thread's share of the points has room for two faces a point, which is all that adding them can need, so threads
// never have to agree on an allocation. It fills from its start: most points are interior, and fresh memory is dear.

import { Build, firstPointOf, memoryOf } from './build';
import { originOf, RECORD } from './mesh';

/** Where a thread's memory says how far its room has been used. */
const END: usize = 56;

/** Where the room of this point and those that follow starts. */
export function roomFrom(build: Build, point: usize): usize {
  return build.faces + 2 * (point - build.points);
}

export function firstFaceOf(build: Build, thread: u32): usize {
  return roomFrom(build, firstPointOf(build, thread));
}

export function endOfFaces(build: Build, thread: u32): usize {
  return load<usize>(memoryOf(build, thread), END);
}

export function clearFaces(build: Build): void {
  for (let thread: u32 = 0; thread < build.threads; thread++) {
    store<usize>(memoryOf(build, thread), firstFaceOf(build, thread), END);
  }
}

/** The first of two faces that are not in use. A point may ask once. */
export function takeFaces(build: Build, point: usize): usize {
  const after = u64((point - build.points) / RECORD + 1);
  const memory = memoryOf(build, build.threads > 1 ? u32((after * build.threads - 1) / build.n) : 0);
  const faces = load<usize>(memory, END);
  store<usize>(memory, faces + 2 * RECORD, END);
  v128.store(faces, i32x4.splat(0));
  v128.store(faces, i32x4.splat(0), 16);
  v128.store(faces, i32x4.splat(0), 32);
  v128.store(faces, i32x4.splat(0), 48);
  return faces;
}

export function anyFace(build: Build): usize {
  for (let thread: u32 = 0; thread < build.threads; thread++) {
    for (let face = firstFaceOf(build, thread); face < endOfFaces(build, thread); face += RECORD) {
      if (originOf(face) !== 0) return face;
    }
  }
  return 0;
}
