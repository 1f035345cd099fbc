// A block's axes as a list, for readers that give any number of them.
import type { Block, NumberArray } from '@hullwright/core/base/types';

/** The most coordinates that a point may have. */
export const MAX_DIMENSIONS = 8;

export const XYZ: readonly string[] = ['x', 'y', 'z'];

export function isAxisCount(count = 0): boolean {
  return Number.isInteger(count) && count >= 2 && count <= MAX_DIMENSIONS;
}

/** What an axis, or a column without a name, is called: x, y, z, and then its position from 1. */
export function axisName(axis: number): string {
  return 'xyz'[axis] ?? String(axis + 1);
}

export function axisNames(count: number): string[] {
  return Array.from({ length: count }, (_, axis) => axisName(axis));
}

export function blockOfAxes(axes: NumberArray[], length: number, stride = 1): Block {
  const block = { length, stride, x: axes[0], y: axes[1], z: axes[2] };
  return axes.length > 3 ? { ...block, more: axes.slice(3) } : block;
}

/** The first `length` points of `values`, in which each has `dimensions` numbers. */
export function interleavedAxes(values: NumberArray, dimensions: number, length: number): Block {
  return blockOfAxes(
    Array.from({ length: dimensions }, (_, axis) => values.subarray(axis)),
    length,
    dimensions,
  );
}

export function axesOfBlock({ x, y, z, more = [] }: Block): NumberArray[] {
  return z ? [x, y, z, ...more] : [x, y];
}
