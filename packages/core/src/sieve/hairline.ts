// Points rounded onto a tilted line or plane have a hull a few units in the last place thick: too thin for a table
// in doubles, and every sign among them takes the slow path. Their height over that line or plane, computed in
// twice the precision, is an ordinary coordinate again, and a shear keeps what is inside inside.

import { type Shape, shapeOf } from '../canonical.ts';
import { differenceError, productError } from '../exact/products.ts';
import { findEnds } from '../plane/chains.ts';
import { trianglesOf, unitNormal } from '../space/extras.ts';
import { spanningPoints } from '../space/simplex.ts';
import type { Dimensions } from '../types.ts';
import { axesOf } from './degenerate.ts';
import { polygonTable } from './polygon-table.ts';
import { polyhedronTable } from './polyhedron-table.ts';
import type { Filter } from './scan.ts';
import { drops2d, drops3d, HEADER, SLACK } from './table.ts';

/** Thinner than these shares of its rise and of its coordinates, a hull is lost in an ordinary table's margins. */
const OF_RISE = 2 ** -28;
const OF_SIZE = 2 ** -42;

/** The plane `w = slopeU * u + slopeV * v + base`, where u, v and w are the axes listed. In 2D, v is unused. */
interface Level {
  axes: number[];
  slopeU: number;
  slopeV: number;
  base: number;
}

/** For a full-dimensional guide; undefined unless it is that thin. It drops only interior points. */
export function hairlineFilter(guide: Shape, cells: number): Filter | undefined {
  const { vertices } = guide;
  const dimensions = 'faces' in guide ? 3 : 2;
  const level = levelOf(vertices, dimensions);
  const [u, v, w] = level.axes;
  const coords = new Float64Array(vertices.length);
  let [thickness, size, rise] = [0, 0, 0];
  for (let p = 0; p < vertices.length; p += dimensions) {
    const height = heightOver(level, vertices[p + u], vertices[p + v], vertices[p + w]);
    const terms = Math.abs(level.slopeU * vertices[p + u]) + Math.abs(level.slopeV * vertices[p + v]);
    thickness = Math.max(thickness, Math.abs(height));
    size = Math.max(size, terms + Math.abs(vertices[p + w]) + Math.abs(level.base));
    rise = Math.max(rise, Math.abs(vertices[p + w] - vertices[w]));
    coords[p] = vertices[p + u];
    coords[p + 1] = vertices[p + v];
    coords[p + dimensions - 1] = height;
  }
  if (!(thickness < OF_RISE * rise + OF_SIZE * size && size > 1e-100 && size < 1e100)) return undefined;

  const levelled = shapeOf({ dimensions, coords });
  if ('faces' in levelled ? levelled.faceOffsets.length <= 2 : levelled.indices.length <= 2) return undefined;
  const table =
    'faces' in levelled
      ? polyhedronTable({ vertices: levelled.vertices, triangles: trianglesOf(levelled) }, 2, cells, true)
      : polygonTable(levelled.vertices, cells, true);
  // Each height is within 2^-52 of itself and 2^-100 of `size`: the corners', and a scanned point's.
  const margin = 4 * SLACK * thickness + 2 ** -95 * size;
  for (let at = HEADER; at < table.length; at += 2) {
    table[at] += margin + SLACK * Math.min(Math.abs(table[at]), Number.MAX_VALUE);
    table[at + 1] -= margin + SLACK * Math.min(Math.abs(table[at + 1]), Number.MAX_VALUE);
  }

  return (block, from, n, survivors) => {
    const [us, vs, ws] = level.axes.map((axis) => axesOf(block)[axis]);
    let kept = 0;
    for (let i = 0, at = from * block.stride; i < n; i++, at += block.stride) {
      const height = heightOver(level, us[at], vs[at], ws[at]);
      if (!(dimensions === 2 ? drops2d(table, us[at], height) : drops3d(table, us[at], vs[at], height))) {
        survivors[kept++] = i;
      }
    }
    return kept;
  };
}

/** Through the ends of a ring, or a wide triangle of a solid. */
function levelOf(vertices: Float64Array, dimensions: Dimensions): Level {
  if (dimensions === 2) {
    const right = 2 * findEnds(vertices, 0, vertices.length / 2)[1];
    const slopeU = (vertices[right + 1] - vertices[1]) / (vertices[right] - vertices[0]);
    return { axes: [0, 0, 1], slopeU, slopeV: 0, base: vertices[1] - slopeU * vertices[0] };
  }
  const [a, b, c] = spanningPoints(vertices);
  const normal = unitNormal(vertices, a, b, c);
  const w = normal.map(Math.abs).indexOf(Math.max(...normal.map(Math.abs)));
  const [u, v] = [(w + 1) % 3, (w + 2) % 3];
  const [slopeU, slopeV] = [-normal[u] / normal[w], -normal[v] / normal[w]];
  const base = vertices[3 * a + w] - slopeU * vertices[3 * a + u] - slopeV * vertices[3 * a + v];
  return { axes: [u, v, w], slopeU, slopeV, base };
}

/** With the rounding error of each product and sum carried along (Dekker, 1971). */
function heightOver({ slopeU, slopeV, base }: Level, u: number, v: number, w: number): number {
  const first = slopeU * u;
  const second = slopeV * v;
  const partial = w - first;
  const height = partial - second;
  const errors = differenceError(w, first, partial) + differenceError(partial, second, height);
  return height - base + (errors - productError(slopeU, u, first) - productError(slopeV, v, second));
}
