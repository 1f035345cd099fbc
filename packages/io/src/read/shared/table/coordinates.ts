// Finds a table's coordinates when the options name none.

import { HullError, quote } from '@hullwright/core/base/errors';
import { isGeographic } from '@hullwright/core/globe/crs';
import type { ReadOptions } from '../../../base/types.ts';
import { isNumeric } from '../binary/scalars.ts';
import { axisNamed, type ChosenColumns, chooseColumns, inferColumns, listColumns } from '../columns.ts';
import {
  type Axis,
  type Column,
  type Field,
  isNamedAsGeometry,
  leafOf,
  namesOf,
  nestingOf,
  POINT_NAMES,
  pointParts,
  shapeParts,
} from './fields.ts';
import { crsOfSrid } from './geometry.ts';
import type { Glimpse, Probe, Reading } from './probe.ts';

export interface Coordinates<F> {
  axes: Axis<F>[];
  dimensions: number;
  geographic: boolean;
  /** Set if the dimensions depend on values, and none was seen. */
  unseen?: boolean;
  warnings?: string[];
}

type Chooser = (names: string[], options: ReadOptions) => (ChosenColumns & { warnings?: string[] }) | undefined;

export interface Search<F> {
  fields: F[];
  options: ReadOptions;
  probe: Probe<F>;
}

/**
 * The first that the table has of: declared points, plainly named coordinates, undeclared points, declared geometries,
 * columns named as geometries, any column that holds geometries, and coordinates by the words in their names. Lines and
 * polygons come after plain coordinates because programs written against version 1 rely on it.
 */
export async function findCoordinates<F extends Field>(search: Search<F>): Promise<Coordinates<F> | undefined> {
  const { fields, options } = search;
  const among = (reading: Reading, test: (field: F) => unknown) => onlyColumn(fields.filter(test), reading, search);
  const declared = async (reading: Reading) =>
    (await among(reading, ({ geometry }) => geometry?.primary)) ??
    among(reading, ({ geometry }) => geometry && !geometry.primary);
  const likelyShapes = async () =>
    (await declared('shapes')) ?? among('shapes', (field) => !field.geometry && isNamedAsGeometry(field));
  const plain = fields.map((field) => ({ name: field.name, path: [field], component: -1 }));

  const points = await declared('points');
  if (points) return points;
  try {
    const named = byName(plain, options);
    if (named) return named;
  } catch (error) {
    const shapes = await likelyShapes().catch(() => undefined);
    if (shapes) return shapes;
    throw error;
  }
  return (
    (await among('points', (field) => !field.geometry && mayHoldPoints(field))) ??
    (await likelyShapes()) ??
    (await among('shapes', (field) => !field.geometry && !isNamedAsGeometry(field) && showsItsKind(field))) ??
    byName(plain, options, inferColumns)
  );
}

/** A warning if the table has another source of coordinates, which its owner may have meant. */
export async function otherCoordinates<F extends Field>(
  { fields, probe }: Search<F>,
  { axes }: Coordinates<F>,
): Promise<string[]> {
  const used = [...new Set(axes.map(({ path }) => path[0]))];
  const [first] = used;
  if (used.length === 1 && fields.some(({ name }) => axisNamed(name) === 0)) {
    const isGeometry = first.geometry || shapeParts([first]).length > 0;
    const warning = `The points come from the geometry column ${quote(first.name)}. Pass \`columns\` to use others.`;
    if (isGeometry) return [warning];
  }
  for (const field of fields) {
    if (used.includes(field) || !outranked(field, first) || shapeParts([field]).length === 0) continue;
    if (!field.geometry && !(await holdsShapes(field, probe))) continue;
    const taken = `The points come from ${namesOf(used).map(quote).join(' and ')}`;
    const advice = `To hull its vertices, set \`columns\` to ${quote(`${field.name}.x,${field.name}.y`)}`;
    return [`${taken}, but the table also has the geometry column ${quote(field.name)}. ${advice}.`];
  }
  return [];
}

/** A fault in a column that is not used must not stop the table from being read. */
async function holdsShapes<F extends Field>(field: F, probe: Probe<F>): Promise<boolean> {
  try {
    return Boolean((await probe([field], 'shapes')).coordinates);
  } catch (error) {
    if (error instanceof HullError && error.code !== 'ABORTED') return false;
    throw error;
  }
}

function outranked(field: Field, chosen: Field): boolean {
  if (chosen.geometry) return Boolean(field.geometry?.primary);
  return Boolean(field.geometry) || (Boolean(chosen.scalar?.width) && isNamedAsGeometry(field));
}

