import type { Block } from '../types.ts';
import { drops2d, drops3d } from './table.ts';

/** The most points that one scan takes: few enough that their copy stays in the cache. */
export const SCAN_POINTS = 4096;

/** Finds the points of a block that some tables cannot drop: one table in 2D, and in 3D one for each axis. */
export interface Scanner {
  /** After a scan, the survivors' places from `from`, ascending. */
  survivors: Int32Array;
  /** Makes ready to scan `block`. Tables must not change while they are in the same array. */
  prepare(tables: Float64Array[], block: Block): void;
  /** Scans `n` points and returns the number of survivors. NaN and infinities always survive. */
  scan(from: number, n: number): number;
}

/** The twin of the WebAssembly scanner, for where that is forbidden. */
export class PlainScanner implements Scanner {
  readonly survivors = new Int32Array(SCAN_POINTS);
  private tables: Float64Array[] = [];
  private block!: Block;

  prepare(tables: Float64Array[], block: Block): void {
    this.tables = tables;
    this.block = block;
  }

  scan(from: number, n: number): number {
    const { x, y, z = y, stride } = this.block;
    const [first, second, third] = this.tables;
    const { survivors } = this;
    let size = 0;
    for (let i = 0, at = from * stride; i < n; i++, at += stride) {
      const dropped = second
        ? drops3d(first, x[at], y[at], z[at]) ||
          drops3d(second, y[at], z[at], x[at]) ||
          drops3d(third, z[at], x[at], y[at])
        : drops2d(first, x[at], y[at]);
      if (!dropped) survivors[size++] = i;
    }
    return size;
  }
}

/** Lists which of `n` points from `from` survive, and returns how many. For guides that need more than tables. */
export type Filter = (block: Block, from: number, n: number, survivors: Int32Array) => number;
