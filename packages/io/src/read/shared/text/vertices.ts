// Geometries as rows, for WKT files and for the geometry columns of delimited text.

import { HullError } from '@hullwright/core/base/errors';
import type { Crs } from '@hullwright/core/base/types';
import { crsOfCode, isGeographic } from '@hullwright/core/globe/crs';
import type { ReadContext, ReadOptions } from '../../../base/types.ts';
import type { GeometryFacts } from '../geometry/types.ts';
import type { ColumnTests } from './row-filter.ts';
import { RowBuffer } from './rows.ts';

export interface VertexLayout {
  /** Which of a vertex's x, y and z each axis takes. */
  ordinates: number[];
  srid?: number;
}

/** How to read geometries like the sampled ones: in 3D if all have heights, unless they are in degrees. */
export function planVertices(
  sample: GeometryFacts[],
  chosen: number[] | undefined,
  options: ReadOptions,
): { vertices: VertexLayout; dimensions: number; geographic: boolean; crs?: Crs } {
  const srid = sample.find((facts) => facts.srid !== undefined)?.srid;
  const crs = srid === undefined ? undefined : crsOfCode(srid);
  const inDegrees = isGeographic(crs) === true;
  const hasZ = sample.length > 0 && sample.every((facts) => facts.hasZ);
  const ordinates = chosen ?? [0, 1, 2].slice(0, options.dimensions ?? (hasZ && !inDegrees ? 3 : 2));
  const dimensions = ordinates.length;
  return {
    vertices: { ordinates, srid },
    dimensions,
    geographic: inDegrees && ordinates[0] === 0,
    ...(crs && { crs }),
  };
}

/** Makes a row of each vertex. Set `group` and `passes` before a geometry, and call `finish` after it. */
export class GeometryRows {
  readonly rows: RowBuffer;
  group = 0;
  /** Whether the geometry's other columns pass their tests. */
  passes = true;
  private firstRow = 0;
  private srid: number | undefined;
  private readonly ordinates: number[];
  private readonly tests: ColumnTests<number>[];
  private readonly vertex = new Float64Array(3);

  constructor(layout: VertexLayout, context: ReadContext, tests: ColumnTests<number>[], filters: boolean) {
    this.rows = new RowBuffer(layout.ordinates.length, context, filters);
    this.ordinates = layout.ordinates;
    this.srid = layout.srid;
    this.tests = tests;
  }

  readonly add = (x: number, y: number, z: number): void => {
    const { rows, vertex, ordinates, tests } = this;
    vertex[0] = x;
    vertex[1] = y;
    vertex[2] = z;
    const { slot } = rows;
    for (let axis = 0; axis < ordinates.length; axis++) rows.values[slot + axis] = vertex[ordinates[axis]];
    if (rows.groups) rows.groups[rows.length] = this.group;
    if (rows.keep) {
      let { passes } = this;
      for (let k = 0; k < tests.length; k++) passes &&= tests[k].passesNumber(vertex[tests[k].column]);
      rows.keep[rows.length] = Number(passes);
    }
    rows.commit();
  };

  /** As in GeoJSON, no geometry at all is one missing row. */
  addMissing(): void {
    this.add(Number.NaN, Number.NaN, Number.NaN);
    this.firstRow = this.rows.row;
  }

  /** An empty point is a missing row too, and any other empty geometry is no row. */
  finish({ hasZ, srid }: GeometryFacts, isPoint: boolean): void {
    const isEmpty = this.rows.row === this.firstRow;
    this.firstRow = this.rows.row;
    if (isEmpty && isPoint) this.addMissing();
    if (isEmpty || !this.passes) return;
    if (!hasZ && this.ordinates.includes(2)) {
      throw new HullError('INVALID_POINTS', 'this geometry has no z. Pass `dimensions: 2` to leave heights out.');
    }
    this.srid ??= srid;
    if (srid === undefined || srid === this.srid) return;
    const cause = `this geometry has SRID ${srid}, and an earlier one has SRID ${this.srid}`;
    throw new HullError('AMBIGUOUS_INPUT', `${cause}. Transform them to one reference system first.`);
  }
}

/** A geometry's own error, with the line that it stands on. Those of the sink know their row already. */
export function onLine(error: unknown, line: number): unknown {
  if (!(error instanceof HullError) || error.row !== undefined || error.code === 'ABORTED') return error;
  return new HullError(error.code, error.detail, { line });
}
