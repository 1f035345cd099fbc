import { type PointTest, planeTest } from '../exact/plane-test.ts';
import { collinear3d } from '../exact/predicates.ts';
import { planarRing } from '../plane/canonical.ts';
import type { Ring } from '../plane/chains.ts';
import { allFinite } from '../points/values.ts';
import { project, type Solid } from '../space/canonical.ts';
import { trianglesOf, unitNormal } from '../space/extras.ts';
import type { Block } from '../types.ts';
import { MOST_SLABS, polygonTable } from './polygon-table.ts';
import { MOST_CELLS, polyhedronTable } from './polyhedron-table.ts';
import { threadScanner } from './simd-scan.ts';
import { drops2d } from './table.ts';

/**
 * Drops points that a guide, the hull of some input points, proves cannot be corners; or, if `strict`,
 * cannot be on the boundary.
 */
export class Sieve {
  /** After `scan`, the places of the points that it kept. */
  readonly survivors = threadScanner().survivors;
  private readonly strict: boolean;
  private tables: Float64Array[] = [];
  /** For a flat guide in space: the table is of its shadow along `axis`, and holds only within its plane. */
  private flat?: { axis: number; holds: PointTest };
  /** For a guide in space that is a segment or a point. */
  private thin?: PointTest;
  private block!: Block;

  constructor(strict: boolean) {
    this.strict = strict;
  }

  /** Rebuilds the tables, as fine as scanning about `rows` rows will repay. */
  follow(guide: Ring | Solid, rows: number): void {
    const { strict, tables: old } = this;
    const slabs = Math.min(MOST_SLABS, Math.ceil(Math.sqrt(rows)));
    const corners = guide.indices.length;
    this.flat = this.thin = undefined;
    this.tables = [];
    if (!('faces' in guide)) {
      if (corners > 2) this.tables = [polygonTable(guide.vertices, slabs, strict, old[0])];
    } else if (guide.faceOffsets.length > 2) {
      const surface = { vertices: guide.vertices, triangles: trianglesOf(guide) };
      const cells = Math.min(MOST_CELLS, Math.ceil(Math.sqrt(rows) / 12) + 8);
      this.tables = [2, 0, 1].map((axis, k) => polyhedronTable(surface, axis, cells, strict, old[k]));
    } else if (!strict && corners > 2) {
      const normal = unitNormal(guide.vertices, 0, 1, 2).map(Math.abs);
      const axis = normal.indexOf(Math.max(...normal));
      const shadow = planarRing({ dimensions: 2, coords: project(guide.vertices, axis) });
      this.tables = [polygonTable(shadow.vertices, slabs, false, old[0])];
      this.flat = { axis, holds: planeTest(guide.vertices) };
    } else if (!strict && corners === 2) this.thin = strictlyBetween(guide.vertices);
  }

  prepare(block: Block): void {
    this.block = block;
    if (this.tables.length === 0) return;
    if (!this.flat) {
      threadScanner().prepare(this.tables, block);
      return;
    }
    const axes = [block.x, block.y, block.z ?? block.y];
    const [x, y] = [axes[(this.flat.axis + 1) % 3], axes[(this.flat.axis + 2) % 3]];
    threadScanner().prepare(this.tables, { length: block.length, stride: block.stride, x, y });
  }

  /** Scans up to SCAN_POINTS points of the prepared block, and returns how many survive. */
  scan(from: number, n: number): number {
    const { survivors, flat, thin } = this;
    if (this.tables.length === 0) {
      if (thin) return this.failing(thin, from, n);
      for (let i = 0; i < n; i++) survivors[i] = i;
      return n;
    }
    const size = threadScanner().scan(from, n);
    if (!flat || this.allPass(flat.holds, from, n)) return size;
    const table = this.tables[0];
    const covered = (...point: number[]): boolean =>
      drops2d(table, point[(flat.axis + 1) % 3], point[(flat.axis + 2) % 3]);
    return this.failing((x, y, z) => covered(x, y, z) && flat.holds(x, y, z), from, n);
  }

  private allPass(test: PointTest, from: number, n: number): boolean {
    const { x, y, z = y, stride } = this.block;
    for (let at = from * stride; at < (from + n) * stride; at += stride) {
      if (!(allFinite(x[at], y[at], z[at]) && test(x[at], y[at], z[at]))) return false;
    }
    return true;
  }

  private failing(test: PointTest, from: number, n: number): number {
    const { x, y, z = y, stride } = this.block;
    let size = 0;
    for (let i = 0, at = from * stride; i < n; i++, at += stride) {
      if (!(allFinite(x[at], y[at], z[at]) && test(x[at], y[at], z[at]))) this.survivors[size++] = i;
    }
    return size;
  }
}

function strictlyBetween(ends: Float64Array): PointTest {
  const xyz = Float64Array.of(...ends, 0, 0, 0);
  const axis = [0, 1, 2].findIndex((k) => ends[k] !== ends[k + 3]);
  const [low, high] = [Math.min(ends[axis], ends[axis + 3]), Math.max(ends[axis], ends[axis + 3])];
  return (x, y, z) => {
    xyz[6] = x;
    xyz[7] = y;
    xyz[8] = z;
    return xyz[6 + axis] > low && xyz[6 + axis] < high && collinear3d(xyz, 0, 1, 2);
  };
}
