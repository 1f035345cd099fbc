// RFC 7946: a Feature for a hull, and a FeatureCollection for groups or layers. The form of `toGeoJSON`, in chunks.

import { namedCrs } from '@hullwright/core/api/to-geojson';
import { PROPERTIES } from '@hullwright/core/api/to-json';
import { type Geometry, geometryOf, NESTING } from '@hullwright/core/globe/geometry';
import { isOnGlobe } from '@hullwright/core/globe/types';
import { areGroups, crsOf, entriesOf, firstOf } from '../shared/entries.ts';
import { JsonBytes } from '../shared/json-bytes.ts';
import { printable } from '../shared/text.ts';
import type { Entry, HullsResult, LayersResult, Sequence } from '../types.ts';
import { type Filled, jsonLines, members, numbers } from './json.ts';

export function* write(result: HullsResult | LayersResult): Filled {
  const out = new JsonBytes();
  const entries: Sequence<Entry> = result.type === 'layers' ? result.layers : entriesOf(result);
  const crs = crsOf(entries);
  if (!crs && result.type === 'hulls' && firstOf(entries, (entry) => !mayBeDegrees(entry))) {
    const found = 'GeoJSON is read as longitude and latitude, and these coordinates cannot be degrees';
    result.onWarning?.(`${found}. Name their system with \`crs\`, and add \`wgs84\` to convert them.`);
  }
  const named = namedCrs(crs);
  const crsMember = named ? `"crs":${printable(JSON.stringify(named))},` : '';
  if (result.type === 'layers' || areGroups(result.hulls)) {
    out.text(`{"type":"FeatureCollection",${crsMember}"features":`);
    const depth = (i: number): string => (result.type === 'layers' ? `"depth":${i},` : '');
    yield* jsonLines(out, entries, (_, entry, i) => feature(out, entry, `"properties":{${depth(i)}`));
    out.text('}');
  } else yield* feature(out, result.hulls as Entry, `${crsMember}"properties":{`);
  yield out.text('\n').take();
}

/** Longitudes from 0 to 360 are common enough to pass. */
function mayBeDegrees(entry: Entry): boolean {
  const { vertices, dimensions } = entry;
  for (let at = 0; at < vertices.length; at += dimensions) {
    if (Math.abs(vertices[at]) > 360 || Math.abs(vertices[at + 1]) > 90) return isOnGlobe(entry);
  }
  return true;
}

function* feature(out: JsonBytes, entry: Entry, opening: string): Filled {
  yield* members(out.text('{"type":"Feature",').text(opening), entry, PROPERTIES);
  out.text('},"geometry":');
  const shape = entry.geometry ?? geometryOf(entry);
  if (shape) yield* geometry(out, shape);
  else out.text('null');
  out.text('}');
}

function* geometry(out: JsonBytes, { type, dimensions, length, path }: Geometry): Filled {
  const [open, close] = ['['.repeat(NESTING[type]), ']'.repeat(NESTING[type])];
  const between = `${close.slice(1)},${open.slice(1)}`;
  out.text('{"type":"').text(type).text('","coordinates":').text(open);
  for (let k = 0; k < length; k++) yield* numbers(k > 0 ? out.text(between) : out, path(k), dimensions);
  out.text(close).text('}');
}
