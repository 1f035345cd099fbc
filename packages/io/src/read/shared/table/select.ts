// Turns the options into the columns that a table's parts will read.

import { HullError, quote } from '@hullwright/core/base/errors';
import { isGeographic } from '@hullwright/core/globe/crs';
import type { Plan, ReadOptions } from '../../../base/types.ts';
import { isNumeric } from '../binary/scalars.ts';
import { findColumn, heightColumn, missingColumns } from '../columns.ts';
import { RowTest, testedColumn } from '../row-tests.ts';
import { byName, type Coordinates, findCoordinates, otherCoordinates, type Search } from './coordinates.ts';
import {
  type Axis,
  type Column,
  type ColumnTest,
  type Field,
  flatten,
  type Geometry,
  isBinary,
  isEncoded,
  leafOf,
  nameOf,
  namesOf,
  shapeParts,
  type Wanted,
} from './fields.ts';
import { crsOfSrid } from './geometry.ts';
import { findHigherCoordinates } from './higher.ts';
import { type Probe, probeWith } from './probe.ts';
import type { Rows } from './rows.ts';
import { checkTestable } from './tests.ts';

export interface Selection<F> {
  wanted: Wanted<F>;
  plan: Required<Pick<Plan, 'dimensions' | 'geographic' | 'warnings'>> & Pick<Plan, 'crs'>;
  /** What the file declares of the column that x lies in. */
  geometry?: Geometry;
  /** Set if rows are known to hold more than a point each, and so cost by their bytes. */
  hasManyVertices: boolean;
  /** Set if the dimensions depend on values, and none was seen. */
  unseen: boolean;
}

/** The columns that the options name, or else the likeliest. `read` gives the rows of some, to show what they hold. */
export async function selectColumns<F extends Field>(
  fields: F[],
  options: ReadOptions,
  read: (wanted: Wanted<F>) => AsyncIterable<Rows>,
): Promise<Selection<F>> {
  const probe = probeWith(read);
  const search = { fields, options, probe };
  const columns = flatten(fields, options.columns);
  const coordinates = options.columns ? byName(columns, options) : await likeliest(search);
  if (!coordinates) throw missingColumns(namesOf(columns));
  const { axes, dimensions, unseen = false } = coordinates;
  const { geometry } = axes[0].path[0];
  const { shapes, hasManyVertices } = await describeShapes(axes, probe);
  const key = options.groupBy === undefined ? undefined : findKey(columns, options.groupBy);
  const tests = await findTests(fields, coordinates, options, probe);
  for (const axis of [...axes, ...(tests ?? [])]) checkOneShapeColumn(axis, shapes && axes[shapes.axis]);

  const isHigher = dimensions > 3;
  const crs = isHigher ? undefined : (geometry?.crs ?? crsOfSrid(shapes?.srid));
  const geographic = !isHigher && (coordinates.geographic || isGeographic(crs) === true);
  const warnings =
    coordinates.warnings ?? (options.columns || isHigher ? [] : await otherCoordinates(search, coordinates));
  return {
    wanted: { axes: axes.map(slim), key: key && slim({ path: key }).path, tests: tests?.map(slim), shapes },
    plan: { dimensions, geographic, warnings, ...(crs && { crs }) },
    geometry,
    hasManyVertices,
    unseen,
  };
}

async function likeliest<F extends Field>(search: Search<F>): Promise<Coordinates<F> | undefined> {
  const { fields, options } = search;
  const { dimensions = 0 } = options;
  return dimensions > 3 ? findHigherCoordinates(fields, { ...options, dimensions }) : findCoordinates(search);
}

/** Every part carries its fields, and has no use for a reference system's long definition. */
function slim<F extends Field, T extends { path: F[] }>(item: T): T {
  return { ...item, path: item.path.map((field) => ({ ...field, geometry: undefined })) };
}

async function describeShapes<F extends Field>(
  axes: Axis<F>[],
  probe: Probe<F>,
): Promise<Pick<Wanted<F>, 'shapes'> & { hasManyVertices: boolean }> {
  const axis = axes.findIndex(({ path }) => shapeParts(path).length > 0);
  if (axis < 0) return { hasManyVertices: false };
  const { path } = axes[axis];
  const field = leafOf(path);
  const mayStateSystem = isEncoded(field) && !field.geometry?.crs;
  const srid = mayStateSystem ? (await probe(path, 'shapes')).srid : undefined;
  const hasManyVertices = !isBinary(field) || (await probe(path, 'points')).coordinates === 0;
  return { shapes: { axis, srid }, hasManyVertices };
}

/** The vertices of one column are the rows. Any other geometry that is looked into must be a point in WKB. */
function checkOneShapeColumn<F extends Field>({ path, component }: Axis<F>, shapes: Axis<F> | undefined): void {
  const field = leafOf(path);
  if (component < 0 || isBinary(field) || shapeParts(path).length === 0) return;
  if (shapes && leafOf(shapes.path) === field) return;
  const cause = `the vertices of ${quote(nameOf(path))} are not the rows that are hulled`;
  throw new HullError('INVALID_OPTION', `${cause}. Give \`columns\` and \`where\` the same geometry column.`);
}

function findKey<F extends Field>(columns: Column<F>[], wanted: string): F[] {
  const { name, path, component } = columns[findColumn(namesOf(columns), wanted)];
  if (component < 0 && leafOf(path).scalar) return path;
  throw new HullError(
    'INVALID_OPTION',
    `cannot group by ${quote(name)}. Choose a column of text, numbers, booleans or dates.`,
  );
}

async function findTests<F extends Field>(
  fields: F[],
  { axes }: Coordinates<F>,
  { where = [], columns: asked }: ReadOptions,
  probe: Probe<F>,
): Promise<ColumnTest<F>[] | undefined> {
  const texts = [where].flat();
  if (texts.length === 0) return undefined;
  const items = [
    ...axes.map(({ path, component }) => `${nameOf(path)}.${component + 1}`),
    ...texts.map((test) => new RowTest(test).column).filter((name) => /\.\d+$/.test(name)),
  ];
  const columns = flatten(fields, [...(asked ?? []), `${nameOf(axes[0].path)}.x`, ...items]);
  const positions = axes.map((axis) => positionOf(axis, columns));
  if (positions.length === 2) positions.push(await heightBeside(columns[positions[0]], columns, fields, probe));
  return texts.map((test) => {
    const { name, path, component } = columns[testedColumn(new RowTest(test), namesOf(columns), positions)];
    if (component < 0) checkTestable(test, name, leafOf(path).scalar);
    return { test, path, component };
  });
}

function positionOf<F extends Field>({ path, component }: Axis<F>, columns: Column<F>[]): number {
  const field = leafOf(path);
  const wanted = isNumeric(field.scalar) ? -1 : component;
  return columns.findIndex((column) => leafOf(column.path) === field && column.component === wanted);
}

/** The position of the column that would be z if the hull were in 3D, or -1. */
async function heightBeside<F extends Field>(
  { name, path, component }: Column<F>,
  columns: Column<F>[],
  fields: F[],
  probe: Probe<F>,
): Promise<number> {
  if (component < 0 && path.length === 1) return heightColumn(namesOf(fields), fields.indexOf(path[0])) ?? -1;
  if (component >= 0 && !leafOf(path).size) {
    const { coordinates } = await probe(path, shapeParts(path).length ? 'shapes' : 'points');
    if (coordinates === 2) return -1;
  }
  const sibling = `${name.slice(0, name.lastIndexOf('.'))}.z`.toLowerCase();
  return columns.findIndex((column) => column.name.toLowerCase() === sibling);
}
