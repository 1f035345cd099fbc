import type { Dimensions } from '../types.ts';

/** Finite points in ascending row order, so that of coincident ones the first has the lowest row. */
export interface Cloud {
  dimensions: Dimensions;
  coords: Float64Array;
  /** Undefined where each point's row is its position. */
  rows?: Float64Array;
}

export interface Tally {
  count: number;
  skipped: number;
}

/** What is left of some rows after interior points were dropped. Their hull is that of all the rows. */
export interface Candidates extends Cloud, Tally {}

/** A cloud that grows. */
export class PointList {
  readonly dimensions: Dimensions;
  coords: Float64Array;
  rows: Float64Array;
  length = 0;

  constructor(dimensions: Dimensions, capacity = 64) {
    this.dimensions = dimensions;
    this.coords = new Float64Array(capacity * dimensions);
    this.rows = new Float64Array(capacity);
  }

  /** Makes room for `extra` more points; if that takes new memory, for at least `expected` in all. */
  reserve(extra: number, expected = 0): void {
    if (this.length + extra <= this.rows.length) return;
    const { coords, rows } = this.view();
    this.rows = new Float64Array(Math.max(this.length + extra, 2 * this.rows.length, expected));
    this.coords = new Float64Array(this.rows.length * this.dimensions);
    this.rows.set(rows);
    this.coords.set(coords);
  }

  /** Appends a point, for which there must be room. In 2D `z` is ignored. */
  push(x: number, y: number, z: number, row: number): void {
    const at = this.length * this.dimensions;
    this.coords[at] = x;
    this.coords[at + 1] = y;
    if (this.dimensions === 3) this.coords[at + 2] = z;
    this.rows[this.length++] = row;
  }

  /** Appends point `p` of `cloud`, which may be a view on this list at or past its end. */
  take({ coords, rows }: Cloud, p: number, rowOffset = 0): void {
    const at = p * this.dimensions;
    this.push(coords[at], coords[at + 1], coords[at + this.dimensions - 1], (rows ? rows[p] : p) + rowOffset);
  }

  /** The points so far, valid until the list changes. */
  view(): Required<Cloud> {
    const { dimensions, length } = this;
    return { dimensions, coords: this.coords.subarray(0, length * dimensions), rows: this.rows.subarray(0, length) };
  }
}

export function sizeOf(cloud: Cloud): number {
  return cloud.coords.length / cloud.dimensions;
}

/** The points of a cloud at the given positions, interleaved. */
export function pick({ coords, dimensions }: Cloud, positions: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(positions.length * dimensions);
  for (let i = 0, o = 0; i < positions.length; i++) {
    for (let k = 0, at = positions[i] * dimensions; k < dimensions; k++) picked[o++] = coords[at + k] + 0;
  }
  return picked;
}

export function rowsAt({ rows }: Cloud, positions: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(positions.length);
  for (let i = 0; i < positions.length; i++) picked[i] = rows ? rows[positions[i]] : positions[i];
  return picked;
}

/** One cloud from several whose rows may interleave. */
export function mergeClouds(clouds: Required<Cloud>[]): Required<Cloud> {
  if (clouds.length === 1) return clouds[0];
  const a = mergeClouds(clouds.slice(0, clouds.length >> 1));
  const b = mergeClouds(clouds.slice(clouds.length >> 1));
  const merged = new PointList(a.dimensions, a.rows.length + b.rows.length);
  for (let i = 0, j = 0; i < a.rows.length || j < b.rows.length; ) {
    if (j === b.rows.length || (i < a.rows.length && a.rows[i] < b.rows[j])) merged.take(a, i++);
    else merged.take(b, j++);
  }
  return merged.view();
}
