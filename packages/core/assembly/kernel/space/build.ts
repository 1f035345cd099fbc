import { shareStart } from '../counts';
import { RECORD } from './mesh';

/** The state of one 3D hull, which its threads share. src/kernel/solid.ts reads the fields of the first paragraph. */
@unmanaged
export class Build {
  /** The input, in ascending order of row. The corners take its place. */
  coords: usize;
  rows: usize;
  /** The faces of the result, their offsets, and four sums for each batch of them. */
  sortedFaces: usize;
  faceOffsets: usize;
  sums: usize;
  cornerCount: u32;
  faceCount: u32;
  /** How many points span the input. With fewer than four there is no solid. */
  spanCount: u32;
  /** The positions of the first three. */
  first: u32;
  second: u32;
  third: u32;
  /** Set if the walks grew long, and conflict lists built the hull. */
  gaveUp: u32;
  /** The points that threads had to leave for later. */
  deferred: u32;

  n: u32;
  /** The first simplex. Until there is one, as many of these as span the input. */
  a: usize;
  b: usize;
  c: usize;
  d: usize;
  threads: u32;
  phase: u32;
  hasRows: bool;
  /** Whether area and volume are wanted. */
  measured: bool;
  /** Set if neighbouring faces may lie in one plane. */
  coplanar: bool;
  /** This round adds one point of so many. */
  stride: u32;
  /** The points along a Morton curve, and room for two faces for each. */
  points: usize;
  faces: usize;
  /** A number for each point. */
  numbers: usize;
  /** Lists that can grow as long as the input, for the steps that one thread takes. */
  lists: usize;
  /** A row of counters for each thread. */
  counts: usize;
  buckets: u32;
  /** How far a face's first corner is shifted to give its bucket. */
  shift: u32;
  /** THREAD_BYTES for each thread. */
  threadMemory: usize;
  /** The lowest and the highest coordinates, the power of two that scales each axis, and a point inside the hull. */
  box: usize;
  scales: usize;
  centre: usize;
  /** The most that rounding can move a determinant of differences between the points. */
  quickBound: f64;
}

/** A thread's memory starts with its box, or with its list of deferred points and the end of its faces. The rest is for its own lists. */
export const THREAD_BYTES: usize = 1 << 16;
export const THREAD_LISTS: usize = 64;

export function memoryOf(build: Build, thread: u32): usize {
  return build.threadMemory + THREAD_BYTES * thread;
}

export function countsOf(build: Build, thread: u32): usize {
  return build.counts + 4 * build.buckets * thread;
}

/** The first point of a thread's share, which ends where the next thread's starts. */
export function firstPointOf(build: Build, thread: u32): usize {
  return build.points + RECORD * shareStart(build.n, thread, build.threads);
}
