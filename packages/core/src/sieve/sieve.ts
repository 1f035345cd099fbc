import type { Shape } from '../canonical.ts';
import { trianglesOf } from '../space/extras.ts';
import type { Block } from '../types.ts';
import { degenerateFilter, keepAll } from './degenerate.ts';
import { hairlineFilter } from './hairline.ts';
import { isBetween, type Nodes, provenNodes } from './nodes.ts';
import { MOST_SLABS, polygonTable } from './polygon-table.ts';
import { MOST_CELLS, tableOver } from './polyhedron-table.ts';
import type { Filter } from './scan.ts';
import { threadScanner } from './simd-scan.ts';

/** z first, since lidar is thinnest there. Each table is over the two axes that follow its own. */
const AXES = [2, 0, 1];

/**
 * Drops points that a guide, the hull of some input points, proves cannot be corners; or, if `strict`,
 * cannot be on the boundary.
 */
export class Sieve {
  /** After `scan`, the places of the points that it kept. */
  readonly survivors = threadScanner().survivors;
  private readonly strict: boolean;
  /** For a guide that tables alone cannot serve. */
  private special?: Filter = keepAll;
  private tables: Float64Array[] = [];
  private nodes: Nodes[] = [];
  private block!: Block;

  constructor(strict: boolean) {
    this.strict = strict;
  }

  /** Rebuilds the tables, as fine as scanning about `rows` rows will repay. */
  follow(guide: Shape, rows: number): void {
    const { strict, tables, nodes } = this;
    const slabs = Math.min(MOST_SLABS, Math.ceil(Math.sqrt(rows)));
    const cells = Math.min(MOST_CELLS, Math.ceil(Math.sqrt(rows) / 28) + 8);
    const solid = 'faces' in guide;
    if (solid ? guide.faceOffsets.length <= 2 : guide.indices.length <= 2) {
      this.special = strict ? keepAll : degenerateFilter(guide, slabs);
      return;
    }
    this.special = hairlineFilter(guide, solid ? cells : slabs);
    if (this.special) return;
    if (solid) {
      const surface = { vertices: guide.vertices, triangles: trianglesOf(guide) };
      this.nodes = AXES.map((axis, k) => provenNodes(surface, axis, cells, strict, nodes[k]));
      this.tables = AXES.map((axis, k) => tableOver(this.nodes[k], guide.vertices, axis, tables[k]));
    } else this.tables = [polygonTable(guide.vertices, slabs, strict, tables[0])];
  }

  prepare(block: Block): void {
    this.block = block;
    if (!this.special) threadScanner().prepare(this.tables, block);
  }

  /** Scans up to SCAN_POINTS points of the prepared block, and returns how many survive. */
  scan(from: number, n: number): number {
    if (this.special) return this.special(this.block, from, n, this.survivors);
    const size = threadScanner().scan(from, n);
    return this.nodes.length > 0 ? this.lookCloser(from, size) : size;
  }

  /** A 3D survivor costs a hundred times a scan, so it is worth a second, finer test. */
  private lookCloser(from: number, size: number): number {
    const { x, y, z = y, stride } = this.block;
    const { survivors, nodes } = this;
    let kept = 0;
    for (let k = 0; k < size; k++) {
      const at = (from + survivors[k]) * stride;
      if (isBetween(nodes[0], x, y, z, at) || isBetween(nodes[1], y, z, x, at) || isBetween(nodes[2], z, x, y, at))
        continue;
      survivors[kept++] = survivors[k];
    }
    return kept;
  }
}
