// The maximal faces in canonical order: each starts at its lowest corner, and the list is sorted. No two faces share an
// edge, so their first two corners order them. Those two and a third value make a key of 12 bytes. The third is a
// triangle's last corner or, where faces may have more, the address of the face's length and corners.

import { bump, countsToPlaces, endOfBucket, shareStart } from '../counts';
import { Build, countsOf } from './build';
import { CREASE, FLAT, kindSlot, NO_CORNER, TRACED } from './corners';
import { endOfFaces, firstFaceOf } from './face-room';
import { extraOf, faceOf, nextEdge, originOf, positionOf, RECORD, setExtra, setFace, twinOf } from './mesh';

const KEY: usize = 12;
/** Buckets of 2^10 first corners are sorted in the cache, and a scatter to 2^9 buckets stays there too. */
const MIN_SHIFT: u32 = 10;
const MAX_BUCKET_BITS: u32 = 9;

export function chooseFaceBuckets(build: Build): void {
  build.shift = max<u32>(MIN_SHIFT + MAX_BUCKET_BITS, 32 - clz(build.cornerCount)) - MAX_BUCKET_BITS;
  build.buckets = (build.cornerCount >> build.shift) + 1;
}

/** Follows the creases round each face, writes its corners to the lists, and leaves its key in one of its triangles. */
export function tracePolygons(build: Build): void {
  let ring = build.lists;
  for (let thread: u32 = 0; thread < build.threads; thread++) {
    for (let start = firstFaceOf(build, thread), end = endOfFaces(build, thread); start < end; start += RECORD) {
      for (let edge = start; edge < start + 12 && originOf(start) !== 0 && !extraOf(start); edge += 4) {
        if (load<u8>(kindSlot(edge)) === CREASE) ring = tracePolygon(edge, ring);
      }
    }
  }
}

function tracePolygon(start: usize, ring: usize): usize {
  // First find the edge at the lowest corner, then go round from there.
  let lowest = start;
  for (let edge = nextCrease(start); edge !== start; edge = nextCrease(edge)) {
    if (positionOf(originOf(edge)) < positionOf(originOf(lowest))) lowest = edge;
  }
  let end = ring + 4;
  let edge = lowest;
  do {
    store<u8>(kindSlot(edge), TRACED);
    store<u32>(end, positionOf(originOf(edge)));
    if (positionOf(originOf(edge)) !== NO_CORNER) end += 4;
    edge = nextCrease(edge);
  } while (edge !== lowest);
  store<u32>(ring, u32((end - ring) / 4 - 1));
  setExtra(faceOf(start), ring);
  return end;
}

function nextCrease(edge: usize): usize {
  let next = nextEdge(edge);
  while (load<u8>(kindSlot(next)) === FLAT) next = nextEdge(twinOf(next));
  return next;
}

/** Turns each face of a thread's share into its key, and counts the keys by bucket. */
export function makeKeys(build: Build, thread: u32): void {
  memory.fill(countsOf(build, thread), 0, 4 * build.buckets);
  const end = endOfFaces(build, thread);
  for (let from = firstFaceOf(build, thread); from < end; from += 1024 * RECORD) {
    makeSomeKeys(build, countsOf(build, thread), from, min(end, from + 1024 * RECORD));
  }
}

function makeSomeKeys(build: Build, counts: usize, from: usize, to: usize): void {
  for (let face = from; face < to; face += RECORD) {
    if (build.coplanar) {
      const ring = extraOf(face);
      if (ring === 0) continue;
      setFace(face, load<u32>(ring, 4), load<u32>(ring, 8), ring);
    } else {
      if (originOf(face) === 0) continue;
      // biome-ignore format: the corners on one line
      const a = positionOf(originOf(face)), b = positionOf(originOf(face + 4)), c = positionOf(originOf(face + 8));
      const first = min(a, min(b, c));
      const second = select<u32>(b, select<u32>(c, a, first === b), first === a);
      setFace(face, first, second, a ^ b ^ c ^ first ^ second);
      setExtra(face, 1);
    }
    bump(counts, load<u32>(face) >> build.shift);
  }
}

function copyKey(to: usize, from: usize): void {
  store<u64>(to, load<u64>(from));
  store<u32>(to, load<u32>(from, 8), 8);
}

/** The keys go where the points were, which are no longer needed. */
export function scatterKeys(build: Build, thread: u32): void {
  // biome-ignore format: the loop's constants on one line
  const places = countsOf(build, thread), keys = build.points, shift = build.shift;
  const end = endOfFaces(build, thread);
  for (let face = firstFaceOf(build, thread); face < end; face += RECORD) {
    if (extraOf(face)) copyKey(keys + KEY * bump(places, load<u32>(face) >> shift), face);
  }
}

/** Sorts the buckets that start in a thread's share, to where the mesh was. Keys of triangles are the result. */
export function sortKeys(build: Build, thread: u32): void {
  const from = shareStart(build.faceCount, thread, build.threads);
  const to = shareStart(build.faceCount, thread + 1, build.threads);
  for (let bucket: u32 = 0, start: u32 = 0; bucket < build.buckets && start < to; bucket++) {
    const end = endOfBucket(build.counts, build.buckets, build.threads, bucket);
    if (start >= from && end > start) sortBucket(build, bucket << build.shift, start, end);
    start = end;
  }
}

function sortBucket(build: Build, lowest: u32, start: u32, end: u32): void {
  const firsts = min<u32>(1 << build.shift, build.cornerCount - lowest);
  const sorted = build.faces + KEY * start;
  // biome-ignore format: the bucket's keys on one line
  const from = build.points + KEY * start, to = build.points + KEY * end, counts = build.numbers;
  memory.fill(counts + 4 * lowest, 0, 4 * firsts);
  for (let key = from; key < to; key += KEY) bump(counts, load<u32>(key));
  const largest = inline.always(countsToPlaces(counts + 4 * lowest, firsts, 1));
  for (let key = from; key < to; key += KEY) copyKey(sorted + KEY * bump(counts, load<u32>(key)), key);
  // A Shell sort: only the tip of a large fan needs more than the last gap.
  let gap: u32 = 1;
  while (gap * 9 < largest) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) insertionSort(sorted, sorted + (to - from), KEY * gap);
  for (let f = start; f < end; f++) store<u32>(build.faceOffsets + 4 * f, 3 * f + 3, 4);
}

function insertionSort(from: usize, to: usize, gap: usize): void {
  for (let key = from + gap; key < to; key += KEY) {
    const order = rotl<u64>(load<u64>(key), 32);
    if (rotl<u64>(load<u64>(key - gap), 32) < order) continue;
    const third = load<u32>(key, 8);
    let at = key;
    do {
      copyKey(at, at - gap);
      at -= gap;
    } while (at >= from + gap && rotl<u64>(load<u64>(at - gap), 32) > order);
    store<u64>(at, rotl<u64>(order, 32));
    store<u32>(at, third, 8);
  }
}

/** Writes out the polygons that the sorted keys stand for. */
export function expandPolygons(build: Build): void {
  build.sortedFaces = build.points;
  for (let f: u32 = 0, size: u32 = 0; f < build.faceCount; f++) {
    const ring = load<usize>(build.faces + KEY * f, 8);
    for (let k: u32 = 1; k <= load<u32>(ring); k++) store<u32>(build.sortedFaces + 4 * size++, load<u32>(ring + 4 * k));
    store<u32>(build.faceOffsets + 4 * f, size, 4);
  }
}
