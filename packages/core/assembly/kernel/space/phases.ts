// A 3D hull as a sequence of phases. The caller alternates: `advanceSolid` in one thread, and then
// `workOnSolid` in each of the build's threads at once. One thread alone runs the very same code.

import { countsToPlaces, endOfBucket, shareStart } from '../counts';
import { Build, firstPointOf, memoryOf, THREAD_BYTES, THREAD_LISTS } from './build';
import { takeTerritory } from './cone';
import { buildByConflicts } from './conflicts';
import { findCreases, markCorners, numberCorners, takeNumbers } from './corners';
import { anyFace } from './face-room';
import { chooseFaceBuckets, expandPolygons, makeKeys, scatterKeys, sortKeys, tracePolygons } from './faces';
import { RECORD } from './mesh';
import { binInput, cellsFor, chooseScales, findBox, sortCells } from './morton';
import { findSimplex, holdsCentre, placeSimplex } from './simplex';
import { BATCH, sumFaces } from './sizes';
import { walkDeferred, walkRound } from './walk';

enum Phase {
  Start,
  Box,
  CountPoints,
  ScatterPoints,
  SortPoints,
  Round,
  Creases,
  MarkCorners,
  TakeNumbers,
  MakeKeys,
  ScatterKeys,
  SortKeys,
  Sizes,
  Done,
}

/** Each round of insertion has 2^3 times as many points as the one before. */
const ROUND_BITS: u32 = 3;
/** With fewer points for each thread, most of a round would be deferred. */
const MIN_ROUND_SHARE: u32 = 4096;
/** Bytes for each point in the lists of a cavity, and then in the planes of conflict lists. */
const CAVITY_BYTES: usize = 24;
const PLANE_BYTES: usize = 56;

let layoutEnd: f64 = 0;

function reserve(bytes: f64): usize {
  const start = layoutEnd;
  layoutEnd += ceil(bytes / 64 + 1) * 64;
  return usize(start);
}

/** Writes a new build's header, and returns where its memory ends. The caller then fills in the coordinates and rows. */
export function layOutSolid(build: Build, n: u32, threads: u32, hasRows: bool, measured: bool): f64 {
  const size = f64(n);
  memory.fill(changetype<usize>(build), 0, offsetof<Build>());
  build.n = n;
  build.threads = threads;
  build.hasRows = hasRows;
  build.measured = measured;
  build.buckets = cellsFor(n);
  layoutEnd = f64(changetype<usize>(build));
  reserve(offsetof<Build>());
  build.box = reserve(96);
  build.scales = build.box + 48;
  build.centre = build.box + 72;
  build.threadMemory = reserve(f64(THREAD_BYTES) * threads);
  build.counts = reserve(4.0 * build.buckets * threads);
  build.sums = reserve(32 * ((2 * size) / BATCH + 1));
  build.coords = reserve(24 * size);
  build.rows = reserve(8 * size);
  build.numbers = reserve(4 * size);
  build.points = reserve(RECORD * size);
  build.faces = build.sortedFaces = reserve(2 * RECORD * size);
  // The sorted keys leave this much of the mesh's memory free.
  build.faceOffsets = build.faces + 24 * n;
  build.lists = reserve((CAVITY_BYTES + PLANE_BYTES) * size + 256);
  return layoutEnd;
}

export function workOnSolid(build: Build, thread: u32): void {
  // biome-ignore format: one phase a line
  switch (build.phase) {
    case Phase.Box: findBox(inputOf(build, thread), inputOf(build, thread + 1), 24, memoryOf(build, thread)); break;
    case Phase.CountPoints: binInput(build, thread, false); break;
    case Phase.ScatterPoints: binInput(build, thread, true); break;
    case Phase.SortPoints: sortCells(build, thread); break;
    case Phase.Round: shareRound(build, thread); break;
    case Phase.Creases: findCreases(build, thread); break;
    case Phase.MarkCorners: markCorners(build, thread); break;
    case Phase.TakeNumbers: takeNumbers(build, thread); break;
    case Phase.MakeKeys: makeKeys(build, thread); break;
    case Phase.ScatterKeys: scatterKeys(build, thread); break;
    case Phase.SortKeys: sortKeys(build, thread); break;
    case Phase.Sizes: sumFaces(build, thread); break;
  }
}

/** Does what one thread must do after a phase. Returns whether another phase follows. */
export function advanceSolid(build: Build): bool {
  build.phase = nextPhase(build);
  return build.phase !== Phase.Done;
}

function nextPhase(build: Build): Phase {
  switch (build.phase) {
    case Phase.Box:
      chooseScales(build);
      break;
    case Phase.CountPoints:
    case Phase.MakeKeys:
      countsToPlaces(build.counts, build.buckets, build.threads);
      break;
    case Phase.SortPoints:
      return findSimplex(build) ? startRounds(build) : Phase.Done;
    case Phase.Round:
      return finishRound(build);
    case Phase.MarkCorners:
      numberCorners(build);
      chooseFaceBuckets(build);
      break;
    case Phase.TakeNumbers:
      if (build.coplanar) tracePolygons(build);
      break;
    case Phase.ScatterKeys:
      build.faceCount = endOfBucket(build.counts, build.buckets, build.threads, build.buckets - 1);
      break;
    case Phase.SortKeys:
      store<u32>(build.faceOffsets, 0);
      if (build.coplanar) expandPolygons(build);
      return build.measured ? Phase.Sizes : Phase.Done;
  }
  return build.phase + 1;
}

function inputOf(build: Build, thread: u32): usize {
  return build.coords + 24 * shareStart(build.n, thread, build.threads);
}

function startRounds(build: Build): Phase {
  placeSimplex(build);
  build.gaveUp = u32(!holdsCentre(build));
  build.stride = 1 << (ROUND_BITS * ((31 - clz(build.n)) / ROUND_BITS));
  return runSmallRounds(build);
}

function finishRound(build: Build): Phase {
  takeEverything(build);
  for (let thread: u32 = 0; thread < build.threads && !build.gaveUp; thread++) {
    walkDeferred(build, load<usize>(memoryOf(build, thread)), anyFace(build));
  }
  build.stride >>= ROUND_BITS;
  return runSmallRounds(build);
}

/** Runs rounds in this thread, until one is worth sharing or the mesh is complete. */
function runSmallRounds(build: Build): Phase {
  takeEverything(build);
  for (; build.stride > 0 && !build.gaveUp; build.stride >>= ROUND_BITS) {
    if (build.threads > 1 && build.n / build.stride >= MIN_ROUND_SHARE * build.threads) return Phase.Round;
    walkRound(build, build.points, firstPointOf(build, build.threads), anyFace(build));
  }
  if (build.gaveUp) buildByConflicts(build, build.lists + CAVITY_BYTES * build.n + 128);
  return build.coplanar ? Phase.Creases : Phase.MarkCorners;
}

function shareRound(build: Build, thread: u32): void {
  const from = firstPointOf(build, thread);
  const to = firstPointOf(build, thread + 1);
  takeTerritory(from, to, memoryOf(build, thread) + THREAD_LISTS, THREAD_BYTES - THREAD_LISTS);
  store<usize>(memoryOf(build, thread), walkRound(build, from, to, 0));
}

function takeEverything(build: Build): void {
  takeTerritory(build.points, firstPointOf(build, build.threads), build.lists, CAVITY_BYTES * build.n + 128);
}
