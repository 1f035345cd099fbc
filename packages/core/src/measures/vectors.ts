import type { Vector } from '../exact/frame.ts';

export type Pair = [number, number];

export function pointAt(xyz: Float64Array, position: number): Vector {
  return [xyz[3 * position], xyz[3 * position + 1], xyz[3 * position + 2]];
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** `a + factor * b`. */
export function plus(a: Vector, factor: number, b: Vector): Vector {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

/** Of any finite vector but zero. */
export function unit(vector: Vector): Vector {
  const size = Math.max(Math.abs(vector[0]), Math.abs(vector[1]), Math.abs(vector[2]));
  const x = vector[0] / size;
  const y = vector[1] / size;
  const z = vector[2] / size;
  const length = Math.sqrt(x * x + y * y + z * z);
  return [x / length + 0, y / length + 0, z / length + 0];
}

/** The unit vector from one vertex to another, taken from the true coordinates, where they always differ. */
export function heading(vertices: Float64Array, dimensions: number, from: number, to: number): Vector {
  const step: Vector = [0, 0, 0];
  for (const factor of [1, 0.5]) {
    for (let k = 0; k < dimensions; k++) {
      step[k] = factor * vertices[dimensions * to + k] - factor * vertices[dimensions * from + k];
    }
    if (step.every(Number.isFinite)) break;
  }
  return unit(step);
}

/** A quarter turn to the left, in the plane. */
export function leftOf(vector: Vector): Vector {
  return [0 - vector[1], vector[0], 0];
}

export function squaredDistance(xyz: Float64Array, position: number, x: number, y: number, z: number): number {
  const dx = xyz[3 * position] - x;
  const dy = xyz[3 * position + 1] - y;
  const dz = xyz[3 * position + 2] - z;
  return dx * dx + dy * dy + dz * dz;
}

/** The least and greatest height of some points along an axis, and the positions that have them. */
export interface Range {
  low: number;
  high: number;
  lowest: number;
  highest: number;
}

export function rangeAlong(xyz: Float64Array, axis: Vector): Range {
  const [x, y, z] = axis;
  let low = Infinity;
  let high = -Infinity;
  let lowest = 0;
  let highest = 0;
  for (let p = 0; 3 * p < xyz.length; p++) {
    const height = x * xyz[3 * p] + y * xyz[3 * p + 1] + z * xyz[3 * p + 2];
    if (height < low) {
      low = height;
      lowest = p;
    }
    if (height > high) {
      high = height;
      highest = p;
    }
  }
  return { low, high, lowest, highest };
}
