import { hullFrom } from '@hullwright/core/api/from-json';
import type { AnyHull, AnyHullJSON } from '@hullwright/core/api/to-json';
import { HullError, quote } from '@hullwright/core/base/errors';
import { commonCrs } from '@hullwright/core/globe/crs';
import { isOnGlobe } from '@hullwright/core/globe/types';
import { joinedBytes } from '../base/bytes.ts';
import { outputFormatByName, writeResult } from './registry.ts';
import type { HullsResult } from './types.ts';

// biome-ignore format: tables and maps, then meshes
export type HullFormat =
  | 'json' | 'summary' | 'geojson' | 'wkt' | 'csv' | 'arrow' | 'parquet' | 'svg'
  | 'obj' | 'ply' | 'stl' | 'off' | 'glb';

export type EncodeOptions = Pick<HullsResult, 'wgs84' | 'onWarning'>;

/**
 * A hull, or groups, as the bytes that the command writes in a format. Takes hulls or their JSON form.
 *
 * @example
 * await writeFile('collider.glb', await encodeHull(hull3d(points), 'glb'));
 */
export async function encodeHull(
  given: AnyHull | AnyHullJSON | ReadonlyArray<AnyHull | AnyHullJSON>,
  format: HullFormat,
  options: EncodeOptions = {},
): Promise<Uint8Array> {
  if (typeof format !== 'string') {
    throw new HullError('INVALID_OPTION', `the format is ${quote(format)}. Name one, such as "geojson" or "glb".`);
  }
  const hulls = Array.isArray(given) ? asGroups(given.map(hullFrom)) : hullFrom(given);
  const result: HullsResult = { type: 'hulls', hulls, wgs84: options.wgs84, onWarning: options.onWarning };
  const encoder = new TextEncoder();
  const chunks = await writeResult(outputFormatByName(format, 'hulls'), result);
  // A writer may reuse its chunk, so each is copied before the next is asked for.
  const pieces = Array.from(chunks, (chunk) => (typeof chunk === 'string' ? encoder.encode(chunk) : chunk.slice()));
  return joinedBytes(pieces);
}

/** Writers take the hulls of a list to be of one sort, each with a key. One without is named by its position. */
function asGroups(hulls: AnyHull[]): AnyHull[] {
  const sortOf = (hull: AnyHull): string => `${hull.dimensions} ${isOnGlobe(hull)} ${hull.boundary === undefined}`;
  if (hulls.some((hull) => sortOf(hull) !== sortOf(hulls[0]))) {
    const found = 'the hulls differ in their dimensions, in being on the globe, or in having a boundary';
    throw new HullError('INVALID_POINTS', `${found}. Write hulls of one kind together.`);
  }
  commonCrs(hulls);
  return hulls.map((hull, i) => (hull.group === undefined ? { ...hull, group: `${i}` } : hull));
}
