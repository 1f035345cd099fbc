// The reference system that a LAS file declares, in WKT or in GeoTIFF keys.

import type { Crs } from '@hullwright/core/base/types';
import { crsOfWkt, definitionOf, isGeographic, unitOf } from '@hullwright/core/globe/crs';
import type { Plan } from '../../../base/types.ts';
import { systemOfGeoKeys } from './geo-keys.ts';
import type { VariableRecords } from './variable-records.ts';

type System = Pick<Plan, 'crs' | 'unit' | 'geographic'>;

/** WKT says more than keys do, so it is used unless the header points to the keys, and they name another system. */
export function declaredSystem(records: VariableRecords, prefersWkt: boolean): System {
  const written = crsIn(records.wkt) ?? crsIn(records.liblasWkt);
  const keyed: System = records.geoKeys ? systemOfGeoKeys(records.geoKeys, records.geoDoubles) : { geographic: false };
  const isOverruled = !prefersWkt && keyed.crs?.code && written?.code && keyed.crs.code !== written.code;
  if (!written || isOverruled) return { ...keyed, unit: keyed.unit ?? unitOf(keyed.crs) };
  return { crs: written, unit: unitOf(written), geographic: isGeographic(written) === true };
}

/** Writers with nothing to declare leave this record empty, or put a pair of quotes in it. */
function crsIn(record: Uint8Array | undefined): Crs | undefined {
  const crs = record && crsOfWkt(new TextDecoder().decode(record).split('\0')[0]);
  return crs && definitionOf(crs) ? crs : undefined;
}