/** WKB, WKT and vertices with named members show what they are. Lists of lists of numbers could be anything. */
function showsItsKind(field: Field): boolean {
  return nestingOf(field)?.vertex.shape !== 'list';
}

function mayHoldPoints({ shape, size, name }: Field): boolean {
  return shape === 'struct' || size === 2 || size === 3 || POINT_NAMES.test(name);
}

/** The coordinates in the only one of `candidates` that can be read in this way. */
async function onlyColumn<F extends Field>(
  candidates: F[],
  reading: Reading,
  search: Search<F>,
): Promise<Coordinates<F> | undefined> {
  const found: Candidate<F>[] = [];
  for (const field of candidates) {
    const candidate = await (reading === 'points' ? asPoints(field, search) : asShapes(field, search));
    if (chooseColumns(namesOf(candidate.parts), { dimensions: 2 })) found.push(candidate);
  }
  if (found.length === 0) return undefined;
  const [{ field, parts, geographic, unseen }] = found;
  if (found.length > 1) {
    const names = found.map((each) => quote(each.field.name)).join(' and ');
    const example = parts.slice(0, 2).map(({ name }) => `${field.name}.${name}`);
    throw new HullError(
      'AMBIGUOUS_INPUT',
      `${names} each hold points. Choose with \`columns\`, as in ${quote(example.join())}.`,
    );
  }
  const coordinates = byName(parts, { dimensions: search.options.dimensions ?? (geographic ? 2 : undefined) });
  return coordinates && { ...coordinates, geographic: geographic || coordinates.geographic, unseen };
}

interface Candidate<F> {
  field: F;
  parts: Column<F>[];
  geographic?: boolean;
  unseen?: boolean;
}

async function asPoints<F extends Field>(field: F, { options, probe }: Search<F>): Promise<Candidate<F>> {
  const candidate = { field, parts: pointParts([field]), geographic: field.geometry?.geographic };
  if (candidate.parts[0]?.component !== 0 || field.size) return candidate;
  // Unseen values are taken to have what the caller asks for.
  const { coordinates } = await probe([field], 'points');
  const parts = candidate.parts.slice(0, coordinates ?? options.dimensions ?? 2);
  return { ...candidate, parts, unseen: coordinates === undefined };
}

async function asShapes<F extends Field>(field: F, { options, probe }: Search<F>): Promise<Candidate<F>> {
  const { geometry } = field;
  const parts = shapeParts([field]);
  if (parts.length === 0) {
    if (geometry) throw unknownEncoding(field);
    return { field, parts };
  }
  const vertex = nestingOf(field)?.vertex;
  const typeTells = vertex?.shape === 'struct' || vertex?.size !== undefined;
  const { coordinates, srid, error }: Glimpse = typeTells
    ? { coordinates: parts.length }
    : await probe([field], 'shapes');
  const isMeant = geometry || (isNamedAsGeometry(field) && error?.code !== 'INVALID_POINTS');
  if (error && (isMeant || error.code === 'UNSUPPORTED_FORMAT')) throw error;
  return {
    field,
    parts: parts.slice(0, coordinates ?? (geometry ? (options.dimensions ?? 2) : 0)),
    geographic: geometry?.geographic || isGeographic(geometry?.crs ?? crsOfSrid(srid)),
    unseen: coordinates === undefined,
  };
}

function unknownEncoding({ name }: Field): HullError {
  const cause = `the geometry column ${quote(name)} is in an encoding that cannot be read`;
  return new HullError('UNSUPPORTED_FORMAT', `${cause}. Write it again as WKB.`);
}

/** The columns that the options name, or that are named as coordinates usually are. */
export function byName<F extends Field>(
  columns: Column<F>[],
  options: ReadOptions,
  choose: Chooser = chooseColumns,
): Coordinates<F> | undefined {
  const names = namesOf(columns);
  const chosen = choose(names, options);
  if (!chosen) return undefined;
  const axes = chosen.positions.map((position) => {
    const { name, path, component } = columns[position];
    if (component >= 0 || isNumeric(leafOf(path).scalar)) return { path, component: Math.max(component, 0) };
    throw new HullError(
      'MISSING_COLUMN',
      `column ${quote(name)} does not hold numbers. ${listColumns(names)}. Choose with \`columns\`.`,
    );
  });
  const geographic = chosen.geographic || Boolean(axes[0].path[0].geometry?.geographic);
  return { axes, dimensions: chosen.dimensions, geographic, warnings: chosen.warnings };
}
