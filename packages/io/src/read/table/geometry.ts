import type { Field, Geometry } from './fields.ts';

const LONGITUDE_LATITUDE = /^(?:OGC:CRS84h?|EPSG:(?:4326|4979|4269|4258)|GEOG(?:CS|CRS)\[.*)$/is;

/** Marks the columns that a table's GeoParquet metadata (its `geo` entry) declares. */
export function markGeoParquet(fields: Field[], metadata: string | null | undefined): void {
  const geo = parseObject(metadata);
  const columns = asObject(geo.columns);
  for (const field of fields.filter(({ name }) => Object.hasOwn(columns, name))) {
    const { crs = 'OGC:CRS84' } = asObject(columns[field.name]);
    field.geometry = { geographic: isGeographic(crs), primary: field.name === geo.primary_column };
  }
}

/** What a field's GeoArrow extension name and metadata say of it. */
export function geoArrowGeometry(extension: string | undefined, metadata: string | undefined): Geometry | undefined {
  if (!['geoarrow.point', 'geoarrow.wkb', 'ogc.wkb'].includes(extension ?? '')) return undefined;
  return { geographic: isGeographic(parseObject(metadata).crs) };
}

/** Whether a reference system, as a code, as WKT or as PROJJSON, is in longitude and latitude. */
export function isGeographic(crs: unknown): boolean {
  if (typeof crs === 'string' && LONGITUDE_LATITUDE.test(crs)) return true;
  return (typeof crs === 'string' ? parseObject(crs) : asObject(crs)).type === 'GeographicCRS';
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
