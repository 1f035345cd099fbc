// RFC 7946: a Feature for a hull, and a FeatureCollection for groups or layers.

import { headMembers, jsonLines, numbersMember, tailMembers } from './json.ts';
import { faceRingText, outline } from './rings.ts';
import { faceCount, listed } from './text.ts';
import type { Entry, HullsResult, LayersResult } from './types.ts';

/** Each kind's type, and how many arrays hold its first number. */
const GEOMETRIES = {
  point: ['Point', 1],
  segment: ['LineString', 2],
  polygon: ['Polygon', 3],
  polyhedron: ['MultiPolygon', 4],
} as const;

export function* write(result: HullsResult | LayersResult): Generator<string> {
  const hulls = result.type === 'layers' ? result.layers : result.hulls;
  if (Array.isArray(hulls)) {
    yield '{"type":"FeatureCollection","features":';
    yield* jsonLines(hulls, (entry, i) => feature(entry, result.type === 'layers' ? `"depth":${i},` : ''));
    yield '}';
  } else yield* feature(hulls, '');
  yield '\n';
}

function* feature(entry: Entry, firstMembers: string): Generator<string> {
  yield `{"type":"Feature","properties":{${firstMembers}${headMembers(entry)}`;
  yield* numbersMember('indices', entry.indices);
  yield* tailMembers(entry);
  yield '},"geometry":';
  yield* geometry(entry);
  yield '}';
}

function geometry(entry: Entry): Iterable<string> {
  if (entry.kind === 'empty') return ['null'];
  const [type, depth] = GEOMETRIES[entry.kind];
  const [open, close] = [`{"type":"${type}","coordinates":${'['.repeat(depth)}`, `${']'.repeat(depth)}}`];
  if (entry.kind !== 'polyhedron') return outline(entry, ',', '],[', open, close);
  return listed(faceCount(entry), faceRingText(entry, ',', '],['), ']]],[[[', open, close);
}
