// From a declared reference system to a projection that proj4 can compute. Only the modules here load proj4.

import { HullError, quote } from '@hullwright/core/base/errors';
import type { Crs } from '@hullwright/core/base/types';
import { crsOfCode, crsOfWkt, definitionOf, epsgOf, nameOfCrs, unitOf } from '@hullwright/core/globe/crs';
import { childOf, codeOf, type WktNode } from '@hullwright/core/globe/wkt-tree';
import proj4 from 'proj4';
import { crsOfProjJson } from '../../base/projjson.ts';
import { listedSystem, shiftedDatumNamed } from './systems.ts';

/** What proj4 made of a definition. Its angles are radians. */
export type Projection = InstanceType<typeof proj4.Proj> & {
  projName: string;
  a: number;
  b: number;
  to_meter?: number;
  datum: { datum_type: number; datum_params?: number[] };
} & Record<string, unknown>;

/**
 * The system that a code, WKT, PROJJSON or PROJ string names. It is an error if it cannot be converted to longitude
 * and latitude, unless `convertible` is false and it is a well-formed code or WKT, which is enough to label an output.
 *
 * @example
 * await resolveCrs('32610'); // { code: 'EPSG:32610' }
 */
export async function resolveCrs(text: string, { convertible = true } = {}): Promise<Crs> {
  const crs = crsOfText(String(text).trim());
  const isWellFormed = /^\w+:\d+(\+\d+)?$/.test(crs.code ?? '') || definitionOf(crs) !== undefined;
  if (convertible || !isWellFormed) projectionOf(crs);
  return crs;
}

function crsOfText(text: string): Crs {
  if (text.includes('+proj=')) return { wkt: text };
  if (/^\w+\s*[[(]/.test(text)) return crsOfWkt(text);
  try {
    return text.startsWith('{') ? crsOfProjJson(JSON.parse(text)) : crsOfCode(text);
  } catch {
    return { wkt: text };
  }
}

/** The system of longitude and latitude that a definition is based on. */
export function baseOf(system: WktNode | undefined): WktNode | undefined {
  return childOf(system, /^(GEOGCS|BASEGEO[DG]CRS)$/) ?? system;
}

/** Whether x counts westward or y southward. An order of north before east is ignored, as files put x first anyway. */
export function isMirrored({ axis }: Projection): boolean {
  return /^(w[ns]|es)/.test(axis);
}

function tryProjection(definition: string | undefined): Projection | undefined {
  try {
    // proj4 knows two parameters of the oblique Mercator only by their newer names, and passes over the older ones.
    const renamed = definition?.replace(/"(Azimuth|Scale factor) o[fn] initial line"/g, '"$1 at projection centre"');
    const projection = renamed ? (new proj4.Proj(renamed) as Projection) : undefined;
    // It misplaces a grid whose x counts southward and y westward, as Krovak's original does.
    return projection?.axis.startsWith('sw') ? undefined : projection;
  } catch {
    return undefined;
  }
}

/** By the system's code if that is listed and nothing in its definition overrides it, else by its definition. */
export function findProjection(crs: Crs): Projection | undefined {
  const system = definitionOf(crs);
  const code = epsgOf(codeOf(system) ?? crs.code);
  const byCode = tryProjection(listedSystem(code)?.proj ?? (code ? `EPSG:${code}` : crs.code));
  const isBound = /^\s*BOUNDCRS/i.test(crs.wkt ?? '');
  const hasShift = isBound || /TOWGS84/i.test(crs.wkt ?? '');
  // Some lidar files keep the code of a grid in metres and restate it in feet.
  if (byCode && !hasShift && ['m', 'degree', undefined].includes(unitOf(crs))) return byCode;
  const own = tryProjection(system && !isBound ? system.text : crs.wkt);
  // Most WKT names its datum and leaves out the shift to WGS 84, which proj4 lacks or has wrong for several.
  const datum = hasShift ? undefined : shiftedDatumNamed(`${childOf(baseOf(system), /^DATUM$/)?.values[0]}`);
  const shifted = datum && tryProjection(`+proj=longlat ${datum.proj}`);
  if (own && shifted) Object.assign(own, { datum: shifted.datum, datumCode: datum.name });
  return own ?? byCode;
}

export function checkDeclared(crs: Crs | undefined): Crs {
  if (crs) return crs;
  const found = 'the input declares no reference system, so `wgs84` cannot convert it';
  throw new HullError('INVALID_OPTION', `${found}. Name the system with \`crs\`, such as EPSG:32610.`);
}

export function projectionOf(crs: Crs): Projection {
  const projection = findProjection(crs);
  if (projection) return projection;
  const advice = 'Give `crs` as a common EPSG code, as WKT, or as a PROJ string, which gdalsrsinfo prints for any code';
  throw new HullError('INVALID_OPTION', `the reference system ${quote(nameOfCrs(crs))} cannot be resolved. ${advice}.`);
}
