import type { Crs } from '@hullwright/core/base/types';
import { crsOfCode, crsOfWkt } from '@hullwright/core/globe/crs';
import { crsOfProjJson } from '../../../base/projjson.ts';
import type { Field, Geometry } from './fields.ts';

const LONGITUDE_LATITUDE = /^(?:OGC:CRS84h?|(?:EPSG|srid):(?:4326|4979|4269|4258)(?:\+\d+)?)$/i;

/** Well-known text, whose system may come first within a compound one, or be the source of a bound one. */
const GEOGRAPHIC_WKT = /^(?:(?:COMPD_CS|COMPOUNDCRS)\["[^"]*",\s*|BOUNDCRS\[\s*SOURCECRS\[\s*){0,2}GEOGCR?S\[/i;

const WKT = /^\s*[A-Z_]+\s*[[(]/i;

/** GeoArrow's types, and the names that GDAL gave to two of them first. A box is no geometry. */
const GEOMETRY_EXTENSION = /^(?:geoarrow\.(?!box$)\w+|ogc\.wk[bt])$/;

/** What GeoParquet and Parquet's own types mean when they name no reference system. */
export const DEFAULT_CRS = 'OGC:CRS84';

/** Marks the columns that a table's GeoParquet metadata (its `geo` entry) declares. */
export function markGeoParquet(fields: Field[], metadata: string | null | undefined): void {
  const geo = parseObject(metadata);
  const columns = asObject(geo.columns);
  for (const field of fields.filter(({ name }) => Object.hasOwn(columns, name))) {
    const { crs = DEFAULT_CRS, geometry_types: types, covering } = asObject(columns[field.name]);
    field.geometry = {
      ...geometryIn(crs),
      primary: field.name === geo.primary_column,
      types: Array.isArray(types) ? types.map(String) : undefined,
      covering: asObject(asObject(covering).bbox),
    };
  }
}

/** What a field's GeoArrow extension name and metadata say of it. */
export function geoArrowGeometry(extension = '', metadata?: string): Geometry | undefined {
  return GEOMETRY_EXTENSION.test(extension) ? geometryIn(parseObject(metadata).crs) : undefined;
}

/** A geometry column in a reference system that is given as a code, as WKT or as PROJJSON; null if it is unknown. */
export function geometryIn(system: unknown): Geometry {
  return { geographic: saysGeographic(system), crs: crsOf(system) };
}

/** PostGIS numbers its systems as EPSG does, and gives 0 to an unknown one. */
export function crsOfSrid(srid: number | undefined): Crs | undefined {
  return srid ? crsOfCode(srid) : undefined;
}

function crsOf(system: unknown): Crs | undefined {
  if (typeof system !== 'string') {
    const object = asObject(system);
    return Object.keys(object).length ? crsOfProjJson(object) : undefined;
  }
  const text = system.trim();
  if (text.startsWith('{')) return crsOf(parseObject(text));
  if (WKT.test(text)) return crsOfWkt(text);
  if (/^srid:\d+$/i.test(text)) return crsOfSrid(Number(text.slice('srid:'.length)));
  return text ? crsOfCode(text) : undefined;
}

/** Whether a declaration is plainly of longitude and latitude, even if it is too incomplete to define a system. */
function saysGeographic(crs: unknown): boolean {
  if (typeof crs === 'string' && (LONGITUDE_LATITUDE.test(crs) || GEOGRAPHIC_WKT.test(crs))) return true;
  let system = typeof crs === 'string' ? parseObject(crs) : asObject(crs);
  while (system.type === 'CompoundCRS' || system.type === 'BoundCRS')
    system = asObject(system.source_crs ?? asObject(system.components)[0]);
  return system.type === 'GeographicCRS';
}

/** Metadata only steers the choice of columns, so any that cannot be understood is passed over. */
function parseObject(text: string | null | undefined): Record<string, unknown> {
  try {
    return asObject(JSON.parse(text ?? ''));
  } catch {
    return {};
  }
}

function asObject(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}
