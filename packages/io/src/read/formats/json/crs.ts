// The `crs` member of GeoJSON (the 2008 specification). RFC 7946 dropped it, but GDAL and PostGIS still write it.

import { HullError } from '@hullwright/core/base/errors';
import type { Crs } from '@hullwright/core/base/types';
import { crsOfCode, crsOfWkt, nameOfCrs, sameCrs } from '@hullwright/core/globe/crs';
import type { Source } from '../../../base/types.ts';
import { decodeBytes } from '../../shared/text/encoding.ts';
import { TextWindow } from '../../shared/text/window.ts';
import { type JsonNode, member, sampleValues } from './sample.ts';

/** Room for a member that holds a whole WKT. */
const TAIL_BYTES = 2 ** 14;

function crsIn(object: JsonNode | undefined): Crs | undefined {
  const properties = member(member(object, 'crs'), 'properties');
  const named = member(properties, 'name') ?? member(properties, 'code') ?? member(properties, 'urn');
  if (!named?.text || named.kind === 'word') return undefined;
  return /^\s*\w+\s*[[(]/.test(named.text) ? crsOfWkt(named.text) : crsOfCode(named.text);
}

/** The system that the sampled collections, features or geometries declare. */
export function declaredCrs(items: JsonNode[]): Crs | undefined {
  const features = items.flatMap((item) => member(item, 'features')?.children ?? []);
  const holders = [...items, ...features].flatMap((item) => [item, member(item, 'geometry')]);
  const [crs, ...others] = holders.flatMap((holder) => crsIn(holder) ?? []);
  const other = others.find((each) => !sameCrs(crs, each));
  if (!other) return crs;
  const cause = `it declares two reference systems, ${nameOfCrs(crs)} and ${nameOfCrs(other)}`;
  throw new HullError('AMBIGUOUS_INPUT', `${cause}. Transform its geometries to one of them first.`);
}

/** The system in a member that follows the features. A stream has no end to look at. */
export async function trailingCrs(source: Source): Promise<Crs | undefined> {
  if (source.size === undefined) return undefined;
  const tail = new TextWindow(source, Math.max(0, source.size - TAIL_BYTES));
  await tail.advance(0);
  const start = decodeBytes(tail.bytes.subarray(0, tail.length)).lastIndexOf('"crs"') - 1;
  if (start < 0) return undefined;
  // With a brace before it, the rest is one whole object only if the member belongs to the outermost one.
  tail.bytes[start] = '{'.charCodeAt(0);
  try {
    const [root, ...others] = sampleValues({
      bytes: tail.bytes.subarray(start),
      length: tail.length - start,
      offset: 0,
      done: true,
    });
    return root.isWhole && others.length === 0 ? crsIn(root) : undefined;
  } catch {
    return undefined;
  }
}

/** The `crs` of a hull that was saved as JSON. */
export function savedCrs(hull: JsonNode): Crs | undefined {
  const [code, wkt] = ['code', 'wkt'].map((key) => member(member(hull, 'crs'), key)?.text);
  return code || wkt ? { ...(code && { code }), ...(wkt && { wkt }) } : undefined;
}
