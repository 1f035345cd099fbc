import { type Nodes, provenNodes, type Surface } from './nodes.ts';
import { type Axis, border, cell3d, clearCell, drops3d, emptyTable, SLACK, setCell } from './table.ts';

/** On each axis of the grid. */
export const MOST_CELLS = 190;

/**
 * A table of intervals on `axis`, over a grid on the next two axes. It drops only points of the closed polyhedron
 * other than its corners, and with `strict` only points of its interior. A cell is inside because its eight
 * corners are proven to be.
 */
export function polyhedronTable(surface: Surface, axis: number, cells: number, strict: boolean): Float64Array {
  return tableOver(provenNodes(surface, axis, cells, strict), surface.vertices, axis);
}

/** The same, from nodes that are already proven on the polyhedron with corners `xyz`. */
export function tableOver(nodes: Nodes, xyz: Float64Array, axis: number, memory?: Float64Array): Float64Array {
  const { across, along } = nodes;
  const slopes = levellingSlopes(nodes);
  const { floor, ceiling } = slopes[0] !== 0 || slopes[1] !== 0 ? levelled(nodes, slopes) : nodes;
  const table = emptyTable([across, along], slopes, memory);
  const width = along.cells + 1;
  for (let i = 1; i <= across.cells; i++) {
    for (let j = 1, at = i * width + 1; j <= along.cells; j++, at++) {
      const low = Math.max(floor[at], floor[at - 1], floor[at - width], floor[at - width - 1]);
      const high = Math.min(ceiling[at], ceiling[at - 1], ceiling[at - width], ceiling[at - width - 1]);
      setCell(table, i * (width + 1) + j, low, high);
    }
  }
  for (let p = 0, u = (axis + 1) % 3, v = (axis + 2) % 3; p < xyz.length; p += 3) {
    if (drops3d(table, xyz[p + u], xyz[p + v], xyz[p + axis])) clearCell(table, cell3d(table, xyz[p + u], xyz[p + v]));
  }
  return table;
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

/** The nodes' heights over the sloping plane, rounded inward. */
function levelled(nodes: Nodes, [slopeX, slopeY]: [number, number]): Pick<Nodes, 'floor' | 'ceiling'> {
  const { across, along } = nodes;
  const [floor, ceiling] = [nodes.floor.slice(), nodes.ceiling.slice()];
  const far = (axis: Axis): number => Math.max(Math.abs(border(axis, 0)), Math.abs(border(axis, axis.cells)));
  const reach = Math.abs(slopeX) * far(across) + Math.abs(slopeY) * far(along) + 1e-290;
  for (let i = 0, at = 0; i <= across.cells; i++) {
    for (let j = 0; j <= along.cells; j++, at++) {
      const shear = slopeX * border(across, i) + slopeY * border(along, j);
      floor[at] = floor[at] - shear + SLACK * (reach + Math.abs(floor[at]));
      ceiling[at] = ceiling[at] - shear - SLACK * (reach + Math.abs(ceiling[at]));
    }
  }
  return { floor, ceiling };
}
