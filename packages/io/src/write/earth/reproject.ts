// Restates a result in longitude and latitude. Its rows and its sizes stay those of the input's coordinates.

import { HullError, quote } from '@hullwright/core/base/errors';
import type { Crs } from '@hullwright/core/base/types';
import { isGeographic, isWgs84, nameOfCrs } from '@hullwright/core/globe/crs';
import { isOnGlobe } from '@hullwright/core/globe/types';
import type { Measures } from '@hullwright/core/measures/measure';
import proj4 from 'proj4';
import { changedHulls, crsOf, entriesOf, firstOf } from '../shared/entries.ts';
import { coordinateUnit } from '../shared/units.ts';
import type { Entry, HullsResult } from '../types.ts';
import { type Convert, reprojectedGeometry } from './edges.ts';
import { checkDeclared, isMirrored, type Projection, projectionOf } from './resolve.ts';

const WGS84: Crs = { code: 'EPSG:4326' };
const WGS84_RADIUS = 6378137;

export function inWgs84(result: HullsResult): HullsResult {
  const entries = entriesOf(result);
  const first = firstOf(entries);
  if (!first) return result;
  const { dimensions } = first;
  if (dimensions > 3)
    throw new HullError('INVALID_OPTION', `\`wgs84\` takes 2D and 3D hulls, not ${dimensions}D ones.`);
  const declared = crsOf(entries);
  if (declared ? isWgs84(declared) : result.geographic || isOnGlobe(first)) return result;
  const crs = checkDeclared(declared);
  const projection = projectionOf(crs);
  if (projection.a !== WGS84_RADIUS && !projection.datum.datum_params) {
    const found = `no shift from the datum of ${quote(nameOfCrs(crs))} to WGS 84 is known`;
    result.onWarning?.(`${found}, so places may be off by hundreds of metres. Give \`crs\` with a +towgs84 term.`);
  }
  const convert = converterOf(projection, crs, dimensions);
  const curves = dimensions === 2 && !isGeographic(crs);
  const hulls = changedHulls(result, (entry): Entry => {
    const moved = { ...entry, crs: WGS84, vertices: convertAll(entry.vertices, dimensions, convert) };
    if (entry.measures) moved.measures = movedMeasures(entry.measures, convert);
    if (curves) moved.geometry = reprojectedGeometry(entry, convert);
    return moved;
  });
  const sample = result.sample && convertAll(result.sample, dimensions, convert);
  const unit = coordinateUnit(result);
  return { ...result, hulls, sample, unit, geographic: true };
}

/** A height stays as it is, unless the system's axes start at the centre of the Earth. */
function converterOf(projection: Projection, crs: Crs, dimensions: number): Convert {
  const { forward } = proj4(projection, 'EPSG:4326');
  const axes = /^geocent/i.test(projection.projName) ? dimensions : 2;
  return (point) => {
    let place: number[] = [];
    try {
      place = forward(point.slice(0, axes), isMirrored(projection));
    } catch {
      // The library throws, or returns NaN, for a point that a projection does not reach.
    }
    if (Number.isFinite(place?.[0]) && Math.abs(place[1]) <= 90) return [...place, ...point.slice(axes)];
    const found = `the point (${point.join(', ')}) has no longitude and latitude in ${quote(nameOfCrs(crs))}`;
    throw new HullError('INVALID_VALUE', `${found}. Check that this is the input's system, or name the right \`crs\`.`);
  };
}

function convertAll(coords: Float64Array, dimensions: number, convert: Convert): Float64Array {
  const converted = new Float64Array(coords.length);
  for (let at = 0; at < coords.length; at += dimensions) {
    converted.set(convert(Array.from(coords.subarray(at, at + dimensions))), at);
  }
  return converted;
}

/** Places move. Lengths and directions stay those of the input's coordinates. */
function movedMeasures(measures: Measures, convert: Convert): Measures {
  const moved = structuredClone(measures);
  moved.centroid &&= convert(moved.centroid);
  for (const shape of 'box' in moved ? [moved.sphere, moved.box] : [moved.circle, moved.ellipse]) {
    if (shape) shape.center = convert(shape.center);
  }
  if ('rectangle' in moved && moved.rectangle) moved.rectangle.corners = moved.rectangle.corners.map(convert);
  return moved;
}
