// Filters for a guide with no interior. They drop the points that lie exactly in it and are not its corners.

import type { Shape } from '../canonical.ts';
import { PlaneTest } from '../exact/plane-test.ts';
import { planarRing } from '../plane/canonical.ts';
import { scratch } from '../scratch.ts';
import { project } from '../space/canonical.ts';
import { unitNormal } from '../space/extras.ts';
import type { Block, NumberArray } from '../types.ts';
import { polygonTable } from './polygon-table.ts';
import type { Filter } from './scan.ts';
import { threadScanner } from './simd-scan.ts';

const spareMarks = scratch(Uint8Array);

export function keepAll(_block: Block, _from: number, n: number, survivors: Int32Array): number {
  for (let i = 0; i < n; i++) survivors[i] = i;
  return n;
}

export function degenerateFilter({ indices, vertices }: Shape, slabs: number): Filter {
  if (indices.length > 2) return polygonFilter(vertices, slabs);
  if (indices.length === 2) return segmentFilter(vertices, vertices.length / 2);
  return indices.length === 1 ? repeatFilter(vertices.length) : keepAll;
}

/** A polygon in space: the planar table of its shadow, and the test of its plane. */
function polygonFilter(xyz: Float64Array, slabs: number): Filter {
  const normal = unitNormal(xyz, 0, 1, 2).map(Math.abs);
  const axis = normal.indexOf(Math.max(...normal));
  const tables = [polygonTable(planarRing({ dimensions: 2, coords: project(xyz, axis) }).vertices, slabs, false)];
  const plane = new PlaneTest(xyz);
  return (block, from, n, survivors) => {
    const marks = spareMarks(n).fill(0, 0, n);
    const scanner = threadScanner();
    scanner.prepare(tables, shadowOf(block, (axis + 1) % 3, (axis + 2) % 3));
    for (let k = scanner.scan(from, n) - 1; k >= 0; k--) marks[scanner.survivors[k]] = 1;
    plane.markOthers(block, from, n, marks);
    return listMarked(marks, n, survivors);
  };
}

/** A point is on a line if its shadows are, and a line in the plane is the foot of an upright plane. */
function segmentFilter(ends: Float64Array, dimensions: number): Filter {
  const [a, b] = [ends.subarray(0, dimensions), ends.subarray(dimensions)];
  const axis = a.findIndex((value, k) => value !== b[k]);
  const [low, high] = [Math.min(a[axis], b[axis]), Math.max(a[axis], b[axis])];
  const others = [...a.keys()].filter((k) => k !== axis);
  const planes = others.map(
    (k) => new PlaneTest(Float64Array.of(a[axis], a[k], 0, b[axis], b[k], 0, a[axis], a[k], 1)),
  );
  return (block, from, n, survivors) => {
    const marks = spareMarks(n);
    const { x, stride } = shadowOf(block, axis, axis);
    for (let i = 0, at = from * stride; i < n; i++, at += stride) marks[i] = x[at] > low && x[at] < high ? 0 : 1;
    for (const [k, plane] of planes.entries()) plane.markOthers(shadowOf(block, axis, others[k]), from, n, marks);
    return listMarked(marks, n, survivors);
  };
}

/** A copy of the row before is never the lowest row of its place. */
function repeatFilter(dimensions: number): Filter {
  return (block, from, n, survivors) => {
    const { x, y, stride } = block;
    const z = (dimensions === 3 && block.z) || y;
    let size = 1;
    survivors[0] = 0;
    for (let i = 1, at = (from + 1) * stride; i < n; i++, at += stride) {
      // A difference, so that infinities survive.
      if (x[at] - x[at - stride] !== 0 || y[at] - y[at - stride] !== 0 || z[at] - z[at - stride] !== 0)
        survivors[size++] = i;
    }
    return size;
  };
}

export function axesOf({ x, y, z = y }: Block): NumberArray[] {
  return [x, y, z];
}

function shadowOf(block: Block, u: number, v: number): Block {
  return { length: block.length, stride: block.stride, x: axesOf(block)[u], y: axesOf(block)[v] };
}

function listMarked(marks: Uint8Array, n: number, survivors: Int32Array): number {
  let size = 0;
  for (let i = 0; i < n; i++) if (marks[i]) survivors[size++] = i;
  return size;
}
