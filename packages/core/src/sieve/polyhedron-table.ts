import { orient2d, orient3d } from '../exact/predicates.ts';
import { scratch } from '../scratch.ts';
import { boundsOf } from '../space/spatial-order.ts';
import { type Axis, axisOver, border, cell3d, clearCell, drops3d, emptyTable, SLACK, setCell } from './table.ts';

/** On each axis of the grid. */
export const MOST_CELLS = 190;

export interface Surface {
  vertices: Float64Array;
  triangles: Uint32Array;
}

/** Heights at the crossings of the cell borders, row by row; NaN where none is proven. */
interface Nodes {
  across: Axis;
  along: Axis;
  floor: Float64Array;
  ceiling: Float64Array;
  strict: boolean;
}

const spareFloor = scratch(Float64Array);
const spareCeiling = scratch(Float64Array);

/**
 * A table of intervals on `axis`, over a grid on the next two axes. It drops only points of the closed polyhedron
 * other than its corners, and with `strict` only points of its interior. A cell is inside because its eight
 * corners are proven to be.
 */
export function polyhedronTable(
  surface: Surface,
  axis: number,
  cells: number,
  strict: boolean,
  memory?: Float64Array,
): Float64Array {
  const { vertices: xyz, triangles } = surface;
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const bounds = boundsOf(xyz);
  const across = axisOver(bounds[u], bounds[u + 3], cells);
  const along = axisOver(bounds[v], bounds[v + 3], cells);
  const width = along.cells + 1;
  const size = (across.cells + 1) * width;
  const floor = spareFloor(size).fill(NaN, 0, size);
  const ceiling = spareCeiling(size).fill(NaN, 0, size);
  const nodes = { across, along, floor, ceiling, strict };

  const corners = new Float64Array(9);
  for (let t = 0; t < triangles.length; t += 3) {
    for (let k = 0; k < 3; k++) {
      corners[3 * k] = xyz[3 * triangles[t + k] + u];
      corners[3 * k + 1] = xyz[3 * triangles[t + k] + v];
      corners[3 * k + 2] = xyz[3 * triangles[t + k] + axis];
    }
    proveTriangle(nodes, corners);
  }
  if (strict) leaveOutline(nodes, bounds[u], bounds[u + 3]);

  const slopes = levellingSlopes(nodes);
  if (slopes[0] !== 0 || slopes[1] !== 0) level(nodes, slopes);
  const table = emptyTable([across, along], slopes, memory);
  for (let i = 1; i <= across.cells; i++) {
    for (let j = 1, at = i * width + 1; j <= along.cells; j++, at++) {
      const low = Math.max(floor[at], floor[at - 1], floor[at - width], floor[at - width - 1]);
      const high = Math.min(ceiling[at], ceiling[at - 1], ceiling[at - width], ceiling[at - width - 1]);
      setCell(table, i * (width + 1) + j, low, high);
    }
  }
  for (let p = 0; p < xyz.length; p += 3) {
    if (drops3d(table, xyz[p + u], xyz[p + v], xyz[p + axis])) clearCell(table, cell3d(table, xyz[p + u], xyz[p + v]));
  }
  return table;
}

