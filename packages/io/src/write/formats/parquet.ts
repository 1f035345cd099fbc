// GeoParquet 1.1: a row for each hull, with its counts, its sizes and its geometry as WKB.

import { quote } from '@hullwright/core/base/errors';
import { commonCrs, isWgs84, nameOfCrs } from '@hullwright/core/globe/crs';
import { geometryOf } from '@hullwright/core/globe/geometry';
import { isOnGlobe } from '@hullwright/core/globe/types';
import { type ColumnSource, parquetWriteBuffer } from 'hyparquet-writer';
import { areGroups, entriesOf } from '../shared/entries.ts';
import { figuresOf } from '../shared/table.ts';
import { cornerCount } from '../shared/text.ts';
import { wkbEncoder } from '../shared/wkb.ts';
import type { Entry, HullsResult } from '../types.ts';

const ROW_GROUP_ROWS = 1 << 16;

export async function write(result: HullsResult): Promise<Uint8Array[]> {
  const entries = [...entriesOf(result)];
  const encode = wkbEncoder();
  const types = new Set<string>();
  const shapes = entries.map((entry) => {
    const geometry = entry.geometry ?? geometryOf(entry);
    if (geometry) types.add(geometry.dimensions === 3 ? `${geometry.type} Z` : geometry.type);
    return geometry ? encode(geometry) : null;
  });
  const column = { encoding: 'WKB', geometry_types: [...types].sort(), crs: await systemOf(result, entries) };
  const geo = { version: '1.1.0', primary_column: 'geometry', columns: { geometry: column } };
  const keys: ColumnSource = { name: 'group', type: 'STRING', data: entries.map(({ group }) => group ?? null) };
  const columnData: ColumnSource[] = [
    ...(areGroups(result.hulls) ? [keys] : []),
    { name: 'kind', type: 'STRING', data: entries.map(({ kind }) => kind) },
    ...countColumns(entries),
    ...sizeColumns(entries),
    { name: 'geometry', type: 'BYTE_ARRAY', data: shapes, encoding: 'PLAIN', codec: 'UNCOMPRESSED', statistics: false },
  ];
  const kvMetadata = [{ key: 'geo', value: JSON.stringify(geo) }];
  return [new Uint8Array(parquetWriteBuffer({ columnData, kvMetadata, rowGroupSize: ROW_GROUP_ROWS }))];
}

function countColumns(entries: Entry[]): ColumnSource[] {
  const column = (name: string, of: (entry: Entry) => number): ColumnSource => ({
    name,
    type: 'INT64',
    data: entries.map((entry) => BigInt(of(entry))),
    encoding: 'PLAIN',
  });
  const optional = (['excluded', 'unread'] as const).filter((name) => entries.some((entry) => name in entry));
  const counts = (['count', 'skipped', ...optional] as const).map((name) => column(name, (entry) => entry[name] ?? 0));
  return [...counts, column('corners', cornerCount)];
}

function sizeColumns(entries: Entry[]): ColumnSource[] {
  const rows = entries.map((entry): Record<string, number> => {
    if (entry.measures) return figuresOf(entry, entry.measures);
    const { area } = entry;
    return entry.dimensions === 2 ? { area, perimeter: entry.perimeter } : { area, volume: entry.volume };
  });
  return Object.keys(rows[0] ?? { area: 0 }).map((name) => ({
    name,
    type: 'DOUBLE',
    data: rows.map((row) => (Number.isNaN(row[name]) ? null : row[name])),
    encoding: 'PLAIN',
  }));
}

/** GeoParquet takes no `crs` for longitude and latitude on WGS 84, and null for a system that is not known. */
async function systemOf(result: HullsResult, entries: Entry[]): Promise<object | null | undefined> {
  const crs = commonCrs(entries);
  if (!crs) return result.geographic || entries.some(isOnGlobe) ? undefined : null;
  if (isWgs84(crs)) return undefined;
  const described = (await import('../earth/to-projjson.ts')).projJsonOf(crs);
  if (described) return described;
  const found = `GeoParquet needs a system's whole definition, and that of ${quote(nameOfCrs(crs))} is not known here`;
  result.onWarning?.(`${found}, so the file declares none. Give \`crs\` as WKT, add \`wgs84\`, or write GeoJSON.`);
  return null;
}