/** Sets a height just inside a triangle at each node that it covers. Rounding proposes, exact signs accept. */
function proveTriangle({ across, along, floor, ceiling, strict }: Nodes, t: Float64Array): void {
  // biome-ignore format: one point a line
  const ax = t[0], ay = t[1], az = t[2],
    bx = t[3], by = t[4], bz = t[5],
    cx = t[6], cy = t[7], cz = t[8];
  const facing = Math.sign(orient2d(ax, ay, bx, by, cx, cy));
  if (facing === 0) return;
  const heights = facing > 0 ? ceiling : floor;
  const area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
  const slopeX = ((bz - az) * (cy - ay) - (by - ay) * (cz - az)) / area;
  const slopeY = ((bx - ax) * (cz - az) - (bz - az) * (cx - ax)) / area;
  const flat = az === bz && az === cz && !strict;
  // Far more than rounding needs, so that the proof rarely leaves the predicate's filter.
  const rise = Math.abs(bz - az) + Math.abs(cz - az);
  const nudge = flat ? 0 : -facing * (SLACK * (Math.abs(az) + 1e-290) + 2 ** -36 * rise);
  const covers = (x: number, y: number): boolean =>
    facing * orient2d(ax, ay, bx, by, x, y) >= 0 &&
    facing * orient2d(bx, by, cx, cy, x, y) >= 0 &&
    facing * orient2d(cx, cy, ax, ay, x, y) >= 0;

  const lastRow = Math.min(across.cells, Math.floor(place(across, Math.max(ax, bx, cx))));
  for (let i = Math.max(0, Math.ceil(place(across, Math.min(ax, bx, cx)))); i <= lastRow; i++) {
    const x = border(across, i);
    let low = Infinity;
    let high = -Infinity;
    for (let p = 0, q = 6; p < 9; q = p, p += 3) {
      if (t[p] === t[q] || (t[p] < x && t[q] < x) || (t[p] > x && t[q] > x)) continue;
      const y = t[p + 1] + ((x - t[p]) / (t[q] - t[p])) * (t[q + 1] - t[p + 1]);
      low = Math.min(low, y);
      high = Math.max(high, y);
    }
    // The triangle is convex, so it covers every node between two that it covers.
    let first = Math.max(0, Math.ceil(place(along, low) - 2 ** -20));
    let last = Math.min(along.cells, Math.floor(place(along, high) + 2 ** -20));
    while (first <= last && !(Number.isFinite(border(along, first)) && covers(x, border(along, first)))) first++;
    while (last > first && !(Number.isFinite(border(along, last)) && covers(x, border(along, last)))) last--;
    for (let j = first; j <= last; j++) {
      const y = border(along, j);
      const z = az + slopeX * (x - ax) + slopeY * (y - ay) + nudge;
      if (!Number.isFinite(z)) continue;
      if (flat ? z === az : orient3d(ax, ay, az, bx, by, bz, cx, cy, cz, x, y, z) < 0) {
        heights[i * (along.cells + 1) + j] = z;
      }
    }
  }
}

/** The number of the border at `value`, with a fraction. */
function place({ scale, first }: Axis, value: number): number {
  return value * scale + 0.5 - first;
}

/** Removes the nodes that may lie on the outline, where the surface can be upright: the ends of each row. */
function leaveOutline({ across, along, floor }: Nodes, low: number, high: number): void {
  for (let i = 0; i <= across.cells; i++) {
    const row = floor.subarray(i * (along.cells + 1), (i + 1) * (along.cells + 1));
    if (!(border(across, i) > low && border(across, i) < high)) row.fill(NaN);
    const [first, last] = [row.findIndex(Number.isFinite), row.findLastIndex(Number.isFinite)];
    if (first >= 0) row[first] = row[last] = NaN;
  }
}

/** The slopes of the plane that fits the polyhedron's middle, if that climbs much more than it is thick. */
function levellingSlopes({ across, along, floor, ceiling }: Nodes): [number, number] {
  const width = along.cells + 1;
  let [rowClimb, rowSteps, columnClimb, columnSteps, thickness] = [0, 0, 0, 0, 0];
  for (let i = 1; i <= across.cells; i += 3) {
    for (let at = i * width + 1; at < (i + 1) * width; at += 3) {
      const middle = floor[at] + ceiling[at];
      const row = middle - floor[at - width] - ceiling[at - width];
      const column = middle - floor[at - 1] - ceiling[at - 1];
      if (!Number.isFinite(row + column)) continue;
      rowClimb += row / 2;
      columnClimb += column / 2;
      thickness += ceiling[at] - floor[at];
      rowSteps += 1 / across.scale;
      columnSteps += 1 / along.scale;
    }
  }
  const slopes: [number, number] = [rowClimb / rowSteps, columnClimb / columnSteps];
  const steep = Math.abs(rowClimb) * across.cells + Math.abs(columnClimb) * along.cells > 2 * thickness;
  return steep && slopes.every(Number.isFinite) ? slopes : [0, 0];
}

/** Turns the nodes' coordinates into heights over the sloping plane, rounding inward. */
function level({ across, along, floor, ceiling }: Nodes, [slopeX, slopeY]: [number, number]): void {
  const far = (axis: Axis): number => Math.max(Math.abs(border(axis, 0)), Math.abs(border(axis, axis.cells)));
  const reach = Math.abs(slopeX) * far(across) + Math.abs(slopeY) * far(along) + 1e-290;
  for (let i = 0, at = 0; i <= across.cells; i++) {
    for (let j = 0; j <= along.cells; j++, at++) {
      const shear = slopeX * border(across, i) + slopeY * border(along, j);
      floor[at] = floor[at] - shear + SLACK * (reach + Math.abs(floor[at]));
      ceiling[at] = ceiling[at] - shear - SLACK * (reach + Math.abs(ceiling[at]));
    }
  }
}
